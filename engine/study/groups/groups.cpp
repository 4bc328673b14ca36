#include "dagboot/engine/groups.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <utility>

#include <fmt/format.h>
#include <oneapi/tbb/parallel_for.h>

#include "documents/data_json.hpp"
#include "documents/environment_json.hpp"
#include "documents/groups_json.hpp"
#include "groups/shuffles.hpp"
#include "html/report.hpp"
#include "options/settings.hpp"
#include "prose/groups_text.hpp"
#include "questions/edge_differences.hpp"
#include "system/files.hpp"
#include "system/stopwatch.hpp"
#include "system/threads.hpp"

namespace dagboot {
namespace {

constexpr const char* shuffles_folder_name = "shuffles";
constexpr const char* groups_json_name = "result.json";

// The shuffles learn about 400 networks in all, but are enough to give a p of 0.01.
std::size_t usual_shuffles(std::size_t groups) { return std::max<std::size_t>(100, 400 / groups); }

// Keeps the choices that a learner has made from the rows of all groups, or the networks would
// differ by those too.
class SettledLearner final : public Learner {
 public:
  explicit SettledLearner(std::shared_ptr<const Learner> learner) : learner_(std::move(learner)) {}

  std::string name() const override { return learner_->name(); }
  LearnedGraph learn(const LearningTask& task) const override { return learner_->learn(task); }
  LearnerTraits traits(const std::vector<Variable>& variables) const override {
    return learner_->traits(variables);
  }
  std::shared_ptr<const Learner> imputer() const override { return learner_->imputer(); }

