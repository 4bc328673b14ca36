#include "runs/saved_run.hpp"

#include <algorithm>
#include <iterator>

#include "options/settings.hpp"
#include "summary/settling.hpp"

namespace dagboot {
namespace {

bool is_in_shard(std::size_t index, Shard shard) { return index % shard.count == shard.index - 1; }

// Release 1.0 recorded neither traits nor orders of levels, and none of its learners used those.
bool records_orders(const RunSettings& settings) {
  return std::ranges::any_of(settings.traits, [](const LearnerTraits& traits) {
    return traits.sees != LearnerTraits::Sees::unknown;
  });
}

}  // namespace

std::vector<Job> SavedRun::missing() const {
  const Shard shard = header.shard.value_or(Shard{});
  std::vector<Job> lacking;
  for (const Job::Kind kind : job_kinds) {
    const std::size_t wanted = wanted_job_count(jobs, header.settings, kind);
    for (std::size_t index = 0; index < wanted; ++index) {
      if (is_in_shard(index, shard) && !jobs.contains({kind, index}))
        lacking.push_back({kind, index});
    }
  }
  return lacking;
}

// Without a list, since a damaged header may name any number.
std::size_t SavedRun::missing_count() const {
  const Shard shard = header.shard.value_or(Shard{});
  std::size_t count = 0;
  for (const Job::Kind kind : job_kinds) {
    const std::size_t all = wanted_job_count(jobs, header.settings, kind);
    count += all < shard.index ? 0 : (all - shard.index) / shard.count + 1;
    count -= std::count_if(jobs.lower_bound({kind, 0}), jobs.lower_bound({kind, all}),
                           [&](const auto& job) { return is_in_shard(job.first.index, shard); });
  }
  return count;
}

std::size_t SavedRun::replicate_count() const {
  return std::distance(jobs.lower_bound({Job::Kind::replicate, 0}),
                       jobs.lower_bound({Job::Kind::shuffled_copy, 0}));
}

std::optional<std::string> difference_between(const RunHeader& first, const RunHeader& second) {
  // The order of variables is part of the hash only for one of its values.
  if (first.settings.data_hash != second.settings.data_hash &&
      first.settings.order == second.settings.order) {
    return "other data, or the same data read in another way";
  }
  if (auto difference = difference_in_identity(first.settings, second.settings)) return difference;
  if (records_orders(first.settings) && records_orders(second.settings) &&
      first.settings.variables != second.settings.variables) {
    return "another order of some column's levels";
  }
  if (first.specs.empty() || second.specs.empty() || first.specs == second.specs)
    return std::nullopt;
  return difference_text("learners", first.specs, second.specs);
}

}  // namespace dagboot
