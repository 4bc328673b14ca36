// Uses each public name that release 1.1 added, and prints what later versions must keep. Of prose,
// verdicts, checks and the choices of `analyze`, it prints only that they are there.
//
// In the folder of the data: new_names RECORDED SCRATCH
#include <algorithm>
#include <iomanip>
#include <iostream>

#include <dagboot/engine/check.hpp>
#include <dagboot/engine/documents.hpp>
#include <dagboot/engine/edge_sets.hpp>
#include <dagboot/engine/files.hpp>
#include <dagboot/engine/options.hpp>
#include <dagboot/engine/query.hpp>
#include <dagboot/engine/ranks.hpp>
#include <dagboot/engine/spelling.hpp>
#include <dagboot/engine/study.hpp>
#include <dagboot/learners/learners.hpp>
#include <dagboot/learners/requests.hpp>

using namespace dagboot;
using Path = std::filesystem::path;
using Texts = std::vector<std::string>;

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

bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

bool are_sentences(const Texts& texts) { return std::ranges::count(texts, "") == 0; }

bool are_whole(const std::vector<Check>& checks) {
  return std::ranges::all_of(checks, [](const Check& check) {
    return !check.message.empty() &&
           check != Check{.kind = "", .columns = check.columns, .message = check.message};
  });
}

void use_spelling() {
  for (const Spelling spelling : {Spelling::command_line, Spelling::python, Spelling::r}) {
    show("spelled", spell_options("`skip_footer` `header=false` `analyze()` '`na`'", spelling));
  }
}

void use_reading() {
  const Dataset trial = read_dataset("trial.csv", {.na = Texts{"site=west"},
                                                   .missing = MissingPolicy::impute,
                                                   .levels = {"site=north,east"},
                                                   .one_hot = OneHotPolicy::merge});
  show("trial", trial.gaps, trial.table[0].variable().order, trial.identifiers.size(),
       trial.periods.size(), are_whole(trial.checks), ReadOptions().one_hot == OneHotPolicy::keep,
       has(to_json(trial), "\"variables\""), has(to_text(trial, Spelling::r), "relapse"));
  for (const auto format : {Dialect::Format::spss, Dialect::Format::stata, Dialect::Format::sas}) {
    show("format", trial.dialect.format == format);
  }
  show("checked", are_whole(check_data(trial)),
       are_whole(check_data(trial, {make_learner("hc")}, Knowledge{})));
  const Dataset river = read_dataset("river.csv", {.lags = 2, .time = "day"});
  for (const Column& column : river.table.columns()) {
    show("river", column.name(), column.variable().lag, column.size(), column.values().back());
  }
  const Column size = Column::categorical("size", {"L", "S"}, {0, 1}).with_order({1, 0});
  show("column", size.variable().order, size.as_lagged(3).name(),
       size.as_lagged(3).variable() == Variable{"size[t-3]", {"L", "S"}, {1, 0}, 3});
  for (const ArcTypes types : {ArcTypes::conditional_gaussian, ArcTypes::any}) {
    show("types", Constraints(trial.table.variables(), {}, types).allows(1, 0));
  }
}

void use_files(const Path& recorded, const Path& scratch) {
  const std::string source = recorded / "network.json";
  const Network network = load_network(source);
  write_arcs(scratch / "arcs.csv", network.named_arcs());
  show("files", read_arcs(scratch / "arcs.csv"), read_truth(source, 1), read_tiers("tiers.txt"),
       has(network_as_json(network), "logistic"),
       has(network_as_bif(load_network("clinic.bif")), "probability"));
  sample_as_csv(network, 3, 4, [](std::string_view piece) { std::cout << piece; });
}

void show_statistics(const std::vector<EdgeSetStatistics>& results) {
  const EdgeSetStatistics& first = results.front();
  show("edges", first.spec, first.joint_probability, first.variability.total.value,
       first.reduced_names, has(to_json(results, {}), "\"results\""), to_text(results).empty());
}

