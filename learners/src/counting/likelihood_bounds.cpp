#include "counting/likelihood_bounds.hpp"

#include <cmath>
#include <cstdint>
#include <limits>
#include <numeric>

namespace dagboot {

// A variable's terms add up to at most n ln n, over the cells and again over the strata.
LikelihoodBounds::LikelihoodBounds(const CountIndex& index)
    : index_(index),
      are_quick_(index.kernels().estimate_log_likelihoods != nullptr &&
                 index.rows() <= std::numeric_limits<std::int32_t>::max()),
      rounding_(std::numeric_limits<float>::epsilon() * static_cast<double>(index.rows()) *
                std::log1p(static_cast<double>(index.rows()))) {}

void LikelihoodBounds::start(std::size_t first_slot, std::size_t slots, std::size_t cells) {
  // A sum rounds once for each cell, and a term a few times by itself.
  constexpr std::size_t roundings_of_a_term = 8;
  error_ = 2 * error_of_rough_logarithms * static_cast<double>(index_.rows()) +
           rounding_ * static_cast<double>(cells + roundings_of_a_term);
  first_slot_ = first_slot;
  sums_.assign(round_up(slots, slots_per_strip), 0);
  totals_.assign(sums_.size() + 1, 0);
}

void LikelihoodBounds::add(const SlotTable& strata) {
  for (std::size_t slot = 0; slot < sums_.size(); slot += slots_per_strip) {
    index_.kernels().estimate_log_likelihoods(strata, index_.slot_widths(), first_slot_ + slot,
                                              &sums_[slot]);
  }
  std::partial_sum(sums_.begin(), sums_.end(), totals_.begin() + 1);
}

}  // namespace dagboot
