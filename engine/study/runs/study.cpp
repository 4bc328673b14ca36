#include "dagboot/engine/study.hpp"

#include <sstream>
#include <utility>

#include <fmt/format.h>

#include "checking/check_table.hpp"
#include "documents/data_json.hpp"
#include "documents/environment_json.hpp"
#include "jobs/settings.hpp"
#include "options/settings.hpp"
#include "questions/total_effect.hpp"
#include "runs/corrections.hpp"
#include "runs/saved_edges.hpp"
#include "runs/shards.hpp"
#include "runs/shared_work.hpp"
#include "runs/state.hpp"
#include "summary/connections.hpp"
#include "summary/summary.hpp"
#include "system/threads.hpp"

namespace dagboot {
namespace {

// As much of the data as a truth is checked against.
Dataset left_out_columns(const RunHeader& header) {
  Dataset data;
  for (const Json& column : header.data.value("left_out", Json::array())) {
    const std::string name = column.at("name");
    if (std::ranges::count(header.settings.variables, name, &Variable::name) > 0) continue;
    data.left_out.push_back({name, column.at("reason")});
  }
  return data;
}

RunSettings summary_settings(const RunHeader& header, const SummaryOptions& options) {
  RunSettings settings = header.settings;
  settings.threshold = options.threshold.value_or(settings.threshold);
  if (options.draws) settings.draws = options.draws;
  settings.ignore_check = options.ignore_check.value_or(settings.ignore_check);
  if (options.ignore_check) require_check_kinds(settings.ignore_check);
  require_in_range(settings);
  if (options.truth) {
    std::erase_if(settings.notices,
                  [](const std::string& notice) { return notice.starts_with("the truth:"); });
    resolve_truth(*options.truth, left_out_columns(header), settings);
  }
  return settings;
}

}  // namespace

Study::Study(const Dataset& data, const Learners& learners, BootstrapOptions options,
             StudyOptions study_options)
    : state_(new State{.environment = std::move(study_options.environment)}) {
  if (const auto& shard = study_options.shard;
      shard && (shard->index == 0 || shard->index > shard->count)) {
    throw InputError(fmt::format("`shard` is {}/{}, but must be I/N with I from 1 to N",
                                 shard->index, shard->count));
  }
  state_->environment.threads = options.threads;
  RunSettings as_given = settings_as_given(options);
  const RunSettings& settings =
      state_->replicator.emplace(data, learners, std::move(options), std::move(as_given))
          .settings();
  state_->notices = settings.notices;
  if (study_options.effect)
    state_->effect = resolve_effect_question(*study_options.effect, data, settings);
  state_->run.header = {.settings = settings,
                        .data = data_json(data),
                        .specs = std::move(study_options.specs),
                        .shard = study_options.shard,
                        .command = std::move(study_options.shared_command),
                        .input = state_->environment.input,
                        .started_with_overwrite = study_options.overwrite,
                        .corrections = corrections_for(settings)};
}

Study::Study(std::unique_ptr<State> state) : state_(std::move(state)) {}
Study::Study(Study&&) noexcept = default;
Study& Study::operator=(Study&&) noexcept = default;
Study::~Study() = default;

Study Study::open(const std::filesystem::path& folder, const Dataset& data,
                  const Learners& learners, BootstrapOptions options, StudyOptions study_options) {
  Study study(data, learners, std::move(options), std::move(study_options));
  State& state = *study.state_;
  state.folder = std::make_shared<RunFolder>(folder, state.run);
  state.subject = fmt::format("the run in '{}'", folder.string());
  state.notices.insert(state.notices.end(), state.folder->notices().begin(),
                       state.folder->notices().end());
  return study;
}

Study Study::load(const std::filesystem::path& folder) {
  auto state = std::make_unique<State>(State{read_saved_run(folder)});
  const SavedRun& run = state->run;
  state->subject = fmt::format("the run in '{}'", folder.string());
  state->environment = {run.header.command, run.header.input};
  if (run.missing_count() > 0 && !run.header.shard) {
    state->notices.push_back(fmt::format(
        "{} is unfinished or damaged, and its command completes it; this is from the first {} of "
        "its {} replicates",
        state->subject, leading_job_count(run.jobs, run.header.settings, Job::Kind::replicate),
        run.header.settings.replicates));
  }
  return Study(std::move(state));
}

Study Study::from_log(const std::string& log) {
  std::istringstream text(log);
  LogContents contents = read_log(text, "the stored result");
  if (!contents.run || contents.damaged_records > 0 || contents.run->missing_count() > 0)
    throw InputError("the stored result is damaged; do the run again");
  return Study(std::make_unique<State>(State{std::move(*contents.run)}));
}

Study Study::merge(const std::vector<std::filesystem::path>& folders) {
  auto state = std::make_unique<State>(State{join_shards(folders)});
  // The report shows the command that reproduces the run, which a merge does not.
  state->environment = {state->run.header.command, state->run.header.input};
  return Study(std::move(state));
}

const RunSettings& Study::settings() const { return state_->run.header.settings; }
const std::optional<Shard>& Study::shard() const { return state_->run.header.shard; }
const std::vector<std::string>& Study::notices() const { return state_->notices; }
std::size_t Study::remaining() const { return state_->run.missing_count(); }

void Study::run() { state_->compute(nullptr); }
void Study::run(Ranks& ranks) { state_->compute(&ranks); }

void Study::assist(Ranks& ranks, const std::function<Study()>& prepare) {
  std::optional<Study> study;
  work_for_first_rank(ranks, [&]() -> const Replicator& {
    return study.emplace(prepare()).state_->replicator.value();
  });
}

void Study::State::compute(Ranks* ranks) {
  if (!replicator) {
    if (run.missing_count() == 0) return;
    throw InputError(subject + " was loaded without its data; open it with that to carry on");
  }
  const std::vector<Job> missing = run.missing();
  const ProgressCallback& on_progress = replicator->options().on_progress;
  std::size_t done = 0;
  const JobSink sink = [&](Job job, JobGraphs graphs) {
    if (folder) folder->append(job, graphs);
    run.jobs.emplace(job, std::move(graphs));
    if (on_progress) on_progress(++done, missing.size());
  };
  if (ranks != nullptr) {
    environment.processes = ranks->size();
    lead_ranks(*ranks, *replicator, run.header, missing, sink);
  } else if (run.header.shard) {
    // Only the merge sees when the strengths settle.
    replicator->compute(missing, sink);
  } else {
    replicator->compute_until_settled(missing, run.jobs, sink);
    if (on_progress && done < missing.size()) on_progress(done, done);
  }
  if (folder) folder->flush_to_disk();
}

void Study::State::require_replicates() const {
  if (const auto& shard = run.header.shard; shard && shard->count > 1) {
    throw InputError(fmt::format("{} holds only shard {}/{}; join the shards with `merge()`",
                                 subject, shard->index, shard->count));
  }
  if (leading_job_count(run.jobs, run.header.settings, Job::Kind::replicate) > 0) return;
  throw InputError(subject + " is unfinished or damaged, and has no replicate yet; run it first");
}

Findings Study::State::summarize(FinishedJobs jobs, const SummaryOptions& options) const {
  WorkControl control{options.threads, options.should_stop};
  if (replicator && !control.threads) control.threads = replicator->options().threads;
  // A check that stopped the study itself would stop its summary too, so it is not inherited.
  BootstrapResult result = summarise(summary_settings(run.header, options), jobs, control);
  if (effect) {
    with_threads(control.threads, [&] {
      result.effect = estimate_total_effect(*replicator, result, *effect, control.should_stop);
    });
  }

  SavedRun others{run.header, std::move(jobs)};
  others.header.settings = result.settings;
  others.header.shard.reset();
  Environment timed = environment;
  timed.threads = control.threads;
  timed.seconds += stopwatch.seconds();
  return Findings(std::make_shared<Findings::State>(
      Findings::State{std::move(result), std::move(others), std::move(timed), folder}));
}

Findings Study::summarize(const SummaryOptions& options) const& {
  state_->require_replicates();
  return state_->summarize(state_->run.jobs, options);
}

Findings Study::summarize(const SummaryOptions& options) && {
  state_->require_replicates();
  return state_->summarize(std::exchange(state_->run.jobs, {}), options);
}

std::vector<EdgeSetStatistics> Study::measure_edges(const EdgeSetOptions& options) {
  state_->require_replicates();
  return measure_saved_edges(state_->run, options, state_->notices);
}

QueryResult Study::query(const QueryOptions& options) const {
  state_->require_replicates();
  const SavedRun& run = state_->run;
  const std::size_t replicates =
      leading_job_count(run.jobs, run.header.settings, Job::Kind::replicate);
  const auto whole = run.jobs.find({Job::Kind::network, 0});
  return find_connections(
      run.header.settings, replicates, options,
      [&](std::size_t learner, std::size_t replicate) -> const ReplicateGraph& {
        return run.jobs.at({Job::Kind::replicate, replicate})[learner];
      },
      whole != run.jobs.end() ? whole->second.front().fit.get() : nullptr);
}

std::string Study::json() const {
  const RunHeader& header = state_->run.header;
  Environment timed = state_->environment;
  timed.seconds += state_->stopwatch.seconds();
  Json json = json_document();
  json["data"] = header.data;
  json["settings"] = settings_json(header.settings);
  json["environment"] = environment_json(timed);
  if (header.shard)
    json["shard"] = {{"index", header.shard->index}, {"count", header.shard->count}};
  return json_text(json);
}

}  // namespace dagboot