void use_matrices() {
  const NamedIndicators indicators = read_indicators("indicators.csv");
  show("indicators", indicators.names, indicators.matrix.replicates());
  const EdgeSetOptions options{.draws = 20, .seed = 2, .threads = 1, .should_stop = {}};
  show_statistics({measure_edges(indicators, options)});
  show_statistics({measure_edges(read_covariance("covariance.csv"), 50, options)});
}

void show_network(const BootstrapResult& result, std::vector<GradedEdge> network) {
  std::ranges::sort(network, {}, [](const GradedEdge& edge) { return Arc{edge.from, edge.to}; });
  for (const GradedEdge& edge : network) {
    const Effect& effect = edge.effect;
    const bool is_graded = edge.verdict == Verdict::firm || edge.verdict == Verdict::likely ||
                           edge.verdict == Verdict::doubtful;
    show("edge", result.name(edge.from), result.name(edge.to), edge.directed, edge.strength,
         edge.chance, is_graded, are_sentences(edge.doubts), effect.sign == Effect::Sign::positive,
         effect.sign == Effect::Sign::negative, effect.sign == Effect::Sign::mixed, effect.size,
         effect.lower, effect.upper, effect.is_within_subjects);
  }
}

void show_result(const BootstrapResult& result) {
  const RunSettings& settings = result.settings;
  show("settings", settings.learners, settings.replicates, settings.chance, settings.settle,
       settings.bootstrap == BootstrapKind::halves, settings.lags, settings.block_length,
       settings.has_network(), settings.traits.size(), are_whole(settings.checks));
  const LearnerResult& learner = result.learners.front();
  const ReplicateGraph& graph = learner.replicates.back();
  const DirectedVariability& directed = learner.directed_variability;
  show("learner", graph.arcs, graph.shuffled_edges, graph.searches_given_up,
       learner.repeat_distance, learner.chance_edges, learner.searches_given_up,
       are_sentences(learner.warnings), directed.presence, directed.direction, directed.total,
       directed.normalized, directed.mean_distance);
  if (learner.network) show_network(result, *learner.network);
  if (learner.fitted) show("fitted", learner.fitted->named_arcs());
  if (learner.accuracy && learner.accuracy->network) {
    show("accuracy", learner.accuracy->network->skeleton_f1);
  }
}

void show_query(const QueryResult& result) {
  const Connection& joined = result.connections.front();
  show("query", result.from, result.to, result.replicates, joined.spec, joined.adjacent,
       joined.connected, joined.directed_path, joined.reverse_path,
       has(to_json(result, {}), "\"paths\""), has(to_text(result), result.to));
  for (const PathShare& path : joined.paths) show("path", path.through, path.share);
}

void use_saved_runs(const Path& recorded, const Path& scratch) {
  Study study = Study::load(recorded / "runs/gaps");
  show("loaded", study.settings().seed, study.shard().has_value(), study.remaining(),
       are_sentences(study.notices()), has(study.json(), "\"settings\""),
       Study::load(recorded / "runs/gaps-half").remaining());
  const std::vector<NamedArc> arcs{{"dose", "sleep"}, {"age", "pain"}};
  const Findings findings = study.summarize(
      SummaryOptions{.threshold = 0.7, .draws = 0, .truth = arcs, .threads = 1, .should_stop = {}});
  show_result(findings.result());
  show("findings", are_sentences(findings.doubts()), has(findings.json(), "\"network\""),
       has(findings.text(Spelling::python), "dose"), findings.html(Spelling::r).empty(),
       has(findings.report(), "<html"));
  const PlacedVariable box = findings.layout(0).front();
  show("box", box.name, box.label, box.x > 0, box.y > 0, box.width > 0);
  findings.save(scratch / "copy", false, {});
  show("saved", Study::load(scratch / "copy").settings().threshold);

  const QueryOptions question{.from = "site", .to = "relapse", .threads = 1, .should_stop = {}};
  show_query(study.query(question));
  show_query(query(findings.result(), question));
  show_statistics(study.measure_edges({.edges = arcs,
                                       .learner = "boss:score=auto",
                                       .export_indicators = scratch / "indicators.csv",
                                       .export_covariance = scratch / "covariance.csv",
                                       .edges_source = "the pathway"}));
  show("exported", read_indicators(scratch / "indicators.csv").names,
       read_covariance(scratch / "covariance.csv"));
  show_statistics(study.measure_edges({.node = "dose"}));
  show_result(Study::load(recorded / "runs/lags").summarize().result());
}

