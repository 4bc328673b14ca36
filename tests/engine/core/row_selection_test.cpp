#include <algorithm>
#include <numeric>
#include <vector>

#include <gmock/gmock.h>

#include "dagboot/engine/table.hpp"
#include "random_stream.hpp"

namespace dagboot::testing {
namespace {

void expect_rows_selected(std::size_t size, const std::vector<Row>& rows) {
  std::vector<Level> codes(size);
  std::iota(codes.begin(), codes.end(), 0);
  const Table table({Column::categorical("row", std::vector<std::string>(size, "level"), codes)});
  const Table selected = table.select_rows(rows);
  EXPECT_TRUE(std::ranges::equal(selected[0].codes(), rows)) << rows.size() << " of " << size;
}

TEST(Table, SelectsAnyRowsInAnyOrder) {
  RandomStream random(1, 0, Purpose::resample);
  for (const std::size_t size : {1, 15, 16, 17, 40, 63, 64, 65, 1000}) {
    for (const std::size_t drawn : {0, 7, 8, 45, 400, 1000, 3001}) {
      std::vector<Row> rows(drawn);
      std::ranges::generate(rows, [&] { return random.below(size); });
      expect_rows_selected(size, rows);
      std::ranges::sort(rows);
      expect_rows_selected(size, rows);
    }
  }
}

}  // namespace
}  // namespace dagboot::testing
