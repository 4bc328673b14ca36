#include "json_records/json_tree.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <unordered_map>
#include <utility>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "dagboot/stats/error.hpp"
#include "system/memory.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

/// The length of the string that the text starts with, or of its line if it is not closed.
std::size_t json_string_length(std::string_view text) {
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (text[at] == '"' || text[at] == '\n') return at + 1;
    if (text[at] == '\\') ++at;
  }
  return text.size();
}

/// Copies the string, the word of Python's or else the character that `text` starts with, but no
/// comment.
void copy_json_token(std::string_view& text, std::string& strict) {
  if (text[0] == 'N' || text[0] == 'I' || text[0] == '-') {
    for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
      if (!text.starts_with(word)) continue;
      strict += word == "NaN" ? "null" : '"' + std::string(word) + '"';
      return text.remove_prefix(word.size());
    }
  }
  if (const std::size_t comment = json_comment_length(text)) return text.remove_prefix(comment);
  const std::size_t length = text[0] == '"' ? json_string_length(text) : 1;
  strict += text.substr(0, length);
  text.remove_prefix(length);
}

/// One array of all values in strict JSON, with each on the line that it had.
std::string as_json_array(std::string_view text) {
  std::string strict = "[";
  strict.reserve(text.size() + text.size() / 8);
  std::ptrdiff_t depth = 0;
  bool follows_value = false;
  while (!text.empty()) {
    const char mark = text[0];
    const bool opens = mark == '{' || mark == '[';
    const bool closes = mark == '}' || mark == ']';
    if (opens && follows_value) strict += ',';
    depth += static_cast<int>(opens) - static_cast<int>(closes);
    if (opens || closes || mark == ',') follows_value = closes && depth == 0;
    copy_json_token(text, strict);
  }
  // An array that is cut short must not be closed by this.
  return depth == 0 ? std::move(strict) + ']' : strict;
}

}  // namespace

class JsonTree::Builder : public nlohmann::json_sax<nlohmann::json> {
 public:
  Builder(JsonTree& tree, const std::string& source, const std::string& text)
      : tree_(tree), source_(source), text_(text) {}

  bool null() override { return add({}); }
  bool boolean(bool value) override { return add_text(value ? "true" : "false"); }
  bool number_integer(std::int64_t value) override {
    return value < -largest_exact ? add_text(std::to_string(value)) : add_number(value);
  }
  bool number_unsigned(std::uint64_t value) override {
    return value > largest_exact ? add_text(std::to_string(value)) : add_number(value);
  }
  bool number_float(double value, const std::string& /*spelling*/) override {
    return add_number(value);
  }
  bool string(std::string& value) override { return add_text(value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool key(std::string& name) override {
    key_ = stored(name);
    return true;
  }
  bool start_object(std::size_t /*size*/) override { return open(JsonNode::Kind::object); }
  bool start_array(std::size_t /*size*/) override { return open(JsonNode::Kind::array); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool parse_error(std::size_t position, const std::string& token,
                   const nlohmann::json::exception& /*error*/) override {
    const std::string_view read = std::string_view(text_).substr(0, position - 1);
    const std::string fault =
        position > text_.size() ? "is cut short" : "is not valid near " + excerpt(token, 30);
    throw InputError(
        fmt::format("{}, line {}: the JSON {}; mend it, or give `separator` if the "
                    "file is delimited text",
                    source_, std::ranges::count(read, '\n') + 1, fault));
  }

 private:
  static constexpr std::int64_t largest_exact = std::int64_t{1}
                                                << std::numeric_limits<double>::digits;
  /// Far beyond any table, and little enough for functions that call themselves.
  static constexpr std::size_t deepest = 64;

  bool add(JsonNode node) {
    if (std::has_single_bit(tree_.nodes_.size())) {
      require_memory(4.0 * sizeof(JsonNode) * tree_.nodes_.size(), "reading " + source_,
                     "give fewer records, or the table as CSV");
    }
    node.key = std::exchange(key_, nullptr);
    tree_.nodes_.push_back(node);
    return true;
  }
  bool add_number(double value) { return add({.kind = JsonNode::Kind::number, .number = value}); }
  bool add_text(const std::string& value) {
    return add({.kind = JsonNode::Kind::text, .text = stored(value)});
  }

  const std::string* stored(const std::string& value) {
    if (const auto found = known_.find(value); found != known_.end()) return found->second;
    const std::string& text = tree_.texts_.emplace_back(value);
    return known_[text] = &text;
  }

  bool open(JsonNode::Kind kind) {
    if (open_.size() > deepest) {
      throw InputError(fmt::format("{}: the JSON is over the limit of {} levels; give flat records",
                                   source_, deepest));
    }
    open_.push_back(tree_.nodes_.size());
    return add({.kind = kind});
  }
  bool close() {
    tree_.nodes_[open_.back()].size = tree_.nodes_.size() - open_.back();
    open_.pop_back();
    return true;
  }

  JsonTree& tree_;
  const std::string& source_;
  const std::string& text_;
  std::unordered_map<std::string_view, const std::string*> known_;
  std::vector<std::size_t> open_;
  const std::string* key_ = nullptr;
};

std::size_t json_comment_length(std::string_view text) {
  const bool starts = text.starts_with("//") || text.starts_with('#') || text.starts_with("```");
  return starts ? std::min(text.find('\n'), text.size()) : 0;
}

std::vector<const JsonNode*> JsonNode::parts() const {
  std::vector<const JsonNode*> found;
  for (const JsonNode* part = this + 1; part < this + size; part += part->size)
    found.push_back(part);
  return found;
}

JsonTree::JsonTree(ByteStream& text) {
  const std::string strict = as_json_array(read_whole(text));
  Builder builder(*this, text.source(), strict);
  nlohmann::json::sax_parse(strict, &builder);
}

}  // namespace dagboot
