#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/edge_columns.hpp"
#include "dagboot/engine/effect.hpp"
#include "dagboot/engine/run_settings.hpp"
#include "dagboot/engine/total_effect.hpp"
#include "dagboot/stats/indicator_matrix.hpp"
#include "dagboot/stats/variability.hpp"

namespace dagboot {

/// A mean over replicates. Its 95% interval covers resampling error on this data set, and is empty
/// where there are too few replicates.
struct Estimate {
  double mean = 0;
  std::optional<double> lower = {};
  std::optional<double> upper = {};
};

/// Internal.
struct FittedGraph;

/// What one learner made of one resample.
struct ReplicateGraph {
  /// Ordered by tail, then head.
  std::vector<Arc> arcs;
  /// The log-likelihood per row of the rows that the resample left out.
  std::optional<double> held_out = {};
  std::uint64_t evaluations = 0;
  double seconds = 0;
  /// A few replicates of a nonparametric run are repeated on shuffled columns: the edges there.
  std::optional<std::size_t> shuffled_edges = {};
  /// As in LearnedGraph.
  std::uint64_t searches_given_up = 0;
  /// Internal, and null but for the network on all rows.
  std::shared_ptr<const FittedGraph> fit = {};
  /// The arcs whose curves fit one way round only, so that its CPDAG keeps them.
  std::vector<Arc> curved_arcs = {};
};

struct EdgeStrength {
  Node from = 0;
  Node to = 0;
  /// The share of replicates whose skeleton has the edge.
  double strength = 0;
  /// The share of those whose CPDAG has from -> to, an undirected edge counting half; at least 0.5.
  double direction = 0;
  /// Wilson's 95% interval for the strength.
  double lower = 0;
  double upper = 0;
};

enum class Verdict {
  /// In at least 80% of the replicates and under 5% of the shuffled copies, and not in doubt.
  firm,
  /// In at least half of the replicates.
  likely,
  doubtful,
};

/// What an edge still shows if some causes were not measured.
enum class Cause {
  open,
  /// Its tail leads to its head.
  shown,
  /// Something unmeasured moves both ends.
  hidden,
};

/// An edge of the network that was learned on all rows.
struct GradedEdge {
  Node from = 0;
  Node to = 0;
  /// Whether both that network's CPDAG and the replicates have from -> to.
  bool directed = false;
  double strength = 0;
  /// The share of the shuffled copies that have the edge; empty without any.
  std::optional<double> chance = {};
  Verdict verdict = Verdict::doubtful;
  /// The kinds of the checks and of the rivals that put it in doubt.
  std::vector<std::string> doubts = {};
  Effect effect = {};
  Cause cause = Cause::open;
  /// What else could explain the edge, such as "may only reflect noise in Age"; or empty.
  std::string rival = {};
};

/// An unmeasured cause of many variables, such as a batch.
struct HiddenFactor {
  struct Loading {
    Node variable = 0;
    /// Its direct effect on the variable, with both in standard deviations.
    double loading = 0;
  };

  std::string name;
  /// The variables that it clearly moves, the largest loading first.
  std::vector<Loading> loadings;
};

/// The variance of each pair as +1, −1 or 0 for one arrow, the other or none, summed over the
/// pairs.
struct DirectedVariability {
  /// The parts that are due to whether an edge is there, and to which way it points.
  double presence = 0;
  double direction = 0;
  /// Their sum, and that over the number of pairs, which is its largest value.
  double total = 0;
  double normalized = 0;
  /// The mean structural Hamming distance between two replicates' CPDAGs; empty for a single one.
  std::optional<double> mean_distance = {};
};

/// A graph against the true one, or the mean of several.
struct Accuracy {
  double skeleton_precision = 0;
  double skeleton_recall = 0;
  double skeleton_f1 = 0;
  /// The edges that only one of the two skeletons has.
  double hamming = 0;
  /// Those, and the shared edges that the two CPDAGs orient differently.
  double shd = 0;
};

struct LearnerAccuracy {
  Accuracy consensus;
  /// The mean over the replicates.
  Accuracy replicates;
  /// The area under the precision-recall curve of the strengths; empty if the truth has no arcs.
  std::optional<double> pr_auc;
  /// Empty without a network.
  std::optional<Accuracy> network = {};
};

struct LearnerResult {
  std::string name;
  std::vector<ReplicateGraph> replicates;

