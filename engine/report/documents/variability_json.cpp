#include "documents/variability_json.hpp"

#include "documents/environment_json.hpp"
#include "summary/measures.hpp"

namespace dagboot {
namespace {

Json test_json(const TestResult& test) {
  Json json = {{"statistic", or_null(test.statistic)},
               {"p", or_null(test.p)},
               {"log10_p", or_null(test.log10_p)},
               {"p_bounded", or_null(test.p_bounded)},
               {"log10_p_bounded", or_null(test.log10_p_bounded)}};
  if (test.key == "monte_carlo") {
    json["p_upper"] = or_null(test.p_upper);
    json["draws"] = or_null(test.draws);
  }
  json["informative"] = test.informative;
  json["note"] = notice_or_null(test.note);
  return json;
}

Json measure_json(const Measure& measure) {
  Json tests = Json::object();
  for (const TestResult& test : measure.tests) tests[test.key] = test_json(test);
  return {{"value", measure.value},
          {"normalized", measure.normalized},
          {"stability", measure.stability},
          {"tests", std::move(tests)}};
}

Json measures_json(const Measures& measures) {
  Json json = {{"replicates", measures.replicates},
               {"edges", measures.edges},
               {"mean_distance", or_null(measures.mean_distance)},
               {"log10_determinant", or_null(measures.log10_determinant)}};
  for (const VariabilityFigure& figure : variability_figures) {
    json[figure.key] = measure_json(measures.*figure.member);
  }
  return json;
}

}  // namespace

Json variability_json(const Variability& variability, std::span<const std::string> reduced_names) {
  Json json = measures_json(variability);
  json["reduced"] = measures_json(variability.reduced);
  json["reduced"]["edge_names"] = Json::array_t(reduced_names.begin(), reduced_names.end());
  return json;
}

std::string to_json(const std::vector<EdgeSetStatistics>& results, const Environment& environment) {
  Json json = json_document();
  json["environment"] = environment_json(environment);
  json["results"] = json_array(results, [](const EdgeSetStatistics& result) -> Json {
    return {{"spec", text_or_null(result.spec)},
            {"joint_probability", or_null(result.joint_probability)},
            {"variability", variability_json(result.variability, result.reduced_names)}};
  });
  return json_text(json);
}

}  // namespace dagboot
