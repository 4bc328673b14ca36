// Kernels whose cost follows the rows. targets.cpp includes this once per instruction set.

namespace dagboot::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// The compiler vectorises these two for the instruction set.

static void add_up_runs(const Count* counts, const std::uint32_t* starts, std::uint32_t begin,
                        std::span<const std::uint32_t> ends, std::size_t size,
                        Count* HWY_RESTRICT totals) {
  for (const std::uint32_t end : ends) {
    const Count* first = counts + starts[begin++];
    if (begin == end) {
      std::copy_n(first, size, totals);
    } else {
      const Count* second = counts + starts[begin++];
      for (std::size_t slot = 0; slot < size; ++slot) totals[slot] = first[slot] + second[slot];
    }
    for (; begin < end; ++begin) {
      const Count* terms = counts + starts[begin];
      for (std::size_t slot = 0; slot < size; ++slot) totals[slot] += terms[slot];
    }
    totals += size;
  }
}

static void append_digit(std::span<const Level> codes, std::uint32_t radix,
                         std::uint32_t* HWY_RESTRICT keys) {
  for (std::size_t row = 0; row < codes.size(); ++row) keys[row] = keys[row] * radix + codes[row];
}

static void subtract_counts(const Count* totals, std::span<const Count* const> parts,
                            std::size_t size, Count* rest) {
  const hn::CappedTag<Count, slots_per_strip> tag;
  for (std::size_t slot = 0; slot < size; slot += hn::Lanes(tag)) {
    auto left = hn::LoadU(tag, totals + slot);
    for (const Count* part : parts) left = hn::Sub(left, hn::LoadU(tag, part + slot));
    hn::StoreU(left, tag, rest + slot);
  }
}

// Adds three bits in every position: the low bit of the sum is left in `sum`, the high one
// returned.
template <class Vector>
HWY_INLINE Vector full_add(Vector& sum, Vector first, Vector second) {
  const Vector differ = hn::Xor(first, second);
  const Vector carry = hn::OrAnd(hn::And(first, second), differ, sum);
  sum = hn::Xor(differ, sum);
  return carry;
}

// Exchanges the bits of `high` under the mask with those of `low` that are `shift` further up.
template <int shift, class Vector>
HWY_INLINE void exchange_bits(Vector& low, Vector& high, Vector mask) {
  const Vector change = hn::And(hn::Xor(hn::ShiftRight<shift>(low), high), mask);
  high = hn::Xor(high, change);
  low = hn::Xor(low, hn::ShiftLeft<shift>(change));
}

constexpr std::size_t batch_rows = 15;             // what four bits can count
constexpr std::size_t rows_between_flushes = 255;  // what a byte can count
static_assert(rows_between_flushes % batch_rows == 0, "only the last run needs filling up");

// Counts each bit position over 15 rows, and adds the count of bit b of a byte to that byte of
// byte_counts[b]. It always reads 15 rows. A tree of full adders gives the counts' binary digits,
// which a transpose makes nibbles.
template <class Tag, class Vector>
HWY_INLINE void count_batch(Tag tag, const std::uint8_t* bytes, std::size_t stride, const Row* rows,
                            Vector (&byte_counts)[8]) {
  const auto row = [&](std::size_t index) HWY_ATTR {
    return hn::LoadU(tag, reinterpret_cast<const Word*>(bytes + rows[index] * stride));
  };
  Vector ones = row(0);
  Vector twos = full_add(ones, row(1), row(2));
  const auto next_four = [&](std::size_t first) HWY_ATTR {
    const Vector carry = full_add(ones, row(first), row(first + 1));
    return full_add(twos, carry, full_add(ones, row(first + 2), row(first + 3)));
  };
  Vector fours = next_four(3);
  const Vector carry = next_four(7);
  Vector eights = full_add(fours, carry, next_four(11));

  exchange_bits<1>(ones, twos, hn::Set(tag, 0x5555555555555555U));
  exchange_bits<1>(fours, eights, hn::Set(tag, 0x5555555555555555U));
  exchange_bits<2>(ones, fours, hn::Set(tag, 0x3333333333333333U));
  exchange_bits<2>(twos, eights, hn::Set(tag, 0x3333333333333333U));
  const Vector nibble = hn::Set(tag, 0x0F0F0F0F0F0F0F0FU);
  const Vector nibbles[] = {ones, twos, fours, eights};
  for (std::size_t bit = 0; bit < 4; ++bit) {
    byte_counts[bit] = hn::Add(byte_counts[bit], hn::And(nibbles[bit], nibble));
    byte_counts[bit + 4] =
        hn::Add(byte_counts[bit + 4], hn::And(hn::ShiftRight<4>(nibbles[bit]), nibble));
  }
}

// Widens `size` counts of a byte each, and adds them to `counts`, or sets those if it is the first.
template <std::size_t size>
HWY_INLINE void flush_counts(const std::uint8_t* byte_counts, bool first, Count* counts) {
  const hn::CappedTag<Count, size> wide;
  const hn::Rebind<std::uint8_t, decltype(wide)> narrow;
  for (std::size_t slot = 0; slot < size; slot += hn::Lanes(wide)) {
    const auto before = first ? hn::Zero(wide) : hn::LoadU(wide, counts + slot);
    hn::StoreU(hn::Add(before, hn::PromoteTo(wide, hn::LoadU(narrow, byte_counts + slot))), wide,
               counts + slot);
  }
}

