#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>
#include <set>

#include <fmt/format.h>

#include "cells/number.hpp"
#include "finders/finder.hpp"
#include "text/cell_text.hpp"

// Where a row only enters with a total beyond some bound, one item must make up for another, and
// they seem opposed. The total then ends in a cliff, where that of any ordinary columns thins out.

namespace dagboot {
namespace {

// Fewer rows show no cliff, and more are not needed.
constexpr std::size_t fewest_rows_of_a_cliff = 100;
constexpr std::size_t most_rows_of_a_cliff = 1000;
// A total is of items on one scale, which most rows have.
constexpr double most_ratio_of_spreads = 3;
constexpr double least_share_filled = 0.8;
constexpr std::size_t most_items = 30;
constexpr std::size_t most_columns_in_any_pair = 30;
// Codes of two categories can rule out a pair of levels for many reasons.
constexpr std::size_t fewest_values_in_a_pair = 6;
constexpr std::size_t fewest_totals = 3;
// A bound that takes the lowest 7% off a bell lies this many standard deviations below the mean.
constexpr double most_sigmas_to_a_bound = 1.9;
constexpr double least_sigmas_of_a_tail = 2.1;
// Unrelated items would put this share of the rows beyond the bound, and this many.
constexpr double least_share_missing = 0.03;
constexpr double fewest_rows_missing = 12;
// The lowest rows of a cliff lie about as close as the next three times as many. In a tail they lie
// two or three times as far apart, which it takes this many rows to tell.
constexpr std::size_t rows_per_edge_row = 25;
constexpr std::size_t fewest_edge_rows = 30;
constexpr std::size_t least_rows_per_edge_row = 8;
constexpr double most_thinning = 1.45;
// The lowest whole total has at least this share of the rows of the next.
constexpr double least_share_of_next_total = 0.45;
// A bound only lowers a correlation, so one that is this far above 0 is not its work.
constexpr double least_sigmas_of_agreement = 3;

struct Item {
  const CheckedColumn* column;
  /// NaN for a gap.
  std::vector<double> values = {};
  double spread = 0;
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  /// How many answers a rating in words has; 0 for numbers.
  std::size_t words = 0;
};
using Items = std::vector<const Item*>;

std::pair<double, double> mean_and_spread(const std::vector<double>& values) {
  double count = 0;
  double sum = 0;
  double squares = 0;
  for (const double value : values) {
    if (std::isnan(value)) continue;
    ++count;
    sum += value;
    squares += value * value;
  }
  return {sum / count, std::sqrt(std::max(squares / count - sum * sum / (count * count), 0.0))};
}

std::optional<Item> item_of(const CheckedColumn& checked) {
  const Column& column = checked.column;
  if (!checked.is_scale() || checked.filled < least_share_filled * column.size())
    return std::nullopt;
  std::vector<double> numbers;
  for (const std::string& level : column.variable().levels) {
    const std::optional<Number> number = parse_number(level);
    if (!number && column.variable().order.empty()) return std::nullopt;
    numbers.push_back(number ? number->value : std::nan(""));
  }
  // The words of a rating count 0, 1, 2 and so on.
  Item item{&checked};
  if (std::ranges::any_of(numbers, [](double number) { return std::isnan(number); })) {
    item.words = numbers.size();
    for (std::size_t rank = 0; rank < numbers.size(); ++rank)
      numbers[column.variable().order[rank]] = static_cast<double>(rank);
  }
  const std::size_t rows = std::min(column.size(), most_rows_of_a_cliff);
  for (std::size_t place = 0; place < rows; ++place) {
    const std::size_t row = place * column.size() / rows;
    const bool is_value = !column.is_categorical() || column.is_gap(row);
    item.values.push_back(!is_value ? numbers[column.codes()[row]]
                                    : (column.is_gap(row) ? std::nan("") : column.values()[row]));
  }
  for (const double value : item.values) {
    item.low = std::min(item.low, value);
    item.high = std::max(item.high, value);
  }
  item.spread = mean_and_spread(item.values).second;
  return item.spread > 0 ? std::optional(item) : std::nullopt;
}

bool ends_in_a_cliff(const std::vector<double>& ascending) {
  const std::size_t edge = std::max(fewest_edge_rows, ascending.size() / rows_per_edge_row);
  const double slack = 1e-9 * (ascending.back() - ascending.front());
  const auto after = [&](auto first) {
    return std::upper_bound(first, ascending.end(), *first + slack);
  };
  std::vector<double> counts;
  for (auto first = ascending.begin(); first != ascending.end() && counts.size() < fewest_totals;
       first = after(first)) {
    counts.push_back(static_cast<double>(after(first) - first));
  }
  if (counts.size() < fewest_totals) return false;
  if (counts[0] + counts[1] >= fewest_edge_rows)
    return counts[0] >= least_share_of_next_total * counts[1];
  return ascending.size() >= least_rows_per_edge_row * edge &&
         3 * (ascending[edge] - ascending[0]) <=
             most_thinning * (ascending[4 * edge] - ascending[edge]);
}

// A bound takes one tail off, and leaves the other. A total that is spread evenly has none.
bool keeps_its_other_tail(const std::vector<double>& ascending) {
  const auto [mean, spread] = mean_and_spread(ascending);
  return ascending.back() - mean > least_sigmas_of_a_tail * spread;
}

struct Bound {
  Items items;
  /// +1 for a lowest total, −1 for a highest.
  double side = 0;
  double total = 0;
  double share_missing = 0;
};

// Each item is taken from another row, which undoes the selection.
double share_beyond(const Bound& bound) {
  const std::size_t rows = bound.items[0]->values.size();
  double beyond = 0;
  double count = 0;
  for (std::size_t row = 0; row < rows; ++row) {
    double total = 0;
    for (std::size_t j = 0; j < bound.items.size(); ++j)
      total += bound.items[j]->values[(row + j * rows / bound.items.size()) % rows];
    count += std::isnan(total) ? 0 : 1;
    beyond += bound.side * (bound.total - total) > 1e-6 * bound.items[0]->spread ? 1 : 0;
  }
  return beyond >= fewest_rows_missing ? beyond / count : 0;
}

// At the bound, each item makes up for another. One that is at its own extreme there is no part of
// it, as when two others exclude each other.
bool do_all_make_up(const Bound& bound, const std::vector<double>& totals, double edge) {
  return std::ranges::all_of(bound.items, [&](const Item* item) {
    std::set<double> values;
    for (std::size_t row = 0; row < totals.size() && values.size() < 2; ++row) {
      if (bound.side * totals[row] <= edge) values.insert(item->values[row]);
    }
    return values.size() > 1;
  });
}

class BoundSearch {
 public:
  // Tries every stretch of two or more of the items.
  void try_stretches(const Items& items) {
    for (auto first = items.begin(); first != items.end(); ++first) {
      std::vector<double> totals = (*first)->values;
      auto [least, most] = std::pair((*first)->spread, (*first)->spread);
      for (auto last = first + 1; last != items.end() && last - first < std::ptrdiff_t{most_items};
           ++last) {
        least = std::min(least, (*last)->spread);
        most = std::max(most, (*last)->spread);
        // Nobody adds up words from different scales.
        if (most > most_ratio_of_spreads * least || (*last)->words != (*first)->words) break;
        std::ranges::transform(totals, (*last)->values, totals.begin(), std::plus());
        try_total({first, last + 1}, totals);
      }
    }
  }

