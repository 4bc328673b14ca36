#include "packages/package_file.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <exception>
#include <limits>
#include <unordered_map>

#include <fmt/format.h>
#include <readstat.h>

#include "bytes/limits.hpp"
#include "dagboot/stats/error.hpp"
#include "system/memory.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

using namespace std::string_view_literals;

bool is_package_date_format(const char* format) {
  const std::string name = fold_case(format == nullptr ? "" : format);
  for (const std::string_view start :
       {"%t",     "%-t",    "%d",       "date",     "adate",  "edate",  "jdate",
        "sdate",  "ymdhms", "moyr",     "qyr",      "wkyr",   "yymm",   "mmddyy",
        "ddmmyy", "monyy",  "weekdate", "worddate", "e8601d", "b8601d", "is8601d"}) {
    if (name.starts_with(start)) return true;
  }
  return false;
}

/// ReadStat seeks, so it gets the file from memory.
struct SeekableBytes {
  std::string bytes;
  std::size_t position = 0;

  static readstat_off_t seek(readstat_off_t offset, readstat_io_flags_t whence, void* context) {
    auto& self = *static_cast<SeekableBytes*>(context);
    const auto size = static_cast<readstat_off_t>(self.bytes.size());
    readstat_off_t base = whence == READSTAT_SEEK_END ? size : 0;
    if (whence == READSTAT_SEEK_CUR) base = static_cast<readstat_off_t>(self.position);
    if (offset < -base || offset > size - base) return -1;
    self.position = base + offset;
    return base + offset;
  }

  static ssize_t read(void* buffer, std::size_t size, void* context) {
    auto& self = *static_cast<SeekableBytes*>(context);
    size = self.bytes.copy(static_cast<char*>(buffer), size, self.position);
    self.position += size;
    return static_cast<ssize_t>(size);
  }
};

class PackageParser {
 public:
  using Parse = readstat_error_t (*)(readstat_parser_t*, const char*, void*);

  explicit PackageParser(const std::optional<std::string>& encoding) : encoding_(encoding) {}

  void parse(ByteStream& stream, Parse parse_format) {
    source_ = stream.source();
    SeekableBytes file{read_whole(stream)};
    const std::unique_ptr<readstat_parser_t, void (*)(readstat_parser_t*)> parser(
        readstat_parser_init(), readstat_parser_free);
    if (!parser) throw std::bad_alloc();
    set_handlers(parser.get());
    readstat_set_io_ctx(parser.get(), &file);
    if (encoding_) readstat_set_file_character_encoding(parser.get(), encoding_->c_str());
    const readstat_error_t status = parse_format(parser.get(), "", this);
    if (failure_) std::rethrow_exception(failure_);
    if (status != READSTAT_OK) refuse(readstat_error_message(status));
  }

