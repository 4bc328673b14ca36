#include "rdata/r_frames.hpp"

#ifdef DAGBOOT_WITH_RDATA

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <span>
#include <unordered_map>
#include <utility>

#include <fmt/format.h>
#include <rdata.h>

#include "bytes/decoding.hpp"
#include "bytes/seekable_bytes.hpp"
#include "bytes/trial_read.hpp"
#include "cells/moment_text.hpp"
#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

constexpr Unreadable r_rounded_texts{
    "unreadable: R stored its texts as numbers, which librdata rounds",
    "save the file with version = 2"};

/// librdata reports values, but hardly any class. Those are looked for by name in the bytes that it
/// has just passed, and the sizes of its reads tell whole numbers from doubles.
class RFileParser {
 public:
  RFileParser(ByteStream& bytes, const ReadOptions& options)
      : source_(bytes.source()), file_{read_whole(bytes)}, options_(options) {}

  RFile parse() && {
    const std::unique_ptr<rdata_parser_t, void (*)(rdata_parser_t*)> parser(rdata_parser_init(),
                                                                            rdata_parser_free);
    if (!parser) throw std::bad_alloc();
    set_file_handlers(parser.get());
    const auto try_parse = [&] {
      // It expands compact vectors only for a handler.
      rdata_set_column_handler(parser.get(),
                               [](const char*, rdata_type_t, void*, long, void*) { return 0; });
      rdata_parse(parser.get(), "", this);
    };
    if (!survives_trial_read(file_.bytes.size(), try_parse)) refuse("it is damaged");
    set_value_handlers(parser.get());
    const rdata_error_t status = rdata_parse(parser.get(), "", this);
    if (failure) std::rethrow_exception(failure);
    end_object();
    if (status != RDATA_OK && (frames_.empty() || frames_[0].name.empty()))
      refuse(rdata_error_message(status));
    if (!frames_.empty()) return {std::move(frames_), status != RDATA_OK};
    throw InputError(source_ +
                     ": the R file holds no data frame; save as.data.frame() of the table");
  }

  std::exception_ptr failure;

 private:
  void set_file_handlers(rdata_parser_t* parser) {
    rdata_set_io_ctx(parser, this);
    rdata_set_open_handler(parser, [](const char*, void*) { return 0; });
    rdata_set_close_handler(parser, [](void*) { return 0; });
    rdata_set_seek_handler(parser, [](rdata_off_t offset, rdata_io_flags_t whence, void* self) {
      return static_cast<RFileParser*>(self)->file_.seek(offset, whence);
    });
    rdata_set_read_handler(parser, [](void* buffer, std::size_t size, void* self) -> ssize_t {
      if (call_from_c<RFileParser, &RFileParser::note_read>(self, buffer, size) != 0) return -1;
      return static_cast<RFileParser*>(self)->file_.read(buffer, size);
    });
  }

  static void set_value_handlers(rdata_parser_t* parser) {
    rdata_set_table_handler(parser, [](const char* name, void* self) {
      return call_from_c<RFileParser, &RFileParser::start_object>(self, name);
    });
    rdata_set_column_handler(
        parser, [](const char*, rdata_type_t type, void* values, long count, void* self) {
          return call_from_c<RFileParser, &RFileParser::add_vector>(self, type, values, count);
        });
    rdata_set_text_value_handler(parser, [](const char* text, int, void* self) {
      return call_from_c<RFileParser, &RFileParser::add_text>(self, text);
    });
    rdata_set_value_label_handler(parser, [](const char* level, int index, void* self) {
      return call_from_c<RFileParser, &RFileParser::add_level>(self, level, index);
    });
    rdata_set_column_name_handler(parser, [](const char* name, int, void* self) {
      return call_from_c<RFileParser, &RFileParser::add_name>(self, name);
    });
  }

  void note_read(const void* buffer, std::size_t size) {
    last_read_ = size;
    read_sizes_[buffer] = size;
  }

  /// Whether the class was named since the last value. Its length stands before it.
  bool has_class(std::string_view name) const {
    const std::string_view passed = std::string_view(file_.bytes)
                                        .substr(0, file_.position)
                                        .substr(std::min(mark_, file_.position));
    return passed.find(static_cast<char>(name.size()) + std::string(name)) != passed.npos;
  }

  void start_object(const char* name) {
    end_object();
    object_.emplace(RFrame{decoded(name), HeldTable({source_, "row"})});
    mark_ = file_.position;
  }

  void end_object() {
    const std::vector<std::string> names = std::exchange(names_, {});
    std::optional<RFrame> object = std::exchange(object_, {});
    if (!object || object->table.columns().empty() || !has_class("data.frame")) return;
    std::deque<HeldColumn>& columns = object->table.columns();
    if (names.size() != columns.size()) refuse("a data frame's columns and names do not match");
    const auto length = [](const HeldColumn& column) { return column.cells.size(); };
    const std::size_t rows = length(*std::ranges::min_element(columns, {}, length));
    for (std::size_t j = 0; j < columns.size(); ++j) {
      columns[j].name = names[j];
      // A matrix has several cells for each row.
      if (length(columns[j]) != rows) columns[j].unreadable = nested_cells;
    }
    frames_.push_back(std::move(*object));
  }

