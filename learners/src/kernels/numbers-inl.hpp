// Kernels on lists of numbers. targets.cpp includes this once per instruction set.

namespace dagboot::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// With x = m 2^e and m near 1, ln x = e ln 2 + 2 artanh((m − 1)/(m + 1)). The compiler vectorises
// this. Highway's own logarithm would round differently from one instruction set to another.
static void take_logarithms(std::span<double> numbers) {
  constexpr auto one = std::bit_cast<std::uint64_t>(1.0);
  constexpr auto least_mantissa = std::bit_cast<std::uint64_t>(std::numbers::sqrt2 / 2);
  for (double& number : numbers) {
    const auto bits = std::bit_cast<std::uint64_t>(number);
    const std::uint64_t biased = (bits + (one - least_mantissa)) >> 52U;
    const double exponent =
        std::bit_cast<double>(biased | std::bit_cast<std::uint64_t>(0x1p52)) - (0x1p52 + 1023);
    const auto mantissa = std::bit_cast<double>(bits - (biased << 52U) + one);
    const double ratio = (mantissa - 1) / (mantissa + 1);
    const double square = ratio * ratio;
    // The first term left out is below 1e-18 of the sum.
    double series = 2.0 / 21;
    for (int odd = 19; odd > 0; odd -= 2) series = series * square + 2.0 / odd;
    number = exponent * std::numbers::ln2 + ratio * series;
  }
}

HWY_INLINE void add_terms_of_width(std::span<const TermGroup> groups, const std::uint32_t* starts,
                                   const Count* parts, std::size_t width, Terms& sum) {
  const hn::CappedTag<std::int64_t, 8> tag;
  constexpr std::size_t lanes = hn::MaxLanes(decltype(tag)());
  hn::Vec<decltype(tag)> sums[8 / lanes];
  for (std::size_t i = 0; i < 8 / lanes; ++i) sums[i] = hn::Load(tag, &sum.lanes[i * lanes]);
  const auto add = [&](const Terms& terms) HWY_ATTR {
    for (std::size_t i = 0; i < 8 / lanes; ++i)
      sums[i] = hn::Add(sums[i], hn::Load(tag, &terms.lanes[i * lanes]));
  };
  for (const TermGroup& group : groups) {
    Count rest = group.size;
    for (std::size_t part = 0; part < width; ++part) {
      const Count count = parts[starts[group.place] + part];
      add(group.by_count[count]);
      rest -= count;
    }
    add(group.by_count[rest]);
  }
  for (std::size_t i = 0; i < 8 / lanes; ++i) hn::Store(sums[i], tag, &sum.lanes[i * lanes]);
}

// The usual widths as constants, so that the loop over the parts is unrolled.
static void add_terms(std::span<const TermGroup> groups, const std::uint32_t* starts,
                      const Count* parts, std::size_t width, Terms& sum) {
  if (width == 1) return add_terms_of_width(groups, starts, parts, 1, sum);
  if (width == 2) return add_terms_of_width(groups, starts, parts, 2, sum);
  if (width == 3) return add_terms_of_width(groups, starts, parts, 3, sum);
  add_terms_of_width(groups, starts, parts, width, sum);
}

static void place_descending(std::span<const double> numbers, std::int64_t* places) {
  const hn::CappedTag<double, 8> tag;
  const hn::RebindToSigned<decltype(tag)> whole;
  for (std::size_t first = 0; first < numbers.size(); first += hn::Lanes(tag)) {
    const auto own = hn::LoadU(tag, numbers.data() + first);
    auto ahead = hn::Zero(whole);
    const auto count = [&](auto is_ahead) HWY_ATTR {
      ahead = hn::Sub(ahead, hn::BitCast(whole, hn::VecFromMask(tag, is_ahead)));
    };
    std::size_t other = 0;
    for (; other < first; ++other) count(hn::Ge(hn::Set(tag, numbers[other]), own));
    for (; other < std::min(numbers.size(), first + hn::Lanes(tag)); ++other) {
      const auto number = hn::Set(tag, numbers[other]);
      count(hn::Or(hn::Gt(number, own),
                   hn::AndNot(hn::FirstN(tag, other - first + 1), hn::Eq(number, own))));
    }
    for (; other < numbers.size(); ++other) count(hn::Gt(hn::Set(tag, numbers[other]), own));
    hn::StoreU(ahead, whole, places + first);
  }
}

static std::size_t position_of_largest(std::span<const double> numbers) {
  const hn::ScalableTag<double> tag;
  const std::size_t lanes = hn::Lanes(tag);
  const std::size_t whole = numbers.size() - numbers.size() % (2 * lanes);
  auto even = hn::Set(tag, numbers[0]);
  auto odd = even;
  for (std::size_t i = 0; i < whole; i += 2 * lanes) {
    even = hn::Max(even, hn::LoadU(tag, &numbers[i]));
    odd = hn::Max(odd, hn::LoadU(tag, &numbers[i + lanes]));
  }
  // Highway's portable MaxOfLanes never gives −∞.
  std::array<double, hn::MaxLanes(decltype(tag)())> by_lane;
  hn::StoreU(hn::Max(even, odd), tag, by_lane.data());
  double largest = std::ranges::max(std::span(by_lane).first(lanes));
  for (const double number : numbers.subspan(whole)) largest = std::max(largest, number);

  std::size_t position = 0;
  for (; position + lanes < numbers.size(); position += lanes) {
    const auto found = hn::Eq(hn::LoadU(tag, &numbers[position]), hn::Set(tag, largest));
    if (!hn::AllFalse(tag, found)) return position + hn::FindFirstTrue(tag, found);
  }
  while (position + 1 < numbers.size() && numbers[position] != largest) ++position;
  return position;
}

}  // namespace dagboot::HWY_NAMESPACE
