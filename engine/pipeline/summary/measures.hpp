#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "dagboot/engine/result.hpp"

// Each figure of a learner's result, described once for the summary, the JSON and the report.

namespace dagboot {

/// Independent values whose mean is a figure, NaN where one is missing. Empty if it does not apply.
using Series = std::vector<double>;

/// What the figures of one learner are computed from.
struct LearnerSample {
  const RunSettings& settings;
  /// With its replicates and indicators.
  const LearnerResult& learner;
  std::span<const ReplicateGraph> shuffled_copies;
  /// Of each replicate; empty without a truth.
  std::span<const Accuracy> accuracies;
};

/// The member of a LearnerResult or a Comparison that holds a figure, if it has one.
template <class Owner>
class EstimateMember {
 public:
  EstimateMember() = default;
  EstimateMember(Estimate Owner::*member) : always_(member) {}
  EstimateMember(std::optional<Estimate> Owner::*member) : sometimes_(member) {}

  explicit operator bool() const { return always_ != nullptr || sometimes_ != nullptr; }

  std::optional<Estimate> of(const Owner& owner) const {
    if (always_ != nullptr) return owner.*always_;
    return sometimes_ != nullptr ? owner.*sometimes_ : std::nullopt;
  }

  void set(Owner& owner, const std::optional<Estimate>& estimate) const {
    if (always_ != nullptr) owner.*always_ = estimate.value_or(Estimate{});
    if (sometimes_ != nullptr) owner.*sometimes_ = estimate;
  }

 private:
  Estimate Owner::*always_ = nullptr;
  std::optional<Estimate> Owner::*sometimes_ = nullptr;
};

struct MeanFigure {
  /// Which table of the summary has it. A time also stands apart in the JSON.
  enum class Topic { structure, repeats, cost, time, truth };

  /// In JSON, over a column of the summary, and over one of the report, with a hint there.
  const char* key;
  const char* heading;
  const char* title;
  const char* hint;
  Topic topic;
  int decimals;
  Series (*series)(const LearnerSample&);
  EstimateMember<LearnerResult> of_learner;
  EstimateMember<Comparison> of_comparison = {};
  /// Whether the summary's narrow table of differences has it.
  bool is_compared_in_text = true;
};

std::span<const MeanFigure> mean_figures();

/// Empty if the series has no value.
std::optional<Estimate> estimate_of(const Series& series);

struct VariabilityFigure {
  const char* key;
  const char* heading;
  const char* title;
  Measure Measures::*member;
};

inline constexpr std::array<VariabilityFigure, 3> variability_figures{
    {{"total", "total", "Total variance", &Measures::total},
     {"generalized", "generalized", "Generalized variance", &Measures::generalized},
     {"frobenius", "Frobenius", "Frobenius norm", &Measures::frobenius}}};

struct AccuracyFigure {
  const char* key;
  const char* heading;
  const char* hint;
  int decimals;
  double Accuracy::*member;
};

inline constexpr std::array<AccuracyFigure, 5> accuracy_figures{
    {{"skeleton_precision", "precision", "", 2, &Accuracy::skeleton_precision},
     {"skeleton_recall", "recall", "", 2, &Accuracy::skeleton_recall},
     {"skeleton_f1", "F1", "", 2, &Accuracy::skeleton_f1},
     {"hamming", "Hamming", "Edges that are missing or extra", 0, &Accuracy::hamming},
     {"shd", "SHD", "Edges that are missing, extra or wrongly directed", 0, &Accuracy::shd}}};

}  // namespace dagboot
