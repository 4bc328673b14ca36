#include "arff/arff_table.hpp"

#include <algorithm>
#include <charconv>
#include <unordered_set>

#include <fmt/format.h>

#include "arff/arff_line.hpp"
#include "dagboot/stats/error.hpp"
#include "held/held_table.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

std::string_view take_arff_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

template <class Value>
std::optional<Value> parse_arff_number(std::string_view text) {
  Value value = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (fault != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

struct ArffAttribute {
  HeldColumn* column;
  bool is_numeric = false;
  /// Of a nominal attribute. A sparse row that leaves it out has its first value.
  std::unordered_set<std::string> values = {};
  std::string first_value = {};
};

class ArffParser {
 public:
  explicit ArffParser(const std::string& source) : lines_{source}, table_({source, "row"}) {}

  RawTable parse(std::string_view text) && {
    bool in_data = false;
    for (std::size_t number = 1; !text.empty(); ++number) {
      ArffLine line(take_arff_line(text), lines_, number);
      if (line.at_end()) continue;
      if (in_data) {
        read_row(line);
      } else {
        in_data = read_declaration(line);
      }
    }
    if (!in_data || attributes_.empty()) {
      throw InputError(lines_.source +
                       ": the ARFF file lacks its @attribute or @data lines; give the whole file");
    }
    return std::move(table_).spell_rows();
  }

 private:
  /// True for "@data". KEEL adds the lines "@inputs" and "@outputs".
  bool read_declaration(ArffLine& line) {
    const std::string keyword = fold_case(line.take_word().text);
    if (keyword == "@attribute") {
      read_attribute(line);
    } else if (!keyword.starts_with('@')) {
      line.refuse(fmt::format("{} stands where ARFF has @attribute or @data; mend the line",
                              excerpt(keyword)));
    }
    return keyword == "@data";
  }

  void read_attribute(ArffLine& line) {
    ArffAttribute& attribute =
        attributes_.emplace_back(ArffAttribute{&table_.add_column(line.take_word().text)});
    if (line.take('{')) return read_values(line, attribute);
    const std::string type = fold_case(line.take_word().text);
    attribute.is_numeric =
        type == "numeric" || type.starts_with("real") || type.starts_with("integer");
    attribute.column->is_date = type == "date";
    if (attribute.is_numeric || type == "date" || type == "string") return;
    line.refuse(fmt::format(
        "the attribute {} has the type {}; give it numeric, string, date or a list of values",
        excerpt(attribute.column->name), excerpt(type)));
  }

  static void read_values(ArffLine& line, ArffAttribute& attribute) {
    attribute.column->is_declared = true;
    const bool has_commas = line.has_comma();
    while (!line.take('}')) {
      if (line.at_end() || line.take('{'))
        line.refuse("the list of values is not closed; write it in one line, ending in '}'");
      const ArffWord value = has_commas ? line.take_phrase() : line.take_word();
      if (attribute.values.empty()) attribute.first_value = value.text;
      attribute.values.insert(value.text);
      line.take(',');
    }
  }

  void read_row(ArffLine& line) {
    if (line.take('{')) {
      read_sparse_cells(line);
    } else {
      read_dense_cells(line);
    }
    line.take(',');
    if (line.take('{')) {
      if (parse_arff_number<double>(line.take_word().text) == 1.0 && line.take('}')) return;
      line.refuse("the row has a weight; make that an attribute, and give it to `weights`");
    }
    if (!line.at_end()) refuse_length(line, "more");
  }

  void read_dense_cells(ArffLine& line) {
    const bool has_commas = line.has_comma();
    for (ArffAttribute& attribute : attributes_) {
      const bool follows_comma = &attribute != attributes_.data() && line.take(',');
      if (line.at_end() && !follows_comma) refuse_length(line, "fewer");
      add_value(line, attribute, has_commas ? line.take_phrase() : line.take_word());
    }
  }

  void read_sparse_cells(ArffLine& line) {
    std::size_t next = 0;
    for (; !line.take('}'); line.take(',')) {
      const auto index = parse_arff_number<std::size_t>(line.take_word().text);
      if (!index || *index < next || *index >= attributes_.size()) {
        line.refuse(
            fmt::format("a sparse row needs rising positions from 0 to {}, each with its "
                        "value, and then '}}'; mend the row",
                        attributes_.size() - 1));
      }
      while (next < *index) add_unlisted(attributes_[next++]);
      add_value(line, attributes_[next++], line.take_phrase());
    }
    while (next < attributes_.size()) add_unlisted(attributes_[next++]);
  }

  void add_unlisted(ArffAttribute& attribute) {
    if (attribute.is_numeric) return table_.add_number(*attribute.column, 0);
    table_.add_text(*attribute.column, attribute.first_value);
  }

  void add_value(const ArffLine& line, ArffAttribute& attribute, const ArffWord& word) {
    HeldColumn& column = *attribute.column;
    if (word.text.empty() || (word.text == "?" && !word.is_quoted)) return table_.add_gap(column);
    if (column.is_declared && !attribute.values.contains(word.text)) {
      line.refuse(
          fmt::format("{} is none of the values of {}; mend it, or add it to that @attribute",
                      excerpt(word.text), excerpt(column.name)));
    }
    // A whole number stays text, which keeps the digits of a long identifier.
    if (attribute.is_numeric && word.text.find('.') != std::string::npos) {
      if (const auto number = parse_arff_number<double>(word.text))
        return table_.add_number(column, *number);
    }
    table_.add_text(column, word.text);
  }

  [[noreturn]] void refuse_length(const ArffLine& line, std::string_view comparison) const {
    line.refuse(fmt::format("the row has {} values than the file's {}; mend the row", comparison,
                            count_of(attributes_.size(), "attribute")));
  }

  Origin lines_;
  HeldTable table_;
  std::vector<ArffAttribute> attributes_;
};

}  // namespace

bool starts_like_arff(std::string_view text) {
  constexpr std::string_view keyword = "@relation";
  while (!text.empty()) {
    const std::string_view line = trim_spaces(take_arff_line(text));
    if (!line.empty() && !line.starts_with('%'))
      return fold_case(line.substr(0, line.find_first_of(" \t'\""))) == keyword;
  }
  return false;
}

RawTable open_arff_table(ByteStream& text) {
  return ArffParser(text.source()).parse(read_whole(text));
}

}  // namespace dagboot
