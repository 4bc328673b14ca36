#include "wider/curves_score.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <utility>

#include "wider/line_scan.hpp"

namespace dagboot {

// A family with the label has its regression on the layers given the label, without its columns.
class CurvesScore::Family {
 public:
  Family(const CurvesScore& score, Node child, const Form& form)
      : score_(&score),
        form_(&form),
        offset_(score.offset_of(form, child)),
        regression_(score.layers_, form.first_column, form.width) {
    if (score.label_) other_.emplace(score.absorbed_layers_, form.first_column, form.width);
  }

  const Form& form() const { return *form_; }
  const std::vector<TakenTerm>& taken() const { return taken_; }
  /// The log-likelihood less the cost of the terms.
  double fit() const { return fit_; }

  std::vector<Node> columns() const {
    std::vector<Node> all = regression_.predictors();
    for (Node i = 0; has_label_ && i < block_of(*score_->label_).width; ++i)
      all.push_back(block_of(*score_->label_).first + i);
    return all;
  }

  void take(NodeSpan parents) {
    if (score_->label_ && contains(parents, *score_->label_) != has_label_) {
      std::swap(regression_, *other_);
      has_label_ = !has_label_;
    }
    regression_.pop_to(0);
    term_costs_ = 0;
    fit_ = extend(parents, {}, taken_);
    term_costs_ = offset_ + regression_.log_likelihood() - fit_;
  }

  /// The fit without a parent, which keeps the other terms.
  double fit_without(Node parent) {
    if (parent == score_->label_) return fit_with_label_changed();
    std::vector<std::size_t> places =
        regression_.places_of(block_of(parent).first, block_of(parent).width);
    double costs = term_costs_;
    for (const TakenTerm& taken : taken_) {
      if (taken.step.width == 0 || !taken.term->involves(parent)) continue;
      std::ranges::copy(regression_.places_of(taken.term->first_column, taken.step.width),
                        std::back_inserter(places));
      costs -= taken.step.cost;
    }
    return offset_ + regression_.log_likelihood_without(places) - costs;
  }

  /// The fit with each of so many first columns as one more line.
  std::span<const double> fits_with_lines(Node columns, const Kernels& kernels) {
    return lines_.log_likelihoods(regression_, columns, offset_ - term_costs_, kernels);
  }

  /// The fit with more parents, which keeps the terms that were taken.
  double fit_with(NodeSpan added, NodeSpan parents) {
    if (added.front() == score_->label_) return fit_with_label_changed();
    const std::size_t size = regression_.size();
    const double fit = extend(added, parents, tried_);
    regression_.pop_to(size);
    return fit;
  }

 private:
  const RankBlocks::Block& block_of(Node node) const { return score_->blocks()[node]; }

  // The label is too wide to be in any term.
  double fit_with_label_changed() {
    other_->pop_to(0);
    for (const Node column : regression_.predictors()) other_->push(column);
    return offset_ + other_->log_likelihood() - term_costs_;
  }

  double extend(NodeSpan added, NodeSpan present, std::vector<TakenTerm>& offered) {
    for (const Node node : added) {
      if (node != score_->label_) regression_.push(block_of(node).first, block_of(node).width);
    }
    offered.clear();
    for (const Term& term : form_->terms) {
      const bool brings_parent = contains(added, term.parent);
      const bool brings_partner = contains(added, term.partner);
      if ((brings_parent && (brings_partner || contains(present, term.partner))) ||
          (brings_partner && contains(present, term.parent))) {
        offered.push_back({&term});
      }
    }
    const double costs = term_costs_ + take_terms(regression_, offered);
    return offset_ + regression_.log_likelihood() - costs;
  }

  const CurvesScore* score_;
  const Form* form_;
  double offset_;
  GrowingRegression regression_;
  /// On the layers that the family is not on.
  std::optional<GrowingRegression> other_;
  bool has_label_ = false;
  static inline thread_local LineScan lines_;
  std::vector<TakenTerm> taken_;
  std::vector<TakenTerm> tried_;
  double term_costs_ = 0;
  double fit_ = 0;
};

// Estimates each change with the form and the terms of the family as it is.
class CurvesScore::Estimator : public FamilyScorer {
 public:
  Estimator(const CurvesScore& score, Node child)
      : costs_(score.basis_->straight), straight_(score.basis_->sample.ranks()), child_(child) {
    for (const Form& form : score.forms_[child]) families_.emplace_back(score, child, form);
  }

