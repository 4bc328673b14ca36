#include "columns/column_scan.hpp"

#include <algorithm>
#include <set>

#include "bytes/limits.hpp"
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

std::optional<Number> number_in_cell(std::string_view content, bool is_stored_number) {
  std::optional<Number> number = parse_number(content);
  if (number && is_stored_number && number->mark != NumberMark::none)
    number->mark = NumberMark::stored;
  return number;
}

// Cells are so short that a call of memcmp costs more than the comparison.
bool is_same_short_text(std::string_view first, std::string_view second) {
  if (first.size() != second.size()) return false;
  const char* other = second.data();
  for (const char letter : first) {
    if (letter != *other++) return false;
  }
  return true;
}

}  // namespace

ColumnScan::ColumnScan(GivenType given, const GapWords& gaps,
                       const std::vector<std::uint32_t>& weights)
    : given_(given),
      gaps_(&gaps),
      weights_(&weights),
      form_(given == GivenType::continuous ? Form::numbers : Form::spellings) {}

void ColumnScan::add(std::string_view cell, std::size_t line, bool is_stored_number) {
  const std::size_t weight = weights_->empty() ? 1 : weights_->back();
  if (form_ == Form::numbers) {
    const std::string_view content = cell_content(cell);
    add_to_numbers({content, line, weight}, number_in_cell(content, is_stored_number));
  } else if (form_ == Form::spellings) {
    // The stored number 1.234 is another spelling than that text, which may mean 1234.
    const std::string_view key = is_stored_number ? marked_cell_.assign(cell) += '\0' : cell;
    const std::size_t position = find_spelling(key);
    codes_.push_back(position);
    if (position == spellings_.size())
      return add_spelling(key, {cell, line, weight}, is_stored_number);
    spellings_[position].count += weight;
  }
}

[[gnu::flatten]] std::size_t ColumnScan::find_spelling(std::string_view cell) const {
  if (cells_.size() <= few_spellings) {
    for (std::size_t position = 0; position < cells_.size(); ++position) {
      if (is_same_short_text(cells_[position], cell)) return position;
    }
    return cells_.size();
  }
  const auto found = positions_.find(cell);
  return found == positions_.end() ? cells_.size() : found->second;
}

void ColumnScan::add_spelling(std::string_view key, const CellPlace& cell, bool is_stored_number) {
  cells_.emplace_back(cell_texts_.emplace_back(key));
  positions_.emplace(cells_.back(), spellings_.size());
  const bool verbatim = given_ == GivenType::declared;
  const std::string_view content = verbatim ? cell.content : cell_content(cell.content);
  const std::optional<Number> number = number_in_cell(content, is_stored_number);
  const bool is_listed = gaps_->is_given() || gaps_->is_declared(content);
  const bool is_gap = verbatim && !is_listed ? content.empty() : note_if_gap(content, number);
  CellSpelling& spelling = spellings_.emplace_back(CellSpelling{
      std::string(content), cell.line, is_gap, is_gap ? std::nullopt : number, {}, cell.weight});
  if (!is_gap && !number && given_ == GivenType::none) spelling.amount = amounts_.read(content);

  numeric_spellings_ += spelling.number ? 1 : 0;
  amount_spellings_ += spelling.amount ? 1 : 0;
  const std::size_t valued = numeric_spellings_ + amount_spellings_;
  const bool has_numbers =
      numeric_spellings_ > many_numeric_spellings && 2 * numeric_spellings_ > spellings_.size();
  const bool has_amounts = valued > many_numeric_spellings && 10 * valued > 9 * spellings_.size();
  if (given_ == GivenType::none && (has_numbers || has_amounts)) {
    convert_to_numbers();
  } else if (spellings_.size() > most_spellings) {
    form_ = Form::overflowed;
    forget_cells();
  }
}

void ColumnScan::settle_gap_marks() {
  if (given_ == GivenType::declared || gaps_->is_given()) return;
  std::set<std::string_view> others;
  std::set<std::string_view> stars;
  bool has_signs = false;
  for (const CellSpelling& spelling : spellings_) {
    if (spelling.is_gap) continue;
    const std::string& content = spelling.content;
    if (content.starts_with('*')) stars.insert(content);
    if (!is_gap_mark(content) && others.size() < 2) others.insert(content);
    has_signs = has_signs || (content.find('+') != content.npos &&
                              content.find_first_not_of("+-/") == content.npos);
  }
  // Beside one other value, a mark is the second level: "x" and "-".
  if (others.size() < 2) return;
  for (CellSpelling& spelling : spellings_) {
    if (spelling.is_gap || !is_gap_mark(spelling.content)) continue;
    const bool is_dash = spelling.content.starts_with('-') || !is_ascii(spelling.content[0]);
    if ((is_dash && has_signs) || (spelling.content.starts_with('*') && stars.size() > 1)) continue;
    spelling.is_gap = true;
    note_gap_word(spelling.content);
  }
}

void ColumnScan::convert_to_numbers() {
  form_ = Form::numbers;
  for (std::size_t row = 0; row < codes_.size(); ++row) {
    const CellSpelling& spelling = spellings_[codes_[row]];
    const CellPlace cell{spelling.content, spelling.first_line, weight_of(row)};
    if (spelling.is_gap) {
      numbers_.add_gap();
    } else if (spelling.amount) {
      numbers_.add_number(*spelling.amount, cell, true);
    } else {
      add_to_numbers(cell, spelling.number);
    }
  }
  spellings_ = std::vector<CellSpelling>();
  forget_cells();
}

void ColumnScan::add_to_numbers(const CellPlace& cell, const std::optional<Number>& number) {
  if (note_if_gap(cell.content, number)) return numbers_.add_gap();
  if (number) return numbers_.add_number(*number, cell, false);
  if (const std::optional<Number> amount = amounts_.read(cell.content)) {
    return numbers_.add_number(*amount, cell, true);
  }
  if (!suggests_gap(cell.content)) return numbers_.add_word(cell);
  note_gap_word(cell.content);
  numbers_.add_gap();
}

bool ColumnScan::note_if_gap(std::string_view content, const std::optional<Number>& number) {
  if (!(number ? gaps_->contains(number->value) : gaps_->contains(content))) return false;
  note_gap_word(content);
  return true;
}

void ColumnScan::note_gap_word(std::string_view content) {
  if (!content.empty() && gap_words_seen_.size() < few_spellings &&
      std::ranges::find(gap_words_seen_, content) == gap_words_seen_.end()) {
    gap_words_seen_.emplace_back(content);
  }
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
