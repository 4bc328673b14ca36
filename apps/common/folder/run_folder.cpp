#include "apps/common/folder/run_folder.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "apps/common/folder/log_records.hpp"
#include "apps/common/folder/result_files.hpp"
#include "apps/common/text/phrases.hpp"
#include "dagboot/stats/error.hpp"
#include "system/files.hpp"

namespace dagboot {
namespace {

// A shard writes only its log.
std::vector<std::string> files_of_run(const RunHeader& header) {
  return header.shard ? std::vector<std::string>() : result_file_names(header.settings.learners);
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
        fmt::format("'{}' is not from a run in this folder, so not even --overwrite "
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

// Why the wanted run cannot go on from the saved one.
std::optional<std::string> obstacle(const SavedRun& saved, const RunHeader& wanted) {
  if (auto difference = difference_between(wanted, saved.header)) return difference;
  if (saved.header.shard != wanted.shard) {
    return fmt::format("{}, not {}", shard_text(saved.header.shard), shard_text(wanted.shard));
  }
  // Fewer replicates would replace a better result, but may end a run that proved too long.
  if (saved.header.settings.replicates > wanted.settings.replicates && saved.missing_count() == 0) {
    return fmt::format("{} replicates, not {}", saved.header.settings.replicates,
                       wanted.settings.replicates);
  }
  return std::nullopt;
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
                  "run with --overwrite",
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
  const auto reason = found.run ? obstacle(*found.run, run.header) : std::nullopt;
  if (reason && !overwrite) refuse_other_run(folder_, *reason);

  // The same command carries on after an interruption, also if it has --overwrite.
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
}

void RunFolder::take_up(LogContents found, SavedRun& run) {
  const RunHeader& before = found.run->header;
  log_.cut_at(found.valid_bytes);
  if (before.settings.replicates != run.header.settings.replicates) {
    log_.append(header_record(run.header));
  }
  run.replicates = std::move(found.run->replicates);
  notices_.push_back(fmt::format("'{}' has {} of this run already, which leaves {} to do",
                                 folder_.string(), counted(run.replicates.size(), "replicate"),
                                 with_commas(run.missing_count())));
  if (found.damaged_records > 0) {
    notices_.push_back(fmt::format("skipped {} in '{}'",
                                   counted(found.damaged_records, "damaged record"),
                                   log_path(folder_).string()));
  }
  if (before.program_version != run.header.program_version) {
    notices_.push_back(fmt::format("dagboot {} learned those; --overwrite learns all anew",
                                   before.program_version));
  }
}

void RunFolder::append(std::size_t index, const Replicate& replicate) {
  log_.append(replicate_record(index, replicate));
}

void RunFolder::finish() { log_.flush_to_disk(); }

void RunFolder::finish(const BootstrapResult& result, const Json& json) {
  finish();
  write_result_files(folder_, result, json);
}

void save_run(const std::filesystem::path& folder, const RunHeader& header,
              const BootstrapResult& result, const Json& json) {
  SavedRun saved{header};
  RunFolder run_folder(folder, saved);
  // Equal settings mean equal graphs only if the learners are the same and reproducible.
  for (const auto& [index, graphs] : saved.replicates) {
    if (index >= result.settings.replicates) break;
    for (std::size_t learner = 0; learner < graphs.size(); ++learner) {
      if (graphs[learner].arcs == result.learners[learner].replicates[index].arcs) continue;
      refuse_other_run(folder, "the same settings but other graphs");
    }
  }
  for (const std::size_t index : saved.missing()) {
    Replicate graphs;
    for (const LearnerResult& learner : result.learners)
      graphs.push_back(learner.replicates[index]);
    run_folder.append(index, graphs);
  }
  run_folder.finish(result, json);
}

}  // namespace dagboot
