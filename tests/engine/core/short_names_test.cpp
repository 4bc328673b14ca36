#include "text/short_names.hpp"

#include <set>

#include <gtest/gtest.h>

namespace dagboot::testing {
namespace {

TEST(ShortNames, KeepThePartThatDiffers) {
  std::vector<Variable> variables;
  for (const std::string part :
       {"prices", "staff", "parking", "parking lot", "speed of the staff on a busy day",
        "speed of the tills on a busy day"}) {
    variables.push_back({"How satisfied are you with the " + part + " at our store?"});
  }
  EXPECT_EQ(short_name(variables, 0, 14), "How..prices..");
  EXPECT_EQ(short_name(variables, 1, 30), "How satisfied are you..staff..");
  EXPECT_EQ(short_name(variables, 1, 80), variables[1].name);
  for (const std::size_t width : {14, 20, 34}) {
    std::set<std::string> shown;
    for (Node node = 0; node < variables.size(); ++node) {
      EXPECT_LE(shown.insert(short_name(variables, node, width)).first->size(), width);
    }
    EXPECT_EQ(shown.size(), variables.size()) << width;
  }
}

}  // namespace
}  // namespace dagboot::testing
