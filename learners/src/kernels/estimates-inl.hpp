// Log-likelihoods in floats, a slot in each lane. targets.cpp includes this once per instruction
// set.

namespace dagboot::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using SlotTag = hn::CappedTag<std::int32_t, slots_per_strip>;
using EstimateTag = hn::RebindToFloat<SlotTag>;

// sum + c ln c. With c = m 2^e and m near 1, ln m is a minimax polynomial of m − 1. The logarithm
// of 0 comes out finite.
HWY_INLINE hn::Vec<EstimateTag> plus_term(hn::Vec<EstimateTag> sum, hn::Vec<SlotTag> counts) {
  constexpr auto least_mantissa = std::bit_cast<std::int32_t>(std::numbers::sqrt2_v<float> / 2);
  constexpr std::array coefficients{0.1751332F, -0.2735022F, 0.3373455F, -0.4992334F, 0.9999189F};
  const EstimateTag tag;
  const auto number = hn::ConvertTo(tag, counts);
  const auto bits = hn::BitCast(SlotTag(), number);
  const auto exponent = hn::ShiftRight<23>(hn::Sub(bits, hn::Set(SlotTag(), least_mantissa)));
  const auto excess =
      hn::Sub(hn::BitCast(tag, hn::Sub(bits, hn::ShiftLeft<23>(exponent))), hn::Set(tag, 1));
  auto series = hn::Set(tag, coefficients[0]);
  for (const float next : std::span(coefficients).subspan<1>())
    series = hn::MulAdd(series, excess, hn::Set(tag, next));
  const auto whole =
      hn::Mul(hn::ConvertTo(tag, exponent), hn::Set(tag, std::numbers::ln2_v<float>));
  return hn::MulAdd(number, hn::MulAdd(series, excess, whole), sum);
}

// No variable that starts in these lanes has more than `widest` slots.
HWY_INLINE void estimate_lanes(const SlotTable& table, const Count* widths, std::size_t first,
                               std::int32_t widest, double* sums) {
  const SlotTag tag;
  const auto load = [&](const Count* counts) HWY_ATTR {
    return hn::LoadU(tag, reinterpret_cast<const std::int32_t*>(counts));
  };
  const auto own_widths = load(widths + first);
  auto of_cells = hn::Zero(EstimateTag());
  auto of_cell_rests = of_cells;
  auto of_strata = of_cells;
  auto of_stratum_rests = of_cells;
  std::uint32_t cell = table.begin;
  for (const std::uint32_t end : table.ends) {
    auto stratum_parts = hn::Zero(tag);
    auto stratum_rests = hn::Zero(tag);
    do {
      const Count* counts = table.counts + table.starts[cell] + first;
      const auto parts = load(counts);
      auto rests = hn::Sub(hn::Set(tag, static_cast<std::int32_t>(table.sizes[cell])), parts);
      for (std::int32_t later = 1; later < widest; ++later) {
        rests = hn::Sub(rests, hn::IfThenElseZero(hn::Gt(own_widths, hn::Set(tag, later)),
                                                  load(counts + later)));
      }
      of_cells = plus_term(of_cells, parts);
      of_cell_rests = plus_term(of_cell_rests, rests);
      stratum_parts = hn::Add(stratum_parts, parts);
      stratum_rests = hn::Add(stratum_rests, rests);
    } while (++cell < end);
    of_strata = plus_term(of_strata, stratum_parts);
    of_stratum_rests = plus_term(of_stratum_rests, stratum_rests);
  }
  const auto is_first = hn::RebindMask(EstimateTag(), hn::Gt(own_widths, hn::Zero(tag)));
  std::array<float, hn::MaxLanes(EstimateTag())> by_lane;
  hn::StoreU(hn::Add(hn::Sub(of_cells, of_strata),
                     hn::IfThenElseZero(is_first, hn::Sub(of_cell_rests, of_stratum_rests))),
             EstimateTag(), by_lane.data());
  for (std::size_t lane = 0; lane < by_lane.size(); ++lane) sums[lane] += by_lane[lane];
}

// The usual widths as constants, so that the loop over the later slots is unrolled.
static void estimate_log_likelihoods(const SlotTable& table, const Count* widths, std::size_t first,
                                     double* sums) {
  const std::size_t lanes = hn::Lanes(SlotTag());
  for (const std::size_t end = first + slots_per_strip; first < end;
       first += lanes, sums += lanes) {
    Count widest = 0;
    for (std::size_t lane = 0; lane < lanes; ++lane)
      widest = std::max(widest, widths[first + lane]);
    if (widest <= 1) {
      estimate_lanes(table, widths, first, 1, sums);
    } else if (widest <= 3) {
      estimate_lanes(table, widths, first, 3, sums);
    } else {
      estimate_lanes(table, widths, first, static_cast<std::int32_t>(widest), sums);
    }
  }
}

}  // namespace dagboot::HWY_NAMESPACE
