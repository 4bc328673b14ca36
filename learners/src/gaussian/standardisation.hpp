#pragma once

#include <span>

namespace dagboot {

/// Maps a column to mean 0 and a range of about 1, so that no offset cancels its digits and no
/// scale overflows its squares. A constant column maps to 0.
class Standardisation {
 public:
  Standardisation() = default;
  explicit Standardisation(std::span<const double> values);

  double operator()(double value) const { return (value - middle_) * factor_ - mean_; }
  /// The logarithm of what the map divides a variance by.
  double log_variance_scale() const;

 private:
  double middle_ = 0;
  double factor_ = 1;
  double mean_ = 0;
};

}  // namespace dagboot
