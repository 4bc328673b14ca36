#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "dagboot/engine/total_effect.hpp"
#include "questions/adjustments.hpp"
#include "table/numbers.hpp"

namespace dagboot {

/// The normal law of an estimate. A spread of 0 is a certainty.
struct Guess {
  double centre = 0;
  double spread = 0;
};

/// What one way of pointing the edges of one half's graph makes of an effect.
struct GraphsGuess {
  Adjustment adjustment;
  std::size_t half = 0;
  /// Those of one half add up to 1.
  double weight = 0;
  /// For each of the effect's changes; empty where nothing was left of the cause.
  std::vector<Guess> total = {};
  /// For the first change, or empty.
  std::vector<Guess> direct = {};
};

using Guesses = std::vector<const GraphsGuess*>;
using GuessedPart = std::vector<Guess> GraphsGuess::*;

/// The median of the centres, and the middle 95% of the mixed laws, which covers every guess that
/// more than a few graphs make. At least one of them must have that part.
TotalEffect::Change mixed_change(const Guesses& guesses, GuessedPart part, std::size_t change);

/// Keeps guesses apart where an edge at the cause points both ways and that changes the effect.
std::vector<TotalEffect::Alternative> alternatives_among(const Guesses& guesses);

/// The list that most of their weight has.
std::vector<Node> commonest_list(const Guesses& guesses, std::vector<Node> Adjustment::*list);

}  // namespace dagboot
