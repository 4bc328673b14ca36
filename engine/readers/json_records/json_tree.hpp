#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "bytes/byte_stream.hpp"

namespace dagboot {

/// The length of the comment or Markdown fence that the text starts with, up to its line's end; 0
/// if there is none.
std::size_t json_comment_length(std::string_view text);

/// A value in a JsonTree, which its parts follow.
struct JsonNode {
  enum class Kind : std::uint8_t { null, number, text, array, object };

  Kind kind = Kind::null;
  /// This node and all below it.
  std::uint32_t size = 1;
  /// Within an object.
  const std::string* key = nullptr;
  const std::string* text = nullptr;
  double number = 0;

  bool is_array() const { return kind == Kind::array; }
  bool is_object() const { return kind == Kind::object; }
  bool is_cell() const { return !is_array() && !is_object(); }
  /// The items of an array, or the members of an object in the file's order.
  std::vector<const JsonNode*> parts() const;
};

/// A JSON text in one block of nodes, since nlohmann's ordered objects take quadratic time for the
/// many keys that pandas writes. True, false and whole numbers too long for a double are texts.
class JsonTree {
 public:
  /// Takes decoded text with any number of values, comments, and Python's NaN and Infinity. Throws
  /// InputError.
  explicit JsonTree(ByteStream& text);

  /// An array of the text's values.
  const JsonNode& root() const { return nodes_.front(); }

 private:
  class Builder;

  std::vector<JsonNode> nodes_;
  std::deque<std::string> texts_;
};

}  // namespace dagboot
