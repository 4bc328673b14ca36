#include "network/formats/hugin.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "network/formats/listed_network.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

class HuginParser {
 public:
  HuginParser(std::string_view text, std::string_view source) : rest_(text), network_{source} {}

  Network parse() && {
    while (!at_end()) read_block();
    return network_.build();
  }

 private:
  /// Each attribute's words and strings, without the brackets that group them.
  using Attributes = std::map<std::string, std::vector<std::string>>;

  void read_block() {
    const std::size_t line = line_;
    std::string kind = word("{(=;");
    if (kind == "discrete") kind = word("{(=;");
    if (kind == "net") {
      attributes();
    } else if (kind == "node") {
      read_node(line);
    } else if (kind == "potential") {
      read_potential(line);
    } else {
      network_.refuse(line,
                      fmt::format("expected 'net', 'node' or 'potential' but found {}; give a "
                                  "plain network of discrete chance nodes",
                                  excerpt(kind)));
    }
  }

  void read_node(std::size_t line) {
    std::string name = word("{");
    Attributes given = attributes();
    std::vector<std::string>& levels = given["states"];
    // A numbered node leaves its labels empty, and one of intervals has a bound more than levels.
    const std::vector<std::string>& values = given["state_values"];
    for (std::size_t i = 0; i < std::min(levels.size(), values.size()); ++i) {
      if (!levels[i].empty()) continue;
      levels[i] = values.size() > levels.size() ? values[i] + " - " + values[i + 1] : values[i];
    }
    network_.variables.push_back({{std::move(name), std::move(levels)}, line});
  }

  void read_potential(std::size_t line) {
    expect('(');
    ListedTable& table =
        network_.tables.emplace_back(ListedTable{.child = word("|)"), .line = line});
    if (accept('|')) {
      while (!accept(')')) table.parents.push_back(word("|)"));
    } else {
      expect(')');
    }
    Attributes given = attributes();
    for (const std::string& number : given["data"]) network_.add_probabilities(number, line);
  }

  Attributes attributes() {
    Attributes given;
    expect('{');
    while (!accept('}')) {
      std::vector<std::string>& values = given[word("=;{}")];
      expect('=');
      // Inside brackets a semicolon is text, as in pyAgrum's level [0;2[.
      for (std::size_t depth = 0; depth > 0 || !accept(';');) {
        if (accept('(')) {
          ++depth;
        } else if (depth > 0 && accept(')')) {
          --depth;
        } else {
          values.push_back(word(depth > 0 ? "(){}" : "();{}"));
        }
      }
    }
    return given;
  }

  /// A string in quotes, or else the text up to a blank or one of the marks.
  std::string word(std::string_view marks) {
    if (accept('"')) return rest_of_string();
    std::size_t size = 0;
    const auto ends_word = [&](char mark) {
      return static_cast<unsigned char>(mark) <= ' ' || mark == '%' ||
             marks.find(mark) != marks.npos;
    };
    while (size < rest_.size() && !ends_word(rest_[size])) ++size;
    if (size == 0) refuse_next("a name or a value");
    std::string text(rest_.substr(0, size));
    advance(size);
    return text;
  }

  std::string rest_of_string() {
    std::string text;
    for (std::size_t i = 0; i < rest_.size(); ++i) {
      if (rest_[i] == '"') {
        advance(i + 1);
        return text;
      }
      if (rest_.substr(i).starts_with("\\\"") || rest_.substr(i).starts_with("\\\\")) ++i;
      text += rest_[i];
    }
    network_.refuse(line_, "this string never ends; close it with a quote");
  }

  void advance(std::size_t count) {
    const std::string_view passed = rest_.substr(0, count);
    line_ += std::ranges::count(passed, '\n');
    rest_.remove_prefix(passed.size());
  }

  /// Skips blanks and comments.
  bool at_end() {
    for (advance(rest_.find_first_not_of(" \t\n\r\f")); rest_.starts_with('%');) {
      advance(rest_.find('\n'));
      advance(rest_.find_first_not_of(" \t\n\r\f"));
    }
    return rest_.empty();
  }

  bool accept(char mark) {
    if (at_end() || rest_.front() != mark) return false;
    advance(1);
    return true;
  }

  void expect(char mark) {
    if (!accept(mark)) refuse_next(fmt::format("'{}'", mark));
  }

  [[noreturn]] void refuse_next(std::string_view expected) {
    if (at_end()) {
      network_.refuse(line_,
                      fmt::format("expected {} but the file ends; is it cut short?", expected));
    }
    network_.refuse(line_, fmt::format("expected {} but found {}", expected,
                                       excerpt(rest_.substr(0, rest_.find_first_of(" \n", 1)))));
  }

  std::string_view rest_;
  std::size_t line_ = 1;
  ListedNetwork network_;
};

}  // namespace

Network parse_hugin(std::string_view text, std::string_view source) {
  return HuginParser(text, source).parse();
}

}  // namespace dagboot
