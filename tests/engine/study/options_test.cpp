#include "dagboot/engine/options.hpp"

#include <set>

#include <gmock/gmock.h>

#include "support/toy_learners.hpp"

namespace dagboot {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Request toy_request(Task task, const std::map<std::string, std::string>& texts = {}) {
  OptionValues values;
  for (const auto& [name, text] : texts) values[name] = {std::vector{text}};
  const auto make = [](std::string_view spec) {
    return testing::function_learner(std::string(spec), {});
  };
  return make_request(task, values, {{"hc"}, make});
}

TEST(Options, AnalyzeIsRunWithOtherDefaults) {
  const std::vector<OptionDescription> of_run = describe_options(Task::run);
  const std::vector<OptionDescription> of_analyze = describe_options(Task::analyze);
  ASSERT_EQ(of_run.size(), of_analyze.size());
  std::set<std::string> differing;
  for (std::size_t option = 0; option < of_run.size(); ++option) {
    EXPECT_EQ(of_run[option].name, of_analyze[option].name);
    if (of_run[option].default_value != of_analyze[option].default_value)
      differing.insert(of_run[option].name);
  }
  EXPECT_EQ(differing, (std::set<std::string>{"bootstrap", "chance", "copies", "hidden_factors",
                                              "learners", "one_hot", "skipped"}));

  const Request request = toy_request(Task::analyze, {{"chance", "7"}});
  EXPECT_EQ(request.learners.at(0)->name(), "boss:score=auto");
  EXPECT_EQ(request.run.bootstrap, BootstrapKind::halves);
  EXPECT_EQ(request.run.chance, 7);
  EXPECT_EQ(request.run.imputer->name(), "hc");
}

TEST(Options, TheHelpShowsTheDefaultOfTheStruct) {
  const std::vector<OptionDescription> options = describe_options(Task::benchmark);
  EXPECT_THAT(std::ranges::find(options, "rows", &OptionDescription::name)->help,
              HasSubstr("Default: 500,5000."));
}

TEST(Options, AValueReachesEveryStructThatHasIt) {
  const Request request = toy_request(
      Task::run, {{"seed", "0"}, {"threshold", "0.25"}, {"model", "hc"}, {"header", "no"}});
  EXPECT_EQ(request.run.seed, 0);
  EXPECT_EQ(request.summary.threshold, 0.25);
  EXPECT_EQ(request.run.bootstrap, BootstrapKind::parametric);
  EXPECT_EQ(request.reading.header, false);
  EXPECT_EQ(toy_request(Task::summarize).summary.threshold, std::nullopt);
}

TEST(Options, AnotherTasksOptionIsRefused) {
  EXPECT_THAT(
      [] {
        toy_request(Task::learn, {{"replicates", "5"}});
      },
      ThrowsMessage<InputError>(HasSubstr("no option 'replicates'")));
}

TEST(Spelling, EachFrontHasItsOwn) {
  const std::string message =
      "the run's `skip_footer` is 0; try `missing=impute`, `header=false`, `drop=3`, `na` or "
      "`analyze()`";
  EXPECT_EQ(spell_options(message, Spelling::command_line),
            "the run's --skip-footer is 0; try --missing impute, --no-header, --drop 3, --na or "
            "`dagboot analyze`");
  EXPECT_EQ(spell_options(message, Spelling::python),
            "the run's skip_footer is 0; try missing=\"impute\", header=False, drop=3, na= or "
            "dagboot.analyze()");
}

TEST(Spelling, LeavesTheUsersTextAlone) {
  for (const char* text :
       {"column '`drop`' and 'it's `seed`'", "`dagboot merge` and `", "'--drop"}) {
    EXPECT_EQ(spell_options(text, Spelling::python), text);
  }
}

}  // namespace
}  // namespace dagboot
