#pragma once

#include <sstream>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "csv/csv_writer.hpp"
#include "dagboot/stats/error.hpp"
#include "dataset/read_dataset.hpp"

namespace dagboot::testing {

inline Dataset dataset_of(const std::string& bytes, const ReadOptions& options = {}) {
  return read_dataset_from(open_bytes(bytes, "data.csv"), options);
}

inline std::string csv_of(const Table& table) {
  std::ostringstream out;
  write_csv(out, table);
  return out.str();
}

/// What the reader makes of a file, as plain CSV.
inline std::string cleaned(const std::string& bytes, const ReadOptions& options = {}) {
  return csv_of(dataset_of(bytes, options).table);
}

inline std::string notices_of(const Dataset& dataset) {
  std::string all;
  for (const std::string& notice : dataset.notices) all += notice + '\n';
  return all;
}

/// The message of the InputError that the action throws.
template <class Action>
std::string input_error_of(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(accepted)";
}

inline std::string refusal_of(const std::string& bytes, const ReadOptions& options = {}) {
  return input_error_of([&] { dataset_of(bytes, options); });
}

/// A header, then `row(i)` for each i below `rows`.
template <class MakeRow>
std::string generated_csv(const std::string& header, int rows, MakeRow row) {
  std::string text = header + '\n';
  for (int i = 0; i < rows; ++i) text += row(i) + '\n';
  return text;
}

/// Matches a text that has all of the parts.
template <class... Parts>
auto Mentions(const Parts&... parts) {
  return ::testing::AllOf(::testing::HasSubstr(parts)...);
}

}  // namespace dagboot::testing