  // The best first, and no column in two.
  std::vector<Bound> bounds() {
    std::ranges::stable_sort(found_, std::greater(), &Bound::share_missing);
    std::set<const Item*> taken;
    std::vector<Bound> apart;
    for (const Bound& bound : found_) {
      if (std::ranges::any_of(bound.items, [&](const Item* item) { return taken.contains(item); }))
        continue;
      taken.insert(bound.items.begin(), bound.items.end());
      apart.push_back(bound);
    }
    return apart;
  }

 private:
  void try_total(std::span<const Item* const> items, const std::vector<double>& totals) {
    if (items.size() == 2 && std::min(items[0]->column->distinct(), items[1]->column->distinct()) <
                                 fewest_values_in_a_pair) {
      return;
    }
    const auto [mean, spread] = mean_and_spread(totals);
    for (const double side : {1.0, -1.0}) {
      // Nor is it a bound where all items are at their own.
      double floor = 1e-6 * spread;
      for (const Item* item : items) floor += side > 0 ? item->low : -item->high;
      const double reach = std::max(floor, side * mean - most_sigmas_to_a_bound * spread);
      if (std::ranges::any_of(totals, [&](double total) { return side * total < reach; })) continue;
      std::vector<double> ascending;
      for (const double total : totals) {
        if (!std::isnan(total)) ascending.push_back(side * total);
      }
      if (ascending.size() < fewest_rows_of_a_cliff) return;
      Bound bound{{items.begin(), items.end()}, side, side * std::ranges::min(ascending)};
      bound.share_missing = share_beyond(bound);
      if (bound.share_missing < least_share_missing) continue;
      std::ranges::sort(ascending);
      if (ends_in_a_cliff(ascending) && keeps_its_other_tail(ascending) &&
          do_all_make_up(bound, totals, ascending[fewest_edge_rows - 1]))
        found_.push_back(std::move(bound));
    }
  }

