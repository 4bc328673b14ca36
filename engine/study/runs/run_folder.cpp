#include "runs/run_folder.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "options/settings.hpp"
#include "runs/corrections.hpp"
#include "runs/log_records.hpp"
#include "runs/result_files.hpp"
#include "system/files.hpp"
#include "text/phrases.hpp"

namespace dagboot {
namespace {

// A shard writes only its log.
std::vector<std::string> files_of_run(const RunHeader& header) {
  return header.shard ? std::vector<std::string>() : result_file_names(header.settings);
}

// A file is ours if the log beside it says so. We write plain files only, and never links.
void refuse_foreign_files(const std::filesystem::path& folder,
                          const std::vector<std::string>& names,
                          const std::vector<std::string>& ours) {
  for (const std::string& name : names) {
    std::error_code unknown;
    const auto status = std::filesystem::symlink_status(folder / name, unknown);
    if (!exists(status) || (is_regular_file(status) && std::ranges::count(ours, name) > 0))
      continue;
    throw InputError(
        fmt::format("'{}' is not from a run in this folder, so not even `overwrite=true` "
                    "replaces it; move it, or choose another folder",
                    (folder / name).string()));
  }
}

LogWriter open_log(const std::filesystem::path& folder, const RunHeader& header) {
  if (folder.empty()) throw InputError("the name of the output folder is empty; give it one");
  prepare_output_folder(folder);
  const std::string log_name = log_path(folder).filename();
  refuse_foreign_files(folder, {log_name}, {log_name});
  if (!exists(log_path(folder))) refuse_foreign_files(folder, files_of_run(header), {});
  return LogWriter(log_path(folder));
}

std::string shard_text(const std::optional<Shard>& shard) {
  return shard ? fmt::format("shard {}/{}", shard->index, shard->count) : "all shards";
}

// What `auto` chooses may differ between releases. A finished run keeps the choices that it had.
void keep_earlier_choices(const RunHeader& saved, RunHeader& wanted) {
  wanted.settings.imputer = saved.settings.imputer;
  wanted.settings.hidden_factors = saved.settings.hidden_factors;
  wanted.settings.notices = saved.settings.notices;
}

// Why the wanted run cannot go on from the saved one.
std::optional<std::string> obstacle(const SavedRun& saved, const RunHeader& wanted) {
  if (auto difference = difference_between(wanted, saved.header)) return difference;
  if (saved.header.shard != wanted.shard) {
    return fmt::format("{}, not {}", shard_text(saved.header.shard), shard_text(wanted.shard));
  }
  // Fewer replicates would replace a better result, but may end a run that proved too long.
  if (saved.missing_count() > 0) return std::nullopt;
  return difference_in_amount(wanted.settings, saved.header.settings, true);
}

// Whether the wanted run would add jobs to the saved one.
bool extends(const SavedRun& saved, const RunHeader& wanted) {
  return saved.missing_count() > 0 ||
         difference_in_amount(saved.header.settings, wanted.settings, true);
}

std::optional<std::string> outdated_graphs(const SavedRun& saved, const RunHeader& wanted) {
  const std::optional<Correction> correction = correction_between(saved.header, wanted);
  if (!correction || !correction->changes_graphs || !extends(saved, wanted)) return std::nullopt;
  return fmt::format(
      "replicates from dagboot {}, and the versions differ in a correction of {}, so it can be "
      "summarised (by `merge()`) but not carried on",
      saved.header.program_version, correction->subject);
}

// After a kill, the draft of `write_file_atomically` is left behind.
void remove_drafts(const std::filesystem::path& folder) {
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename();
    if (name.starts_with(".dagboot-") && name.ends_with(".part")) remove(entry.path(), ignored);
  }
}

[[noreturn]] void refuse_other_run(const std::filesystem::path& folder, std::string_view what) {
  throw InputError(
      fmt::format("'{}' holds a run with {}; choose another folder, or replace that "
                  "run with `overwrite=true`",
                  folder.string(), what));
}

}  // namespace

