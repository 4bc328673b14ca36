#include "records/delimited.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "bytes/limits.hpp"
#include "dagboot/stats/error.hpp"
#include "system/memory.hpp"

namespace dagboot {
namespace {

class DelimitedRecords : public RecordStream {
 public:
  DelimitedRecords(ByteStreamPtr text, char separator, std::size_t skipped_lines)
      : RecordStream({text->source()}), text_(std::move(text)), separator_(separator) {
    while (line_number_ < skipped_lines && next_line()) {
    }
  }

 private:
  static constexpr std::size_t nowhere = std::string_view::npos;

  bool read(Record& record) override {
    if (!next_line()) return false;
    record.line = line_number_;
    record.commented = line_.starts_with('#');
    if (separator_ != blank_separator && line_.find('"') == nowhere) {
      split_plain(record);
    } else {
      split_carefully(record);
    }
    return true;
  }

  bool next_line() {
    ++line_number_;
    joined_line_.clear();
    std::size_t end = piece_.find('\n');
    for (; end == nowhere; end = piece_.find('\n')) {
      joined_line_ += piece_;
      check_line_size(joined_line_.size());
      piece_ = text_->next();
      line_ = joined_line_;
      if (piece_.empty()) return !line_.empty();
    }
    line_ = piece_.substr(0, end);
    if (!joined_line_.empty()) line_ = joined_line_.append(line_);
    piece_.remove_prefix(end + 1);
    return true;
  }

  void split_plain(Record& record) const {
    const char* const end = line_.data() + line_.size();
    for (const char* start = line_.data();;) {
      const char* const stop = std::find(start, end, separator_);
      check_field(record.fields.size(), stop - start);
      record.fields.emplace_back(start, stop - start);
      if (stop == end) return;
      start = stop + 1;
    }
  }

  /// Copies the fields, since a quoted one may reach into later lines.
  void split_carefully(Record& record) {
    contents_.clear();
    field_ends_.clear();
    for (bool more = true; more;) {
      skip_padding(line_);
      if (separator_ == blank_separator && line_.empty()) break;
      const std::size_t start = contents_.size();
      if (!line_.starts_with('"') || !take_quoted()) take_unquoted();
      check_field(field_ends_.size(), contents_.size() - start);
      check_line_size(contents_.size());
      field_ends_.push_back(contents_.size());
      more = !line_.empty();
      if (more) line_.remove_prefix(1);
    }
    std::size_t start = 0;
    for (const std::size_t end : field_ends_) {
      record.fields.emplace_back(contents_.data() + start, end - start);
      start = end;
    }
  }

  void take_unquoted() {
    const std::size_t size =
        std::ranges::find_if(line_, [&](char letter) { return separates(letter); }) - line_.begin();
    contents_ += line_.substr(0, size);
    line_.remove_prefix(size);
  }

  /// False, with nothing taken, if the quotes are part of the text, as in `"Best" brand`.
  bool take_quoted() {
    const std::size_t start = contents_.size();
    const std::size_t first_line = line_number_;
    const std::string_view whole = line_;
    line_.remove_prefix(1);
    while (!take_until_quote(false)) {
      contents_ += '\n';
      if (contents_.size() - start > limits::field_bytes || !next_line()) refuse_quote(first_line);
    }
    if (reach_field_end()) return true;
    if (line_number_ != first_line) refuse_quote(first_line);
    contents_.resize(start);
    line_ = whole.substr(1);
    if (take_until_quote(true) && reach_field_end()) return true;
    contents_.resize(start);
    line_ = whole;
    return false;
  }

  /// False if the line ends before the closing quote.
  bool take_until_quote(bool backslash_escapes) {
    const char escape = backslash_escapes ? '\\' : '"';
    for (std::size_t i = 0; i < line_.size(); ++i) {
      if (line_[i] == escape && i + 1 < line_.size() && line_[i + 1] == '"') {
        ++i;
      } else if (line_[i] == '"') {
        line_.remove_prefix(i + 1);
        return true;
      }
      contents_ += line_[i];
    }
    return false;
  }

  bool reach_field_end() {
    if (separator_ != blank_separator) skip_padding(line_);
    return line_.empty() || separates(line_.front());
  }

  bool separates(char letter) const {
    return letter == separator_ || (separator_ == blank_separator && letter == '\t');
  }

  void skip_padding(std::string_view& text) const {
    while (text.starts_with(' ') || (text.starts_with('\t') && separator_ != '\t')) {
      text.remove_prefix(1);
    }
  }

  void check_field(std::size_t position, std::size_t size) const {
    if (position >= limits::columns || size > limits::field_bytes) refuse_field(position);
  }

  [[noreturn]] void refuse_field(std::size_t position) const {
    if (position >= limits::columns) {
      throw InputError(
          fmt::format("{}: the row is over the limit of {} columns; give fewer, with "
                      "a row for each case and a column for each variable",
                      origin().place(line_number_), limits::columns));
    }
    throw InputError(fmt::format("{}: field {} is over the length limit of {}; shorten it",
                                 origin().place(line_number_), position + 1,
                                 format_bytes(limits::field_bytes)));
  }

  void check_line_size(std::size_t size) const {
    if (size <= limits::line_bytes) return;
    throw InputError(
        fmt::format("{}: the line is over the length limit of {}; give a table with "
                    "one row a line",
                    origin().place(line_number_), format_bytes(limits::line_bytes)));
  }

  [[noreturn]] void refuse_quote(std::size_t line) const {
    throw InputError(
        fmt::format("{}: a quote opens here and is not closed where its field ends, "
                    "within the length limit of {}; close or remove it",
                    origin().place(line), format_bytes(limits::field_bytes)));
  }

  ByteStreamPtr text_;
  char separator_;
  /// What is left of the stream's current piece, and of the current line.
  std::string_view piece_;
  std::string_view line_;
  /// Holds a line that lies in more than one piece.
  std::string joined_line_;
  std::size_t line_number_ = 0;
  std::string contents_;
  std::vector<std::size_t> field_ends_;
};

}  // namespace

RecordStreamPtr split_delimited(ByteStreamPtr text, char separator, std::size_t skipped_lines) {
  return std::make_unique<DelimitedRecords>(std::move(text), separator, skipped_lines);
}

}  // namespace dagboot
