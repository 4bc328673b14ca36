#include "network/model/strata.hpp"

#include <algorithm>
#include <limits>

namespace dagboot {

Strata Strata::complete(const std::vector<Variable>& variables, std::span<const Node> parents) {
  Strata strata;
  for (const Node parent : parents) {
    const auto radix = static_cast<Stratum>(variables[parent].levels.size());
    strata.digits_.push_back({parent, radix});
    strata.count_ *= radix;
  }
  return strata;
}

Strata Strata::observed(const TableView& data, std::span<const Node> parents) {
  constexpr std::size_t always_few = 256;
  Strata strata;
  for (const Node parent : parents) {
    const auto radix = static_cast<Stratum>(data[parent].level_count);
    if (radix == 0) continue;
    if (strata.count_ > std::numeric_limits<std::uint64_t>::max() / radix) {
      strata.renumber_by_rank(data);
    }
    strata.digits_.push_back({parent, radix});
    strata.count_ *= radix;
  }
  if (strata.count_ > std::max(always_few, data.row_count)) strata.renumber_by_rank(data);
  return strata;
}

std::vector<Node> Strata::parents() const {
  std::vector<Node> parents(digits_.size());
  std::ranges::transform(digits_, parents.begin(), &Digit::parent);
  return parents;
}

std::optional<std::vector<Level>> Strata::levels_of(Stratum stratum) const {
  std::vector<Level> levels(digits_.size());
  std::uint64_t key = stratum;
  for (std::size_t place = digits_.size(); place-- > 0;) {
    const Digit& digit = digits_[place];
    if (!digit.seen.empty()) {
      if (key >= digit.seen.size()) return std::nullopt;
      key = digit.seen[key];
    }
    levels[place] = static_cast<Level>(key % digit.radix);
    key /= digit.radix;
  }
  return levels;
}

std::size_t Strata::step_of(Node parent) const {
  if (ranked_) return 0;
  std::size_t step = 1;
  for (auto digit = digits_.rbegin(); digit->parent != parent; ++digit) step *= digit->radix;
  return step;
}

void Strata::of_rows(const TableView& data, std::size_t first_row,
                     std::span<Stratum> strata) const {
  if (ranked_) {
    for (std::size_t row = 0; row < strata.size(); ++row) {
      strata[row] = of_row(data, first_row + row);
    }
    return;
  }
  std::ranges::fill(strata, 0);
  for (const Digit& digit : digits_) {
    const std::span<const Level> codes = data[digit.parent].codes.subspan(first_row);
    const Stratum radix = digit.radix;
    for (std::size_t row = 0; row < strata.size(); ++row) {
      strata[row] = strata[row] * radix + codes[row];
    }
  }
}

void Strata::of_rows(const TableView& data, std::span<const Row> rows,
                     std::span<Stratum> strata) const {
  if (ranked_) {
    std::ranges::transform(rows, strata.begin(), [&](Row row) { return of_row(data, row); });
    return;
  }
  std::ranges::fill(strata, 0);
  for (const Digit& digit : digits_) {
    const Level* codes = data[digit.parent].codes.data();
    const Stratum radix = digit.radix;
    for (std::size_t i = 0; i < rows.size(); ++i) strata[i] = strata[i] * radix + codes[rows[i]];
  }
}

std::uint64_t Strata::Digit::rank(std::uint64_t key) const {
  const auto found = std::ranges::lower_bound(seen, key);
  return found != seen.end() && *found == key ? found - seen.begin() : seen.size();
}

void Strata::renumber_by_rank(const TableView& data) {
  std::vector<std::uint64_t> keys(data.row_count);
  for (std::size_t row = 0; row < keys.size(); ++row) keys[row] = key_of_row(data, row);
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  count_ = keys.size() + 1;
  digits_.back().seen.assign(keys.begin(), keys.end());
  ranked_ = true;
}

}  // namespace dagboot