  FamilyGains gains(NodeSpan parents, NodeSpan candidates) override {
    for (Family& one : families_) one.take(parents);
    Family& best = *std::ranges::max_element(families_, {}, &Family::fit);
    const double before = best.fit();
    const double cost = costs_.cost(child_, parents);
    FamilyGains family{before - cost};
    const double width = costs_.width_of(parents);
    family.removals.reserve(parents.size());
    for (const Node parent : parents) {
      family.removals.push_back(
          best.fit_without(parent) - before +
          costs_.cost_of_adding(child_, width - straight_[parent].width, parent));
    }
    const auto gain_with = [&](NodeSpan added) {
      double fit = best.fit_with(added, parents);
      for (const Node node : added) fit -= costs_.cost_of_adding(child_, width, node);
      return fit - before;
    };
    family.additions.reserve(candidates.size());
    const std::vector<Node> with_terms = bringing_terms(parents);
    const std::span<const double> by_lines =
        best.form().width == 1 ? best.fits_with_lines(straight_.columns(), straight_.kernels())
                               : std::span<const double>();
    for (const Node& candidate : candidates) {
      const bool is_a_line =
          !by_lines.empty() && straight_[candidate].width == 1 && !contains(with_terms, candidate);
      family.additions.push_back(is_a_line ? by_lines[straight_[candidate].first] - before -
                                                 costs_.cost_of_adding(child_, width, candidate)
                                           : gain_with({&candidate, 1}));
    }
    for (const Term& term : families_.front().form().terms) {
      if (term.is_product() && contains(candidates, term.parent) &&
          contains(candidates, term.partner))
        family.pairs.push_back(
            {term.parent, term.partner, gain_with(std::array{term.parent, term.partner})});
    }
    return family;
  }

 private:
  std::vector<Node> bringing_terms(NodeSpan parents) const {
    std::vector<Node> nodes;
    for (const Term& term : families_.front().form().terms) {
      if (!term.is_product() || contains(parents, term.partner)) nodes.push_back(term.parent);
      if (term.is_product() && contains(parents, term.parent)) nodes.push_back(term.partner);
    }
    return nodes;
  }