  /// Every pair that some replicate has, strongest first and then by name.
  std::vector<EdgeStrength> edges;
  /// The edges above the threshold, in the same order; directed where the direction is 2/3 or more.
  std::vector<Edge> consensus;
  /// Arcs with a clear direction that the consensus leaves undirected, or it would have a cycle.
  std::vector<Arc> left_unoriented;

  /// Its columns are those of `BootstrapResult::columns`. The measures need independent rows, so
  /// with halves it has the first half of each split.
  IndicatorMatrix indicators;
  Variability variability;

  Estimate edge_count;
  /// The mean number of edges in which two replicates differ; empty for a single replicate.
  std::optional<Estimate> distance;
  std::optional<Estimate> held_out;
  /// Scores or tests per replicate; empty if the learner does not count them.
  std::optional<Estimate> evaluations;
  Estimate seconds;
  /// Empty without a truth.
  std::optional<LearnerAccuracy> accuracy;

  /// With halves or shuffled copies. Firm edges come first, and then the strongest.
  std::optional<std::vector<GradedEdge>> network;
  /// With halves, the number of edges in which the two halves of a split differ.
  std::optional<Estimate> repeat_distance;
  /// The number of edges in a shuffled copy, where nothing is related.
  std::optional<Estimate> chance_edges;
  /// Per replicate; empty if there were none.
  std::optional<Estimate> searches_given_up;
  /// Sentences on why the learner's edges may be too many, or their strengths too rough.
  std::vector<std::string> warnings;
  /// Of the same replicates as `variability`.
  DirectedVariability directed_variability;
  /// A DAG of `network` with its maximum-likelihood parameters.
  std::optional<Network> fitted;
  /// Internal.
  std::shared_ptr<const FittedGraph> fit;
  /// Those that `network` was learned given, the strongest first.
  std::vector<HiddenFactor> hidden_factors;
  /// Empty unless the settings name one.
  std::optional<Outcome> outcome;
};

/// A pair of variables, the lower node first, and its strength for each of two learners.
struct Disagreement {
  Arc pair;
  double first_strength = 0;
  double second_strength = 0;
};

/// Each estimate is of the first learner's value minus the second's, replicate by replicate.
struct Comparison {
  /// Positions in `BootstrapResult::learners`.
  std::size_t first = 0;
  std::size_t second = 0;
  /// False where each learner sampled from its own network, and so saw other data.
  bool paired = true;

  Estimate edge_count;
  std::optional<Estimate> distance;
  std::optional<Estimate> held_out;
  std::optional<Estimate> evaluations;
  Estimate seconds;
  /// Empty without a truth.
  std::optional<Estimate> skeleton_f1;
  std::optional<Estimate> shd;

  /// Up to 20 edges whose strengths differ, the largest difference first.
  std::vector<Disagreement> disagreements;
};

/// Only the `seconds` differ between two runs with the same data and settings.
struct BootstrapResult {
  RunSettings settings;
  EdgeColumns columns;
  std::vector<LearnerResult> learners;
  /// One for each pair of learners.
  std::vector<Comparison> comparisons;
  /// Empty unless `StudyOptions::effect` asked for it.
  std::optional<TotalEffect> effect;

  const std::string& name(Node node) const { return settings.variables[node].name; }
};

/// Its nodes are the columns of the table.
struct LearnResult {
  Dag dag;
  /// The same edges, directed only where every equivalent DAG within the constraints agrees.
  std::vector<Edge> cpdag;
  std::uint64_t evaluations = 0;
  double seconds = 0;
  std::vector<std::string> notices;
  /// The learner's name.
  std::string learner = {};
  std::vector<Check> checks = {};
  std::uint64_t searches_given_up = 0;
};

/// The share of replicates in which each of two variables is in the other's Markov blanket.
struct BlanketConfidence {
  /// The lower node comes first.
  Arc pair;
  double confidence = 0;
};

/// Every pair with a confidence above 0, ascending.
std::vector<BlanketConfidence> markov_blankets(const LearnerResult& learner);

}  // namespace dagboot
