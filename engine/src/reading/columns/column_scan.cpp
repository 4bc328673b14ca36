#include "reading/columns/column_scan.hpp"

#include <algorithm>

#include "reading/bytes/limits.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

/// Up to this many spellings, comparing with each is faster than hashing.
constexpr std::size_t few_spellings = 8;
/// More numbers than any categorical column of codes has, even with each spelled in three ways.
constexpr std::size_t many_numeric_spellings = 32;
/// Leaves room for the limit of levels, each in a few spellings.
constexpr std::size_t most_spellings = 3 * limits::levels;
static_assert(most_spellings < gap_level);

}  // namespace

ColumnScan::ColumnScan(GivenType given, const GapWords& gaps)
    : given_(given),
      gaps_(&gaps),
      form_(given == GivenType::continuous ? Form::numbers : Form::spellings) {}

void ColumnScan::add(std::string_view cell, std::size_t line) {
  if (form_ == Form::numbers) {
    const std::string_view content = cell_content(cell);
    add_to_numbers(content, parse_number(content), line);
  } else if (form_ == Form::spellings) {
    const std::size_t position = find_spelling(cell);
    codes_.push_back(position);
    if (position == spellings_.size()) return add_spelling(cell, line);
    ++spellings_[position].count;
  }
}

std::size_t ColumnScan::find_spelling(std::string_view cell) const {
  if (cells_.size() <= few_spellings) return std::ranges::find(cells_, cell) - cells_.begin();
  const auto found = positions_.find(cell);
  return found == positions_.end() ? cells_.size() : found->second;
}

void ColumnScan::add_spelling(std::string_view cell, std::size_t line) {
  cells_.emplace_back(cell_texts_.emplace_back(cell));
  positions_.emplace(cells_.back(), spellings_.size());
  const bool verbatim = given_ == GivenType::declared;
  const std::string_view content = verbatim ? cell : cell_content(cell);
  const std::optional<Number> number = parse_number(content);
  const bool is_gap =
      verbatim && !gaps_->is_declared(content) ? cell.empty() : note_if_gap(content, number);
  spellings_.push_back({std::string(content), line, is_gap, is_gap ? std::nullopt : number, 1});

  numeric_spellings_ += spellings_.back().number ? 1 : 0;
  if (given_ == GivenType::none && numeric_spellings_ > many_numeric_spellings &&
      2 * numeric_spellings_ > spellings_.size()) {
    convert_to_numbers();
  } else if (spellings_.size() > most_spellings) {
    form_ = Form::overflowed;
    forget_cells();
  }
}

void ColumnScan::convert_to_numbers() {
  form_ = Form::numbers;
  for (const Level code : codes_) {
    const CellSpelling& spelling = spellings_[code];
    if (spelling.is_gap) {
      numbers_.add_gap();
    } else {
      add_to_numbers(spelling.content, spelling.number, spelling.first_line);
    }
  }
  spellings_ = std::vector<CellSpelling>();
  forget_cells();
}

void ColumnScan::add_to_numbers(std::string_view content, const std::optional<Number>& number,
                                std::size_t line) {
  if (note_if_gap(content, number)) {
    numbers_.add_gap();
  } else if (number) {
    numbers_.add_number(*number, content, line);
  } else {
    numbers_.add_word(content, line);
  }
}

bool ColumnScan::note_if_gap(std::string_view content, const std::optional<Number>& number) {
  if (!(number ? gaps_->contains(number->value) : gaps_->contains(content))) return false;
  if (!content.empty() && gap_words_seen_.size() < few_spellings &&
      std::ranges::find(gap_words_seen_, content) == gap_words_seen_.end()) {
    gap_words_seen_.emplace_back(content);
  }
  return true;
}

void ColumnScan::forget_cells() {
  positions_ = decltype(positions_)();
  cells_ = decltype(cells_)();
  cell_texts_ = decltype(cell_texts_)();
  codes_ = decltype(codes_)();
}

bool ColumnScan::shows(NumberMark mark) const {
  return numbers_.with(mark).count > 0 ||
         std::ranges::any_of(spellings_, [&](const CellSpelling& spelling) {
           return spelling.number && spelling.number->mark == mark;
         });
}

std::size_t ColumnScan::bytes_per_cell() const {
  if (form_ == Form::overflowed) return 0;
  return form_ == Form::numbers ? sizeof(double) : sizeof(Level);
}

}  // namespace dagboot
