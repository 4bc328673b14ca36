#include "system/memory.hpp"

#include "support/reading.hpp"

namespace dagboot::testing {
namespace {

TEST(Memory, ARefusalNamesTheNeedAndTheRemedy) {
  EXPECT_NO_THROW(require_memory(2e7, "the table", "give less"));
  EXPECT_THAT(input_error_of([] { require_memory(2.5e14, "the table", "give less"); }),
              Mentions("the table needs about 250 TB", "; give less"));
}

}  // namespace
}  // namespace dagboot::testing
