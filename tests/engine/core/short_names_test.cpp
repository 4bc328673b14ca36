#include "text/short_names.hpp"

#include <set>

#include <gmock/gmock.h>

#include "text/cell_text.hpp"

namespace dagboot::testing {
namespace {

using ::testing::HasSubstr;

void expect_no_twins(const std::vector<Variable>& variables) {
  for (const std::size_t width : {14, 20, 22, 34}) {
    std::set<std::string> shown;
    for (Node node = 0; node < variables.size(); ++node)
      EXPECT_LE(shown.insert(short_name(variables, node, width)).first->size(), width);
    EXPECT_EQ(shown.size(), variables.size()) << width;
  }
}

TEST(ShortNames, KeepThePartThatDiffers) {
  std::vector<Variable> variables;
  for (const std::string part :
       {"prices", "staff", "parking", "parking lot", "speed of the staff on a busy day",
        "speed of the tills on a busy day"}) {
    variables.push_back({"How satisfied are you with the " + part + " at our store?"});
  }
  EXPECT_EQ(short_name(variables, 0, 14), "prices..store");
  EXPECT_EQ(short_name(variables, 1, 30), "satisfied..staff at our store");
  EXPECT_EQ(short_name(variables, 1, 80), variables[1].name);
  expect_no_twins(variables);
}

TEST(ShortNames, ShowBothTheQuestionAndItsOption) {
  std::vector<Variable> variables;
  for (const std::string kind : {"pies", "sides", "wines"}) {
    for (const char* option : {"Plum", "Plum cake", "None", "Other (please specify)"}) {
      variables.push_back({"Which of these " + kind +
                           " do you serve at home? Please select all that apply. - " + option});
    }
  }
  for (Node node = 0; node < variables.size(); ++node) {
    const std::string shown = short_name(variables, node, 20);
    EXPECT_THAT(shown, HasSubstr(std::vector{"pies", "sides", "wines"}[node / 4]));
    EXPECT_THAT(shown, HasSubstr(std::vector{"Plum", "Plum cake", "None", "Other"}[node % 4]));
  }
  expect_no_twins(variables);
}

TEST(ShortNames, TellLongTextsApartInAList) {
  const std::string question =
      "Which of these pies do you serve at home? Please select all that apply. - ";
  const std::vector<std::string> options = {question + "Plum", question + "Pear"};
  EXPECT_THAT(excerpt_list(options), ::testing::AllOf(HasSubstr("Plum"), HasSubstr("Pear")));
}

TEST(ShortNames, AreNeverTwins) {
  const std::string run(40, 'x');
  const std::string long_start = "The speed of the service at the front desk ";
  expect_no_twins({{run + "a" + run},
                   {run + "b" + run},
                   {long_start + "by the staff"},
                   {long_start + "for the staff"},
                   {long_start + "for the staff?"},
                   {long_start + "for the staff[t-1]"},
                   {long_start + "for the staff[t-2]"},
                   {std::string(40, '-')},
                   {std::string(41, '-')}});
}

}  // namespace
}  // namespace dagboot::testing
