// Kernels on one bitmap per level. targets.cpp includes this once per instruction set.

namespace dagboot::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Without an instruction for it, Highway counts a word's bits in twice the steps that this takes.
template <class Tag>
HWY_INLINE hn::Vec<Tag> count_bits([[maybe_unused]] Tag tag, hn::Vec<Tag> words) {
#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3
  return hn::SumsOf8(hn::PopulationCount(hn::BitCast(hn::Repartition<std::uint8_t, Tag>(), words)));
#else
  return hn::PopulationCount(words);
#endif
}

template <bool keep>
HWY_INLINE Count and_popcount(const Word* first, const Word* second, std::size_t words,
                              Word* both) {
  const hn::CappedTag<Word, bitmap_word_multiple> tag;
  auto counts = hn::Zero(tag);
  for (std::size_t word = 0; word < words; word += hn::Lanes(tag)) {
    const auto common = hn::And(hn::LoadU(tag, first + word), hn::LoadU(tag, second + word));
    if constexpr (keep) hn::StoreU(common, tag, both + word);
    counts = hn::Add(counts, count_bits(tag, common));
  }
  return static_cast<Count>(hn::GetLane(hn::SumOfLanes(tag, counts)));
}

static Count intersect(const Word* first, const Word* second, std::size_t words, Word* both) {
  return and_popcount<true>(first, second, words, both);
}

// Four at a time. No count needs more than half a word, so two share each sum across the lanes.
static void count_common_with_each(const Word* first, std::span<const Word* const> others,
                                   std::size_t words, Count* counts) {
  const hn::CappedTag<Word, bitmap_word_multiple> tag;
  std::size_t next = 0;
  for (; next + 4 <= others.size(); next += 4) {
    hn::Vec<decltype(tag)> sums[] = {hn::Zero(tag), hn::Zero(tag), hn::Zero(tag), hn::Zero(tag)};
    for (std::size_t word = 0; word < words; word += hn::Lanes(tag)) {
      const auto own = hn::LoadU(tag, first + word);
      for (std::size_t i = 0; i < 4; ++i) {
        sums[i] = hn::Add(sums[i],
                          count_bits(tag, hn::And(own, hn::LoadU(tag, others[next + i] + word))));
      }
    }
    for (std::size_t i = 0; i < 4; i += 2) {
      const Word both =
          hn::GetLane(hn::SumOfLanes(tag, hn::Or(sums[i], hn::ShiftLeft<32>(sums[i + 1]))));
      std::memcpy(counts + next + i, &both, sizeof both);
    }
  }
  for (; next < others.size(); ++next)
    counts[next] = and_popcount<false>(first, others[next], words, nullptr);
}

// Bit i is set if codes[i] is the level.
HWY_INLINE Word match_64_codes(const Level* codes, Level level) {
  Word word = 0;
#if HWY_TARGET == HWY_SCALAR
  std::array<std::uint8_t, 64> matches;
  for (std::size_t row = 0; row < 64; ++row) matches[row] = codes[row] == level ? 1 : 0;
  for (std::size_t byte = 0; byte < 8; ++byte) {
    Word eight = 0;
    std::memcpy(&eight, &matches[8 * byte], sizeof eight);
    // The product gathers the lowest bit of each byte in its top byte.
    word |= (eight * 0x0102040810204080U) >> 56U << (8 * byte);
  }
#else
  const hn::CappedTag<Level, 32> tag;
  for (std::size_t row = 0; row < 64; row += hn::Lanes(tag)) {
    Word bits = 0;
    hn::StoreMaskBits(tag, hn::Eq(hn::LoadU(tag, codes + row), hn::Set(tag, level)),
                      reinterpret_cast<std::uint8_t*>(&bits));
    word |= bits << row;
  }
#endif
  return word;
}

static Count mark_level(std::span<const Level> codes, Level level, Word* bitmap) {
  std::size_t count = 0;
  std::size_t row = 0;
  for (; row + 64 <= codes.size(); row += 64) {
    *bitmap = match_64_codes(&codes[row], level);
    count += hwy::PopCount(*bitmap++);
  }
  if (row == codes.size()) return count;
  // No level equals a gap, so the padding sets no bit.
  std::array<Level, 64> last;
  last.fill(gap_level);
  std::copy(codes.begin() + row, codes.end(), last.begin());
  *bitmap = match_64_codes(last.data(), level);
  return count + hwy::PopCount(*bitmap);
}

#if HWY_TARGET == HWY_SCALAR

static void turn_bitmaps(std::span<const Word* const> marks, std::size_t word, std::uint8_t* bytes,
                         std::size_t stride) {
  for (std::size_t row = 0; row < 64; ++row) std::memset(bytes + row * stride, 0, 16);
  for (std::size_t slot = 0; slot < marks.size(); ++slot) {
    for (Word left = marks[slot][word]; left != 0; left &= left - 1)
      bytes[hwy::Num0BitsBelowLS1Bit_Nonzero64(left) * stride + slot % 16] |= 1U << slot / 16;
  }
}

#else

// Four perfect shuffles transpose each square of 16 vectors and 16 bytes.
template <class Tag>
HWY_INLINE void transpose_squares(Tag tag, hn::Vec<Tag> (&square)[16]) {
#pragma GCC unroll 4
  for (std::size_t round = 0; round < 4; ++round) {
    hn::Vec<Tag> shuffled[16];
    for (std::size_t i = 0; i < 8; ++i) {
      shuffled[2 * i] = hn::InterleaveLower(tag, square[i], square[i + 8]);
      shuffled[2 * i + 1] = hn::InterleaveUpper(tag, square[i], square[i + 8]);
    }
    for (std::size_t i = 0; i < 16; ++i) square[i] = shuffled[i];
  }
}

// Gathers each byte for a row in every lane, and then turns the lanes into rows.
static void turn_bitmaps(std::span<const Word* const> marks, std::size_t word, std::uint8_t* bytes,
                         std::size_t stride) {
  const hn::CappedTag<std::uint8_t, 64> tag;
  constexpr std::size_t lanes = hn::MaxLanes(decltype(tag)());
  for (std::size_t first = 0; first < 64; first += lanes) {
    hn::Vec<decltype(tag)> square[16];
    for (auto& line : square) line = hn::Zero(tag);
    for (std::size_t bit = 0; 16 * bit < marks.size(); ++bit) {
      const auto flag = hn::Set(tag, static_cast<std::uint8_t>(1U << bit));
#pragma GCC unroll 16
      for (std::size_t byte = 0; byte < 16; ++byte) {
        const Word own = 16 * bit + byte < marks.size() ? marks[16 * bit + byte][word] >> first : 0;
        const auto has = hn::LoadMaskBits(tag, reinterpret_cast<const std::uint8_t*>(&own));
        square[byte] = hn::Or(square[byte], hn::IfThenElseZero(has, flag));
      }
    }
    transpose_squares(tag, square);
    HWY_ALIGN std::uint8_t stored[16][lanes];
    for (std::size_t row = 0; row < 16; ++row) hn::Store(square[row], tag, stored[row]);
    for (std::size_t part = 0; part < lanes; part += 16) {
      for (std::size_t row = 0; row < 16; ++row)
        std::memcpy(bytes + (first + part + row) * stride, &stored[row][part], 16);
    }
  }
}

#endif

}  // namespace dagboot::HWY_NAMESPACE