  std::vector<Bound> found_;
};

std::vector<Item> items_of(const CheckInput& input) {
  std::vector<Item> items;
  for (const CheckedColumn* column : input.excerpt.in_file_order) {
    if (input.derived.contains(column->name())) continue;
    if (std::optional<Item> item = item_of(*column)) items.push_back(std::move(*item));
  }
  return items;
}

// Items in one group rise together in spite of the bound.
std::vector<Items> groups_that_agree(const Items& items) {
  std::vector<Items> groups;
  for (const Item* item : items) {
    const auto agrees = [&](const Item* other) {
      return product_of(item->column->scores, other->column->scores) >
             least_sigmas_of_agreement * std::sqrt(static_cast<double>(item->column->filled));
    };
    auto group = std::ranges::find_if(
        groups, [&](const Items& own) { return std::ranges::all_of(own, agrees); });
    if (group == groups.end()) group = groups.emplace(group);
    group->push_back(item);
  }
  return groups;
}

Finding finding_of_bound(const Bound& bound) {
  Finding finding;
  for (const Items& group : groups_that_agree(bound.items)) {
    finding.groups.push_back(group.size());
    for (const Item* item : group) finding.columns.push_back(item->column->name());
  }
  finding.message = fmt::format(
      "The total of {} is never {} {:.6g}, and many rows lie right at that bound. If rows were "
      "chosen by it, one of them must make up for another, which draws false negative edges. Only "
      "the rows that were turned away can mend that.",
      excerpt_list(finding.columns, 4), bound.side > 0 ? "below" : "above", bound.total);
  return finding;
}

}  // namespace

std::vector<Finding> find_selection(const CheckInput& input) {
  if (input.excerpt.rows() < fewest_rows_of_a_cliff) return {};
  const std::vector<Item> items = items_of(input);
  // The items of a total stand side by side, or are named alike, or share their highest answer.
  std::map<std::string, Items> families;
  for (const Item& item : items) {
    families[""].push_back(&item);
    const std::vector<std::string> words = split_words(item.column->name());
    if (!words.empty()) families["name " + words[0]].push_back(&item);
    const Variable& variable = item.column->column.variable();
    if (!variable.order.empty())
      families["top " + variable.levels[variable.order.back()]].push_back(&item);
  }
  BoundSearch search;
  for (const auto& [key, family] : families) {
    const bool is_a_stretch = family.back() - family.front() + 1 == std::ssize(family);
    if (key.empty() || !is_a_stretch) search.try_stretches(family);
  }
  for (std::size_t first = 0; items.size() <= most_columns_in_any_pair && first < items.size();
       ++first) {
    for (std::size_t second = first + 2; second < items.size(); ++second)
      search.try_stretches({&items[first], &items[second]});
  }
  std::vector<Finding> findings;
  for (const Bound& bound : search.bounds()) findings.push_back(finding_of_bound(bound));
  return findings;
}

}  // namespace dagboot
