#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "curves/terms.hpp"

namespace dagboot {

/// A child's regression on its parents, with the curves and products that pay for themselves, as
/// the score `curves` weighs them. Every variable is a block of columns in any units.
class FamilyModel {
 public:
  using Block = std::vector<std::span<const double>>;

  struct Data {
    Block child;
    std::vector<Block> parents;
    /// These enter by straight lines alone.
    Block held = {};
  };

  /// A column of the regression. Inputs are the columns of the parents, and then the held ones.
  struct Predictor {
    enum class Kind { line, bend, product };

    Kind kind;
    /// Positions among the parents, as in Term. A held column has the number of parents.
    std::size_t parent;
    std::size_t partner;
    std::size_t input;
    /// The other input of a product, or the position in `bends_of`.
    std::size_t second;
    double centre = 0;
    double scale = 1;

    bool involves(std::size_t place) const { return place == parent || place == partner; }
  };

  /// Chooses the terms on those rows. `inflation` multiplies what a term costs. The data's cells
  /// must outlive the model, and may change.
  FamilyModel(const Data& data, std::span<const Row> rows, std::size_t variables,
              double inflation = 1);

  /// Fits the slopes to the cells as they are now. All that needs slopes needs this first.
  void fit(std::span<const Row> rows);

  const std::vector<Predictor>& predictors() const { return predictors_; }
  bool has_terms() const;
  /// Their part of all that the parents gain in log-likelihood.
  double share_of_terms() const { return share_of_terms_; }
  /// How many bends the parent has.
  std::size_t bends(std::size_t parent) const;
  /// The parents that it has a product with, the strongest first.
  std::vector<std::size_t> partners(std::size_t parent) const;
  /// The log-likelihood of a row against that without parents, in the mean.
  double gain_per_row() const { return gain_per_row_; }

  /// A row's inputs, standardised.
  void read(Row row, Numbers& inputs) const;
  static double value(const Predictor& predictor, const Numbers& inputs);
  /// Of the child's first column, in its standard deviations.
  double slope(std::size_t predictor) const { return slopes_.front()[predictor]; }
  /// Of the child's cells in a row, but for a constant.
  double log_density(Row row, Numbers& scratch) const;

 private:
  struct Scaled {
    std::span<const double> cells;
    double centre = 0;
    double scale = 0;

    double operator[](Row row) const { return (cells[row] - centre) * scale; }
  };

  static Scaled scaled(std::span<const double> cells, std::span<const Row> rows);
  /// Standardises the numbers, and returns their units.
  static Scaled standardised(Numbers& numbers);
  std::vector<Predictor> candidates(const Data& data, std::span<const Row> rows) const;
  /// The child's columns and then the predictors', standardised. It sets the predictors' units.
  std::vector<Numbers> columns_of(std::vector<Predictor>& predictors,
                                  std::span<const Row> rows) const;

  std::vector<Scaled> child_;
  std::vector<Scaled> inputs_;
  std::vector<Predictor> predictors_;
  /// By column of the child, on the predictors and then the child's earlier columns.
  std::vector<Numbers> slopes_;
  Numbers variances_left_;
  double gain_per_row_ = 0;
  double share_of_terms_ = 0;
};

}  // namespace dagboot