  const RankScore& costs_;
  const RankBlocks& straight_;
  Node child_;
  std::vector<Family> families_;
};

CurvesScore::CurvesScore(std::shared_ptr<const CurvesBasis> basis)
    : basis_(std::move(basis)), forms_(basis_->sample.ranks().variables()) {
  for (Node node = 0; node < forms_.size(); ++node)
    forms_[node].push_back({blocks()[node].first, blocks()[node].width});
  make_layers();
}

bool CurvesScore::has(const Offer& offer) const {
  return std::ranges::any_of(forms_[offer.child].front().terms, [&](const Term& term) {
    return term.parent == offer.parent && term.partner == offer.partner;
  });
}

Node CurvesScore::add(std::vector<Numbers> block) {
  const auto first = static_cast<Node>(columns());
  std::ranges::move(block, std::back_inserter(waiting_));
  return first;
}

const CurvesScore::Place& CurvesScore::place_of(Node parent, Node partner) {
  const auto [entry, is_new] = places_.try_emplace({parent, partner});
  Place& place = entry->second;
  if (!is_new) return place;
  const TermColumns& columns = basis_->columns;
  if (parent == partner)
    return place = {add(columns.bends(parent)), columns[parent].widths, columns[parent].tails};
  std::vector<Numbers> products = columns.products(parent, partner);
  place = {0, {static_cast<Node>(products.size())}, {0}};
  for (const Numbers& product : products)
    place.tails[0] = std::max(place.tails[0], tail_weight(product));
  place.first_column = add(std::move(products));
  return place;
}

void CurvesScore::offer(const Offer& offer) {
  has_new_offers_ = true;
  std::vector<Form>& forms = forms_[offer.child];
  const TermColumns::OfVariable& child = basis_->columns[offer.child];
  // The layers of subjects have no common density to compare.
  if (forms.front().terms.empty() && child.values && basis_->clusters.empty()) {
    const double cost = basis_->chance.of_term(1, 0, 1, false);
    forms.push_back({add({child.values->numbers}), 1, -child.values->misfit - cost});
  }
  const Place& place = place_of(offer.parent, offer.partner);
  for (Form& form : forms) {
    const double tail = &form == forms.data() ? child.tail : child.values->tail;
    Term& term = form.terms.emplace_back(Term{offer.parent, offer.partner, place.first_column});
    for (std::size_t step = 0; step < place.widths.size(); ++step)
      term.steps.push_back(
          {place.widths[step], basis_->cost(offer, place.widths[step], tail * place.tails[step])});
  }
}

bool CurvesScore::take_up_offers() {
  if (!waiting_.empty()) {
    likelihood_.reset();
    with_terms_ = std::make_unique<const RankBlocks>(blocks(), std::exchange(waiting_, {}));
    make_layers();
  }
  return std::exchange(has_new_offers_, false);
}

void CurvesScore::make_layers() {
  layers_ = likelihood_.emplace(blocks(), basis_->clusters).gram();
  if (!with_terms_) return;
  const auto widest = std::ranges::max_element(
      forms_, {}, [](const std::vector<Form>& forms) { return forms.front().width; });
  if (widest->front().width <= most_term_parameters) return;
  label_ = widest - forms_.begin();
  absorbed_.clear();
  absorbed_layers_.clear();
  for (const Gram& layer : layers_)
    absorbed_.emplace_back(layer, blocks()[*label_], blocks().kernels());
  for (const AbsorbedGram& layer : absorbed_) absorbed_layers_.push_back(layer.view());
}

// Each column's likelihood is measured against its own variance given the background.
double CurvesScore::offset_of(const Form& form, Node child) const {
  if (blocks().background().empty()) return form.offset;
  return form.offset - blocks().rows() / 2 *
                           (blocks().log_variance(form.first_column) -
                            blocks().log_variance(blocks()[child].first));
}

CurvesScore::Family CurvesScore::best_family(Node child, NodeSpan parents) const {
  std::vector<Family> families;
  for (const Form& form : forms_[child]) families.emplace_back(*this, child, form).take(parents);
  return std::move(*std::ranges::max_element(families, {}, &Family::fit));
}

double CurvesScore::of(Node child, NodeSpan parents) const {
  if (forms_[child].front().terms.empty()) return basis_->straight.of(child, parents);
  // Terms are taken in turn, so the same parents must come in the same order.
  std::vector<Node> sorted(parents.begin(), parents.end());
  std::ranges::sort(sorted);
  return best_family(child, sorted).fit() - basis_->straight.cost(child, sorted);
}

std::unique_ptr<FamilyScorer> CurvesScore::family_scorer(Node child) const {
  if (forms_[child].front().terms.empty()) return basis_->straight.family_scorer(child);
  return Score::family_scorer(child);
}

std::unique_ptr<FamilyScorer> CurvesScore::estimating_scorer(Node child) const {
  if (forms_[child].front().terms.empty()) return basis_->straight.family_scorer(child);
  return std::make_unique<Estimator>(*this, child);
}

// A child of a few values bends any straight effect, whichever way it runs.
std::vector<Node> CurvesScore::curved_parents(Node child, NodeSpan parents) const {
  if (basis_->sample.table()[child].is_categorical() || forms_[child].front().terms.empty())
    return {};
  const Family family = best_family(child, parents);
  std::vector<Node> curved;
  for (const Node parent : parents) {
    const auto bends = [&](const TakenTerm& taken) {
      return taken.step.width > 0 && taken.term->involves(parent);
    };
    if (std::ranges::any_of(family.taken(), bends)) curved.push_back(parent);
  }
  return curved;
}

std::vector<Numbers> CurvesScore::residuals(Node child, NodeSpan parents) const {
  const Family family = best_family(child, parents);
  GrowingRegression pooled(blocks().gram(), family.form().first_column, family.form().width);
  for (const Node column : family.columns()) pooled.push(column);
  std::vector<Numbers> residuals;
  for (Node target = 0; target < family.form().width; ++target) {
    Numbers weights = pooled.slopes(target);
    std::vector<Node> used = pooled.predictors();
    weights.push_back(-1);
    used.push_back(family.form().first_column + target);
    std::vector<const double*> cells;
    for (std::size_t i = 0; i < used.size(); ++i) {
      weights[i] *= -std::exp(-blocks().log_variance(used[i]) / 2);
      cells.push_back(blocks().cells()[used[i]].values().data());
    }
    Numbers& residual = residuals.emplace_back(blocks().cells().row_count());
    blocks().kernels().combine(cells, weights.data(), 0, residual.size(), residual.data());
    standardise(residual);
  }
  return residuals;
}

}  // namespace dagboot
