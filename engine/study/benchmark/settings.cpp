#include "benchmark/settings.hpp"

#include <algorithm>
#include <limits>

#include <fmt/format.h>

#include "jobs/learning.hpp"
#include "jobs/settings.hpp"
#include "network/sampling.hpp"
#include "options/settings.hpp"
#include "system/memory.hpp"
#include "system/threads.hpp"

namespace dagboot {
namespace {

std::vector<std::size_t> distinct_sample_sizes(std::vector<std::size_t> rows) {
  std::ranges::sort(rows);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  constexpr std::size_t most = std::numeric_limits<Row>::max();
  if (rows.empty() || rows.front() < 2 || rows.back() > most) {
    throw InputError(fmt::format("rows must list sample sizes from 2 to {}", most));
  }
  return rows;
}

}  // namespace

BenchmarkSettings resolve_benchmark_settings(const std::vector<NamedNetwork>& networks,
                                             const Learners& learners,
                                             const BenchmarkOptions& options) {
  if (networks.empty()) throw InputError("a benchmark needs at least one network");
  if (options.repeats == 0) throw InputError("repeats is 0, but must be at least 1");
  resolve_threads(options.threads);
  BenchmarkSettings settings{.rows = distinct_sample_sizes(options.rows),
                             .repeats = options.repeats,
                             .replicates = options.replicates,
                             .seed = options.seed};
  const std::size_t entries = networks.size() * settings.rows.size() * learners.size();
  require_memory(static_cast<double>(options.repeats) * entries * sizeof(BenchmarkTrial),
                 fmt::format("keeping {} repeats", options.repeats), "use fewer `repeats`");

  for (const NamedNetwork& given : networks) {
    std::string name = given.name;
    for (int copy = 2; std::ranges::count(settings.networks, name, &NamedNetwork::name) > 0;
         ++copy) {
      name = fmt::format("{} #{}", given.name, copy);
    }
    settings.networks.push_back({name, given.network});
    try {
      const Dataset specimen{.table = given.network.sample(2)};
      const BootstrapOptions trial{.replicates = options.replicates};
      settings.learners =
          resolve_settings(specimen, learners, trial, settings_as_given(trial)).learners;
      for (const auto& learner : learners) learner->check(given.network.variables());
      require_memory_for_sample(given.network, settings.rows.back());
    } catch (...) {
      rethrow_with_context(fmt::format("network '{}'", name));
    }
  }
  return settings;
}

}  // namespace dagboot
