#pragma once

#include <map>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "wider/absorbed_gram.hpp"
#include "wider/curves_basis.hpp"

namespace dagboot {

/// `rank`, but each family also takes those of the offered terms that pay for themselves. A child
/// with offers may also take its values in place of its normal scores.
class CurvesScore final : public Score {
 public:
  explicit CurvesScore(std::shared_ptr<const CurvesBasis> basis);

  bool has(const Offer& offer) const;
  /// A family tries the offers in their order. Nothing may be scored until they are taken up.
  void offer(const Offer& offer);
  /// Returns whether there were new ones. No scorer from before may be used again.
  bool take_up_offers();

  double of(Node child, NodeSpan parents) const override;
  std::unique_ptr<FamilyScorer> family_scorer(Node child) const override;
  std::unique_ptr<FamilyScorer> estimating_scorer(Node child) const override;
  bool is_costly() const override { return with_terms_ != nullptr; }
  Dag promising_graph() const override { return start_; }
  std::vector<Node> curved_parents(Node child, NodeSpan parents) const override;

  /// Straight ones and terms.
  std::size_t columns() const { return blocks().columns() + waiting_.size(); }
  void start_from(Dag start) { start_ = std::move(start); }
  /// What a family leaves of each column of its child, standardised.
  std::vector<Numbers> residuals(Node child, NodeSpan parents) const;

 private:
  /// A way to read a child.
  struct Form {
    Node first_column;
    Node width;
    /// What makes its log-likelihood comparable with that of the normal scores, without a
    /// background.
    double offset = 0;
    std::vector<Term> terms = {};
  };

  /// The columns of a curve or a product, which all children share.
  struct Place {
    Node first_column;
    std::vector<Node> widths;
    Numbers tails;
  };

  /// A form with one set of parents after another.
  class Family;
  class Estimator;

  const RankBlocks& blocks() const { return with_terms_ ? *with_terms_ : basis_->sample.ranks(); }
  /// Returns the first of the columns.
  Node add(std::vector<Numbers> block);
  const Place& place_of(Node parent, Node partner);
  void make_layers();
  double offset_of(const Form& form, Node child) const;
  Family best_family(Node child, NodeSpan parents) const;

  std::shared_ptr<const CurvesBasis> basis_;
  Dag start_;
  /// By child, the normal scores first.
  std::vector<std::vector<Form>> forms_;
  std::map<Arc, Place> places_;
  bool has_new_offers_ = false;
  std::vector<Numbers> waiting_;
  /// The straight columns, and then those of the terms that have been taken up; null without any.
  std::unique_ptr<const RankBlocks> with_terms_;
  std::optional<RankLikelihood> likelihood_;
  std::vector<Gram> layers_;
  /// The variable of the most columns, if those are many, and the layers given that one.
  std::optional<Node> label_;
  std::vector<AbsorbedGram> absorbed_;
  std::vector<Gram> absorbed_layers_;
};

}  // namespace dagboot
