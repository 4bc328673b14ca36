#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "dagboot/engine/network.hpp"
#include "dagboot/engine/run_settings.hpp"
#include "dagboot/engine/table.hpp"

namespace dagboot {

struct Resample {
  Table training;
  /// Rows that `training` lacks. Has none unless the settings ask for a held-out fit.
  Table held_out;
  /// Of the training rows, as in a LearningTask.
  std::vector<std::uint32_t> clusters = {};
  Table with_gaps = {};
  /// Where the training rows are from; empty if they were made up.
  std::vector<Row> rows = {};
};

/// Makes any replicate's resample on demand, from many threads at once.
class Resampler {
 public:
  virtual ~Resampler() = default;

  /// Column i of the resample is variable `order[i]` of the settings.
  virtual Resample draw(std::size_t replicate, std::span<const Node> order) const = 0;
};

/// Draws rows of a table whose columns are the settings' variables, or blocks of them, or whole
/// subjects if there are `clusters`. The rows keep their order, so that learners find the copies of
/// a row side by side.
std::shared_ptr<const Resampler> make_row_resampler(Table table,
                                                    std::span<const std::uint32_t> clusters,
                                                    const RunSettings& settings);

/// Samples from a network that has the settings' variables, and perhaps others.
std::shared_ptr<const Resampler> make_model_resampler(Network model, const RunSettings& settings);

}  // namespace dagboot
