#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "dagboot/engine/groups.hpp"
#include "dagboot/engine/study.hpp"

// Every option stands once, in one table. A front lists a task's options with `describe_options`,
// and turns what its user gave into the library's own structs with `make_request`.

namespace dagboot {

enum class Task {
  analyze,
  run,
  learn,
  inspect,
  summarize,
  stats,
  variability,
  benchmark,
  sample,
  query,
  effect,
  groups
};

enum class OptionType {
  /// "yes" or "no". A `flag` is off unless it is given, a `toggle` is guessed.
  flag,
  toggle,
  yes_or_no,
  whole_number,
  number,
  text,
  path,
  /// Any number of texts. On a command line, commas also separate the items of a `list`.
  texts,
  list,
  /// Each of these is a path, or the thing itself.
  arcs,
  tiers,
  /// Specs, or the learners themselves.
  learners,
};

struct OptionDescription {
  /// Such as "skip_footer". See spelling.hpp.
  std::string name;
  OptionType type = OptionType::text;
  /// The heading that it stands under, and what its help calls the value.
  std::string group;
  std::string value_name;
  /// Ends with the default.
  std::string help;
  /// If not empty, any other text is refused.
  std::vector<std::string> choices;
  /// As the user would give it; empty where there is none, or it depends on the data.
  std::vector<std::string> default_value;
};

std::vector<OptionDescription> describe_options(Task task);

/// A spec, or a learner that has none.
using LearnerSource = std::variant<std::string, std::shared_ptr<const Learner>>;

struct OptionValue {
  /// Numbers are texts too.
  std::variant<std::vector<std::string>, std::vector<NamedArc>,
               std::vector<std::vector<std::string>>, std::vector<LearnerSource>>
      content;
  /// How a message shows it; if empty, in single quotes.
  std::string shown = {};
};

using OptionValues = std::map<std::string, OptionValue, std::less<>>;

/// The learners that a spec can name. `dagboot::learner_catalog()` has ours.
struct LearnerCatalog {
  std::vector<std::string> names;
  std::function<std::shared_ptr<const Learner>(std::string_view spec)> make;
};

/// What a task was asked to do. Each task uses some of these.
struct Request {
  ReadOptions reading;
  Learners learners;
  BootstrapOptions run;
  std::optional<std::string> folder;
  StudyOptions study;
  SummaryOptions summary;
  LearnOptions learn;
  EdgeSetOptions edge_set;
  BenchmarkOptions benchmark;
  QueryOptions query;
  GroupsOptions groups;
};

/// The task's defaults with those values in their place. Reads the files that they name. Throws
/// InputError for a bad value or an option that the task does not have.
Request make_request(Task task, const OptionValues& values, const LearnerCatalog& catalog);

}  // namespace dagboot
