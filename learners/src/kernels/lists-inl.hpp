// Lists the rows of a bitmap. targets.cpp includes this once per instruction set.

namespace dagboot::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

#if HWY_TARGET == HWY_AVX3_DL

// Stores `steps` vectors of rows for each word, more if it has more, and advances by those that
// are set: hence `row_list_slack`.
template <std::size_t steps>
void list_compressed_rows(const Word* bitmap, std::size_t words, Row* rows) {
  const hn::ScalableTag<std::uint8_t> bytes;
  const hn::ScalableTag<Row> tag;
  const auto all = hn::Iota(bytes, 0);
  auto first_row = hn::Zero(tag);
  for (std::size_t word = 0; word < words; ++word) {
    const auto bits = hn::Compress(
        all, hn::LoadMaskBits(bytes, reinterpret_cast<const std::uint8_t*>(bitmap + word)));
    const std::size_t count = hwy::PopCount(bitmap[word]);
    const auto store_half = [&](auto half, bool is_whole, Row* place) HWY_ATTR {
      hn::StoreU(hn::Add(first_row, hn::PromoteTo(tag, hn::LowerHalf(half))), tag, place);
      if (!is_whole) return;
      const auto upper = hn::UpperHalf(hn::Full128<std::uint8_t>(), half);
      hn::StoreU(hn::Add(first_row, hn::PromoteTo(tag, upper)), tag, place + 16);
    };
    store_half(hn::LowerHalf(bits), steps > 1 || count > 16, rows);
    if (steps > 2 || count > 32)
      store_half(hn::UpperHalf(hn::Half<decltype(bytes)>(), bits), true, rows + 32);
    rows += count;
    first_row = hn::Add(first_row, hn::Set(tag, 64));
  }
}

static void list_dense_rows(const Word* bitmap, std::size_t words, Count count, Row* rows) {
  if (count < 10 * words) return list_compressed_rows<1>(bitmap, words, rows);
  if (count < 24 * words) return list_compressed_rows<2>(bitmap, words, rows);
  list_compressed_rows<4>(bitmap, words, rows);
}

// Packs the half-words that have bits, and takes one bit from each of a vector of them at a time.
static void list_sparse_rows(const Word* bitmap, std::size_t words, Row* rows) {
  const hn::ScalableTag<Row> tag;
  constexpr std::size_t lanes = 16;
  constexpr std::size_t block = 256;
  const auto* halves = reinterpret_cast<const Row*>(bitmap);
  const auto one = hn::Set(tag, 1);
  std::array<Row, block + lanes> used;
  std::array<Row, block + lanes> first_rows;
  auto first_row = hn::ShiftLeft<5>(hn::Iota(tag, 0));
  for (std::size_t start = 0; start < 2 * words; start += block) {
    std::size_t found = 0;
    for (std::size_t half = start; half < std::min(2 * words, start + block); half += lanes) {
      const auto own = hn::LoadU(tag, halves + half);
      const auto has_bits = hn::Ne(own, hn::Zero(tag));
      hn::StoreU(hn::Compress(own, has_bits), tag, &used[found]);
      hn::StoreU(hn::Compress(first_row, has_bits), tag, &first_rows[found]);
      found += hn::CountTrue(tag, has_bits);
      first_row = hn::Add(first_row, hn::Set(tag, 32 * lanes));
    }
    for (std::size_t first = 0; first < found; first += lanes) {
      auto left = hn::IfThenElseZero(hn::FirstN(tag, std::min(lanes, found - first)),
                                     hn::LoadU(tag, &used[first]));
      const auto own_rows = hn::LoadU(tag, &first_rows[first]);
      auto has_bits = hn::Ne(left, hn::Zero(tag));
      do {
        const auto below = hn::Sub(left, one);
        const auto lowest = hn::Add(own_rows, hn::PopulationCount(hn::AndNot(left, below)));
        hn::StoreU(hn::Compress(lowest, has_bits), tag, rows);
        rows += hn::CountTrue(tag, has_bits);
        left = hn::And(left, below);
        has_bits = hn::Ne(left, hn::Zero(tag));
      } while (!hn::AllFalse(tag, has_bits));
    }
  }
}

#else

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
static void list_dense_rows(const Word* bitmap, std::size_t words, Count /*count*/, Row* rows) {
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

#endif

static void list_rows(const Word* bitmap, std::size_t words, Count count, Row* rows) {
  if (count > 3 * words) return list_dense_rows(bitmap, words, count, rows);
  list_sparse_rows(bitmap, words, rows);
}

}  // namespace dagboot::HWY_NAMESPACE
