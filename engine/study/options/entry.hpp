#pragma once

#include <functional>
#include <initializer_list>
#include <string>
#include <type_traits>
#include <vector>

#include "dagboot/engine/options.hpp"
#include "json/json.hpp"
#include "options/values.hpp"

// A row of the table of options, and how it is tied to the members that hold its value.

namespace dagboot {

class Tasks {
 public:
  constexpr Tasks(std::initializer_list<Task> tasks) {
    for (const Task task : tasks) bits_ |= 1U << static_cast<unsigned>(task);
  }

  /// With the questions that take the options of `analyze`.
  constexpr Tasks with_questions() const {
    Tasks all{Task::effect, Task::groups};
    all.bits_ |= bits_;
    return all;
  }

  bool has(Task task) const { return (bits_ >> static_cast<unsigned>(task) & 1U) != 0; }

 private:
  unsigned bits_ = 0;
};

/// What an option means to a saved run.
enum class Role {
  /// Another value is another run.
  identity,
  /// More of it extends the run.
  amount,
  /// It may change at no cost.
  summary,
};

/// The members of Request that an option sets.
struct Fields {
  OptionType type = OptionType::text;
  std::function<void(const Given&, Request&)> set = {};
  /// The first member's value, as a user would give it. May be empty.
  std::function<std::vector<std::string>(const Request&, const Allowed&)> show = {};
};

/// What a run records of an option under the key `settings`.
struct Setting {
  /// If empty, the option's name.
  std::string key = {};
  Role role = Role::identity;
  /// All empty for an option that is not recorded.
  std::function<Json(const RunSettings&, const Allowed&)> write = {};
  std::function<void(const Json&, const Allowed&, RunSettings&)> read = {};
  /// Empty where the setting depends on the data too.
  std::function<void(const BootstrapOptions&, RunSettings&)> copy = {};
};

struct OptionEntry {
  std::string name;
  Tasks tasks;
  std::string group;
  std::string value_name;
  std::string help;
  Fields fields;
  Allowed allowed = {};
  Setting setting = {};
  /// The default, where it is no member's own. Where they differ, also that of `analyze` and its
  /// questions, and that of `groups`.
  std::vector<std::string> preset = {};
  std::vector<std::string> analyze_preset = {};
  std::vector<std::string> groups_preset = {};
};

/// In the order of the help, which is also that in which values are applied.
const std::vector<OptionEntry>& option_table();

template <class Part, class Whole>
auto& part_of(Whole& request) {
  if constexpr (std::is_same_v<Part, ReadOptions>) return request.reading;
  if constexpr (std::is_same_v<Part, BootstrapOptions>) return request.run;
  if constexpr (std::is_same_v<Part, StudyOptions>) return request.study;
  if constexpr (std::is_same_v<Part, SummaryOptions>) return request.summary;
  if constexpr (std::is_same_v<Part, LearnOptions>) return request.learn;
  if constexpr (std::is_same_v<Part, EdgeSetOptions>) return request.edge_set;
  if constexpr (std::is_same_v<Part, BenchmarkOptions>) return request.benchmark;
  if constexpr (std::is_same_v<Part, QueryOptions>) return request.query;
  if constexpr (std::is_same_v<Part, GroupsOptions>) return request.groups;
  if constexpr (std::is_same_v<Part, Request>) return request;
}

/// Ties an option to members of the parts of a Request. The first gives its type and its default.
template <class Value, class Part, class... Values, class... Parts>
Fields fields(Value Part::*first, Values Parts::*... others) {
  return {type_of_value<Value>(),
          [=](const Given& given, Request& request) {
            parse_value(given, part_of<Part>(request).*first);
            (parse_value(given, part_of<Parts>(request).*others), ...);
          },
          [=](const Request& request, const Allowed& allowed) {
            return show_value(part_of<Part>(request).*first, allowed);
          }};
}

/// For a member that the front is to offer as another type than its own.
inline Fields offered_as(OptionType type, Fields tied) {
  tied.type = type;
  return tied;
}

/// A setting that the pipeline works out.
template <class Value>
Setting resolved(Value RunSettings::*member, std::string key = {}, Role role = Role::identity) {
  return {std::move(key), role,
          [=](const RunSettings& settings, const Allowed& allowed) {
            return value_json(settings.*member, allowed);
          },
          [=](const Json& json, const Allowed& allowed, RunSettings& settings) {
            value_from(json, allowed, settings.*member);
          }};
}

/// A setting that is the option as it was given.
template <class Value>
Setting copied(Value BootstrapOptions::*option, Value RunSettings::*member,
               Role role = Role::identity) {
  Setting setting = resolved(member, {}, role);
  setting.copy = [=](const BootstrapOptions& options, RunSettings& settings) {
    settings.*member = options.*option;
  };
  return setting;
}

}  // namespace dagboot
