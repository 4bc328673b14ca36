#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "dagboot/stats/error.hpp"

namespace dagboot::python {

namespace py = pybind11;

/// The keyword arguments of a Python call.
class Keywords {
 public:
  explicit Keywords(py::dict values) : values_(std::move(values)) {}

  /// Empty if the argument is absent or None. Throws InputError for a value of another kind.
  template <class Value>
  std::optional<Value> get(const char* name) const {
    if (!values_.contains(name) || values_[name].is_none()) return std::nullopt;
    try {
      return values_[name].cast<Value>();
    } catch (const py::cast_error&) {
      throw InputError(std::string(name) + " is " + std::string(py::repr(values_[name])) +
                       ", but must be " + kind<Value>());
    }
  }

  /// Leaves `target` as it is if the argument is absent or None.
  template <class Value>
  void read(const char* name, Value& target) const {
    if (auto value = get<Value>(name)) target = std::move(*value);
  }

  template <class Value>
  void read(const char* name, std::optional<Value>& target) const {
    target = get<Value>(name);
  }

  bool is_text(const char* name) const {
    return values_.contains(name) && py::isinstance<py::str>(values_[name]);
  }

 private:
  template <class Value>
  static const char* kind() {
    if (std::is_same_v<Value, bool>) return "True or False";
    if (std::is_integral_v<Value>) return "a whole number, and not negative";
    if (std::is_floating_point_v<Value>) return "a number";
    return std::is_same_v<Value, std::string> ? "a string" : "a list as the documentation shows";
  }

  py::dict values_;
};

}  // namespace dagboot::python
