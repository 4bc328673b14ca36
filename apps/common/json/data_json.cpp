#include "apps/common/json/data_json.hpp"

namespace dagboot {

Json data_json(const Dataset& data) {
  const auto variable = [](const Column& column) -> Json {
    return {{"name", column.name()},
            {"type", column.is_categorical() ? "categorical" : "continuous"}};
  };
  const auto left_out = [](const LeftOutColumn& column) -> Json {
    return {{"name", column.name}, {"reason", column.reason}};
  };
  return {{"rows", data.table.row_count()},
          {"variables", json_array(data.table.columns(), variable)},
          {"left_out", json_array(data.left_out, left_out)},
          {"notices", data.notices}};
}

}  // namespace dagboot