class OnlyRank : public Ranks {
 public:
  std::size_t rank() const override { return 0; }
  std::size_t size() const override { return 1; }
  std::string broadcast(std::string text) override { return text; }
  void send_to_first(std::string_view /*message*/) override {}
  std::optional<std::string> receive() override { return std::nullopt; }
  void leave() override {}
};

void use_studies(const Dataset& data, const Path& scratch) {
  const Learners learners{make_learner("boss:score=rank")};
  const BootstrapOptions options{
      .replicates = 6, .bootstrap = BootstrapKind::halves, .draws = 0, .chance = 2, .settle = {}};
  const Environment environment{
      .command = "new_names", .input = "mixed.csv", .threads = 1, .seconds = 0, .processes = 1};
  std::vector<Path> folders;
  for (const std::size_t index : {1, 2}) {
    const Shard shard{.index = index, .count = 2};
    folders.push_back(scratch / std::to_string(index));
    Study study = Study::open(folders.back(), data, learners, options,
                              StudyOptions{.shard = shard,
                                           .overwrite = false,
                                           .specs = {"boss:score=rank"},
                                           .environment = environment,
                                           .shared_command = "new_names"});
    study.run();
    show("shard", study.shard() == shard, study.remaining());
  }
  show_result(Study::merge(folders).summarize().result());

  Study study(data, {make_learner("hc:score=rank")},
              {.replicates = 300, .draws = 0, .settle = 0.1});
  OnlyRank ranks;
  study.run(ranks);
  show_result(std::move(study).summarize().result());
  // Only a second process could call it.
  [[maybe_unused]] void (*volatile assist)(Ranks&, const std::function<Study()>&) = &Study::assist;
}

// Joins the first two columns, once it has seen the data.
class Adapting : public Learner {
 public:
  explicit Adapting(std::string choice = {}) : choice_(std::move(choice)) {}

  std::string name() const override { return "adapting"; }

  LearnedGraph learn(const LearningTask& task) const override {
    show("task", choice_, task.clusters.size(), task.with_gaps.has_gaps());
    return {.dag = Dag(task.data.column_count(), {Arc{0, 1}}), .searches_given_up = 2};
  }

  std::shared_ptr<const Learner> adapted_to(const Table& data) const override {
    return std::make_shared<Adapting>(data[0].name());
  }

  LearnerTraits traits(const std::vector<Variable>& /*variables*/) const override {
    return {.sees = LearnerTraits::Sees::unknown,
            .arc_types = ArcTypes::any,
            .needs_distinct_rows = false,
            .depends_on_units = false,
            .choice = choice_,
            .labels = {}};
  }

  std::shared_ptr<const Learner> imputer() const override { return make_learner("hc"); }

 private:
  std::string choice_;
};

void use_learners(const Dataset& mixed) {
  for (const Dataset& data :
       {read_dataset("trial.csv"), read_dataset("subjects.csv", {.cluster = "subject"})}) {
    const LearnResult result = learn(data, Adapting());
    show("learned", result.learner, result.dag.arcs(), result.searches_given_up,
         are_whole(result.checks), has(to_json(result, data, {}), "\"cpdag\""),
         has(to_text(result, data, Spelling::python), "dose"));
  }
  using Sees = LearnerTraits::Sees;
  for (const char* spec : {"hc", "hc:score=rank"}) {
    const LearnerTraits traits = make_learner(spec)->traits(mixed.table.variables());
    show("traits", traits.sees == Sees::counts, traits.sees == Sees::lines,
         traits.sees == Sees::ranks, traits.arc_types == ArcTypes::any);
  }
}

