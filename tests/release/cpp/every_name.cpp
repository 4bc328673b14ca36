// Uses each public name of release 1.0, and prints what does not depend on the machine.
#include <iomanip>
#include <iostream>

#include <dagboot/engine/benchmark.hpp>
#include <dagboot/engine/bootstrap.hpp>
#include <dagboot/engine/constraints.hpp>
#include <dagboot/engine/dag.hpp>
#include <dagboot/engine/dataset.hpp>
#include <dagboot/engine/edge_columns.hpp>
#include <dagboot/engine/learner.hpp>
#include <dagboot/engine/network.hpp>
#include <dagboot/engine/result.hpp>
#include <dagboot/engine/run_settings.hpp>
#include <dagboot/engine/table.hpp>
#include <dagboot/learners/learners.hpp>
#include <dagboot/stats/error.hpp>
#include <dagboot/stats/indicator_matrix.hpp>
#include <dagboot/stats/variability.hpp>

using namespace dagboot;

namespace {

void put(const auto& value) {
  if constexpr (requires { value.has_value(); }) {
    value ? put(*value) : put("none");
  } else if constexpr (requires { std::cout << value; }) {
    std::cout << ' ' << value;
  } else if constexpr (requires { value.begin(); }) {
    for (const auto& item : value) put(item);
    put(';');
  } else if constexpr (requires { value.from; }) {
    std::cout << ' ' << value.from << '>' << value.to;
  } else {
    put(value.mean), put(value.lower), put(value.upper);
  }
}

void show(const char* label, const auto&... values) {
  std::cout << label;
  (put(values), ...);
  std::cout << '\n';
}

void use_errors() {
  try {
    make_learner("hill");
  } catch (const InputError& error) {
    show("input error", std::string(error.what()).find("hill") != std::string::npos);
  }
  try {
    throw_if_stopped(StopCheck([] { return true; }));
  } catch (const Interrupted& error) {
    show("stopped", error.what());
  }
}

void show_measures(const Measures& measures) {
  show("measures", measures.replicates, measures.edges, measures.mean_distance,
       measures.log10_determinant);
  for (const Measure& measure : {measures.total, measures.generalized, measures.frobenius}) {
    show("measure", measure.value, measure.normalized, measure.stability);
    for (const TestResult& test : measure.tests) {
      show("test", test.key, test.statistic, test.p, test.log10_p, test.p_bounded,
           test.log10_p_bounded, test.p_upper, test.draws, test.informative, test.note.empty());
    }
  }
}

void use_stats() {
  const IndicatorMatrix matrix(4, {{0, 1}, {0}, {0, 1, 3}, {3}, {1}, {0, 3}});
  const std::vector<std::size_t> pair{0, 1};
  show("indicators", matrix.replicates(), matrix.edges(), matrix.has(2, 3), matrix.count(0),
       matrix.joint_probability(pair), matrix.covariance(0, 1), matrix.select(pair).edges(),
       matrix.found_edges(), matrix.column(1), IndicatorMatrix().edges());
  const VariabilityOptions options{.draws = 50,
                                   .seed = 2,
                                   .edge_name = [](std::size_t e) { return std::to_string(9 - e); },
                                   .should_stop = {}};
  const Variability variability = measure_variability(matrix, options);
  show_measures(variability.reduced);
  show("reduced", variability.reduced_edges, variability.total.value,
       measure_variability({{0.24, 0.04}, {0.04, 0.24}}, 50).generalized.value);
}

void use_tables() {
  const Column kind = Column::categorical("kind", {"a", "b"}, {0, 1, gap_level, Level{1}});
  const Column size = Column::continuous("size", {1.5, 2.5, 4, 8});
  show("column", kind.name(), kind.variable().levels, kind.is_categorical(), kind.level_count(),
       kind.size(), kind.codes(), size.values(), kind.is_gap(2), kind.gap_count(),
       size.variable() == Variable{"size", {}}, size.variable().is_categorical());
  const Table table({kind, size});
  show("table", table.row_count(), table.column_count(), table.columns().size(),
       table.variables()[1].name, table.find("size"), table.has_gaps(), Table().row_count(),
       table.select_rows(std::vector<Row>{3, 3})[1].values(),
       table.select_columns(std::vector<Node>{1})[0].name());
}

void use_graphs(const Table& table) {
  const Dag dag(3, {Arc{2, 0}, Arc{.from = 0, .to = 1}});
  show("dag", dag.size(), dag.parents(0), dag.topological_order(), dag.has_arc(2, 0),
       dag.adjacent(1, 2), dag.arcs(), dag.skeleton(), dag == Dag(), Arc{0, 1}.reversed(),
       Arc{0, 1} < Arc{1, 0}, Edge{0, 1, true} == Edge{.from = 0, .to = 1, .directed = false});
  const Knowledge knowledge{.required = {NamedArc{"dose", "response"}},
                            .forbidden = {{.from = "pulse", .to = "weight"}},
                            .tiers = {{"dose"}, {"pulse"}}};
  const Constraints constraints(table.variables(), knowledge);
  show("constraints", constraints.empty(), Constraints().empty(), constraints.allows(1, 0),
       constraints.is_required(1, 2), constraints.can_vary(3, 4), constraints.required_arcs(),
       constraints.reordered(std::vector<Node>{4, 3, 2, 1, 0}).required_arcs());
  const EdgeColumns columns(5, constraints);
  show("columns", columns.size(), columns.pair(4), columns.column(2, 1), EdgeColumns().size());
}

void use_reading() {
  const ReadOptions options{.encoding = "utf-8",
                            .separator = ',',
                            .decimal = '.',
                            .skip = 0,
                            .skip_footer = 2,
                            .header = true,
                            .sheet = {},
                            .keep_case = true,
                            .na = std::vector<std::string>{"?"},
                            .categorical = {},
                            .continuous = {"dose"},
                            .columns = {"dose", "pulse", "weight"},
                            .drop = {"weight"},
                            .discretize = 3,
                            .missing = MissingPolicy::automatic,
                            .weights = {},
                            .cluster = "subject"};
  const Dataset data = read_dataset("subjects.csv", options);
  const Dialect& dialect = data.dialect;
  show("dataset", data.table.row_count(), data.table[0].variable().levels, data.clusters.back(),
       data.gaps, dialect.format == Dialect::Format::text,
       dialect.format == Dialect::Format::workbook, dialect.compressed, dialect.encoding,
       dialect.separator, dialect.decimal, dialect.header, dialect.skipped_lines, dialect.sheet);
  for (const LeftOutColumn& column : data.left_out) {
    show("left out", column.name, column.reason.empty());
  }
  const Table gaps = read_dataset("gaps.csv", {.missing = MissingPolicy::impute}).table;
  const Dataset dropped = prepare_dataset(gaps, {.missing = MissingPolicy::drop});
  show("dropped", gaps.has_gaps(), dropped.dropped_rows, dropped.notices.empty(),
       dropped.dialect.format == Dialect::Format::memory);
  const TextColumn text{.name = "text", .texts = {"x", "y"}, .codes = {0, 1, -1, 0, 1, 1}};
  const Column codes = Column::categorical("codes", {"u", "v"}, {0, 0, 1, 1, 0, 1});
  show("prepared",
       prepare_dataset({text, codes}, {.missing = MissingPolicy::level}).table[0].level_count());
}

class Thinned : public Learner {
 public:
  std::string name() const override { return "thinned"; }
  void check(const std::vector<Variable>& variables) const override { hc_->check(variables); }

