#include "jobs/fingerprint.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include <fmt/format.h>
// As a header-only library, so that users of ours need not link it.
#define XXH_INLINE_ALL
#include <xxhash.h>

namespace dagboot {
namespace {

// Each part seeds the hash of the next, so their boundaries count too.
class ChainedHash {
 public:
  template <class Range>
  void add(const Range& items) {
    hash_ = XXH64(items.data(), items.size() * sizeof(*items.data()), hash_);
  }

  std::string digits() const { return fmt::format("{:016x}", hash_); }

 private:
  std::uint64_t hash_ = 0;
};

// NaNs differ in their bits, but are all the same gap.
std::vector<double> with_plain_gaps(std::span<const double> values) {
  std::vector<double> plain(values.begin(), values.end());
  std::ranges::replace_if(
      plain, [](double value) { return std::isnan(value); },
      std::numeric_limits<double>::infinity());
  return plain;
}

}  // namespace

std::string fingerprint(const Table& table, std::span<const std::uint32_t> clusters) {
  ChainedHash hash;
  for (const Column& column : table.columns()) {
    hash.add(column.name());
    for (const std::string& level : column.variable().levels) hash.add(level);
    hash.add(column.codes());
    hash.add(with_plain_gaps(column.values()));
  }
  hash.add(clusters);
  return hash.digits();
}

// A fixed sample stands for the parameters, however the network keeps them.
std::string fingerprint(const Network& network) { return fingerprint(network.sample(10'000)); }

}  // namespace dagboot
