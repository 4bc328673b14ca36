#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "scores/rank.hpp"
#include "wider/term_columns.hpp"

namespace dagboot {

/// Data that needs curves is seldom measured cleanly either, and a reliability of 0.8 leaves a
/// quarter of a path. Beyond 0.2, the floor would take true edges of the simulated curves.
inline constexpr PathFloor floor_of_curves{.share = 0.25, .most = 0.2};

/// Further levels would make more columns than a family can bear.
inline constexpr std::size_t most_term_parameters = 16;

/// A curve or a product that a child may take.
struct Offer {
  Node child;
  /// As in Term, the lower first.
  Node parent;
  Node partner;
};

/// All that stays the same while a sample's terms are being found.
struct CurvesBasis {
  CurvesBasis(const Sample& its_sample, std::optional<double> penalty, const LearningTask& task)
      : sample(its_sample),
        clusters(task.clusters),
        straight(sample, penalty, task, floor_of_curves),
        columns(sample),
        chance(sample.rows(), sample.table().column_count()) {}

  /// Of so many columns, whose heaviest tail and the child's have the product `tails`.
  double cost(const Offer& offer, Node width, double tails) const;

  const Sample& sample;
  std::vector<std::uint32_t> clusters;
  RankScore straight;
  TermColumns columns;
  ChanceCosts chance;
};

}  // namespace dagboot
