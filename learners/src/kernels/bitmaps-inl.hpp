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

static Count count_common(const Word* first, const Word* second, std::size_t words) {
  return and_popcount<false>(first, second, words, nullptr);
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

// For every value of a byte, which of its bits are set.
struct SetBits {
  alignas(32) std::array<std::array<Row, 8>, 256> positions{};
  std::array<std::uint8_t, 256> counts{};
};

static constexpr SetBits set_bits = [] {
  SetBits table;
  for (unsigned byte = 0; byte < 256; ++byte) {
    for (Row bit = 0; bit < 8; ++bit) {
      if ((byte >> bit & 1U) != 0) table.positions[byte][table.counts[byte]++] = bit;
    }
  }
  return table;
}();

// Stores eight rows for each byte and advances by those that are set: hence `row_list_slack`.
static void list_dense_rows(const Word* bitmap, std::size_t words, Row* rows) {
  const hn::CappedTag<Row, 8> tag;
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(bitmap);
  auto first_row = hn::Zero(tag);
  for (std::size_t byte = 0; byte < words * sizeof(Word); ++byte) {
    const std::uint8_t bits = bytes[byte];
    for (std::size_t lane = 0; lane < 8; lane += hn::Lanes(tag)) {
      hn::StoreU(hn::Add(first_row, hn::LoadU(tag, &set_bits.positions[bits][lane])), tag,
                 rows + lane);
    }
    rows += set_bits.counts[bits];
    first_row = hn::Add(first_row, hn::Set(tag, 8));
  }
}

// Bit i is set if words[i] is not 0. `count` is a multiple of 8, and at most 64.
HWY_INLINE Word mark_used_words(const Word* words, std::size_t count) {
  const hn::CappedTag<Word, bitmap_word_multiple> tag;
  Word used = 0;
  for (std::size_t word = 0; word < count; word += hn::Lanes(tag)) {
    Word bits = 0;
    hn::StoreMaskBits(tag, hn::Ne(hn::LoadU(tag, words + word), hn::Zero(tag)),
                      reinterpret_cast<std::uint8_t*>(&bits));
    used |= bits << word;
  }
  return used;
}

// Takes one bit from every word that has any left, round after round: a loop over the bits of each
// word would mispredict its end once a word.
static void list_sparse_rows(const Word* bitmap, std::size_t words, Row* rows) {
  constexpr std::size_t block = 128;
  // The first `open` entries are the words of this block that still have bits, and their rows.
  std::array<Word, block> left;
  std::array<Row, block> first_rows;
  std::size_t open = 0;
  const auto take_row = [&](Word word, Row first_row) {
    *rows++ = first_row + hwy::Num0BitsBelowLS1Bit_Nonzero64(word);
    left[open] = word & (word - 1);
    first_rows[open] = first_row;
    open += left[open] != 0 ? 1 : 0;
  };
  for (std::size_t start = 0; start < words; start += block) {
    for (std::size_t part = start; part < std::min(words, start + block); part += 64) {
      Word used = mark_used_words(bitmap + part, std::min<std::size_t>(64, words - part));
      for (; used != 0; used &= used - 1) {
        const std::size_t word = part + hwy::Num0BitsBelowLS1Bit_Nonzero64(used);
        take_row(bitmap[word], static_cast<Row>(64 * word));
      }
    }
    while (open > 0) {
      const std::size_t round = std::exchange(open, 0);
      for (std::size_t index = 0; index < round; ++index) take_row(left[index], first_rows[index]);
    }
  }
}

static void list_rows(const Word* bitmap, std::size_t words, Count count, Row* rows) {
  (count > 3 * words ? list_dense_rows : list_sparse_rows)(bitmap, words, rows);
}

}  // namespace dagboot::HWY_NAMESPACE
