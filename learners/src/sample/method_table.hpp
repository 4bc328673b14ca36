#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "learning/spec.hpp"
#include "sample/sample.hpp"

namespace dagboot {

// For the tables of scores and of tests, whose rows have a `name` and the `kinds` of data they fit.

/// The method that the spec names under `key`, or else the first that fits the kind of data.
/// Throws InputError if the named one does not fit.
template <class Method>
const Method& pick_method(const std::vector<Method>& table, const Spec& spec, std::string_view key,
                          DataKind kind, const std::vector<std::string>& also_advised = {}) {
  std::vector<std::string> names;
  std::vector<std::string> fitting;
  for (const Method& method : table) {
    names.push_back(method.name);
    if (std::ranges::count(method.kinds, kind) > 0) fitting.push_back(method.name);
  }
  const std::string name = spec.choice(key, names).value_or(fitting.front());
  if (std::ranges::count(fitting, name) == 0) {
    fitting.insert(fitting.end(), also_advised.begin(), also_advised.end());
    spec.refuse(fmt::format("the {} '{}' does not fit {} data; use {}", key, name, name_of(kind),
                            fmt::join(fitting, ", ")));
  }
  return *std::ranges::find(table, name, &Method::name);
}

template <class Method>
const Method& method_named(const std::vector<Method>& table, std::string_view name) {
  return *std::ranges::find(table, name, &Method::name);
}

template <class Method>
std::vector<std::string> method_names(const std::vector<Method>& table) {
  std::vector<std::string> names(table.size());
  std::ranges::transform(table, names.begin(), &Method::name);
  return names;
}

}  // namespace dagboot
