#include "dataset/formats.hpp"

#include <array>

#include <fmt/format.h>

#include "arff/arff_table.hpp"
#include "columnar/arrow_table.hpp"
#include "dagboot/stats/error.hpp"
#include "json_records/json_table.hpp"
#include "packages/package_table.hpp"
#include "rdata/r_table.hpp"

namespace dagboot {
namespace {

/// Notes the format, and refuses the options that it has no use for.
void settle_format(Dialect::Format format, const ReadOptions& options, const std::string& source,
                   Dialect& dialect) {
  dialect.format = format;
  const bool is_json = format == Dialect::Format::json;
  const std::array<std::pair<bool, std::string_view>, 5> useless = {
      {{options.sheet && !is_json && format != Dialect::Format::r, "`sheet`"},
       {options.separator.has_value(), "`separator`"},
       {options.skip.has_value(), "`skip`"},
       {options.skip_footer.has_value(), "`skip_footer`"},
       {options.header == false && !is_json, "`header=false`"}}};
  for (const auto& [is_given, option] : useless) {
    if (!is_given) continue;
    throw InputError(
        fmt::format("{}: the file is {}, which holds a table with its names; leave out {}", source,
                    names_of(format).title, option));
  }
}

Dialect::Format package_of(PackageFormat format) {
  if (format == PackageFormat::sav || format == PackageFormat::por) return Dialect::Format::spss;
  return format == PackageFormat::dta ? Dialect::Format::stata : Dialect::Format::sas;
}

}  // namespace

FormatNames names_of(Dialect::Format format) {
  constexpr std::array<FormatNames, 12> names = {{{"memory", "a table in memory"},
                                                  {"text", "text"},
                                                  {"xlsx", "a workbook"},
                                                  {"spss", "SPSS"},
                                                  {"stata", "Stata"},
                                                  {"sas", "SAS"},
                                                  {"xls", "an .xls workbook"},
                                                  {"arff", "ARFF"},
                                                  {"json", "JSON"},
                                                  {"r", "R data"},
                                                  {"parquet", "Parquet"},
                                                  {"feather", "Feather"}}};
  static_assert(names.size() == static_cast<std::size_t>(Dialect::Format::feather) + 1);
  return names.at(static_cast<std::size_t>(format));
}

std::optional<RawTable> open_binary_table(ByteStreamPtr& bytes, const ReadOptions& options,
                                          Dialect& dialect) {
  const std::string head = peek_bytes(bytes, ByteStream::piece_size);
  if (const std::optional<PackageFormat> format = package_format(head)) {
    settle_format(package_of(*format), options, bytes->source(), dialect);
    return open_package_table(*bytes, *format, options.encoding);
  }
  if (starts_like_r_file(head)) {
    settle_format(Dialect::Format::r, options, bytes->source(), dialect);
    return open_r_table(*bytes, options, dialect);
  }
  if (!starts_like_parquet(head) && !starts_like_feather(head)) return std::nullopt;
  settle_format(starts_like_parquet(head) ? Dialect::Format::parquet : Dialect::Format::feather,
                options, bytes->source(), dialect);
  return open_arrow_table(*bytes);
}

std::optional<RawTable> open_text_table(ByteStreamPtr& text, const ReadOptions& options,
                                        Dialect& dialect) {
  if (options.separator || options.skip) return std::nullopt;
  // ARFF may start with a long description in comments.
  constexpr std::size_t longest_comments = 1 << 20;
  std::string head = peek_bytes(text, ByteStream::piece_size);
  if (head.starts_with('%')) head = peek_bytes(text, longest_comments);
  if (starts_like_arff(head)) {
    settle_format(Dialect::Format::arff, options, text->source(), dialect);
    return open_arff_table(*text);
  }
  if (!starts_like_json(head)) return std::nullopt;
  settle_format(Dialect::Format::json, options, text->source(), dialect);
  return open_json_table(*text, options, dialect);
}

}  // namespace dagboot
