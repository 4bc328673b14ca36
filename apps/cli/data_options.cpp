#include "apps/cli/data_options.hpp"

#include "apps/cli/framework/console.hpp"
#include "apps/common/choices.hpp"
#include "dagboot/stats/error.hpp"
#include "reading/records/separator.hpp"

namespace dagboot {
namespace {

Option column_list_option(std::string name, std::string help) {
  return {.name = std::move(name), .value = "COLUMNS", .help = std::move(help), .repeatable = true};
}

std::optional<bool> header_choice(const Arguments& arguments) {
  const bool header = arguments.has("--header");
  if (header != arguments.has("--no-header")) return header;
  if (header) throw InputError("--header and --no-header contradict each other; give one");
  return std::nullopt;
}

ReadOptions read_options(const Arguments& arguments) {
  ReadOptions options{.encoding = arguments.text("--encoding"),
                      .skip = arguments.count("--skip", 0),
                      .skip_footer = arguments.count("--skip-footer", 0),
                      .header = header_choice(arguments),
                      .sheet = arguments.text("--sheet"),
                      .keep_case = arguments.has("--keep-case"),
                      .categorical = arguments.all("--categorical"),
                      .continuous = arguments.all("--continuous"),
                      .columns = arguments.all("--columns"),
                      .drop = arguments.all("--drop"),
                      .discretize = arguments.count("--discretize", 2),
                      .weights = arguments.text("--weights"),
                      .cluster = arguments.text("--cluster")};
  if (const auto name = arguments.text("--separator")) options.separator = parse_separator(*name);
  if (const auto name = arguments.text("--decimal")) options.decimal = decimal_mark_named(*name);
  if (const auto name = arguments.text("--missing")) options.missing = missing_policy_named(*name);
  if (arguments.has("--na")) options.na = arguments.list("--na");
  return options;
}

}  // namespace

OptionGroup data_options() {
  return {
      "Data",
      {{.name = "DATA",
        .help = "A table with a row per observation and a column per variable: CSV or the like, "
                "gzipped or not, or .xlsx; - for standard input.",
        .required = true},
       column_list_option("--columns",
                          "Keep only these columns: names or positions, with commas between them."),
       column_list_option("--drop", "Leave these columns out."),
       column_list_option("--categorical", "Read these columns as levels."),
       column_list_option("--continuous",
                          "Read these columns as measurements. Default: numbers, unless they take "
                          "two values, or at most 10 and all whole."),
       {"--discretize", "N", "Cut every continuous column at its quantiles into N levels."},
       {"--missing", "POLICY",
        "drop incomplete rows, make gaps a level, or impute them. Default: leave out columns that "
        "are more than half empty, then drop if that loses at most 5% of the rows, else impute."},
       {.name = "--na",
        .value = "WORDS",
        .help = "The cells that are gaps, besides empty ones. Default: NA,N/A,NaN,?,.",
        .repeatable = true},
       {"--weights", "COLUMN", "Count each row as often as this column says."},
       {"--cluster", "COLUMN", "Resample whole subjects, which this column names."}}};
}

OptionGroup dialect_options() {
  return {"How DATA is written (guessed if not given)",
          {{"--separator", "S", "comma, semicolon, tab, pipe, blank, or any one character."},
           {"--decimal", "MARK", "point or comma."},
           {"--encoding", "NAME", "Such as utf-8 or windows-1250; see iconv --list."},
           {"--skip", "N", "The number of lines above the table."},
           {"--skip-footer", "N", "The number of rows below the table, such as totals."},
           {"--header", "", "The first row names the columns."},
           {"--no-header", "", "The first row is data, and the columns are V1, V2, ..."},
           {"--sheet", "NAME", "A workbook's sheet, by name or position. Default: the first."},
           {"--keep-case", "", "Keep levels apart that differ only in letter case."}}};
}

Dataset read_data_quietly(const Arguments& arguments) {
  return read_dataset(arguments.all("DATA").front(), read_options(arguments));
}

Dataset read_data(const Arguments& arguments) {
  Dataset data = read_data_quietly(arguments);
  print_notices(data.notices);
  return data;
}

}  // namespace dagboot
