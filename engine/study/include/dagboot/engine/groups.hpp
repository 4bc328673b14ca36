#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "dagboot/engine/groups_result.hpp"
#include "dagboot/engine/study.hpp"

namespace dagboot {

struct GroupsOptions {
  /// The name of the column that says which group a row is in.
  std::string by = {};
  /// How many times to shuffle the labels. If empty, 200 for two groups and fewer for more.
  std::optional<std::size_t> shuffles = {};
  /// Keeps the result and every network here, and carries on from what it holds.
  std::optional<std::string> folder = {};
};

/// Learns and grades a network for each group by one learner, and compares them with those of
/// shuffled groups. `run` needs halves or `chance`. Throws as `Study::open` and `Study::run` do.
GroupsResult compare_groups(const Dataset& data, const Learners& learners,
                            const GroupsOptions& options, const BootstrapOptions& run,
                            const StudyOptions& study = {});

/// What `dagboot groups --json` prints.
std::string to_json(const GroupsResult& result, const Dataset& data,
                    const Environment& environment = {});
/// A few sentences of HTML, for a notebook.
std::string to_html(const GroupsResult& result, Spelling spelling = Spelling::command_line);

}  // namespace dagboot
