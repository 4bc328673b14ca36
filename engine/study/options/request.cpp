#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "learning/default_imputer.hpp"
#include "options/entry.hpp"
#include "text/nearest_name.hpp"

namespace dagboot {
namespace {

const std::vector<std::string>& preset_for(const OptionEntry& entry, Task task) {
  if (task == Task::groups && !entry.groups_preset.empty()) return entry.groups_preset;
  const bool has_own =
      Tasks{Task::analyze}.with_questions().has(task) && !entry.analyze_preset.empty();
  return has_own ? entry.analyze_preset : entry.preset;
}

OptionDescription description_of(const OptionEntry& entry, Task task) {
  OptionDescription description{entry.name,
                                entry.fields.type,
                                entry.group,
                                entry.value_name,
                                entry.help,
                                entry.allowed.choices,
                                preset_for(entry, task)};
  std::vector<std::string>& usual = description.default_value;
  if (usual.empty() && entry.fields.show) usual = entry.fields.show(Request(), entry.allowed);

  const bool is_of_saved_run = task == Task::summarize || task == Task::stats;
  if (is_of_saved_run && entry.setting.write) {
    usual.clear();
    description.help =
        entry.help.substr(0, entry.help.find(" Default:")) + " Default: as in the saved run.";
  } else if (!usual.empty()) {
    const bool is_list = entry.fields.type == OptionType::list;
    description.help += fmt::format(" Default: {}.", fmt::join(usual, is_list ? "," : " and "));
  }
  return description;
}

void refuse_unknown_options(Task task, const OptionValues& values) {
  std::vector<std::string> known;
  for (const OptionEntry& entry : option_table()) {
    if (entry.tasks.has(task)) known.push_back(entry.name);
  }
  for (const auto& given : values) {
    if (std::ranges::count(known, given.first) > 0) continue;
    throw InputError(fmt::format("there is no option '{}' here; the nearest is `{}`", given.first,
                                 nearest_name(given.first, known)));
  }
}

void require_question(Task task, const OptionValues& values) {
  const auto require = [&](const char* name, const char* remedy) {
    if (!values.contains(name))
      throw InputError(fmt::format("`{}` is missing; name {}", name, remedy));
  };
  if (task == Task::groups) require("by", "the column that says which group a row is in");
  if (task != Task::effect) return;
  require("from", "the variable that would be changed");
  require("to", "the variable that would follow");
}

}  // namespace

std::vector<OptionDescription> describe_options(Task task) {
  std::vector<OptionDescription> descriptions;
  for (const OptionEntry& entry : option_table()) {
    if (entry.tasks.has(task)) descriptions.push_back(description_of(entry, task));
  }
  return descriptions;
}

Request make_request(Task task, const OptionValues& values, const LearnerCatalog& catalog) {
  refuse_unknown_options(task, values);
  require_question(task, values);
  Request request;
  for (const OptionEntry& entry : option_table()) {
    if (!entry.tasks.has(task)) continue;
    const auto given = values.find(entry.name);
    if (given == values.end() && preset_for(entry, task).empty()) continue;
    const OptionValue preset{preset_for(entry, task)};
    entry.fields.set({entry.name, given != values.end() ? given->second : preset, entry.allowed,
                      values, catalog},
                     request);
  }
  // The user's own learners name no imputer, and are called no more often than they asked for.
  const auto names_imputer = [](const auto& learner) { return learner->imputer() != nullptr; };
  if (!request.learners.empty() && std::ranges::none_of(request.learners, names_imputer)) {
    request.learn.imputer = request.run.imputer = catalog.make(default_imputer);
  }
  return request;
}

}  // namespace dagboot
