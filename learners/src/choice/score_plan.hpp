#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "choice/measurements.hpp"
#include "choice/recoding.hpp"
#include "sample/sample.hpp"
#include "scores/score_table.hpp"

namespace dagboot {

/// What `score=auto` has decided from a whole table: whether to score ranks or counts, and how to
/// read each column for that. It knows columns by name, and does not depend on their order.
class ScorePlan {
 public:
  /// The table may have gaps. `needs_ranks` rules out the scores that count.
  explicit ScorePlan(const Table& data, bool needs_ranks = false);

  /// Of the whole table.
  std::size_t rows() const { return rows_; }
  bool uses_ranks() const { return uses_ranks_; }
  /// The scores that fit, the best first, and how to tune that one.
  std::vector<std::string_view> scores(bool needs_curves) const;
  ScoreTuning tuning() const { return {per_parent_, PriorShares::leaning}; }
  /// Says what was chosen and why.
  std::string sentence(const ScoreEntry& score) const;

  /// The columns whose order misleads.
  const std::vector<std::string>& labels() const { return labels_; }

  /// A resample of the table as the chosen score gets it.
  std::unique_ptr<Sample> sample_of(const Table& resample) const;

 private:
  struct ColumnPlan {
    std::optional<Recoding> recoding;
    UsualRange range;
    bool keeps_values = false;
  };

  void join_rare_labels(const Table& data);
  void plan_ranks(const Table& data);

  std::size_t rows_;
  bool uses_ranks_ = false;
  double per_parent_ = 0;
  std::map<std::string, ColumnPlan> columns_;
  std::vector<std::string> labels_;
  std::string reason_;
  std::vector<std::string> remarks_;
  bool has_wild_rows_ = false;
};

}  // namespace dagboot
