#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dagboot {

/// Whether an entry of `na` has the form "COLUMN=WORDS".
bool names_gaps_of_columns(std::string_view entry);

/// Such as "NA", which is a gap unless `na` gives another list.
bool is_usual_gap_word(std::string_view content);

/// Such as "-", "*", "--", "NULL" or "#DIV/0!", which are gaps unless a column shows them as
/// levels.
bool is_gap_mark(std::string_view content);

/// Those, and words such as "unknown" or "None", which are gaps among measurements.
bool suggests_gap(std::string_view content);

/// The cells that stand for a missing value. An empty cell always does.
class GapWords {
 public:
  /// The usual words, unless the list has an entry that is not for single columns, as "age=99" is.
  explicit GapWords(const std::optional<std::vector<std::string>>& list);

  /// Adds words for one column, with commas between them.
  void declare(std::string_view words);
  /// Whether the list is the user's own, so that nothing else is guessed to be a gap.
  bool is_given() const { return is_given_; }

  bool contains(std::string_view content) const;
  /// Whether `na` lists the word for this very column.
  bool is_declared(std::string_view content) const;
  /// A listed number, such as -999, is a gap however it is spelled.
  bool contains(double value) const;

 private:
  void add(std::string_view word);

  std::vector<std::string> declared_;
  std::vector<std::string> words_;
  std::vector<double> values_;
  bool is_given_;
};

}  // namespace dagboot
