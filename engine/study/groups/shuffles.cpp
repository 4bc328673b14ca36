#include "groups/shuffles.hpp"

#include <mutex>
#include <utility>

#include "documents/data_json.hpp"
#include "jobs/fingerprint.hpp"
#include "jobs/learning.hpp"
#include "jobs/scheduling.hpp"

namespace dagboot {
namespace {

RunHeader header_of_shuffles(const GroupedData& data, const Replicator& pooled, std::size_t count,
                             const StudyOptions& study) {
  RunSettings settings = pooled.settings();
  std::vector<std::uint32_t> labels(pooled.table().row_count());
  for (std::size_t group = 0; group < data.rows.size(); ++group) {
    for (const Row row : data.rows[group]) labels[row] = group;
  }
  settings.data_hash += fingerprint(pooled.table(), labels);
  settings.learners = data.names;
  settings.traits.resize(data.names.size(), LearnerTraits(settings.traits.front()));
  settings.replicates = count;
  settings.bootstrap = BootstrapKind::subsample;
  settings.chance = 0;
  settings.settle.reset();
  // A shard writes nothing but its log.
  return {.settings = std::move(settings),
          .data = data_json(data.pooled),
          .specs = {pooled.learner()->name()},
          .shard = Shard{},
          .started_with_overwrite = study.overwrite};
}

}  // namespace

Shuffles::Shuffles(const GroupedData& data, const Replicator& pooled, std::size_t count,
                   const std::optional<std::filesystem::path>& folder, const StudyOptions& study)
    : data_(data), pooled_(pooled), run_{header_of_shuffles(data, pooled, count, study)} {
  if (folder) folder_.emplace(*folder, run_);
}

Grouping Shuffles::groups_of(std::size_t shuffle) const {
  return shuffled_groups(data_, pooled_.settings().seed, shuffle);
}

void Shuffles::learn(const std::function<void()>& on_each) {
  const std::vector<Job> missing = run_.missing();
  std::mutex mutex;
  run_in_order(missing.size(), pooled_.options().should_stop,
               [&](std::size_t place, const StopCheck& should_stop) {
                 const Job job = missing[place];
                 const Grouping groups = groups_of(job.index);
                 JobGraphs graphs;
                 for (const std::vector<Row>& rows : groups) {
                   // The key 0 is that of all rows.
                   const std::size_t key = 1 + job.index * groups.size() + graphs.size();
                   graphs.push_back(
                       {apply_learner(*pooled_.learner(), pooled_.task_on(rows, key, should_stop))
                            .dag.arcs()});
                 }
                 const std::scoped_lock lock(mutex);
                 if (folder_) folder_->append(job, graphs);
                 run_.jobs.emplace(job, std::move(graphs));
                 on_each();
               });
  if (folder_) folder_->flush_to_disk();
}

}  // namespace dagboot
