#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/bootstrap.hpp"
#include "dagboot/engine/documents.hpp"
#include "dagboot/engine/ranks.hpp"

namespace dagboot {

/// Shard `index` of `count`, counted from 1, has every count-th replicate. That stays so when a
/// run is extended.
struct Shard {
  std::size_t index = 1;
  std::size_t count = 1;

  bool operator==(const Shard&) const = default;
};

struct StudyOptions {
  /// Computes only a part of the replicates, for `Study::merge`.
  std::optional<Shard> shard = {};
  /// Allows replacing another run in the folder.
  bool overwrite = false;
  /// What the learners were made from. A label can hide that, so it tells saved runs apart too.
  std::vector<std::string> specs = {};
  /// The study adds its own time, threads and processes.
  Environment environment = {};
  /// The environment's command without where results go, for the report of merged shards.
  std::string shared_command = {};
  /// Asks how much `to` would change with `from`, for `BootstrapResult::effect`. The findings'
  /// JSON, text and report are then about that. `to` may be "COLUMN=LEVEL". It needs halves and one
  /// learner.
  std::optional<NamedArc> effect = {};
};

/// What is left empty stays as the study has it.
struct SummaryOptions {
  std::optional<double> threshold = {};
  std::optional<std::size_t> draws = {};
  std::optional<std::vector<NamedArc>> truth = {};
  std::optional<std::size_t> threads = {};
  StopCheck should_stop = {};
  std::optional<std::vector<std::string>> ignore_check = {};
};

/// A study's result, and the forms in which people read it. Immutable and cheap to copy.
class Findings {
 public:
  const BootstrapResult& result() const;

  /// The messages of the checks, and the warnings about each learner.
  std::vector<std::string> doubts() const;

  /// What the program prints with --json, and without.
  std::string json() const;
  std::string text(Spelling spelling = Spelling::command_line) const;
  /// A few sentences of HTML, for a notebook.
  std::string html(Spelling spelling = Spelling::command_line) const;
  /// A whole page of HTML. Graphviz lays the network out if it is installed.
  std::string report() const;
  /// By node, for drawing the network or else the consensus of that learner with straight edges.
  std::vector<PlacedVariable> layout(std::size_t learner = 0) const;

  /// The text of the run's replicate log, for `Study::from_log`.
  std::string log() const;

  /// Writes a run's folder: the log, the JSON, the exports and the report. It may be the study's
  /// own. Throws InputError as `Study::open` does.
  void save(const std::filesystem::path& folder, bool overwrite = false,
            const StopCheck& should_stop = {}) const;

 private:
  friend class Study;
  struct State;
  explicit Findings(std::shared_ptr<const State> state);

  std::shared_ptr<const State> state_;
};

/// A run with its replicates, which can be stopped, carried on, and summarised again and again.
///
///     Study study = Study::open("results", data, learners, {.replicates = 500});
///     study.run();
///     study.summarize({.threshold = 0.8}).save("results");
class Study {
 public:
  /// A study in memory. Learns nothing yet, and throws InputError for bad options.
  Study(const Dataset& data, const Learners& learners, BootstrapOptions options = {},
        StudyOptions study_options = {});

  /// A study that keeps each replicate in a folder, which is new or holds this run so far. No other
  /// process can write there while it lives. Throws InputError, with nothing changed, if the folder
  /// is unwritable or in use, holds another run, or has someone else's file in a result's place.
  static Study open(const std::filesystem::path& folder, const Dataset& data,
                    const Learners& learners, BootstrapOptions options = {},
                    StudyOptions study_options = {});
  /// What a folder holds. Without the data it cannot learn, and it changes nothing there.
  static Study load(const std::filesystem::path& folder);
  /// The same from `Findings::log`.
  static Study from_log(const std::string& log);
  /// The same for the whole run from the folders of its shards, in any order. Throws an InputError
  /// that names shards of other runs, and those that are repeated, missing or unfinished.
  static Study merge(const std::vector<std::filesystem::path>& folders);

  Study(Study&&) noexcept;
  Study& operator=(Study&&) noexcept;
  ~Study();

  const RunSettings& settings() const;
  const std::optional<Shard>& shard() const;
  /// What the user should know about the options and the folder.
  const std::vector<std::string>& notices() const;
  /// How many replicates, shuffled copies and networks on all rows are yet to be learned, at most.
  std::size_t remaining() const;

  /// Learns what remains, with the threads and callbacks of the options. Throws as `dagboot::run`
  /// does, and keeps all that was finished.
  void run();
  /// The same on the first of several ranks, while each other one calls `assist`.
  void run(Ranks& ranks);
  /// Calls `prepare` for the same study in memory, once the first rank has accepted the input.
  static void assist(Ranks& ranks, const std::function<Study()>& prepare);

  /// From the stored replicates alone; of an unfinished study, up to the first that is missing.
  /// Throws InputError if there are none, or for one of several shards.
  Findings summarize(const SummaryOptions& options = {}) const&;
  /// The same without a copy of the replicates, which leaves the study none.
  Findings summarize(const SummaryOptions& options = {}) &&;

  /// A result for each learner, from the same replicates. Adds to `notices` what it left out.
  std::vector<EdgeSetStatistics> measure_edges(const EdgeSetOptions& options = {});
  /// The same for how two variables are joined, without the work of a summary.
  QueryResult query(const QueryOptions& options) const;

  /// The data and settings, which is all that a shard has to show.
  std::string json() const;

 private:
  struct State;
  explicit Study(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

}  // namespace dagboot
