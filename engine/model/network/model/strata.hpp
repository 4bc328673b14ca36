#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "network/model/table_view.hpp"

namespace dagboot {

using Stratum = std::uint32_t;

/// Numbers the configurations of a variable's categorical parents.
class Strata {
 public:
  /// One stratum for all rows.
  Strata() = default;

  /// Every configuration, the last parent changing fastest. Their count must fit a Stratum.
  static Strata complete(const std::vector<Variable>& variables, std::span<const Node> parents);

  /// Every configuration if they are few. Otherwise those that occur in the data and one stratum
  /// for all others, so that the count follows the rows. Continuous parents are ignored.
  /// The data must have a row.
  static Strata observed(const TableView& data, std::span<const Node> parents);

  std::size_t count() const { return count_; }

  Stratum of_row(const TableView& data, std::size_t row) const {
    return static_cast<Stratum>(key_of_row(data, row));
  }

  /// The categorical parents, and a stratum's level of each; no levels for that of all the others.
  std::vector<Node> parents() const;
  std::optional<std::vector<Level>> levels_of(Stratum stratum) const;

  /// By how much a parent's next level raises the stratum; 0 if that depends on the row.
  std::size_t step_of(Node parent) const;

  /// Fills `strata` for the rows from `first_row` on.
  void of_rows(const TableView& data, std::size_t first_row, std::span<Stratum> strata) const;
  /// The same for listed rows.
  void of_rows(const TableView& data, std::span<const Row> rows, std::span<Stratum> strata) const;

 private:
  /// A configuration's key is a mixed-radix number with one digit per parent.
  struct Digit {
    Node parent = 0;
    Stratum radix = 0;
    /// If not empty, the key so far is replaced by its rank among these ascending ones.
    std::vector<std::uint64_t> seen = {};

    /// `seen.size()` for a key that was not seen.
    std::uint64_t rank(std::uint64_t key) const;
  };

  std::uint64_t key_of_row(const TableView& data, std::size_t row) const {
    std::uint64_t key = 0;
    for (const Digit& digit : digits_) {
      key = key * digit.radix + data[digit.parent].codes[row];
      if (!digit.seen.empty()) key = digit.rank(key);
    }
    return key;
  }

  void renumber_by_rank(const TableView& data);

  std::vector<Digit> digits_;
  std::size_t count_ = 1;
  bool ranked_ = false;
};

}  // namespace dagboot
