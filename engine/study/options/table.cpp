#include <iterator>

#include "jobs/settings.hpp"
#include "options/entry.hpp"
#include "options/setters.hpp"

// Every option of every front. The default is that of the first member that an entry names.

namespace dagboot {
namespace {

using Entries = std::vector<OptionEntry>;
using Run = BootstrapOptions;

constexpr Tasks reading_tasks =
    Tasks{Task::analyze, Task::run, Task::learn, Task::inspect}.with_questions();
constexpr Tasks learning_tasks = Tasks{Task::analyze, Task::run, Task::learn}.with_questions();
constexpr Tasks network_tasks{Task::analyze, Task::run};
constexpr Tasks run_tasks = network_tasks.with_questions();
constexpr Tasks summary_tasks = Tasks{Task::analyze, Task::run, Task::summarize}.with_questions();

// clang-format off

Entries data_entries() {
  const std::string group = "Data";
  return {
      {"columns", reading_tasks, group, "COLUMNS",
       "Keep only these columns: names or positions, with commas between them.",
       fields(&ReadOptions::columns)},
      {"drop", reading_tasks, group, "COLUMNS", "Leave these columns out.",
       fields(&ReadOptions::drop)},
      {"categorical", reading_tasks, group, "COLUMNS", "Read these columns as levels.",
       fields(&ReadOptions::categorical)},
      {"continuous", reading_tasks, group, "COLUMNS",
       "Read these columns as measurements. Default: numbers, unless they take two values, or at "
       "most 10 and all whole.",
       fields(&ReadOptions::continuous)},
      {"levels", reading_tasks, group, "COLUMN=LEVELS",
       "A column's levels from the lowest to the highest, as in size=S,M,L. Default: numbers, and "
       "words such as low, medium, high, have their usual order.",
       fields(&ReadOptions::levels)},
      {"discretize", reading_tasks, group, "N",
       "Cut every continuous column at its quantiles into N levels.",
       fields(&ReadOptions::discretize), {.least = 2}},
      {.name = "one_hot", .tasks = reading_tasks, .group = group, .value_name = "POLICY",
       .help = "keep 0/1 columns of which exactly one is set apart, or merge them into one variable.",
       .fields = fields(&ReadOptions::one_hot), .allowed = {.choices = {"keep", "merge"}},
       .analyze_preset = {"merge"}},
      {.name = "copies", .tasks = reading_tasks, .group = group, .value_name = "WHAT",
       .help = "keep columns that are copies of one another, or drop all but the first. drop also "
               "keeps the arcs of a formula, such as a total's, out of the findings.",
       .fields = fields(&ReadOptions::copies), .allowed = {.choices = {"keep", "drop"}},
       .analyze_preset = {"drop"}},
      {.name = "skipped", .tasks = reading_tasks, .group = group, .value_name = "WHAT",
       .help = "keep the 0 or no that stands where a question was not asked, or read those cells "
               "as gaps.",
       .fields = fields(&ReadOptions::skipped), .allowed = {.choices = {"keep", "gaps"}},
       .analyze_preset = {"gaps"}},
      {"survival", reading_tasks, group, "TIME,EVENT",
       "Read a censored time and its event as one variable, named as EVENT, which is higher the "
       "sooner the event came. EVENT=LEVEL says which level that is.",
       fields(&ReadOptions::survival)},
      {"missing", reading_tasks, group, "POLICY",
       "drop incomplete rows, make gaps a level, or impute them. auto leaves out columns that are "
       "more than half empty, then drops if that loses at most 5% of the rows, else imputes.",
       fields(&ReadOptions::missing), {.choices = {"auto", "drop", "level", "impute"}},
       resolved(&RunSettings::imputer, "imputer")},
      {"na", reading_tasks, group, "WORDS",
       "The cells that are gaps, besides empty ones; COLUMN=WORDS adds some for one column. Default: "
       "NA, N/A, NaN, and marks such as ? and -.",
       offered_as(OptionType::list, fields(&ReadOptions::na))},
      {"weights", reading_tasks, group, "COLUMN", "Count each row as often as this column says.",
       fields(&ReadOptions::weights)},
      {"cluster", reading_tasks, group, "COLUMN",
       "The column that names each row's subject, where subjects have several rows.",
       fields(&ReadOptions::cluster), {}, resolved(&RunSettings::clustered, "clustered")},
      {"lags", reading_tasks, group, "L",
       "The rows are steps in time: add each column as it was 1 to L steps earlier, as NAME[t-1] "
       "and so on.",
       fields(&ReadOptions::lags), {.least = 0}, resolved(&RunSettings::lags)},
      {"time", reading_tasks, group, "COLUMN",
       "The column of numbers or dates that puts the rows in order. No lag reaches across a step "
       "that it skips.",
       fields(&ReadOptions::time), {}, resolved(&RunSettings::block_length, "block_length")}};
}

Entries dialect_entries() {
  const std::string group = "How the data is written (guessed if not given)";
  return {
      {"separator", reading_tasks, group, "S",
       "comma, semicolon, tab, pipe, blank, or any one character.",
       {OptionType::text, set_separator}},
      {"decimal", reading_tasks, group, "MARK", "point or comma.",
       {OptionType::text, set_decimal_mark}},
      {"encoding", reading_tasks, group, "NAME",
       "Such as utf-8 or windows-1250; any that iconv knows.", fields(&ReadOptions::encoding)},
      {"skip", reading_tasks, group, "N", "The number of lines above the table.",
       fields(&ReadOptions::skip), {.least = 0}},
      {"skip_footer", reading_tasks, group, "N",
       "The number of rows below the table, such as totals.",
       fields(&ReadOptions::skip_footer), {.least = 0}},
      {"header", reading_tasks, group, "",
       "Whether the first row names the columns. If not, they are V1, V2, ...",
       offered_as(OptionType::toggle, fields(&ReadOptions::header))},
      {"sheet", reading_tasks, group, "NAME",
       "A workbook's sheet, by name or position. Default: the first.", fields(&ReadOptions::sheet)},
      {"keep_case", reading_tasks, group, "", "Keep levels apart that differ only in letter case.",
       fields(&ReadOptions::keep_case)}};
}

Entries learning_entries() {
  const std::string group = "Learning";
  return {
      {.name = "learners", .tasks = Tasks{Task::analyze, Task::run, Task::benchmark}.with_questions(),
       .group = group,
       .value_name = "SPEC",
       .help = "A learner with its options. Several are compared on the same resamples.",
       .fields = {OptionType::learners, set_learners}, .setting = resolved(&RunSettings::learners),
       .preset = {"hc", "gs"}, .analyze_preset = {"boss:score=auto"}},
      {.name = "learner", .tasks = {Task::learn}, .group = group, .value_name = "SPEC",
       .help = "A learner with its options.", .fields = {OptionType::learners, set_learners},
       .preset = {"hc"}},
      {.name = "replicates", .tasks = run_tasks, .group = group, .value_name = "M",
       .help = "How many resamples to learn from.", .fields = fields(&Run::replicates),
       .setting = copied(&Run::replicates, &RunSettings::replicates, Role::amount),
       .groups_preset = {"100"}},
      {"settle", run_tasks, group, "E",
       "Stop before `replicates`, at a multiple of 50, once every strength is known to within E.",
       fields(&Run::settle), {}, copied(&Run::settle, &RunSettings::settle, Role::summary)},
      {.name = "bootstrap", .tasks = run_tasks, .group = group, .value_name = "KIND",
       .help = "halves (both halves of random splits), nonparametric (rows with replacement), "
               "subsample (half the rows, without) or parametric (rows from a fitted network).",
       .fields = fields(&Run::bootstrap),
       .allowed = {.choices = {bootstrap_names.begin(), bootstrap_names.end()}},
       .setting = copied(&Run::bootstrap, &RunSettings::bootstrap), .analyze_preset = {"halves"}},
      {.name = "chance", .tasks = run_tasks, .group = group, .value_name = "B",
       .help = "Also learn on B copies with each column shuffled, to see what chance alone draws.",
       .fields = fields(&Run::chance), .allowed = {.least = 0},
       .setting = copied(&Run::chance, &RunSettings::chance, Role::amount),
       .analyze_preset = {"50"}, .groups_preset = {"25"}},
      {.name = "hidden_factors", .tasks = run_tasks, .group = group, .value_name = "K",
       .help = "Learn the network given K unmeasured causes of most columns, such as a batch; auto "
               "takes as many as the data shows.",
       .fields = {OptionType::text, set_hidden_factors}, .allowed = {.least = 0},
       .setting = resolved(&RunSettings::hidden_factors),
       .preset = {"0"}, .analyze_preset = {"auto"}},
      {"rows", {Task::benchmark}, group, "N,...", "The sample sizes.",
       fields(&BenchmarkOptions::rows), {.least = 2}},
      {"repeats", {Task::benchmark}, group, "R",
       "How many samples to draw for each network and size.", fields(&BenchmarkOptions::repeats)},
      {"replicates", {Task::benchmark}, group, "M",
       "How many resamples of each sample to learn from.", fields(&BenchmarkOptions::replicates)},
      {"sample_size", run_tasks, group, "N",
       "The rows of each resample, or its subjects with `cluster`.",
       fields(&Run::sample_size), {}, resolved(&RunSettings::sample_size)},
      {"order", run_tasks, group, "ORDER",
       "random gives each replicate its own order of variables, so that the order of the columns "
       "does not matter; file keeps that order.",
       fields(&Run::order), {.choices = {"random", "file"}}, copied(&Run::order, &RunSettings::order)},
      {"seed",
       {Task::analyze, Task::run, Task::learn, Task::stats, Task::variability, Task::benchmark,
        Task::sample, Task::effect, Task::groups},
       group, "S", "The same seed gives the same result on any number of threads.",
       fields(&Run::seed, &LearnOptions::seed, &EdgeSetOptions::seed, &BenchmarkOptions::seed),
       {.least = 0}, copied(&Run::seed, &RunSettings::seed)},
      {"model", network_tasks, group, "NETWORK",
       "A network's file, or a learner's SPEC: what all learners of a parametric bootstrap sample "
       "from. Default: each samples from its own.",
       {OptionType::path, set_model}, {}, resolved(&RunSettings::model)},
      {"threads",
       {Task::analyze, Task::run, Task::learn, Task::summarize, Task::stats, Task::variability,
        Task::benchmark, Task::query, Task::effect, Task::groups},
       group, "T", "Default: all that the process may use.",
       fields(&Run::threads, &LearnOptions::threads, &SummaryOptions::threads,
              &EdgeSetOptions::threads, &BenchmarkOptions::threads, &QueryOptions::threads)}};
}

Entries knowledge_entries() {
  const std::string group = "What you know";
  return {
      {"require", learning_tasks, group, "FILE",
       "Arcs that every network must have, as CSV with the columns from,to.",
       {OptionType::arcs, set_required_arcs}, {}, resolved(&RunSettings::knowledge, "constraints")},
      {"forbid", learning_tasks, group, "FILE", "Arcs that no network may have, in the same form.",
       {OptionType::arcs, set_forbidden_arcs}},
      {"tiers", learning_tasks, group, "FILE",
       "Groups of variables, a line each and earliest first, or a list such as a,b;c,d. No arc "
       "points to an earlier tier.",
       {OptionType::tiers, set_tiers}},
      {"fixed", learning_tasks, group, "COLUMNS",
       "Nothing else in the table causes these, as with age, sex or the arm of a trial.",
       {OptionType::texts, set_fixed_columns}},
      {"ignore_check", summary_tasks, group, "KIND,...",
       "These checks are still recorded, but put no edge in doubt.",
       offered_as(OptionType::list, fields(&Run::ignore_check, &SummaryOptions::ignore_check)), {},
       copied(&Run::ignore_check, &RunSettings::ignore_check, Role::summary)}};
}

Entries measure_entries() {
  const std::string group = "Measures";
  return {
      {"threshold", summary_tasks, group, "P",
       "The consensus has the edges that are stronger than this.",
       fields(&Run::threshold, &SummaryOptions::threshold), {},
       copied(&Run::threshold, &RunSettings::threshold, Role::summary)},
      {"truth", summary_tasks, group, "FILE",
       "The true network, as a network's file or as CSV from,to, to measure accuracy against.",
       {OptionType::arcs, set_truth}, {}, resolved(&RunSettings::truth, "", Role::summary)},
      {"held_out", run_tasks, group, "WHEN",
       "Whether to score each network on the rows that its resample left out: yes or no. Default: "
       "yes with several learners.",
       fields(&Run::held_out), {.choices = {"yes", "no"}}, resolved(&RunSettings::held_out)},
      {"draws",
       Tasks{Task::analyze, Task::run, Task::summarize, Task::stats, Task::variability}.with_questions(),
       group, "R",
       "Draws of the Monte Carlo tests; 0 for none. Default: 1000, skipped with a note where that "
       "would be slow.",
       fields(&Run::draws, &SummaryOptions::draws, &EdgeSetOptions::draws), {.least = 0},
       copied(&Run::draws, &RunSettings::draws, Role::summary)}};
}

Entries edge_set_entries() {
  const std::string group = "A saved run's edges";
  return {
      {"edges", {Task::stats}, group, "FILE", "Only these edges, as CSV with the columns from,to.",
       {OptionType::arcs, set_picked_edges}},
      {"node", {Task::stats}, group, "NAME", "Only the edges that this variable could have.",
       fields(&EdgeSetOptions::node)},
      {"learner", {Task::stats}, group, "SPEC", "Only this learner of the run.",
       fields(&EdgeSetOptions::learner)},
      {"export_indicators", {Task::stats}, group, "FILE",
       "Write the 0/1 matrix of those edges as CSV.",
       offered_as(OptionType::path, fields(&EdgeSetOptions::export_indicators))},
      {"export_covariance", {Task::stats}, group, "FILE",
       "Write their covariance matrix as CSV, in the same order.",
       offered_as(OptionType::path, fields(&EdgeSetOptions::export_covariance))}};
}

Entries query_entries() {
  const std::string group = "The question";
  return {
      {"from", {Task::query}, group, "A", "The variable at which the paths start.",
       fields(&QueryOptions::from)},
      {"to", {Task::query}, group, "B", "The variable at which they end.", fields(&QueryOptions::to)},
      {"outcome", network_tasks, group, "COLUMN",
       "List first what bears on this variable, with the links that are too weak for a network.",
       {OptionType::text, set_outcome}, {}, copied(&Run::outcome, &RunSettings::outcome)},
      {"from", {Task::effect}, group, "A", "The variable that would be changed.",
       {OptionType::text, set_cause}},
      {"to", {Task::effect}, group, "B",
       "The variable that would follow. B=LEVEL asks about the share of that level.",
       {OptionType::text, set_affected}},
      {"by", {Task::groups}, group, "COLUMN", "The column that says which group a row is in.",
       {OptionType::text, set_grouping}},
      {"shuffles", {Task::groups}, group, "S",
       "How many times to shuffle the groups' labels. Default: 200 for two groups, and down to 100 "
       "for more.", fields(&GroupsOptions::shuffles)}};
}

Entries folder_entries() {
  const std::string group = "Output";
  const Fields folder = offered_as(OptionType::path, fields(&Request::folder));
  return {
      {"out", {Task::groups}, group, "DIR",
       "Keep the comparison here: a report, and each group's own run. The same command carries on "
       "after an interruption.", offered_as(OptionType::path, fields(&GroupsOptions::folder))},
      {"out", {Task::analyze, Task::run, Task::effect}, group, "DIR",
       "Keep the run here: a report, tables, graphs and every replicate. The same command carries "
       "on after an interruption, and more `replicates` extend the run.", folder},
      {"out", {Task::summarize}, group, "DIR", "The folder of the whole run.", folder},
      {"out", {Task::benchmark}, group, "DIR",
       "Write report.html, result.json and the tidy benchmark.csv here.", folder},
      {"overwrite", Tasks{Task::analyze, Task::run, Task::summarize, Task::benchmark}.with_questions(),
       group, "",
       "Replace the results that the folder holds. Other files are never touched.",
       fields(&StudyOptions::overwrite)},
      {"shard", network_tasks, group, "I/N",
       "Compute only the I-th of N parts of the replicates, counted from 1, for `merge()`.",
       {OptionType::text, set_shard}}};
}

// clang-format on

}  // namespace

const std::vector<OptionEntry>& option_table() {
  static const Entries table = [] {
    Entries all;
    for (const auto group : {data_entries, dialect_entries, learning_entries, knowledge_entries,
                             measure_entries, edge_set_entries, query_entries, folder_entries}) {
      std::ranges::move(group(), std::back_inserter(all));
    }
    return all;
  }();
  return table;
}

}  // namespace dagboot