  void add_vector(rdata_type_t type, const void* values, long count) {
    if (!object_) start_object(nullptr);
    if (count < 0) refuse("a vector is too long");
    HeldColumn& column = object_->table.add_column("");
    const auto size = static_cast<std::size_t>(count);
    if (type == RDATA_TYPE_STRING) {
      texts_may_be_wholes_ = last_read_ == size * sizeof(std::int32_t);
    } else if (holds_doubles(type, values, size)) {
      add_doubles(column, type, {static_cast<const double*>(values), size});
    } else {
      add_wholes(column, type, {static_cast<const std::int32_t*>(values), size});
    }
    levels_.clear();
    read_sizes_.clear();
    mark_ = file_.position;
  }

  bool holds_doubles(rdata_type_t type, const void* values, std::size_t count) {
    if (type != RDATA_TYPE_DATE && type != RDATA_TYPE_TIMESTAMP) return type == RDATA_TYPE_REAL;
    return read_sizes_[values] == count * sizeof(double);
  }

  void add_doubles(HeldColumn& column, rdata_type_t type, std::span<const double> values) {
    const bool are_long_wholes = has_class("integer64");
    for (const double value : values) {
      const auto whole = std::bit_cast<std::int64_t>(value);
      if (!are_long_wholes) {
        add_number(column, type, value);
      } else if (whole == std::numeric_limits<std::int64_t>::min()) {
        object_->table.add_gap(column);
      } else {
        object_->table.add_whole(column, whole);
      }
    }
  }

  void add_wholes(HeldColumn& column, rdata_type_t type, std::span<const std::int32_t> values) {
    column.is_declared = has_class("factor");
    if (column.is_declared && has_class("ordered")) column.order = levels_;
    for (const std::int32_t value : values) {
      if (value == whole_gap) {
        object_->table.add_gap(column);
      } else if (column.is_declared) {
        if (value < 1 || static_cast<std::size_t>(value) > levels_.size())
          refuse("a factor lacks its levels");
        object_->table.add_text(column, levels_[value - 1]);
      } else {
        add_number(column, type, value);
      }
    }
  }

  void add_number(HeldColumn& column, rdata_type_t type, double value) {
    HeldTable& table = object_->table;
    if (std::isnan(value)) return table.add_gap(column);
    if (type == RDATA_TYPE_LOGICAL) return table.add_text(column, value != 0 ? "TRUE" : "FALSE");
    if (type == RDATA_TYPE_DATE)
      return table.add_text(column, moment_text(value * seconds_per_day));
    if (type == RDATA_TYPE_TIMESTAMP) return table.add_text(column, moment_text(value));
    table.add_number(column, value);
  }

  void add_text(const char* text) {
    if (!object_ || object_->table.columns().empty()) refuse("a text has no vector");
    HeldColumn& column = object_->table.columns().back();
    // R puts off as.character() of numbers, and librdata then spells them without reading on.
    const bool is_spelled_number = file_.position == mark_;
    if (is_spelled_number && !texts_may_be_wholes_) column.unreadable = r_rounded_texts;
    const bool is_gap = text == nullptr || (is_spelled_number && text == std::to_string(whole_gap));
    object_->table.add_text(column, is_gap ? "" : decoded(text));
    mark_ = file_.position;
  }

  void add_level(const char* level, int index) {
    if (index == 0) levels_.clear();
    levels_.push_back(decoded(level));
  }

  void add_name(const char* name) { names_.push_back(decoded(name)); }

  /// Text that R marks as Latin-1, or saved on Windows before version 3.5, comes as it is.
  std::string decoded(const char* given) const {
    const std::string_view text = given == nullptr ? "" : given;
    if (is_valid_utf8(text)) return std::string(text);
    std::string encoding = options_.encoding.value_or("Windows-1252");
    std::vector<std::string> notices;
    return read_whole(*decode_text(open_bytes(std::string(text), source_), encoding, notices));
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(fmt::format(
        "{}: cannot read the R file ({}); in R, save the data frame alone and without list "
        "columns, with saveRDS(x, file, version = 2) or write.csv()",
        source_, cause));
  }

  static constexpr std::int32_t whole_gap = std::numeric_limits<std::int32_t>::min();

  std::string source_;
  SeekableBytes file_;
  const ReadOptions& options_;
  std::vector<RFrame> frames_;
  /// What is being read, which proves a data frame only at its end.
  std::optional<RFrame> object_;
  std::vector<std::string> names_;
  /// They come before their factor's values.
  std::vector<std::string> levels_;
  /// The position after the last value.
  std::size_t mark_ = 0;
  std::unordered_map<const void*, std::size_t> read_sizes_;
  std::size_t last_read_ = 0;
  bool texts_may_be_wholes_ = false;
};

}  // namespace

RFile read_r_frames(ByteStream& bytes, const ReadOptions& options) {
  return RFileParser(bytes, options).parse();
}

}  // namespace dagboot

#else

#include "bytes/lacking_format.hpp"

namespace dagboot {

RFile read_r_frames(ByteStream& bytes, const ReadOptions& /*options*/) {
  refuse_lacking_format(bytes.source(), "a file of R", "librdata",
                        "in R, load it and save the table with write.csv(x, 'data.csv')");
}

}  // namespace dagboot

#endif
