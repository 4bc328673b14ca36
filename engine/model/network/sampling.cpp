#include "network/sampling.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "network/model/model.hpp"
#include "system/memory.hpp"

namespace dagboot {
namespace {

// A level is drawn with 31 random bits, so that a word serves two cells and certainty still fits.
using Threshold = std::uint32_t;
constexpr Threshold certain_threshold = 1U << 31U;

// The cumulative probabilities: a draw's level is the number of them that it reaches.
std::vector<Threshold> thresholds_of(const ProbabilityTable& table) {
  std::vector<Threshold> thresholds(table.probabilities.size());
  for (std::size_t first = 0; first < thresholds.size(); first += table.level_count) {
    double sum = 0;
    for (std::size_t cell = first; cell < first + table.level_count; ++cell) {
      sum += table.probabilities[cell];
      thresholds[cell] = static_cast<Threshold>(std::lround(sum * certain_threshold));
    }
  }
  return thresholds;
}

void draw_levels(std::span<const Threshold> thresholds, std::size_t levels,
                 std::span<const Stratum> strata, RandomStream& random, std::span<Level> codes) {
  std::array<Threshold, rows_per_block> draws;
  for (std::size_t row = 0; row < strata.size(); row += 2) {
    const std::uint64_t bits = random.bits();
    draws[row] = static_cast<Threshold>(bits) % certain_threshold;
    draws[row + 1] = static_cast<Threshold>(bits >> 33U);
  }
  // A pass for each level has no branch to mispredict, and beats a search up to about this many.
  constexpr std::size_t most_levels_by_passes = 24;
  if (levels <= most_levels_by_passes) {
    for (std::size_t level = 0; level + 1 < levels; ++level) {
      for (std::size_t row = 0; row < strata.size(); ++row) {
        codes[row] += static_cast<Level>(draws[row] >= thresholds[strata[row] * levels + level]);
      }
    }
    return;
  }
  for (std::size_t row = 0; row < strata.size(); ++row) {
    const auto steps = thresholds.subspan(strata[row] * levels, levels - 1);
    codes[row] = static_cast<Level>(std::ranges::upper_bound(steps, draws[row]) - steps.begin());
  }
}

class BlockSampler {
 public:
  explicit BlockSampler(const Network::Model& model)
      : model_(model), thresholds_(model.variables.size()), features_(model.features.size()) {
    for (Node node = 0; node < thresholds_.size(); ++node) {
      const auto* table = std::get_if<ProbabilityTable>(&model.distributions[node]);
      if (table != nullptr) thresholds_[node] = thresholds_of(*table);
    }
  }

  // Draws the draft's rows from `first` to the end of that block. They must still be zero.
  void fill(TableDraft& draft, std::size_t first, RandomStream& random) {
    TableView view = draft.view();
    for (std::vector<double>& numbers : features_) {
      numbers.resize(view.row_count);
      view.columns.push_back({.values = numbers});
    }
    std::array<Stratum, rows_per_block> block;
    const std::span<Stratum> strata(block.data(), std::min(block.size(), view.row_count - first));
    for (const Node node : model_.dag.topological_order()) {
      work_out_features(node, view, first, first + strata.size());
      if (const auto* table = std::get_if<ProbabilityTable>(&model_.distributions[node])) {
        table->strata.of_rows(view, first, strata);
        draw_levels(thresholds_[node], table->level_count, strata, random,
                    draft.codes(node).subspan(first));
        continue;
      }
      if (const auto* table = std::get_if<LogisticTable>(&model_.distributions[node])) {
        std::vector<double> probabilities(table->level_count);
        for (std::size_t row = first; row < first + strata.size(); ++row) {
          table->probabilities(view, row, probabilities);
          draft.codes(node)[row] = draw_level(probabilities, random);
        }
        continue;
      }
      const auto& table = std::get<RegressionTable>(model_.distributions[node]);
      table.strata.of_rows(view, first, strata);
      const std::span<double> values = draft.values(node);
      for (std::size_t row = first; row < first + strata.size(); ++row) {
        const LinearGaussian& regression = table.regressions[strata[row - first]];
        values[row] =
            table.bounded(regression.mean(view, row) + regression.deviation * random.normal());
      }
    }
  }

 private:
  void work_out_features(Node node, const TableView& view, std::size_t begin, std::size_t end) {
    for (std::size_t feature = 0; feature < features_.size(); ++feature) {
      if (model_.features[feature].child != node) continue;
      for (std::size_t row = begin; row < end; ++row)
        features_[feature][row] = model_.features[feature].value(view, row);
    }
  }

  const Network::Model& model_;
  std::vector<std::vector<Threshold>> thresholds_;
  /// By feature and row of the draft.
  std::vector<std::vector<double>> features_;
};

}  // namespace

void require_memory_for_sample(const Network& network, std::size_t rows) {
  auto row_bytes = static_cast<double>(network.model().features.size() * sizeof(double));
  for (const Variable& variable : network.variables()) {
    row_bytes += variable.is_categorical() ? sizeof(Level) : sizeof(double);
  }
  require_memory(row_bytes * static_cast<double>(rows), fmt::format("a sample of {} rows", rows),
                 "ask for fewer rows");
}

Table sample_network(const Network& network, std::size_t rows, RandomStream& random) {
  BlockSampler sampler(network.model());
  TableDraft draft(network.variables(), rows);
  for (std::size_t first = 0; first < rows; first += rows_per_block) {
    sampler.fill(draft, first, random);
  }
  return std::move(draft).finish();
}

void sample_in_blocks(const Network& network, std::size_t rows, std::uint64_t seed,
                      const std::function<void(const Table&)>& take) {
  BlockSampler sampler(network.model());
  RandomStream random(seed, 0, Purpose::sample);
  do {
    TableDraft draft(network.variables(), std::min(rows, rows_per_block));
    rows -= draft.view().row_count;
    sampler.fill(draft, 0, random);
    take(std::move(draft).finish());
  } while (rows > 0);
}

}  // namespace dagboot
