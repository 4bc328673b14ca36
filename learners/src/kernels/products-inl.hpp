// Kernels on continuous data. targets.cpp includes this once per instruction set.
//
// Each lane holds a sum of its own, added up in order and without fused multiply-adds, so the
// rounding is the same at every vector width.

namespace dagboot::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

static void multiply_panels(const double* left, const double* right, std::size_t rows,
                            double* block) {
  const hn::CappedTag<double, panel_width> tag;
  constexpr std::size_t lanes = hn::MaxLanes(decltype(tag)());
  constexpr std::size_t across = panel_width / lanes;
  // Eight running sums, which cover `lanes` rows of the block, hide the latency of an addition.
  for (std::size_t top = 0; top < panel_width; top += lanes) {
    double* part = block + top * panel_width;
    hn::Vec<decltype(tag)> sums[panel_width];
    for (std::size_t i = 0; i < panel_width; ++i) sums[i] = hn::LoadU(tag, part + i * lanes);
    for (std::size_t row = 0; row < rows; ++row) {
      for (std::size_t i = 0; i < panel_width; ++i) {
        const auto factor = hn::Set(tag, left[row * panel_width + top + i / across]);
        const auto factors = hn::LoadU(tag, right + row * panel_width + i % across * lanes);
        sums[i] = hn::Add(sums[i], hn::Mul(factor, factors));
      }
    }
    for (std::size_t i = 0; i < panel_width; ++i) hn::StoreU(sums[i], tag, part + i * lanes);
  }
}

static void combine(std::span<const double* const> vectors, const double* weights,
                    std::size_t begin, std::size_t end, double* HWY_RESTRICT sum) {
  std::fill(sum + begin, sum + end, 0.0);
  std::size_t next = 0;
  for (; next + 4 <= vectors.size(); next += 4) {
    const double* const* four = &vectors[next];
    const double* by = weights + next;
    for (std::size_t i = begin; i < end; ++i) {
      sum[i] +=
          (by[0] * four[0][i] + by[1] * four[1][i]) + (by[2] * four[2][i] + by[3] * four[3][i]);
    }
  }
  for (; next < vectors.size(); ++next) {
    for (std::size_t i = begin; i < end; ++i) sum[i] += weights[next] * vectors[next][i];
  }
}

}  // namespace dagboot::HWY_NAMESPACE
