#include <algorithm>
#include <iterator>
#include <utility>

#include "dagboot/engine/study.hpp"
#include "documents/run_json.hpp"
#include "html/network_data.hpp"
#include "html/report.hpp"
#include "options/settings.hpp"
#include "prose/run_text.hpp"
#include "runs/log_records.hpp"
#include "runs/result_files.hpp"
#include "runs/state.hpp"
#include "runs/suggestions.hpp"
#include "summary/warnings.hpp"

namespace dagboot {

Findings::Findings(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Json Findings::State::document() const {
  Json json = run_json(result, others.header.data, settings_json(result.settings), environment);
  json["suggested_options"] = suggested_options(result, environment.command);
  return json;
}

const BootstrapResult& Findings::result() const { return state_->result; }

std::vector<std::string> Findings::doubts() const {
  std::vector<std::string> messages = doubts_in(state_->result);
  std::ranges::move(set_aside_in(state_->result), std::back_inserter(messages));
  return messages;
}

std::string Findings::json() const { return result_text(state_->result, state_->document()); }

std::string Findings::text(Spelling spelling) const {
  const Json& data = state_->others.header.data;
  DataInBrief brief{.rows = data.at("rows"), .dropped_rows = data.value("dropped_rows", 0U)};
  for (const Json& column : data.value("left_out", Json::array()))
    brief.left_out.push_back(column.at("name"));
  std::string text = run_text(state_->result, brief, spelling);
  // Python and R know their user's call, and mend it themselves.
  if (spelling != Spelling::command_line) return text;
  return text + mended_command_text(state_->result, state_->environment.command);
}

std::string Findings::html(Spelling spelling) const {
  return render_run_answer(state_->result, spelling);
}

std::string Findings::report() const {
  return render_run_report(state_->result, state_->document());
}

std::vector<PlacedVariable> Findings::layout(std::size_t learner) const {
  return place_variables(state_->result, state_->result.learners.at(learner));
}

std::string Findings::log() const {
  std::string text = log_start(state_->others.header);
  for (const Job job : SavedRun{state_->others.header}.missing())
    text += job_record(job, graphs_of_job(job, state_->others, state_->result));
  return text;
}

void Findings::save(const std::filesystem::path& folder, bool overwrite,
                    const StopCheck& should_stop) const {
  const Json json = state_->document();
  const ResultFiles files{state_->result, json, should_stop};
  std::error_code unknown;
  if (const auto own = state_->folder.lock(); own && equivalent(own->path(), folder, unknown)) {
    return own->finish(state_->others.header, files);
  }
  SavedRun others = state_->others;
  others.header.started_with_overwrite = overwrite;
  save_run(folder, others, files);
}

}  // namespace dagboot
