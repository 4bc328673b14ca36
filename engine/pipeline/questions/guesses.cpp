#include "questions/guesses.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <map>
#include <numbers>
#include <utility>

#include "graph/node_set.hpp"

namespace dagboot {
namespace {

constexpr double tail_of_an_interval = 0.025;
constexpr double deviate_of_an_interval = 1.96;
// A direction that so many of the graphs take is a real rival. A rarer one only widens the
// interval.
constexpr double least_share_of_a_direction = 0.1;
// Each doubles the alternatives.
constexpr std::size_t most_open_neighbours = 2;

using WeightedGuesses = std::vector<std::pair<Guess, double>>;

double weight_of(const Guesses& guesses) {
  double weight = 0;
  for (const GraphsGuess* guess : guesses) weight += guess->weight;
  return weight;
}

// Ascending, with weights that add up to 1.
WeightedGuesses laws_of(const Guesses& guesses, GuessedPart part, std::size_t change) {
  WeightedGuesses laws;
  double all = 0;
  for (const GraphsGuess* guess : guesses) {
    if ((guess->*part).empty()) continue;
    laws.emplace_back((guess->*part)[change], guess->weight);
    all += guess->weight;
  }
  for (auto& law : laws) law.second /= all;
  std::ranges::stable_sort(laws, {}, [](const auto& law) { return law.first.centre; });
  return laws;
}

Guess middle_guess(const WeightedGuesses& laws) {
  double below = 0;
  for (const auto& [guess, weight] : laws) {
    if ((below += weight) >= 0.5) return guess;
  }
  return laws.back().first;
}

double share_up_to(double value, const WeightedGuesses& laws) {
  double share = 0;
  for (const auto& [guess, weight] : laws) {
    share +=
        guess.spread > 0
            ? weight * std::erfc((guess.centre - value) / (guess.spread * std::numbers::sqrt2)) / 2
            : (guess.centre <= value ? weight : 0);
  }
  return share;
}

double mixed_quantile(double share, const WeightedGuesses& laws) {
  constexpr double widest_deviate = 3;
  constexpr int halvings = 36;
  double low = laws.front().first.centre;
  double high = low;
  for (const auto& law : laws) {
    low = std::min(low, law.first.centre - widest_deviate * law.first.spread);
    high = std::max(high, law.first.centre + widest_deviate * law.first.spread);
  }
  for (int step = 0; step < halvings; ++step) {
    const double middle = low / 2 + high / 2;
    (share_up_to(middle, laws) < share ? low : high) = middle;
  }
  // The only certainty is that of no effect.
  return low <= 0 && high >= 0 ? 0 : high;
}

Guesses those_with(Node neighbour, std::vector<Node> Adjustment::*side, const Guesses& guesses) {
  Guesses found;
  std::ranges::copy_if(guesses, std::back_inserter(found), [&](const GraphsGuess* guess) {
    return contains(guess->adjustment.*side, neighbour);
  });
  return found;
}

// How much the neighbour's side matters, from 0 to 1/2; 0 unless it clearly does.
double stake_in(Node neighbour, const Guesses& guesses) {
  const Guesses before = those_with(neighbour, &Adjustment::parents, guesses);
  const Guesses after = those_with(neighbour, &Adjustment::children, guesses);
  const double share = std::min(weight_of(before), weight_of(after)) / weight_of(guesses);
  if (share < least_share_of_a_direction) return 0;
  double widest = 0;
  for (std::size_t change = 0; change < guesses.front()->total.size(); ++change) {
    const Guess one = middle_guess(laws_of(before, &GraphsGuess::total, change));
    const Guess other = middle_guess(laws_of(after, &GraphsGuess::total, change));
    const double spread = std::hypot(one.spread, other.spread);
    const double distance = std::abs(one.centre - other.centre);
    // An exact fit has no spread.
    if (distance > deviate_of_an_interval * spread)
      widest = std::max(widest, distance / (distance + spread));
  }
  return share * widest;
}

std::vector<Node> open_neighbours(const Guesses& guesses) {
  std::vector<Node> neighbours;
  for (const GraphsGuess* guess : guesses)
    neighbours = union_of(neighbours, guess->adjustment.parents);
  std::map<Node, double> stakes;
  std::erase_if(neighbours,
                [&](Node node) { return (stakes[node] = stake_in(node, guesses)) == 0; });
  std::ranges::stable_sort(neighbours, std::greater(), [&](Node node) { return stakes[node]; });
  neighbours.resize(std::min(neighbours.size(), most_open_neighbours));
  return neighbours;
}

}  // namespace

TotalEffect::Change mixed_change(const Guesses& guesses, GuessedPart part, std::size_t change) {
  const WeightedGuesses laws = laws_of(guesses, part, change);
  return {middle_guess(laws).centre, mixed_quantile(tail_of_an_interval, laws),
          mixed_quantile(1 - tail_of_an_interval, laws)};
}

std::vector<Node> commonest_list(const Guesses& guesses, std::vector<Node> Adjustment::*list) {
  std::map<std::vector<Node>, double> weights;
  for (const GraphsGuess* guess : guesses) {
    if (!guess->adjustment.is_reversed) weights[guess->adjustment.*list] += guess->weight;
  }
  if (weights.empty()) return {};
  return std::ranges::max_element(weights, {}, [](const auto& entry) { return entry.second; })
      ->first;
}

std::vector<TotalEffect::Alternative> alternatives_among(const Guesses& guesses) {
  const std::vector<Node> open = open_neighbours(guesses);
  std::map<std::vector<Node>, Guesses> by_parents;
  for (const GraphsGuess* guess : guesses) {
    std::vector<Node> before;
    std::ranges::copy_if(open, std::back_inserter(before),
                         [&](Node node) { return contains(guess->adjustment.parents, node); });
    by_parents[before].push_back(guess);
  }
  std::vector<TotalEffect::Alternative> alternatives;
  for (const auto& [before, own] : by_parents) {
    TotalEffect::Alternative alternative{
        .before = before,
        .adjusted_for = commonest_list(own, &Adjustment::for_total),
        .share = weight_of(own) / weight_of(guesses)};
    if (alternative.share < tail_of_an_interval) continue;
    for (const Node node : open) {
      if (!contains(before, node)) alternative.after.push_back(node);
    }
    for (std::size_t change = 0; change < own.front()->total.size(); ++change)
      alternative.changes.push_back(mixed_change(own, &GraphsGuess::total, change));
    alternatives.push_back(std::move(alternative));
  }
  std::ranges::stable_sort(alternatives, std::greater(), &TotalEffect::Alternative::share);
  return alternatives;
}

}  // namespace dagboot
