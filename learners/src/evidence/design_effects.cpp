#include "evidence/design_effects.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "evidence/clustering.hpp"
#include "kernels/buffer.hpp"

namespace dagboot {
namespace {

// Counts the rows that have both of two variables.
class SharedRows {
 public:
  explicit SharedRows(const Table& with_gaps)
      : words_(round_up(with_gaps.row_count(), 64 * bitmap_word_multiple) / 64),
        bitmaps_(with_gaps.column_count() * words_) {
    for (Node node = 0; node < with_gaps.column_count(); ++node) {
      const auto mark = [bitmap = &bitmaps_[node * words_]](auto cells, const auto& is_observed) {
        for (std::size_t row = 0; row < cells.size(); ++row) {
          bitmap[row / 64] |= Word{is_observed(cells[row])} << (row % 64);
        }
      };
      mark(with_gaps[node].codes(), [](Level code) { return code != gap_level; });
      mark(with_gaps[node].values(), [](double value) { return !std::isnan(value); });
    }
  }

  Count operator()(Node first, Node second) const {
    Count count = 0;
    chosen_kernels().count_common_with_each(&bitmaps_[first * words_],
                                            std::array{&bitmaps_[second * words_]}, words_, &count);
    return count;
  }

 private:
  std::size_t words_;
  std::vector<Word> bitmaps_;
};

}  // namespace

template <class EffectOf>
void DesignEffects::multiply(const EffectOf& effect_of) {
  effects_.resize(variables_ * variables_, 1);
  for (Node first = 0; first < variables_; ++first) {
    for (Node second = 0; second < first; ++second) {
      float& effect = effects_[first * variables_ + second];
      effect *= static_cast<float>(effect_of(first, second));
      effects_[second * variables_ + first] = effect;
    }
  }
}

DesignEffects::DesignEffects(const Sample& sample, const LearningTask& task, Rows rows)
    : variables_(sample.table().column_count()) {
  if (task.with_gaps.column_count() > 0) {
    const SharedRows shared(task.with_gaps);
    multiply([&](Node first, Node second) {
      return sample.rows() / std::max<Count>(1, shared(first, second));
    });
  }
  if (task.clusters.empty()) return;
  const Subjects subjects(task.clusters);
  // One subject shows nothing of how subjects differ.
  if (subjects.count() == 1 || subjects.count() == subjects.rows()) return;
  const Clustering clustering(sample, subjects, rows == Rows::within_subjects);
  multiply([&](Node first, Node second) { return clustering.effect(first, second); });
}

}  // namespace dagboot
