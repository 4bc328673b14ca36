#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sample/sample.hpp"
#include "spec.hpp"

namespace dagboot {

/// A row of the table of scores or of tests.
template <class Factory>
struct Method {
  std::string name;
  /// The kinds of data that it fits.
  std::vector<DataKind> kinds;
  Factory* make;
};

/// The method that the spec names under `key`, or else the first that fits the kind of data.
/// Throws InputError if the named one does not fit.
template <class Factory>
const Method<Factory>& pick_method(const std::vector<Method<Factory>>& table, const Spec& spec,
                                   std::string_view key, DataKind kind) {
  std::vector<std::string> names;
  std::vector<std::string> fitting;
  for (const Method<Factory>& method : table) {
    names.push_back(method.name);
    if (std::ranges::count(method.kinds, kind) > 0) fitting.push_back(method.name);
  }
  const std::string name = spec.choice(key, names).value_or(fitting.front());
  if (std::ranges::count(fitting, name) == 0) {
    spec.refuse(fmt::format("the {} '{}' does not fit {} data; use {}", key, name, name_of(kind),
                            fmt::join(fitting, ", ")));
  }
  return *std::ranges::find(table, name, &Method<Factory>::name);
}

template <class Factory>
const Method<Factory>& method_named(const std::vector<Method<Factory>>& table,
                                    std::string_view name) {
  return *std::ranges::find(table, name, &Method<Factory>::name);
}

template <class Factory>
std::vector<std::string> method_names(const std::vector<Method<Factory>>& table) {
  std::vector<std::string> names(table.size());
  std::ranges::transform(table, names.begin(), &Method<Factory>::name);
  return names;
}

}  // namespace dagboot
