#include "runs/result_files.hpp"

#include <algorithm>
#include <cctype>
#include <ostream>

#include <fmt/format.h>

#include "dagboot/engine/files.hpp"
#include "documents/total_effect_json.hpp"
#include "exports/graph_files.hpp"
#include "exports/tables.hpp"
#include "html/report.hpp"
#include "system/files.hpp"

namespace dagboot {
namespace {

constexpr const char* network_table_name = "network.csv";

struct LearnerFile {
  const char* prefix;
  const char* suffix;
  void (*write)(std::ostream&, const BootstrapResult&, const LearnerResult&);
};

constexpr LearnerFile learner_files[] = {{"strengths-", ".csv", write_strength_matrix},
                                         {"consensus-", ".dot", write_consensus_dot},
                                         {"consensus-", ".graphml", write_consensus_graphml}};

// "hc:score=bde" becomes "hc-score-bde". In lower case, since some file systems ignore case.
std::string file_name_part(const std::string& learner) {
  constexpr std::size_t longest = 40;
  std::string part;
  for (const unsigned char letter : learner) {
    if (letter < 0x80 && (std::isalnum(letter) != 0 || letter == '.' || letter == '_')) {
      part += static_cast<char>(std::tolower(letter));
    } else if (!part.empty() && part.back() != '-') {
      part += '-';
    }
  }
  part.resize(std::min(part.size(), longest));
  if (part.ends_with('-')) part.pop_back();
  return part.empty() ? "learner" : part;
}

std::vector<std::string> distinct_file_name_parts(const std::vector<std::string>& learners) {
  std::vector<std::string> parts;
  for (const std::string& learner : learners) {
    std::string part = file_name_part(learner);
    while (std::ranges::count(parts, part) > 0) part += fmt::format("-{}", parts.size() + 1);
    parts.push_back(part);
  }
  return parts;
}

// The files of the first learner's fitted network have the plain names.
std::vector<std::string> fitted_file_names(const RunSettings& settings, std::size_t learner) {
  if (!settings.has_network()) return {};
  const std::string stem =
      learner == 0 ? "network" : "network-" + distinct_file_name_parts(settings.learners)[learner];
  if (!std::ranges::all_of(settings.variables, &Variable::is_categorical)) return {stem + ".json"};
  return {stem + ".json", stem + ".bif"};
}

}  // namespace

std::vector<std::string> result_file_names(const RunSettings& settings) {
  std::vector<std::string> names{"result.json", "edges.csv", "markov-blankets.csv",
                                 report_file_name};
  if (settings.has_network()) names.emplace_back(network_table_name);
  for (const std::string& part : distinct_file_name_parts(settings.learners)) {
    for (const LearnerFile& file : learner_files) names.push_back(file.prefix + part + file.suffix);
  }
  for (std::size_t learner = 0; learner < settings.learners.size(); ++learner) {
    for (const std::string& name : fitted_file_names(settings, learner)) names.push_back(name);
  }
  return names;
}

std::string result_text(const BootstrapResult& result, const Json& run) {
  return result.effect ? json_text(total_effect_json(result, run)) : json_text(run);
}

void write_result_files(const std::filesystem::path& folder, const ResultFiles& files) {
  const BootstrapResult& result = files.result;
  write_file_atomically(folder / "edges.csv",
                        [&](std::ostream& out) { write_edge_table(out, result); });
  write_file_atomically(folder / "markov-blankets.csv",
                        [&](std::ostream& out) { write_blanket_table(out, result); });
  if (result.settings.has_network()) {
    write_file_atomically(folder / network_table_name,
                          [&](std::ostream& out) { write_network_table(out, result); });
  }
  const std::vector<std::string> parts = distinct_file_name_parts(result.settings.learners);
  for (std::size_t learner = 0; learner < parts.size(); ++learner) {
    for (const LearnerFile& file : learner_files) {
      throw_if_stopped(files.should_stop);
      write_file_atomically(
          folder / (file.prefix + parts[learner] + file.suffix),
          [&](std::ostream& out) { file.write(out, result, result.learners[learner]); });
    }
    const std::optional<Network>& fitted = result.learners[learner].fitted;
    for (const std::string& name : fitted_file_names(result.settings, learner)) {
      if (fitted)
        write_file_atomically(folder / name,
                              (name.ends_with(".bif") ? network_as_bif : network_as_json)(*fitted));
    }
  }
  write_file_atomically(folder / report_file_name,
                        render_run_report(result, files.json, files.should_stop));
  // Last, so that whoever waits for it finds the others too.
  write_file_atomically(folder / "result.json", result_text(result, files.json));
}

}  // namespace dagboot
