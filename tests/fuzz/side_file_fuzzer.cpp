#include <cstddef>
#include <cstdint>
#include <string>

#include "fuzz/fuzz_support.hpp"
#include "side_files/arc_file.hpp"
#include "support/memory_file.hpp"

using namespace dagboot;
using testing::require;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const testing::MemoryFile file(std::string(data, data + size));
  testing::allow_refusal([&] {
    for (const NamedArc& arc : read_arcs(file.path()))
      require(!arc.from.empty() && !arc.to.empty());
  });
  testing::allow_refusal([&] {
    for (const auto& tier : read_tiers(file.path())) require(!tier.empty());
  });
  testing::allow_refusal([&] {
    const NamedIndicators indicators = read_indicators(file.path());
    require(indicators.names.size() == indicators.matrix.edges());
  });
  testing::allow_refusal([&] {
    const auto rows = read_covariance(file.path());
    for (const auto& row : rows) require(row.size() == rows.size());
  });
  return 0;
}
