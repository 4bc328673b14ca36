#include "json_records/json_shapes.hpp"

#include <algorithm>
#include <optional>
#include <unordered_set>

#include "text/cell_text.hpp"

namespace dagboot {
namespace {

using JsonParts = std::vector<const JsonNode*>;

bool has_numbered_keys(const JsonParts& members) {
  return std::ranges::all_of(members, [](const JsonNode* member) {
    return !member->key->empty() && std::ranges::all_of(*member->key, is_ascii_digit);
  });
}

/// Records may each lack some keys, but unrelated objects, such as "meta" and "result", share few.
bool have_like_keys(const JsonParts& objects) {
  std::unordered_set<const std::string*> keys;
  std::size_t members = 0;
  for (const JsonNode* object : objects) {
    for (const JsonNode* member : object->parts()) {
      keys.insert(member->key);
      ++members;
    }
  }
  return members > 0 && 2 * members > keys.size() * objects.size();
}

/// Arrays of one length. Two arrays of records are two tables, however.
bool are_json_columns(const JsonParts& members) {
  const std::size_t rows = members[0]->parts().size();
  const auto fits = [&](const JsonNode* member) {
    return member->is_array() && member->parts().size() == rows;
  };
  const auto is_flat = [&](const JsonNode* member) { return member->size == rows + 1; };
  return rows > 0 && std::ranges::all_of(members, fits) &&
         2 * static_cast<std::size_t>(std::ranges::count_if(members, is_flat)) > members.size();
}

std::optional<JsonShape> json_shape_of(const JsonNode& node) {
  using enum JsonShape::Kind;
  const JsonParts parts = node.parts();
  if (parts.empty()) return std::nullopt;
  const bool has_objects = std::ranges::all_of(parts, &JsonNode::is_object);
  if (node.is_array()) {
    // An item that is no record is refused later, with its position.
    if (parts[0]->is_cell()) return std::nullopt;
    return JsonShape{parts[0]->is_object() ? records : rows, &node};
  }
  if (are_json_columns(parts)) return JsonShape{columns, &node};
  if (parts.size() < 2 || !has_objects || !have_like_keys(parts)) return std::nullopt;
  const JsonParts inner = parts[0]->parts();
  const bool is_guessed = has_numbered_keys(parts) == has_numbered_keys(inner);
  const bool are_rows = is_guessed ? parts.size() > inner.size() : has_numbered_keys(parts);
  return JsonShape{
      .kind = are_rows ? records : keyed_columns, .node = &node, .is_guessed = is_guessed};
}

void collect_json_shapes(const JsonNode& node, const std::string& path, const JsonNode* names,
                         std::vector<JsonShape>& shapes) {
  if (std::optional<JsonShape> shape = json_shape_of(node)) {
    shape->path = path;
    shape->names = names;
    return shapes.push_back(*shape);
  }
  if (!node.is_object()) return;
  const JsonParts members = node.parts();
  const auto listed = std::ranges::find_if(members, [](const JsonNode* member) {
    return *member->key == "columns" && member->is_array();
  });
  for (const JsonNode* member : members) {
    collect_json_shapes(*member, path.empty() ? *member->key : path + '.' + *member->key,
                        listed == members.end() ? nullptr : *listed, shapes);
  }
}

}  // namespace

std::vector<JsonShape> find_json_shapes(const JsonTree& tree) {
  const JsonParts values = tree.root().parts();
  std::vector<JsonShape> shapes;
  collect_json_shapes(values.size() == 1 ? *values[0] : tree.root(), "", nullptr, shapes);
  return shapes;
}

}  // namespace dagboot