void use_options() {
  for (const Task task :
       {Task::analyze, Task::run, Task::learn, Task::inspect, Task::summarize, Task::stats,
        Task::variability, Task::benchmark, Task::sample, Task::query}) {
    show("options", describe_options(task).empty());
  }
  const std::vector<OptionDescription> options = describe_options(Task::run);
  const std::map<std::string, OptionType> types{{"keep_case", OptionType::flag},
                                                {"header", OptionType::toggle},
                                                {"held_out", OptionType::yes_or_no},
                                                {"replicates", OptionType::whole_number},
                                                {"threshold", OptionType::number},
                                                {"order", OptionType::text},
                                                {"out", OptionType::path},
                                                {"levels", OptionType::texts},
                                                {"na", OptionType::list},
                                                {"require", OptionType::arcs},
                                                {"tiers", OptionType::tiers},
                                                {"learners", OptionType::learners}};
  for (const OptionDescription& option : options) {
    if (option.name != "order") continue;
    show("option", option.group.empty(), option.value_name.empty(), option.help.empty(),
         option.choices, option.default_value);
  }
  for (const auto& [name, type] : types) {
    const auto option = std::ranges::find(options, name, &OptionDescription::name);
    show("type", name, option != options.end() && option->type == type);
  }
}

void use_requests() {
  const LearnerCatalog catalog = learner_catalog();
  show("catalog", std::ranges::count(catalog.names, "boss"), catalog.make("hc")->name(),
       make_request(Task::analyze).learners.empty());
  const OptionValues values{
      {"learners", {std::vector<LearnerSource>{"hc:score=rank", std::make_shared<Adapting>()}}},
      {"replicates", OptionValue{.content = Texts{"7"}, .shown = "7"}},
      {"lags", {Texts{"2"}}},
      {"out", {Texts{"folder"}}},
      {"overwrite", {Texts{"yes"}}},
      {"require", {std::vector<NamedArc>{{"a", "b"}}}},
      {"tiers", {std::vector<Texts>{{"a"}, {"b", "c"}}}}};
  const Request request = make_request(Task::run, values, catalog);
  show("request", request.reading.lags, request.learners[1]->name(), request.run.replicates,
       request.run.knowledge.required, request.run.knowledge.tiers, request.folder,
       request.study.overwrite);
  const OptionValues three{{"seed", {Texts{"3"}}}};
  show("requests", make_request(Task::learn, three).learn.seed,
       make_request(Task::stats, three).edge_set.seed,
       make_request(Task::benchmark, three).benchmark.seed,
       make_request(Task::summarize, {{"draws", {Texts{"3"}}}}).summary.draws,
       make_request(Task::query, {{"from", {Texts{"a"}}}, {"to", {Texts{"b"}}}}).query.to);
}

void use_benchmark(const Path& scratch) {
  const std::vector<NamedNetwork> networks = load_named_networks({"clinic.bif"}, 1);
  const Learners learners{make_learner("hc")};
  const BenchmarkOptions options{.rows = {100}, .repeats = 1, .replicates = 2};
  const BenchmarkFolder before(scratch / "before", networks, learners, options, false);
  const BenchmarkResult result = benchmark(networks, learners, options);
  before.save(result);
  BenchmarkFolder(scratch / "after", result.settings, false).save(result, Environment{});
  show("benchmark", networks[0].name, has(to_json(result, {}), "\"ranking\""),
       has(to_text(result), "hc"), exists(scratch / "before/benchmark.csv"),
       exists(scratch / "after/benchmark.csv"), version().empty());
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) throw InputError("usage: new_names RECORDED SCRATCH");
  std::cout << std::setprecision(8);
  const Dataset mixed = read_dataset("mixed.csv");
  use_spelling();
  use_reading();
  use_files(argv[1], argv[2]);
  use_matrices();
  use_saved_runs(argv[1], argv[2]);
  use_studies(mixed, argv[2]);
  use_learners(mixed);
  use_options();
  use_requests();
  use_benchmark(argv[2]);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
