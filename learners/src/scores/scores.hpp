#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "evidence/design_effects.hpp"
#include "learning/spec.hpp"
#include "sample/sample.hpp"
#include "scores/log_terms.hpp"
#include "scores/score.hpp"

namespace dagboot {

struct Penalty {
  double per_parameter = 0;
  double per_parent = 0;
};

/// How the priors of `adaptive` share their weight among a child's levels. Strong priors that lean
/// towards the levels' shares of all rows find weak effects on a child with a rare level.
enum class PriorShares { even, leaning };

// In all of these, the sample must outlive the score.

/// BIC, AIC and EBIC, for any kind of data.
std::unique_ptr<Score> penalised_likelihood(const Sample& sample, Penalty penalty);
std::unique_ptr<Score> bdeu_score(const Sample& sample, double imaginary_sample_size);
std::unique_ptr<Score> k2_score(const Sample& sample);
std::unique_ptr<Score> bge_score(const Sample& sample);
std::unique_ptr<Score> adaptive_score(const Sample& sample, double per_parent,
                                      PriorShares shares = PriorShares::even,
                                      std::shared_ptr<TermTables> tables = {});
/// Needs the sample's ranks. A `penalty` replaces its own cost of an edge with a multiple of BIC's.
/// It allows for the clusters and gaps of the task that the sample is of.
std::unique_ptr<Score> rank_score(const Sample& sample, std::optional<double> penalty,
                                  const LearningTask& task = {});

/// Weighs each arc as if its pair had only its effective number of rows. The penalty is about
/// what the plain score charges.
std::unique_ptr<Score> discounted_score(std::unique_ptr<Score> plain, const Table& table,
                                        DesignEffects effects, Penalty penalty);

}  // namespace dagboot
