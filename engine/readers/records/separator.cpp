#include "records/separator.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <map>

#include <fmt/format.h>

#include "cells/number.hpp"
#include "dagboot/stats/error.hpp"
#include "records/delimited.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

struct NamedSeparator {
  char character;
  std::string_view name;
};

/// The earlier wins a tie: a semicolon is seldom in a file by chance, a comma or a space often.
constexpr std::array<NamedSeparator, 5> common_separators = {
    {{'\t', "tab"}, {';', "semicolon"}, {'|', "pipe"}, {',', "comma"}, {blank_separator, "blank"}}};

void for_each_sampled_record(const std::string& sample, char separator, std::size_t skipped_lines,
                             const std::function<void(const Record&)>& visit) {
  constexpr std::size_t sampled_records = 200;
  try {
    const RecordStreamPtr records =
        split_delimited(open_bytes(sample, ""), separator, skipped_lines);
    Record record;
    for (std::size_t seen = 0; seen < sampled_records && records->next(record);) {
      if (record.commented) continue;
      visit(record);
      ++seen;
    }
  } catch (const InputError&) {
    // A wrong separator or the sample's end can cause this. A real fault returns in the reading.
    return;
  }
}

bool hides_separator(std::string_view field) {
  field = trim_spaces(field);
  return field.find_first_of("\t;|,") != std::string_view::npos && !parse_number(field);
}

/// The number of records of the commonest width. One whose fields hold other separators counts
/// half.
double separator_score(const std::string& sample, char separator, std::size_t skipped_lines) {
  std::map<std::size_t, double> score_of_width;
  std::size_t unsplit = 0;
  std::size_t split = 0;
  // As the tabs do in "a,\tb" or after the last field.
  bool only_pads = false;
  for_each_sampled_record(sample, separator, skipped_lines, [&](const Record& record) {
    ++(record.fields.size() == 1 ? unsplit : split);
    if (record.fields.size() == 1) return;
    const std::string_view first = trim_spaces(record.fields[0]);
    only_pads = only_pads || first.ends_with(',') || first.ends_with(';') || first.ends_with('|') ||
                (record.fields.size() == 2 && (first.empty() || record.fields[1].empty()));
    score_of_width[record.fields.size()] +=
        std::ranges::any_of(record.fields, hides_separator) ? 0.5 : 1;
  });
  // A single column may have a separator in its name.
  if (split == 1 && unsplit > 1) return 0;
  double best = 0;
  for (const auto& entry : score_of_width) best = std::max(best, entry.second);
  // Nothing else cuts every line alike at its tabs by chance, whatever the fields hold.
  if (separator == '\t' && unsplit == 0 && split > 2 && score_of_width.size() == 1 && !only_pads) {
    return split;
  }
  // Blanks split a tab-separated file as well as tabs do, and its title perhaps better.
  const bool tabs_suffice =
      separator == blank_separator && separator_score(sample, '\t', skipped_lines) >= 0.75 * best;
  return tabs_suffice ? 0 : best;
}

char best_separator(const std::function<double(char)>& score_of) {
  char best = ',';
  double best_score = 0;
  for (const NamedSeparator& candidate : common_separators) {
    const double score = score_of(candidate.character);
    if (score <= best_score) continue;
    best = candidate.character;
    best_score = score;
  }
  return best;
}

}  // namespace

std::optional<char> declared_separator(std::string_view text) {
  std::string_view line = text.substr(0, text.find('\n'));
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || fold_case(line.substr(0, 4)) != "sep=") return std::nullopt;
  const char separator = line[4];
  const bool ends_there = line.find_first_not_of(std::string{separator, '"', ' '}, 5) == line.npos;
  if (!ends_there || !is_ascii(separator) || separator == '"') return std::nullopt;
  return separator;
}

char guess_separator(const std::string& sample, std::size_t skipped_lines) {
  return best_separator(
      [&](char separator) { return separator_score(sample, separator, skipped_lines); });
}

char guess_list_separator(const std::string& sample) {
  return best_separator([&](char separator) {
    double splits = 0;
    if (separator == blank_separator) return splits;
    for_each_sampled_record(sample, separator, 0, [&](const Record& record) {
      const auto is_cut_inside_quotes = [](std::string_view field) {
        return std::ranges::count(field, '"') % 2 == 1;
      };
      if (std::ranges::none_of(record.fields, is_cut_inside_quotes)) {
        splits += record.fields.size() - 1;
      }
    });
    return splits;
  });
}

std::string separator_name(char separator) {
  const auto known = std::ranges::find(common_separators, separator, &NamedSeparator::character);
  return known == common_separators.end() ? std::string{separator} : std::string(known->name);
}

char parse_separator(std::string_view name) {
  if (name == "\\t") return '\t';
  if (name == "space") return blank_separator;
  const auto known = std::ranges::find(common_separators, name, &NamedSeparator::name);
  if (known != common_separators.end()) return known->character;
  if (name.size() == 1) return name[0];
  throw InputError(fmt::format(
      "`separator`: {} is unknown; give comma, semicolon, tab, pipe, blank or one character",
      excerpt(name)));
}

}  // namespace dagboot
