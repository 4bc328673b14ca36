#include "families/family_model.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <iterator>
#include <map>
#include <optional>
#include <utility>

#include "curves/bends.hpp"

namespace dagboot {
namespace {

using Predictor = FamilyModel::Predictor;

// With more, the products would outnumber the other columns several times.
constexpr std::size_t most_parents_with_products = 10;
constexpr std::size_t most_parameters_of_a_term = 16;

double raw_value(const Predictor& predictor, const Numbers& inputs) {
  const double input = inputs[predictor.input];
  if (predictor.kind == Predictor::Kind::line) return input;
  if (predictor.kind == Predictor::Kind::product) return input * inputs[predictor.second];
  return bends_of(input)[predictor.second];
}

// The predictors of one term are adjacent, and come after the child's columns.
std::vector<Term> terms_among(const std::vector<Predictor>& predictors,
                              const std::vector<Numbers>& columns, const PlainGram& gram,
                              const ChanceCosts& chance, double inflation) {
  const Node targets = columns.size() - predictors.size();
  double child_tail = 0;
  for (Node target = 0; target < targets; ++target)
    child_tail = std::max(child_tail, tail_weight(columns[target]));
  const bool is_coarse_child = is_coarse(columns.front());
  std::vector<bool> is_coarse_input;
  std::vector<Term> terms;
  double tail = 0;
  for (Node place = 0; place < predictors.size(); ++place) {
    const Predictor& own = predictors[place];
    if (own.kind == Predictor::Kind::line) {
      is_coarse_input.push_back(is_coarse(columns[targets + place]));
      continue;
    }
    if (terms.empty() || terms.back().parent != own.parent || terms.back().partner != own.partner) {
      terms.push_back(
          {static_cast<Node>(own.parent), static_cast<Node>(own.partner), targets + place});
      tail = 0;
    }
    Term& term = terms.back();
    const bool is_unfinished =
        !term.steps.empty() &&
        (term.is_product() || std::ranges::count(curve_widths, term.steps.back().width) == 0);
    if (is_unfinished) term.steps.pop_back();
    tail = std::max(tail, tail_weight(columns[targets + place]));
    const Node width = targets + place + 1 - term.first_column;
    const double trend = gram(0, targets + own.input) *
                         gram(0, targets + (term.is_product() ? own.second : own.input));
    term.steps.push_back(
        {width, inflation * chance.of_term(width * targets, tail * child_tail, trend,
                                           is_coarse_child || (!term.is_product() &&
                                                               is_coarse_input[own.input]))});
  }
  return terms;
}

std::optional<std::size_t> first_needless(const std::vector<TakenTerm>& offered,
                                          const GrowingRegression& regression) {
  for (std::size_t place = 0; place < offered.size(); ++place) {
    const std::vector<std::size_t> columns =
        regression.places_of(offered[place].term->first_column, offered[place].step.width);
    if (!columns.empty() &&
        regression.log_likelihood() - regression.log_likelihood_without(columns) <
            offered[place].step.cost)
      return place;
  }
  return std::nullopt;
}

}  // namespace

FamilyModel::Scaled FamilyModel::scaled(std::span<const double> cells, std::span<const Row> rows) {
  Numbers numbers = in_rows(cells, rows);
  Scaled units = standardised(numbers);
  units.cells = cells;
  return units;
}

FamilyModel::Scaled FamilyModel::standardised(Numbers& numbers) {
  const Units units = take_off_units(numbers);
  return {{}, units.mean, std::isnormal(units.deviation) ? 1 / units.deviation : 0};
}

std::vector<Predictor> FamilyModel::candidates(const Data& data, std::span<const Row> rows) const {
  using enum Predictor::Kind;
  std::vector<Predictor> all;
  for (std::size_t parent = 0; parent <= data.parents.size(); ++parent) {
    const std::size_t width =
        parent < data.parents.size() ? data.parents[parent].size() : data.held.size();
    for (std::size_t column = 0; column < width; ++column)
      all.push_back({line, parent, parent, all.size(), 0});
  }
  const auto fits = [&](std::size_t width) {
    return width * child_.size() <= most_parameters_of_a_term;
  };
  const std::vector<Predictor> lines(all.begin(), all.end() - std::ssize(data.held));
  for (const Predictor& own : lines) {
    if (data.parents[own.parent].size() > 1 || !fits(2)) continue;
    Numbers numbers(rows.size());
    std::ranges::transform(rows, numbers.begin(), [&](Row row) { return inputs_[own.input][row]; });
    const std::size_t usable = usable_bends(numbers);
    for (std::size_t place = 0; place < usable; ++place)
      all.push_back({bend, own.parent, own.parent, own.input, place});
  }
  if (data.parents.size() > most_parents_with_products) return all;
  const auto first_product = std::ssize(all);
  for (const Predictor& one : lines) {
    for (const Predictor& other : lines) {
      if (one.parent < other.parent &&
          fits(data.parents[one.parent].size() * data.parents[other.parent].size()))
        all.push_back({product, one.parent, other.parent, one.input, other.input});
    }
  }
  std::ranges::stable_sort(all.begin() + first_product, all.end(), {},
                           [](const Predictor& own) { return std::pair(own.parent, own.partner); });
  return all;
}

std::vector<Numbers> FamilyModel::columns_of(std::vector<Predictor>& predictors,
                                             std::span<const Row> rows) const {
  const auto in_its_units = [&](const Scaled& column) {
    Numbers numbers(rows.size());
    std::ranges::transform(rows, numbers.begin(), [&](Row row) { return column[row]; });
    return numbers;
  };
  std::vector<Numbers> columns;
  std::ranges::transform(child_, std::back_inserter(columns), in_its_units);
  // The lines come first, and are the inputs.
  std::ranges::transform(inputs_, std::back_inserter(columns), in_its_units);
  columns.resize(child_.size() + predictors.size(), Numbers(rows.size()));
  const std::span<Numbers> own = std::span(columns).subspan(child_.size());
  for (std::size_t i = inputs_.size(); i < predictors.size(); ++i) {
    const Predictor& term = predictors[i];
    const bool is_last = i + 1 == predictors.size() || predictors[i + 1].kind != term.kind ||
                         predictors[i + 1].input != term.input;
    if (term.kind == Predictor::Kind::product) {
      std::ranges::transform(own[term.input], own[term.second], own[i].begin(), std::multiplies());
    } else if (is_last) {
      write_bends(own[term.input], own.subspan(i - term.second, term.second + 1));
    }
  }
  for (std::size_t i = 0; i < predictors.size(); ++i) {
    const Scaled units = standardised(own[i]);
    predictors[i].centre = units.centre;
    predictors[i].scale = units.scale;
  }
  return columns;
}

FamilyModel::FamilyModel(const Data& data, std::span<const Row> rows, std::size_t variables,
                         double inflation) {
  for (const std::span<const double> cells : data.child) child_.push_back(scaled(cells, rows));
  for (const Block& parent : data.parents) {
    for (const std::span<const double> cells : parent) inputs_.push_back(scaled(cells, rows));
  }
  for (const std::span<const double> cells : data.held) inputs_.push_back(scaled(cells, rows));

  std::vector<Predictor> all = candidates(data, rows);
  predictors_.assign(all.begin(), all.begin() + std::ssize(inputs_));
  if (all.size() > inputs_.size()) {
    const std::vector<Numbers> columns = columns_of(all, rows);
    const PlainGram gram(columns);
    const std::vector<Term> terms = terms_among(
        all, columns, gram, ChanceCosts(static_cast<double>(rows.size()), variables), inflation);
    std::vector<TakenTerm> offered(terms.size());
    std::ranges::transform(terms, offered.begin(),
                           [](const Term& term) { return TakenTerm{&term}; });
    GrowingRegression regression(gram.view(), 0, child_.size());
    const double without_parents = regression.log_likelihood();
    regression.push(child_.size(), inputs_.size());
    const double by_lines = regression.log_likelihood();
    if (take_terms(regression, offered) > 0)
      share_of_terms_ = (regression.log_likelihood() - by_lines) /
                        (regression.log_likelihood() - without_parents);
    // A curve can stand in for a product until that is taken, so each is weighed again without it.
    while (const std::optional<std::size_t> needless = first_needless(offered, regression)) {
      offered.erase(offered.begin() + *needless);
      regression.pop_to(inputs_.size());
      for (const TakenTerm& taken : offered)
        regression.push(taken.term->first_column, taken.step.width);
    }
    for (const TakenTerm& taken : offered) {
      const auto first = all.begin() + (taken.term->first_column - child_.size());
      predictors_.insert(predictors_.end(), first, first + taken.step.width);
    }
  }
}

void FamilyModel::fit(std::span<const Row> rows) {
  const PlainGram gram(columns_of(predictors_, rows));
  slopes_.clear();
  variances_left_.clear();
  gain_per_row_ = 0;
  for (Node target = 0; target < child_.size(); ++target) {
    GrowingRegression regression(gram.view(), target);
    regression.push(child_.size(), predictors_.size());
    regression.push(0, target);
    slopes_.push_back(regression.slopes(0));
    // No draw should have to match a cell more closely than to a hundredth of its spread.
    constexpr double least_variance_of_a_child = 1e-4;
    variances_left_.push_back(
        std::max(least_variance_of_a_child, regression.covariance_left(0, 0)));
    gain_per_row_ -= std::log(variances_left_.back()) / 2;
  }
}

bool FamilyModel::has_terms() const { return predictors_.size() > inputs_.size(); }

std::size_t FamilyModel::bends(std::size_t parent) const {
  return std::ranges::count_if(predictors_, [&](const Predictor& own) {
    return own.kind == Predictor::Kind::bend && own.parent == parent;
  });
}

std::vector<std::size_t> FamilyModel::partners(std::size_t parent) const {
  std::map<std::size_t, double> strengths;
  for (std::size_t i = 0; i < predictors_.size(); ++i) {
    const Predictor& own = predictors_[i];
    if (own.kind == Predictor::Kind::product && own.involves(parent))
      strengths[own.parent + own.partner - parent] += slopes_.empty() ? 0 : slope(i) * slope(i);
  }
  std::vector<std::size_t> others;
  others.reserve(strengths.size());
  for (const auto& entry : strengths) others.push_back(entry.first);
  std::ranges::stable_sort(others, std::greater(),
                           [&](std::size_t other) { return strengths[other]; });
  return others;
}

void FamilyModel::read(Row row, Numbers& inputs) const {
  inputs.resize(inputs_.size());
  for (std::size_t input = 0; input < inputs.size(); ++input) inputs[input] = inputs_[input][row];
}

double FamilyModel::value(const Predictor& predictor, const Numbers& inputs) {
  return (raw_value(predictor, inputs) - predictor.centre) * predictor.scale;
}

double FamilyModel::log_density(Row row, Numbers& scratch) const {
  // The lines come first, and are the inputs but for their units.
  read(row, scratch);
  std::array<double, most_bends> bent{};
  for (std::size_t i = inputs_.size(); i < predictors_.size(); ++i) {
    const Predictor& own = predictors_[i];
    const bool is_bend = own.kind == Predictor::Kind::bend;
    if (is_bend && own.second == 0) bent = bends_of(scratch[own.input]);
    scratch.push_back(is_bend ? bent[own.second] : raw_value(own, scratch));
  }
  for (std::size_t i = 0; i < predictors_.size(); ++i)
    scratch[i] = (scratch[i] - predictors_[i].centre) * predictors_[i].scale;
  double sum = 0;
  for (std::size_t target = 0; target < child_.size(); ++target) {
    const double residual = child_[target][row] - dot(slopes_[target], scratch);
    sum -= residual * residual / (2 * variances_left_[target]);
    scratch.push_back(child_[target][row]);
  }
  return sum;
}

}  // namespace dagboot
