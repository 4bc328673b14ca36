#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "scores/rank.hpp"
#include "wider/term_columns.hpp"

namespace dagboot {

/// Data that needs curves is seldom measured cleanly either, and a reliability of 0.8 leaves a
/// quarter of a path. Beyond 0.2, the floor would take true edges of the simulated curves.
inline constexpr PathFloor floor_of_curves{.share = 0.25, .most = 0.2};

/// A curve or a product that a child may take.
struct Offer {
  Node child;
  /// As in Term, the lower first.
  Node parent;
  Node partner;

  bool operator==(const Offer&) const = default;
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

/// `rank`, but each family also takes those of the offered terms that pay for themselves. A child
/// with offers may also take its values in place of its normal scores.
class CurvesScore final : public Score {
 public:
  /// A family tries the offers in their order.
  CurvesScore(std::shared_ptr<const CurvesBasis> basis, const std::vector<Offer>& offers,
              Dag start);

  double of(Node child, NodeSpan parents) const override;
  std::unique_ptr<FamilyScorer> family_scorer(Node child) const override;
  std::unique_ptr<FamilyScorer> estimating_scorer(Node child) const override;
  bool is_costly() const override { return blocks_.columns() > basis_->sample.ranks().columns(); }
  Dag promising_graph() const override { return start_; }
  std::vector<Node> curved_parents(Node child, NodeSpan parents) const override;

  /// Straight ones and terms.
  std::size_t columns() const { return blocks_.columns(); }
  void start_from(Dag start) { start_ = std::move(start); }
  /// What a family leaves of each column of its child, standardised.
  std::vector<Numbers> residuals(Node child, NodeSpan parents) const;

 private:
  /// A way to read a child.
  struct Form {
    Node first_column;
    Node width;
    /// What makes its log-likelihood comparable with that of the normal scores.
    double offset = 0;
    std::vector<Term> terms = {};
  };

  /// A form with one set of parents after another.
  class Family;
  class Estimator;

  Family best_family(Node child, NodeSpan parents) const;

  std::shared_ptr<const CurvesBasis> basis_;
  Dag start_;
  /// By child, the normal scores first.
  std::vector<std::vector<Form>> forms_;
  /// The straight columns, and then those of the terms.
  RankBlocks blocks_;
  RankLikelihood likelihood_;
  std::vector<Gram> layers_;

  /// Lays out the columns of the offers, and fills in `forms_`.
  std::vector<Column> lay_out(const std::vector<Offer>& offers);
};

}  // namespace dagboot
