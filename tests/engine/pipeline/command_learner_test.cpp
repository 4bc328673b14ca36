#include "external/command_learner.hpp"

#include <gmock/gmock.h>

#include "engine/model/example_tables.hpp"
#include "external/command_spec.hpp"
#include "support/graphs.hpp"
#include "system/process.hpp"

namespace dagboot::testing {
namespace {

Dag learn_with_command(const std::string& spec) {
  return make_command_learner(spec)->learn({.data = switching_regression(5, 1), .seed = 42}).dag;
}

std::string failure_of_command(const std::string& spec) {
  try {
    learn_with_command(spec);
  } catch (const InputError&) {
    return "blamed on the user";
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  return "no failure";
}

TEST(CommandSpec, OptionsNeverTakeFromTheCommand) {
  for (const char* text : {"exec,label=mine,timeout=1.5:cut -d: -f1,2,label=x",
                           "exec:timeout=1.5,label=mine,cut -d: -f1,2,label=x",
                           "exec:label=mine,timeout=1.5:cut -d: -f1,2,label=x"}) {
    const CommandSpec spec = parse_command_spec(text);
    EXPECT_EQ(spec.name, "mine");
    EXPECT_EQ(spec.timeout_seconds, 1.5);
    EXPECT_EQ(spec.script, "cut -d: -f1,2,label=x");
  }
  EXPECT_EQ(parse_command_spec("exec:timeout 5 x").name, "exec:timeout 5 x");
  for (const char* text : {"exec", "exec: ", "exec,label=x", "exec,label=:x", "exec,lable=a:x",
                           "exec,timeout=0:x", "exec:timeout=soon,x"}) {
    EXPECT_THROW(parse_command_spec(text), InputError) << text;
  }
}

TEST(CommandSpec, ThePathIsOneWordInsideAnyQuotes) {
  const std::string path = "/a b/'\"$(echo no)*";
  const CommandSpec spec = parse_command_spec(R"(exec:printf '<%s>' {} '{}' "'{}'" \"{} { })");
  const ProcessResult result =
      run_process({.command = {"sh", "-c", spec.script}, .environment = {{"DAGBOOT_DATA", path}}});
  EXPECT_EQ(result.output, "<" + path + "><" + path + "><'" + path + "'><\"" + path + "><{><}>");
}

TEST(CommandLearner, GetsTheDataAndSeedAndGivesArcs) {
  const Dag expected(3, arcs_of("A>B"));
  EXPECT_EQ(learn_with_command("exec:head -n 1 | cut -d, -f1,2"), expected);
  EXPECT_EQ(learn_with_command("exec:echo from,to; head -n 1 {} | cut -d, -f1,2"), expected);
  EXPECT_EQ(learn_with_command("exec:test $DAGBOOT_SEED = 42 && echo '\"A\",\"B\"'"), expected);
  EXPECT_EQ(learn_with_command("exec:true"), Dag(3));
  EXPECT_EQ(learn_with_command("exec:echo from,to"), Dag(3));
}

TEST(CommandLearner, AFailureShowsTheCauseAndTheProgramsError) {
  for (const auto& [command, cause] : {std::pair("exit 3", "status 3"),
                                       {"echo A,B; echo B,A", "cycle A -> B -> A"},
                                       {"echo A,A", "A"},
                                       {"echo A,Z", "'Z'"},
                                       {"echo loading", "output"}}) {
    const std::string message = failure_of_command(std::string("exec:echo oh no >&2; ") + command);
    EXPECT_THAT(message, ::testing::HasSubstr(cause));
    EXPECT_THAT(message, ::testing::EndsWith("\noh no"));
  }
  EXPECT_THAT(failure_of_command("exec,timeout=0.02:sleep 600"), ::testing::HasSubstr("0.02 s"));
}

TEST(CommandLearner, RemovesItsFile) {
  const std::string message = failure_of_command("exec:echo {} >&2; exit 1");
  const std::filesystem::path path = message.substr(message.rfind('\n') + 1);
  EXPECT_EQ(path.extension(), ".csv");
  EXPECT_FALSE(std::filesystem::exists(path));
}

}  // namespace
}  // namespace dagboot::testing
