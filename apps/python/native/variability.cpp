#include "apps/common/edge_set_statistics.hpp"
#include "apps/common/json/variability_json.hpp"
#include "apps/python/native/bindings.hpp"
#include "apps/python/native/keywords.hpp"
#include "apps/python/native/waiting.hpp"
#include "system/threads.hpp"

namespace dagboot::python {
namespace {

using Measuring = std::function<EdgeSetStatistics(VariabilityOptions)>;

std::string measured_json(const Keywords& keywords, const Measuring& measure) {
  VariabilityOptions options;
  keywords.read("draws", options.draws);
  keywords.read("seed", options.seed);
  const auto threads = keywords.get<std::size_t>("threads");
  std::vector<EdgeSetStatistics> results;
  wait_for([&](const StopCheck& should_stop, const ProgressCallback& /*on_progress*/) {
    options.should_stop = should_stop;
    with_threads(threads, [&] { results = {measure(options)}; });
  });
  return json_text(stats_json(results, {}));
}

std::string indicator_statistics(const std::vector<std::string>& names,
                                 const std::vector<std::vector<std::size_t>>& rows,
                                 const py::dict& arguments) {
  return measured_json(Keywords(arguments), [&](VariabilityOptions options) {
    options.edge_name = [&](std::size_t column) { return names[column]; };
    return edge_set_statistics(IndicatorMatrix(names.size(), rows), options);
  });
}

std::string covariance_statistics(const std::vector<std::vector<double>>& covariance,
                                  const py::dict& arguments) {
  const Keywords keywords(arguments);
  const std::size_t replicates = keywords.get<std::size_t>("replicates").value_or(0);
  return measured_json(keywords, [&](const VariabilityOptions& options) {
    return edge_set_statistics(covariance, replicates, options);
  });
}

}  // namespace

void bind_variability(py::module_& module) {
  module.def("indicator_statistics", indicator_statistics);
  module.def("covariance_statistics", covariance_statistics);
}

}  // namespace dagboot::python
