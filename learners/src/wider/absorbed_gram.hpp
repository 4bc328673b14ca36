#pragma once

#include "curves/growing_regression.hpp"
#include "ranks/rank_blocks.hpp"

namespace dagboot {

/// What the columns of one block leave of a Gram. A regression on this one is that on the block as
/// well, at no cost for its width.
class AbsorbedGram {
 public:
  AbsorbedGram(const Gram& whole, const RankBlocks::Block& block, const Kernels& kernels);

  Gram view() const { return {matrix_.data(), variances_.size(), variances_.data(), rows_}; }

 private:
  Numbers matrix_;
  Numbers variances_;
  double rows_;
};

}  // namespace dagboot