RunFolder::RunFolder(std::filesystem::path folder, SavedRun& run)
    : folder_(std::move(folder)), log_(open_log(folder_, run.header)) {
  LogContents found = read_log(log_path(folder_));
  const bool is_unreadable = !found.run && found.damaged_records > 0;
  const std::vector<std::string> wanted = files_of_run(run.header);
  // Without a header, the log still shows that the folder is a run's.
  refuse_foreign_files(folder_, wanted, found.run ? files_of_run(found.run->header) : wanted);

  const bool overwrite = run.header.started_with_overwrite;
  if (is_unreadable && !overwrite) refuse_other_run(folder_, "a damaged header in its log");
  if (found.run && !overwrite && predates_wider_model(found.run->header, run.header))
    keep_earlier_choices(found.run->header, run.header);
  auto reason = found.run ? obstacle(*found.run, run.header) : std::nullopt;
  if (found.run && !reason) reason = outdated_graphs(*found.run, run.header);
  if (reason && !overwrite) refuse_other_run(folder_, *reason);

  // The same command carries on after an interruption, also if it has `overwrite`.
  const bool can_carry_on = found.run && !reason;
  if (can_carry_on && (!overwrite || (found.run->header.started_with_overwrite &&
                                      found.run->missing_count() > 0))) {
    take_up(std::move(found), run);
  } else {
    start(run.header, found.run);
  }
  remove_drafts(folder_);
}

void RunFolder::start(const RunHeader& header, const std::optional<SavedRun>& replaced) {
  for (const std::string& name : files_of_run(replaced ? replaced->header : header)) {
    std::error_code unknown;
    if (is_regular_file(symlink_status(folder_ / name, unknown))) remove(folder_ / name);
  }
  log_.start_afresh(header);
  logged_settings_ = settings_json(header.settings);
}

void RunFolder::take_up(LogContents found, SavedRun& run) {
  const RunHeader& before = found.run->header;
  run.jobs = std::move(found.run->jobs);
  notices_.push_back(fmt::format("'{}' has {} of this run already, which leaves {} to do",
                                 folder_.string(), counted(run.replicate_count(), "replicate"),
                                 with_commas(run.missing_count())));
  if (found.damaged_records > 0) {
    notices_.push_back(fmt::format("skipped {} in '{}'",
                                   counted(found.damaged_records, "damaged record"),
                                   log_path(folder_).string()));
  }
  if (const std::optional<Correction> correction = correction_between(before, run.header)) {
    notices_.push_back(fmt::format(
        "dagboot {} learned those, before a correction of {}; `overwrite=true` learns all anew",
        before.program_version, correction->subject));
  } else if (before.program_version != run.header.program_version) {
    notices_.push_back(fmt::format("dagboot {} learned those; `overwrite=true` learns all anew",
                                   before.program_version));
  }
  // A header speaks for the oldest graphs in its log.
  run.header.corrections = before.corrections;
  run.header.program_version = before.program_version;

  log_.cut_at(found.valid_bytes);
  logged_settings_ = settings_json(before.settings);
  if (run.missing_count() > 0 && before.settings.checks != run.header.settings.checks) {
    logged_settings_ = {};
  }
  record(run.header);
}

void RunFolder::record(const RunHeader& header) {
  Json settings = settings_json(header.settings);
  if (settings == logged_settings_) return;
  log_.append(header_record(header));
  logged_settings_ = std::move(settings);
}

void RunFolder::append(Job job, const JobGraphs& graphs) { log_.append(job_record(job, graphs)); }

void RunFolder::finish(const RunHeader& header, const ResultFiles& files) {
  record(header);
  flush_to_disk();
  write_result_files(folder_, files);
}

JobGraphs graphs_of_job(Job job, const SavedRun& others, const BootstrapResult& result) {
  const auto other = others.jobs.find(job);
  if (other != others.jobs.end()) return other->second;
  JobGraphs graphs;
  if (job.kind != Job::Kind::replicate) return graphs;
  for (const LearnerResult& learner : result.learners) {
    if (job.index < learner.replicates.size()) graphs.push_back(learner.replicates[job.index]);
  }
  return graphs;
}

void save_run(const std::filesystem::path& folder, const SavedRun& others,
              const ResultFiles& files) {
  const auto graphs_of = [&](Job job) { return graphs_of_job(job, others, files.result); };
  SavedRun saved{others.header};
  RunFolder run_folder(folder, saved);
  // Equal settings mean equal graphs only if the learners are the same and reproducible.
  for (const auto& [job, logged] : saved.jobs) {
    const JobGraphs own = graphs_of(job);
    if (own.empty() ||
        std::ranges::equal(own, logged, {}, &ReplicateGraph::arcs, &ReplicateGraph::arcs))
      continue;
    refuse_other_run(folder, "the same settings but other graphs");
  }
  for (const Job job : saved.missing()) {
    if (const JobGraphs graphs = graphs_of(job); !graphs.empty()) run_folder.append(job, graphs);
  }
  run_folder.finish(saved.header, files);
}

}  // namespace dagboot
