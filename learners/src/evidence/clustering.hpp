#pragma once

#include <vector>

#include "evidence/subjects.hpp"
#include "sample/sample.hpp"

namespace dagboot {

/// How much more the correlation of two variables varies because rows come in subjects. Two
/// variables must both be alike within subjects for that: a treatment that changes from row to row
/// keeps all of its rows.
class Clustering {
 public:
  /// There must be two subjects, and one with two rows. With `within_subjects`, it is the
  /// correlation of what is left once each subject's means are taken away.
  Clustering(const Sample& sample, const Subjects& subjects, bool within_subjects);

  /// From 1 to the size of a subject.
  double effect(Node first, Node second) const;

 private:
  double effect_by_sums(const std::vector<double>& x, const std::vector<double>& y) const;

  const Subjects& subjects_;
  double subject_size_;
  /// The share of the rows that the subjects' means leave free.
  double free_share_ = 1;
  /// A number for each variable and row, subject by subject, with sum 0 and length 1 or 0.
  std::vector<std::vector<double>> columns_;
  /// For each variable, the correlation of two rows of one subject.
  std::vector<double> likenesses_;
};

}  // namespace dagboot
