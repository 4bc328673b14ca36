#include <cstddef>
#include <cstdint>
#include <string>

#include "dataset/read_dataset.hpp"
#include "fuzz/fuzz_support.hpp"

using namespace dagboot;
using testing::require;

/// The whole reader. The input's length picks the options, so that any data file is a good seed.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ReadOptions options{.missing = static_cast<MissingPolicy>(size % 4)};
  if (size % 5 == 0) options.discretize = 3;
  if (size % 7 == 0) options.categorical = {"1"};
  if (size % 11 == 0) options.cluster = "2";
  if (size % 13 == 0) options.header = size % 2 == 0;
  if (size % 17 == 0) options.skip = size % 3;
  if (size % 3 == 0) options.one_hot = OneHotPolicy::merge;
  if (size % 19 == 0) options.levels = {"1=a,b"};
  if (size % 23 == 0) options.na = {{"2=0,b"}};
  if (size % 6 == 1) options.time = "1";
  if (size % 8 == 1) options.lags = 1 + size % 3;
  testing::allow_refusal([&] {
    const Dataset dataset = read_dataset_from(open_bytes({data, data + size}, "fuzz"), options);
    require(dataset.table.row_count() >= 2);
    require(dataset.gaps.size() == dataset.table.column_count());
    require(dataset.clusters.size() == (options.cluster ? dataset.table.row_count() : 0));
    require(options.missing != MissingPolicy::drop || !dataset.table.has_gaps());
    for (const Column& column : dataset.table.columns()) {
      require(!column.name().empty() && column.level_count() != 1);
    }
  });
  return 0;
}