  LearnedGraph learn(const LearningTask& task) const override {
    const LearnedGraph found =
        hc_->learn({task.data, task.constraints, task.seed, task.should_stop});
    std::vector<Arc> arcs = found.dag.arcs();
    std::erase_if(arcs, [&](Arc arc) { return task.data[arc.to].name() == "pulse"; });
    return {.dag = Dag(found.dag.size(), arcs), .evaluations = found.evaluations};
  }

 private:
  std::shared_ptr<const Learner> hc_ = make_learner("hc");
};

Network use_learning(const Dataset& data) {
  const LearnOptions options{
      .knowledge = {}, .seed = 2, .imputer = nullptr, .threads = 1, .should_stop = {}};
  const LearnResult result = learn(data, *make_learner("hc"), options);
  show("learn", result.dag.arcs(), result.cpdag, result.cpdag[0].directed, result.evaluations,
       result.seconds >= 0, result.notices.size(), learn(data.table, Thinned()).dag.arcs());
  const LearnerDescription first = describe_learners().front();
  show("learners", first.name, first.summary.empty(), first.options.front(),
       instruction_set().empty());
  Network network = Network::fit(data.table, result.dag);
  show("network", network.variables()[0].name, network.dag() == result.dag,
       network.sample(3, 5)[4].values(), load_network("clinic.bif").sample(9)[0].codes());
  return network;
}

void show_settings(const RunSettings& settings) {
  show("settings", settings.variables[0].name, settings.learners, settings.replicates,
       settings.bootstrap == BootstrapKind::subsample, settings.sample_size, settings.clustered,
       settings.order == VariableOrder::random, settings.seed, settings.threshold, settings.draws,
       settings.held_out, settings.knowledge.required, settings.truth, settings.imputer,
       settings.model, settings.data_hash, settings.notices);
}

void show_accuracy(const std::optional<LearnerAccuracy>& accuracy) {
  if (!accuracy) return;
  for (const Accuracy& of : {accuracy->consensus, accuracy->replicates}) {
    show("accuracy", of.skeleton_precision, of.skeleton_recall, of.skeleton_f1, of.hamming, of.shd,
         accuracy->pr_auc);
  }
}

void show_result(const BootstrapResult& result) {
  show_settings(result.settings);
  for (const LearnerResult& learner : result.learners) {
    const ReplicateGraph& graph = learner.replicates.back();
    const EdgeStrength& edge = learner.edges.back();
    const BlanketConfidence blanket = markov_blankets(learner).front();
    const Estimate& seconds = learner.seconds;
    show("learner", learner.name, graph.arcs, graph.held_out, graph.evaluations, graph.seconds >= 0,
         result.name(edge.from), result.name(edge.to), edge.strength, edge.direction, edge.lower,
         edge.upper, learner.consensus, learner.left_unoriented,
         learner.indicators.edges() == result.columns.size(), learner.variability.total.value,
         learner.edge_count, learner.distance, learner.held_out, learner.evaluations,
         seconds.mean >= 0, blanket.pair, blanket.confidence);
    show_accuracy(learner.accuracy);
  }
  for (const Comparison& pair : result.comparisons) {
    const Disagreement& most = pair.disagreements.front();
    show("comparison", pair.first, pair.second, pair.paired, pair.edge_count, pair.distance,
         pair.held_out, pair.evaluations, pair.seconds.lower.has_value(), pair.skeleton_f1,
         pair.shd, most.pair, most.first_strength, most.second_strength);
  }
}

void use_bootstrap(const Dataset& data, const Network& model) {
  const Learners learners{make_learner("gs:alpha=0.01"), std::make_shared<Thinned>()};
  std::size_t left = 1;
  const ProgressCallback count = [&](std::size_t done, std::size_t total) { left = total - done; };
  show_result(run(data, learners,
                  BootstrapOptions{.replicates = 10,
                                   .bootstrap = BootstrapKind::subsample,
                                   .sample_size = 90,
                                   .order = VariableOrder::file,
                                   .seed = 4,
                                   .threshold = 0.6,
                                   .draws = 0,
                                   .held_out = true,
                                   .knowledge = {.required = {{"site", "dose"}}},
                                   .truth = {{{"site", "dose"}, {"dose", "response"}}},
                                   .model = {},
                                   .model_learner = nullptr,
                                   .imputer = make_learner("hc"),
                                   .threads = 2,
                                   .on_progress = count,
                                   .should_stop = [] { return false; }}));
  show("left", left, BootstrapOptions().bootstrap == BootstrapKind::nonparametric);
  show_result(run(data.table, {learners[0]},
                  {.replicates = 5,
                   .bootstrap = BootstrapKind::parametric,
                   .model_learner = make_learner("hc")}));
  const BootstrapOptions sampled{
      .replicates = 5, .bootstrap = BootstrapKind::parametric, .model = model};
  show("model", run(data.table, learners, sampled).learners[0].edge_count);
}

void use_benchmark() {
  const NamedNetwork named{.name = "five", .network = load_network("random:nodes=5", 3)};
  const BenchmarkResult result = benchmark({named}, {make_learner("hc"), make_learner("gs")},
                                           BenchmarkOptions{.rows = {200},
                                                            .repeats = 2,
                                                            .replicates = 4,
                                                            .seed = 6,
                                                            .threads = 1,
                                                            .on_progress = {},
                                                            .should_stop = {}});
  const BenchmarkSettings& settings = result.settings;
  show("benchmark", settings.networks[0].name, settings.learners, settings.rows, settings.repeats,
       settings.replicates, settings.seed);
  for (const BenchmarkEntry& entry : result.entries) {
    const BenchmarkTrial& trial = entry.trials.front();
    show("entry", entry.network, entry.learner, entry.rows, entry.skeleton_f1, entry.shd,
         entry.replicate_skeleton_f1, entry.edge_count, entry.distance, entry.seconds.mean >= 0,
         trial.seed, trial.consensus_edges, trial.mean_edges, trial.mean_distance,
         trial.normalized_total_variance, trial.evaluations, trial.seconds >= 0);
    show_accuracy(trial.accuracy);
  }
  for (const BenchmarkStanding& standing : result.ranking) {
    show("standing", standing.learner, standing.skeleton_f1, standing.behind_best);
  }
}

}  // namespace

int main() try {
  std::cout << std::setprecision(8);
  const Dataset data = read_dataset("mixed.csv");
  use_errors();
  use_stats();
  use_tables();
  use_graphs(data.table);
  use_reading();
  use_bootstrap(data, use_learning(data));
  use_benchmark();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
