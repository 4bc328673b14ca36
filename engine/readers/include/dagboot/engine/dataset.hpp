#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "dagboot/engine/check.hpp"
#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/table.hpp"

namespace dagboot {

enum class MissingPolicy { automatic, drop, level, impute };

/// What becomes of 0/1 columns of which exactly one is set in each row.
enum class OneHotPolicy { keep, merge };

/// With `drop`, the first of a set of copies is kept, and the arcs of a formula are set aside.
enum class CopyPolicy { keep, drop };

/// What becomes of the 0 or "no" that stands where a question was not asked.
enum class SkipPolicy { keep, gaps };

/// Overrides of the reader's guesses. What is left empty is guessed. A column is given by its name
/// or its position from 1, and one entry of a list may hold several with commas between them.
struct ReadOptions {
  /// A name that iconv knows, such as "windows-1250".
  std::optional<std::string> encoding = {};
  /// A space stands for any run of blanks.
  std::optional<char> separator = {};
  /// '.' or ','.
  std::optional<char> decimal = {};
  /// The number of lines above the table.
  std::optional<std::size_t> skip = {};
  /// The number of rows below the table, not counting empty ones and comments.
  std::optional<std::size_t> skip_footer = {};
  std::optional<bool> header = {};
  /// A workbook's sheet, or one of the tables in a file of R or JSON, by name or position from 1.
  std::optional<std::string> sheet = {};
  /// Keep levels apart that differ only in letter case.
  bool keep_case = false;
  /// The cells that are gaps, besides empty ones. An entry such as "age=98,99" adds to the list for
  /// that column only.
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
  /// Each is a column's levels from the lowest to the highest, as in "size=S,M,L".
  std::vector<std::string> levels = {};
  OneHotPolicy one_hot = OneHotPolicy::keep;
  /// The rows are steps in time: add each column as it was 1 to this many steps earlier.
  std::size_t lags = 0;
  /// The column of numbers or dates that puts the rows in order, and shows skipped steps.
  std::optional<std::string> time = {};
  CopyPolicy copies = CopyPolicy::keep;
  SkipPolicy skipped = SkipPolicy::keep;
  /// A time and its event, to be read as one variable. "status=2" says which level is the event.
  std::vector<std::string> survival = {};
  /// The columns that a question is about. Each is kept in place of its copies, and whatever its
  /// gaps.
  std::vector<std::string> asked_about = {};
};

struct LeftOutColumn {
  std::string name;
  std::string reason;
};

/// How a file was written, as given or guessed.
struct Dialect {
  /// A `workbook` is an .xlsx file.
  enum class Format {
    memory,
    text,
    workbook,
    spss,
    stata,
    sas,
    xls,
    arff,
    json,
    r,
    parquet,
    feather
  };

  Format format = Format::memory;
  bool compressed = false;
  /// Of text only, like the separator.
  std::string encoding = {};
  char separator = 0;
  char decimal = '.';
  bool header = true;
  std::size_t skipped_lines = 0;
  /// Of a file that may hold several tables.
  std::string sheet = {};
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
  Dialect dialect = {};
  /// For each column of the table, how many gaps it had before they were treated.
  std::vector<std::size_t> gaps = {};
  /// The rows left out for their gaps.
  std::size_t dropped_rows = 0;
  /// The checks that only the reader can make.
  std::vector<Check> checks = {};
  /// The columns that were left out as identifiers although their values repeat, and so may name
  /// subjects.
  std::vector<Column> identifiers = {};
  /// For each column that was left out as a timestamp, the period of time that each row falls in.
  /// Empty with `lags`.
  std::vector<Column> periods = {};
  /// With `lags`, each row's step, which is 1 more than that of the row before unless one is
  /// skipped, and its time in seconds if the file has dates.
  std::vector<std::uint32_t> steps = {};
  std::vector<double> seconds = {};
  /// With `CopyPolicy::drop`, the arcs of the formulas that were found, as in `Knowledge`.
  std::vector<NamedArc> computed = {};
  /// The variable that `survival` made, which causes no other; empty without one.
  std::string risk = {};
};

/// Reads a file in any `Dialect::Format` that the build has, compressed or not; "-" is standard
/// input. Throws InputError.
Dataset read_dataset(const std::filesystem::path& path, const ReadOptions& options = {});

/// Text from memory whose type is to be guessed, like that of a file's column.
struct TextColumn {
  std::string name;
  std::vector<std::string> texts;
  /// Each row's position in `texts`; negative for a gap.
  std::vector<std::int32_t> codes;
};

/// Gives what `read_dataset` gives for a CSV file of the columns, except that a categorical Column
/// stays categorical, with its levels spelled as they are. A continuous Column with few values
/// becomes categorical as it would in a file, unless `options.continuous` names it.
Dataset prepare_dataset(const std::vector<std::variant<Column, TextColumn>>& columns,
                        const ReadOptions& options = {});
Dataset prepare_dataset(const Table& table, const ReadOptions& options = {});

}  // namespace dagboot
