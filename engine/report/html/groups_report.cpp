#include <set>

#include "html/network_data.hpp"
#include "html/page.hpp"
#include "html/report.hpp"
#include "html/run_answer.hpp"
#include "prose/groups_text.hpp"
#include "summary/pairs.hpp"

namespace dagboot {
namespace {

Answer answer_groups(const GroupsResult& result, Spelling spelling) {
  Answer answer = answer_from(groups_passages(result), spelling);
  answer.findings.insert(answer.findings.begin(),
                         {"Checks", checks_finding(doubts_in_groups(result), spelling)});
  return answer;
}

// Each pair once, the way that the first group to have it points it.
std::vector<Arc> arcs_of_any_group(const GroupsResult& result) {
  std::set<Arc> pairs;
  std::vector<Arc> arcs;
  for (const GroupsResult::Group& group : result.groups) {
    for (const GradedEdge& edge : *group.result.learners.front().network) {
      if (pairs.insert(pair_of(edge)).second) arcs.push_back({edge.from, edge.to});
    }
  }
  return arcs;
}

}  // namespace

std::string render_groups_report(const GroupsResult& result, const Json& json,
                                 const StopCheck& should_stop) {
  Json report = json;
  report.erase("environment");
  report.erase("settings");
  report["kind"] = "groups";
  report["level"] = level_of_a_difference;
  report["names"] =
      json_array(result.variables(), [](const Variable& variable) { return variable.name; });
  report["layout"] = joined_layout_data(result.variables(), arcs_of_any_group(result), should_stop);
  return assemble_page(answer_groups(result, Spelling::command_line), report,
                       json.at("environment"));
}

std::string render_groups_answer(const GroupsResult& result, Spelling spelling) {
  return answer_snippet(answer_groups(result, spelling));
}

}  // namespace dagboot
