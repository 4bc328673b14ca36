#include "packages/package_file.hpp"

#include <cmath>
#include <exception>
#include <map>

#include <fmt/format.h>
#include <readstat.h>

#include "bytes/seekable_bytes.hpp"
#include "dagboot/stats/error.hpp"
#include "packages/date_formats.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

class PackageParser {
 public:
  using Parse = readstat_error_t (*)(readstat_parser_t*, const char*, void*);

  PackageParser(const std::string& source, PackageFormat format,
                const std::optional<std::string>& encoding)
      : format_(format), encoding_(encoding), file_{HeldTable({source, "row"})} {}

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
    if (failure) std::rethrow_exception(failure);
    if (status != READSTAT_OK) refuse(readstat_error_message(status));
  }

  PackageFile take_file() {
    std::deque<HeldColumn>& columns = file_.table.columns();
    if (columns.empty()) refuse("it has no variables");
    for (std::size_t j = 0; j < columns.size(); ++j) {
      if (columns[j].cells.size() != columns[0].cells.size()) refuse("its last row is cut short");
      columns[j].labels = label_sets_[label_set_names_[j]];
    }
    return std::move(file_);
  }

  std::exception_ptr failure;

 private:
  static void set_handlers(readstat_parser_t* parser) {
    readstat_set_open_handler(parser, [](const char*, void*) { return 0; });
    readstat_set_close_handler(parser, [](void*) { return 0; });
    readstat_set_seek_handler(parser,
                              [](readstat_off_t offset, readstat_io_flags_t whence, void* file) {
                                return static_cast<SeekableBytes*>(file)->seek(offset, whence);
                              });
    readstat_set_read_handler(parser, [](void* buffer, std::size_t size, void* file) {
      return static_cast<SeekableBytes*>(file)->read(buffer, size);
    });
    readstat_set_update_handler(
        parser, [](long, readstat_progress_handler, void*, void*) { return READSTAT_OK; });
    readstat_set_variable_handler(parser, [](int, readstat_variable_t* variable, const char* labels,
                                             void* context) {
      return call_from_c<PackageParser, &PackageParser::add_variable>(context, variable, labels);
    });
    readstat_set_value_handler(
        parser, [](int, readstat_variable_t* variable, readstat_value_t value, void* context) {
          return call_from_c<PackageParser, &PackageParser::add_cell>(context, variable, value);
        });
    readstat_set_value_label_handler(
        parser, [](const char* set, readstat_value_t value, const char* label, void* context) {
          return call_from_c<PackageParser, &PackageParser::add_label>(context, set, value, label);
        });
  }

  void add_variable(readstat_variable_t* variable, const char* label_set) {
    HeldColumn& column = file_.table.add_column(checked_text(readstat_variable_get_name(variable)));
    const char* display = readstat_variable_get_format(variable);
    column.is_date = display != nullptr && shows_dates(format_, display);
    column.is_single = readstat_variable_get_type(variable) == READSTAT_TYPE_FLOAT;
    file_.variables.push_back(
        {.is_text = readstat_variable_get_type_class(variable) == READSTAT_TYPE_CLASS_STRING,
         .is_ordinal = readstat_variable_get_measure(variable) == READSTAT_MEASURE_ORDINAL});
    label_set_names_.push_back(label_set_name(label_set));
  }

  void add_cell(readstat_variable_t* variable, readstat_value_t value) {
    const auto j = static_cast<std::size_t>(readstat_variable_get_index(variable));
    if (j >= file_.variables.size()) refuse("a cell has no variable");
    HeldColumn& column = file_.table.columns()[j];
    if (readstat_value_is_missing(value, variable) != 0) {
      if (readstat_value_is_defined_missing(value, variable) != 0)
        file_.variables[j].has_declared_gaps = true;
      file_.table.add_gap(column);
    } else if (file_.variables[j].is_text) {
      file_.table.add_text(column, checked_text(readstat_string_value(value)));
    } else {
      file_.table.add_number(column, readstat_double_value(value));
    }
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

  /// SAS names a variable's labels by its display format, to which ReadStat may append a width.
  std::string label_set_name(const char* name) const {
    if (name == nullptr) return "";
    return format_ == PackageFormat::sas7bdat ? bare_format_name(name) : name;
  }

  std::string checked_text(const char* given) const {
    const std::string_view text = given == nullptr ? "" : given;
    if (!is_valid_utf8(text)) refuse(fmt::format("the text {} is not valid UTF-8", excerpt(text)));
    return std::string(trim_spaces(text));
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(fmt::format(
        "{}: cannot read the file ({}); save it again or as CSV, or name its `encoding`", source_,
        cause));
  }

  PackageFormat format_;
  const std::optional<std::string>& encoding_;
  std::string source_;
  PackageFile file_;
  /// By column.
  std::vector<std::string> label_set_names_;
  std::map<std::string, std::map<HeldValue, std::string>> label_sets_;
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

PackageFile read_package_file(ByteStream& bytes, PackageFormat format,
                              const std::optional<std::string>& encoding) {
  const std::map<PackageFormat, PackageParser::Parse> parsers = {
      {PackageFormat::sav, readstat_parse_sav},
      {PackageFormat::por, readstat_parse_por},
      {PackageFormat::dta, readstat_parse_dta},
      {PackageFormat::sas7bdat, readstat_parse_sas7bdat},
      {PackageFormat::xport, readstat_parse_xport}};
  PackageParser parser(bytes.source(), format, encoding);
  parser.parse(bytes, parsers.at(format));
  if (format == PackageFormat::sas7bdat) {
    if (const auto catalogue = catalogue_beside(bytes.source())) {
      parser.parse(*open_file(*catalogue), readstat_parse_sas7bcat);
    }
  }
  return parser.take_file();
}

}  // namespace dagboot