// The slots in one vector's worth of bytes from `offset` on, for at most 255 rows.
template <class Tag>
HWY_INLINE void count_strip(Tag tag, const RowBits& bits, std::size_t offset,
                            std::span<const Row> rows, bool first, Count* counts) {
  hn::Vec<Tag> byte_counts[8];
  for (auto& lanes : byte_counts) lanes = hn::Zero(tag);
  for (std::size_t done = 0; done < rows.size(); done += batch_rows) {
    count_batch(tag, bits.bytes + offset, bits.stride, &rows[done], byte_counts);
  }
  constexpr std::size_t width = hn::MaxLanes(Tag()) * sizeof(Word);
  constexpr std::size_t step = std::min<std::size_t>(width, 16);
  HWY_ALIGN Word stored[width];
  for (std::size_t bit = 0; bit < 8; ++bit)
    hn::Store(byte_counts[bit], tag, stored + bit * width / 8);
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(stored);
  for (std::size_t bit = 0; bit < 8; ++bit) {
    for (std::size_t byte = 0; byte < width; byte += step) {
      const std::size_t slot = bit * bits.stride + offset + byte;
      // Slots ascend in these loops, and come in whole steps.
      if (slot >= bits.slots) return;
      flush_counts<step>(bytes + bit * width + byte, first, counts + slot);
    }
  }
}

// Beyond this size of all rows, each run asks memory for the next one's.
constexpr std::size_t bytes_in_cache = std::size_t{1} << 21U;

// `most_bytes` divides the stride. The last run is filled up with blank rows to whole batches, and
// even an empty list has a run, which sets the counts to 0.
template <std::size_t most_bytes>
void count_slots_by(const RowBits& bits, std::span<const Row> rows, Count* counts) {
  const hn::CappedTag<Word, most_bytes / sizeof(Word)> tag;
  std::array<Row, rows_between_flushes + 16> filled_up;
  std::size_t done = 0;
  do {
    auto run = rows.subspan(done, std::min(rows_between_flushes, rows.size() - done));
    if (bits.blank_row * bits.stride > bytes_in_cache) {
      const std::span<const Row> later = rows.subspan(done + run.size());
      for (const Row row : later.first(std::min(later.size(), rows_between_flushes)))
        __builtin_prefetch(bits.bytes + row * bits.stride);
    }
    if (run.size() < rows_between_flushes) {
      std::fill_n(std::copy(run.begin(), run.end(), filled_up.begin()), 16, bits.blank_row);
      run = {filled_up.data(), run.size()};
    }
    for (std::size_t offset = 0; offset < bits.stride; offset += hn::Lanes(tag) * sizeof(Word)) {
      count_strip(tag, bits, offset, run, done == 0, counts);
    }
    done += run.size();
  } while (done < rows.size());
}

#if HWY_TARGET <= HWY_AVX3

// Four copies of a row of 16 bytes fill a vector, in which each lane tests the bit of one slot.
// Unlike the adders, that costs next to nothing to start, and most cells have few rows.
static void count_narrow_rows(const RowBits& bits, std::span<const Row> rows, Count* counts) {
  const hn::ScalableTag<std::uint8_t> tag;
  const hn::ScalableTag<Word> words;
  const auto low_bits = hn::BitCast(
      tag, hn::Shl(hn::Set(words, 0x0101010101010101U), hn::ShiftRight<1>(hn::Iota(words, 0))));
  const auto high_bits = hn::ShiftLeft<4>(low_bits);
  const auto one = hn::Set(tag, 1);
  const auto count_row = [&](Row row, auto& low, auto& high) HWY_ATTR {
    const auto own = hn::LoadDup128(tag, bits.bytes + std::size_t{row} * 16);
    low = hn::IfThenElse(hn::TestBit(own, low_bits), hn::Add(low, one), low);
    high = hn::IfThenElse(hn::TestBit(own, high_bits), hn::Add(high, one), high);
  };
  std::size_t done = 0;
  do {
    const bool is_first = done == 0;
    const std::size_t end = std::min(rows.size(), done + rows_between_flushes);
    hn::Vec<decltype(tag)> sums[4] = {hn::Zero(tag), hn::Zero(tag), hn::Zero(tag), hn::Zero(tag)};
    for (; done < end; done += 2) {
      count_row(rows[done], sums[0], sums[1]);
      count_row(done + 1 < end ? rows[done + 1] : bits.blank_row, sums[2], sums[3]);
    }
    done = end;
    HWY_ALIGN std::uint8_t stored[128];
    hn::Store(hn::Add(sums[0], sums[2]), tag, stored);
    hn::Store(hn::Add(sums[1], sums[3]), tag, stored + 64);
    for (std::size_t slot = 0; slot < bits.slots; slot += 16)
      flush_counts<16>(stored + slot, is_first, counts + slot);
  } while (done < rows.size());
}

#endif

static void count_slots(const RowBits& bits, std::span<const Row> rows, Count* counts) {
#if HWY_TARGET <= HWY_AVX3
  if (bits.stride == 16 && bits.blank_row * bits.stride <= bytes_in_cache)
    return count_narrow_rows(bits, rows, counts);
#endif
  if (bits.stride % 64 == 0) return count_slots_by<64>(bits, rows, counts);
  if (bits.stride % 32 == 0) return count_slots_by<32>(bits, rows, counts);
  count_slots_by<16>(bits, rows, counts);
}

}  // namespace dagboot::HWY_NAMESPACE