  std::vector<PackageColumn> take_columns() {
    if (columns_.empty()) refuse("it has no variables");
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      if (columns_[j].cells.size() != columns_[0].cells.size()) refuse("its last row is cut short");
      columns_[j].labels = label_sets_[label_set_names_[j]];
    }
    return std::move(columns_);
  }

 private:
  /// An exception must not pass through ReadStat, which is C, so it waits until that has returned.
  template <auto member, class... Arguments>
  static int guarded(void* context, Arguments... arguments) {
    auto& self = *static_cast<PackageParser*>(context);
    try {
      (self.*member)(arguments...);
      return READSTAT_HANDLER_OK;
    } catch (...) {
      self.failure_ = std::current_exception();
      return READSTAT_HANDLER_ABORT;
    }
  }

  static void set_handlers(readstat_parser_t* parser) {
    readstat_set_open_handler(parser, [](const char*, void*) { return 0; });
    readstat_set_close_handler(parser, [](void*) { return 0; });
    readstat_set_seek_handler(parser, SeekableBytes::seek);
    readstat_set_read_handler(parser, SeekableBytes::read);
    readstat_set_update_handler(
        parser, [](long, readstat_progress_handler, void*, void*) { return READSTAT_OK; });
    readstat_set_variable_handler(
        parser, [](int, readstat_variable_t* variable, const char* labels, void* context) {
          return guarded<&PackageParser::add_variable>(context, variable, labels);
        });
    readstat_set_value_handler(
        parser, [](int, readstat_variable_t* variable, readstat_value_t value, void* context) {
          return guarded<&PackageParser::add_cell>(context, variable, value);
        });
    readstat_set_value_label_handler(
        parser, [](const char* set, readstat_value_t value, const char* label, void* context) {
          return guarded<&PackageParser::add_label>(context, set, value, label);
        });
  }

  void add_variable(readstat_variable_t* variable, const char* label_set) {
    if (columns_.size() == limits::columns) {
      throw InputError(fmt::format("{}: the file is over the limit of {} columns; give fewer",
                                   source_, limits::columns));
    }
    columns_.push_back(
        {.name = checked_text(readstat_variable_get_name(variable)),
         .is_text = readstat_variable_get_type_class(variable) == READSTAT_TYPE_CLASS_STRING,
         .is_date = is_package_date_format(readstat_variable_get_format(variable)),
         .is_ordinal = readstat_variable_get_measure(variable) == READSTAT_MEASURE_ORDINAL,
         .is_single = readstat_variable_get_type(variable) == READSTAT_TYPE_FLOAT});
    label_set_names_.push_back(label_set_name(label_set));
    text_positions_.emplace_back();
  }

  void add_cell(readstat_variable_t* variable, readstat_value_t value) {
    const auto j = static_cast<std::size_t>(readstat_variable_get_index(variable));
    if (j >= columns_.size()) refuse("a cell has no variable");
    PackageColumn& column = columns_[j];
    if (j == 0 && std::has_single_bit(column.cells.size())) {
      require_memory(2.0 * sizeof(double) * column.cells.size() * columns_.size(),
                     "reading " + source_, "give fewer rows or columns");
    }
    double cell = std::numeric_limits<double>::quiet_NaN();
    if (readstat_value_is_missing(value, variable) != 0) {
      column.declared_gaps += readstat_value_is_defined_missing(value, variable) != 0 ? 1 : 0;
    } else if (column.is_text) {
      const auto [entry, is_new] = text_positions_[j].try_emplace(
          checked_text(readstat_string_value(value)), column.texts.size());
      if (is_new) column.texts.push_back(entry->first);
      cell = static_cast<double>(entry->second);
    } else {
      cell = readstat_double_value(value);
    }
    column.cells.push_back(cell);
  }

  void add_label(const char* set, readstat_value_t value, const char* label) {
    const std::string name = label_set_name(set);
    if (name.empty()) return;
    if (readstat_value_type_class(value) == READSTAT_TYPE_CLASS_STRING) {
      label_sets_[name][checked_text(readstat_string_value(value))] = checked_text(label);
    } else if (const double code = readstat_double_value(value); !std::isnan(code)) {
      label_sets_[name][code] = checked_text(label);
    }
  }

  static std::string label_set_name(const char* name) { return name == nullptr ? "" : name; }

  std::string checked_text(const char* given) const {
    const std::string_view text = given == nullptr ? "" : given;
    for (std::size_t at = 0, length = 0; at < text.size(); at += length) {
      length = utf8_length(text.substr(at));
      if (length == 0) refuse(fmt::format("the text {} is not valid UTF-8", excerpt(text)));
    }
    return std::string(trim_spaces(text));
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(fmt::format(
        "{}: cannot read the file ({}); save it again or as CSV, or name its `encoding`", source_,
        cause));
  }

  const std::optional<std::string>& encoding_;
  std::string source_;
  std::vector<PackageColumn> columns_;
  /// By column.
  std::vector<std::string> label_set_names_;
  std::vector<std::unordered_map<std::string, std::size_t>> text_positions_;
  std::map<std::string, std::map<PackageValue, std::string>> label_sets_;
  std::exception_ptr failure_;
};

/// NAME.sas7bcat or formats.sas7bcat, as SAS calls it by default.
std::optional<std::filesystem::path> catalogue_beside(std::filesystem::path file) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(file, ignored)) return std::nullopt;
  if (std::filesystem::exists(file.replace_extension("sas7bcat"), ignored)) return file;
  if (std::filesystem::exists(file.replace_filename("formats.sas7bcat"), ignored)) return file;
  return std::nullopt;
}

}  // namespace

std::optional<PackageFormat> package_format(ByteStreamPtr& bytes) {
  const std::string head = peek_bytes(bytes, 200).substr(0, 200);
  if (head.starts_with("$FL2") || head.starts_with("$FL3")) return PackageFormat::sav;
  if (head.find(" SPSS PORT FILE") != std::string::npos) return PackageFormat::por;
  if (head.starts_with("HEADER RECORD*******LIB")) return PackageFormat::xport;
  if (head.starts_with("\0\0\0\0\0\0\0\0\0\0\0\0\xC2\xEA\x81\x60"sv))
    return PackageFormat::sas7bdat;
  // Before release 13, Stata starts with its version, its byte order and a 1.
  const bool is_old_stata = head.size() > 3 && head[0] >= 102 && head[0] <= 115 &&
                            (head[1] == 1 || head[1] == 2) && head[2] == 1;
  if (is_old_stata || head.starts_with("<stata_dta>")) return PackageFormat::dta;
  return std::nullopt;
}

std::vector<PackageColumn> read_package_file(ByteStream& bytes, PackageFormat format,
                                             const std::optional<std::string>& encoding) {
  const std::map<PackageFormat, PackageParser::Parse> parsers = {
      {PackageFormat::sav, readstat_parse_sav},
      {PackageFormat::por, readstat_parse_por},
      {PackageFormat::dta, readstat_parse_dta},
      {PackageFormat::sas7bdat, readstat_parse_sas7bdat},
      {PackageFormat::xport, readstat_parse_xport}};
  PackageParser parser(encoding);
  parser.parse(bytes, parsers.at(format));
  if (format == PackageFormat::sas7bdat) {
    if (const auto catalogue = catalogue_beside(bytes.source())) {
      parser.parse(*open_file(*catalogue), readstat_parse_sas7bcat);
    }
  }
  return parser.take_columns();
}

}  // namespace dagboot
