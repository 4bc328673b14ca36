#pragma once

#include <string>
#include <vector>

#include "json_records/json_tree.hpp"

namespace dagboot {

/// A part of a JSON text that is laid out as a table.
struct JsonShape {
  enum class Kind {
    records,        ///< [{"a": 1}, {"a": 2}], or {"r1": {"a": 1}, "r2": {"a": 2}}
    rows,           ///< [[1, 2], [3, 4]]
    columns,        ///< {"a": [1, 2], "b": [3, 4]}
    keyed_columns,  ///< {"a": {"0": 1, "1": 2}, "b": {"0": 3, "1": 4}}
  };

  Kind kind;
  const JsonNode* node;
  /// The keys that lead to it, with points between them.
  std::string path = {};
  /// Of `rows`: an array "columns" beside them, if there is one.
  const JsonNode* names = nullptr;
  /// Only their numbers tell the keys of rows from those of columns.
  bool is_guessed = false;
};

/// The outermost tables, in the file's order.
std::vector<JsonShape> find_json_shapes(const JsonTree& tree);

}  // namespace dagboot
