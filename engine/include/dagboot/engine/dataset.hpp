#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

enum class MissingPolicy { automatic, drop, level, impute };

/// Overrides of the reader's guesses. What is left empty is guessed.
struct ReadOptions {
  /// The cells that are gaps, besides empty ones.
  std::optional<std::vector<std::string>> na = {};
  std::vector<std::string> categorical = {};
  std::vector<std::string> continuous = {};
  /// Keep only these columns.
  std::vector<std::string> columns = {};
  std::vector<std::string> drop = {};
  /// Cut every continuous column at its quantiles into at most this many levels.
  std::optional<std::size_t> discretize = {};
  MissingPolicy missing = MissingPolicy::automatic;
  /// The column that says how many times each row occurred.
  std::optional<std::string> weights = {};
  /// The column that says which subject each row belongs to.
  std::optional<std::string> cluster = {};
};

struct LeftOutColumn {
  std::string name;
  std::string reason;
};

/// A table that is ready for learning, and how it was made from what the user gave.
struct Dataset {
  /// Weighted rows are repeated. Gaps remain only where they are to be imputed.
  Table table;
  /// Each row's subject, numbered from 0; empty without a cluster column.
  std::vector<std::uint32_t> clusters;
  std::vector<LeftOutColumn> left_out;
  /// Every guess and warning as a sentence, with the option that overrides it.
  std::vector<std::string> notices;
};

/// Reads delimited text, gzipped or not, or an .xlsx workbook; "-" is standard input.
/// Throws InputError.
Dataset read_dataset(const std::filesystem::path& path, const ReadOptions& options = {});

/// Treats a table from memory as `read_dataset` treats a file's columns once they have types.
Dataset prepare_dataset(const Table& table, const ReadOptions& options = {});

}  // namespace dagboot
