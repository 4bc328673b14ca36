#include "apps/common/choices.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"

namespace dagboot {
namespace {

template <class Choice>
Choice choice_named(std::string_view field, std::string_view name,
                    const std::vector<std::string>& names) {
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) {
    throw InputError(
        fmt::format("{} is '{}', but must be one of {}", field, name, fmt::join(names, ", ")));
  }
  return static_cast<Choice>(found - names.begin());
}

}  // namespace

const std::vector<std::string>& bootstrap_names() {
  static const std::vector<std::string> names{"nonparametric", "parametric", "subsample"};
  return names;
}

const std::vector<std::string>& order_names() {
  static const std::vector<std::string> names{"random", "file"};
  return names;
}

std::string name_of(BootstrapKind kind) {
  return bootstrap_names()[static_cast<std::size_t>(kind)];
}

std::string name_of(VariableOrder order) { return order_names()[static_cast<std::size_t>(order)]; }

BootstrapKind bootstrap_named(std::string_view name) {
  return choice_named<BootstrapKind>("bootstrap", name, bootstrap_names());
}

VariableOrder order_named(std::string_view name) {
  return choice_named<VariableOrder>("order", name, order_names());
}

MissingPolicy missing_policy_named(std::string_view name) {
  return choice_named<MissingPolicy>("--missing", name, {"auto", "drop", "level", "impute"});
}

char decimal_mark_named(std::string_view name) {
  if (name == "." || name == ",") return name[0];
  return choice_named<std::size_t>("--decimal", name, {"point", "comma"}) == 0 ? '.' : ',';
}

}  // namespace dagboot