 private:
  std::shared_ptr<const Learner> learner_;
};

void require_one_network_each(const Learners& learners, const BootstrapOptions& run) {
  if (learners.size() > 1) throw InputError("`groups()` takes one learner; give just one");
  if (run.bootstrap == BootstrapKind::halves || run.chance > 0) return;
  throw InputError(
      "`groups()` needs a network on all rows of each group; keep `bootstrap=halves`, or give "
      "`chance`");
}

// The log of the shuffles vouches for the files beside it.
void prepare_groups_folder(const std::filesystem::path& folder) {
  if (folder.empty()) throw InputError("the name of the output folder is empty; give it one");
  prepare_output_folder(folder);
  const bool is_ours = is_replicate_log(log_path(folder / shuffles_folder_name));
  for (const char* name : {groups_json_name, report_file_name}) {
    std::error_code unknown;
    const auto status = std::filesystem::symlink_status(folder / name, unknown);
    if (!exists(status) || (is_ours && is_regular_file(status))) continue;
    throw InputError(
        fmt::format("'{}' is not from a comparison of groups; move it, or choose another folder",
                    (folder / name).string()));
  }
}

// Westfall and Young: each edge is held against the largest statistic of each shuffle.
void weigh_differences(const GroupedData& data, const Replicator& pooled, const Shuffles& shuffles,
                       GroupsResult& result) {
  const StopCheck& should_stop = pooled.options().should_stop;
  const EdgeComparer comparer(pooled, should_stop);
  Numbers largest(result.shuffles, -HUGE_VAL);
  tbb::parallel_for(std::size_t{0}, result.shuffles, [&](std::size_t shuffle) {
    throw_if_stopped(should_stop);
    for (const EdgeComparer::Compared& edge :
         comparer.compare(shuffles.groups_of(shuffle), shuffles.graphs_of(shuffle)))
      largest[shuffle] = std::max(largest[shuffle], edge.statistic);
  });
  for (std::size_t shuffle = 0; shuffle < result.shuffles; ++shuffle)
    result.chance_distance += mean_skeleton_distance(shuffles.graphs_of(shuffle));
  result.chance_distance /= static_cast<double>(result.shuffles);

  JobGraphs graphs;
  for (const GroupsResult::Group& group : result.groups)
    graphs.push_back({group.result.learners.front().fitted->dag().arcs()});
  result.distance = mean_skeleton_distance(graphs);
  std::vector<EdgeComparer::Compared> edges = comparer.compare(data.rows, graphs);
  std::ranges::stable_sort(edges, std::greater(), &EdgeComparer::Compared::statistic);
  std::ranges::sort(largest, std::greater());
  const auto place_of_the_bound =
      static_cast<std::size_t>(level_of_a_difference * static_cast<double>(largest.size()));
  comparer.discount_echoes(data.rows, largest[place_of_the_bound], edges);
  for (EdgeComparer::Compared& edge : edges) {
    const auto as_large =
        std::ranges::count_if(largest, [&](double own) { return own >= edge.statistic; });
    edge.difference.p_adjusted =
        static_cast<double>(1 + as_large) / static_cast<double>(1 + result.shuffles);
    result.p = std::min(result.p, edge.difference.p_adjusted);
    result.differences.push_back(std::move(edge.difference));
  }
}

Json groups_document(const GroupsResult& result, const Dataset& data,
                     const Environment& environment) {
  Json json = groups_json(result);
  json["data"] = data_json(data);
  json["settings"] = settings_json(result.groups.front().result.settings);
  // It is each group's own.
  json["settings"].erase("sample_size");
  json["settings"]["notices"] = notices_json(result.notices);
  json["environment"] = environment_json(environment);
  return json;
}

void add_new_notices(std::span<const std::string> notices, GroupsResult& result) {
  for (const std::string& notice : notices) {
    if (std::ranges::count(result.notices, notice) == 0) result.notices.push_back(notice);
  }
}

}  // namespace

GroupsResult compare_groups(const Dataset& data, const Learners& learners,
                            const GroupsOptions& options, const BootstrapOptions& run,
                            const StudyOptions& study) {
  const Stopwatch stopwatch;
  require_one_network_each(learners, run);
  const GroupedData grouped = split_into_groups(data, options.by);
  const Replicator pooled(grouped.pooled, learners, run, settings_as_given(run));
  GroupsResult result{.by = options.by,
                      .shuffles = options.shuffles.value_or(usual_shuffles(grouped.rows.size())),
                      .notices = grouped.notices};
  // With fewer, no p could fall below 0.05, and any groups would seem alike.
  constexpr std::size_t fewest_shuffles = 20;
  if (result.shuffles < fewest_shuffles) {
    throw InputError(fmt::format("`shuffles` is {}, but it takes at least {} to show a difference",
                                 result.shuffles, fewest_shuffles));
  }
  add_new_notices(pooled.settings().notices, result);

  const std::optional<std::filesystem::path> folder = options.folder;
  if (folder) prepare_groups_folder(*folder);
  Shuffles shuffles(grouped, pooled, result.shuffles,
                    folder ? std::optional(*folder / shuffles_folder_name) : std::nullopt, study);
  std::size_t done = 0;
  std::size_t total = shuffles.remaining();
  const auto count_one = [&] {
    if (run.on_progress) run.on_progress(std::min(++done, total), total);
  };
  BootstrapOptions of_a_group = run;
  of_a_group.hidden_factors = 0;
  of_a_group.on_progress = [&](std::size_t, std::size_t) { count_one(); };
  const Learners settled{std::make_shared<SettledLearner>(pooled.learner())};
  const auto folder_of = [&](std::size_t group) {
    return *folder / fmt::format("group-{}", group + 1);
  };
  std::vector<Study> studies;
  for (const std::vector<Row>& rows : grouped.rows) {
    const Dataset own = dataset_of_rows(grouped.pooled, rows);
    studies.push_back(folder
                          ? Study::open(folder_of(studies.size()), own, settled, of_a_group, study)
                          : Study(own, settled, of_a_group, study));
    total += studies.back().remaining();
  }

  for (std::size_t group = 0; group < studies.size(); ++group) {
    studies[group].run();
    const Findings findings = std::move(studies[group]).summarize({.should_stop = run.should_stop});
    if (folder) findings.save(folder_of(group), study.overwrite, run.should_stop);
    result.groups.push_back({grouped.names[group], grouped.rows[group].size(), findings.result()});
  }
  with_threads(run.threads, [&] {
    shuffles.learn(count_one);
    weigh_differences(grouped, pooled, shuffles, result);
  });
  if (!folder) return result;
  Environment environment = study.environment;
  environment.seconds += stopwatch.seconds();
  const Json json = groups_document(result, data, environment);
  write_file_atomically(*folder / report_file_name,
                        render_groups_report(result, json, run.should_stop));
  write_file_atomically(*folder / groups_json_name, json_text(json));
  return result;
}

std::string to_json(const GroupsResult& result, const Dataset& data,
                    const Environment& environment) {
  return json_text(groups_document(result, data, environment));
}

std::string to_html(const GroupsResult& result, Spelling spelling) {
  return render_groups_answer(result, spelling);
}

}  // namespace dagboot
