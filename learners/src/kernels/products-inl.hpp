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

// Each product is four sums, of every fourth term.
template <std::size_t count>
HWY_INLINE void dot_side_by_side(const double* const* vectors, std::span<const double> other,
                                 double* products) {
  std::array<std::array<double, 4>, count> sums{};
  const std::size_t whole = other.size() - other.size() % 4;
  const hn::CappedTag<double, 4> tag;
  constexpr std::size_t lanes = hn::MaxLanes(decltype(tag)());
  for (std::size_t lane = 0; lane < 4; lane += lanes) {
    hn::Vec<decltype(tag)> running[count];
    for (auto& sum : running) sum = hn::Zero(tag);
    for (std::size_t i = lane; i < whole; i += 4) {
      const auto factors = hn::LoadU(tag, &other[i]);
      for (std::size_t v = 0; v < count; ++v)
        running[v] = hn::Add(running[v], hn::Mul(hn::LoadU(tag, vectors[v] + i), factors));
    }
    for (std::size_t v = 0; v < count; ++v) hn::StoreU(running[v], tag, &sums[v][lane]);
  }
  for (std::size_t v = 0; v < count; ++v) {
    for (std::size_t i = whole; i < other.size(); ++i) sums[v][0] += vectors[v][i] * other[i];
    products[v] = (sums[v][0] + sums[v][1]) + (sums[v][2] + sums[v][3]);
  }
}

// Four at a time, so that an addition need not wait for the one before.
static void dot_products(std::span<const double* const> vectors, std::span<const double> other,
                         double* products) {
  std::size_t next = 0;
  for (; next + 4 <= vectors.size(); next += 4)
    dot_side_by_side<4>(&vectors[next], other, products + next);
  for (; next < vectors.size(); ++next) dot_side_by_side<1>(&vectors[next], other, products + next);
}

// Four terms at a time, so that an addition need not wait for the one before.
template <class Tag>
HWY_INLINE void combine_at(Tag tag, std::span<const double* const> vectors, const double* weights,
                           std::size_t place, double* sum) {
  const auto term = [&](std::size_t i) HWY_ATTR {
    return hn::Mul(hn::Set(tag, weights[i]), hn::LoadU(tag, vectors[i] + place));
  };
  auto total = hn::Zero(tag);
  std::size_t i = 0;
  for (; i + 4 <= vectors.size(); i += 4) {
    total =
        hn::Add(total, hn::Add(hn::Add(term(i), term(i + 1)), hn::Add(term(i + 2), term(i + 3))));
  }
  for (; i < vectors.size(); ++i) total = hn::Add(total, term(i));
  hn::StoreU(total, tag, sum + place);
}

// The last vector may overlap the one before.
static void combine(std::span<const double* const> vectors, const double* weights,
                    std::size_t begin, std::size_t end, double* sum) {
  const hn::ScalableTag<double> tag;
  const std::size_t lanes = hn::Lanes(tag);
  if (end - begin < lanes) {
    for (; begin < end; ++begin)
      combine_at(hn::CappedTag<double, 1>(), vectors, weights, begin, sum);
  }
  for (; begin < end; begin += lanes)
    combine_at(tag, vectors, weights, std::min(begin, end - lanes), sum);
}

static void subtract_squares(std::span<const double> parts, double least,
                             double* HWY_RESTRICT variances) {
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const double left = variances[i] - parts[i] * parts[i];
    variances[i] = left > least ? left : least;
  }
}

}  // namespace dagboot::HWY_NAMESPACE
