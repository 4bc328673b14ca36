#include "documents/data_json.hpp"

#include "checking/checks.hpp"
#include "dagboot/engine/printing.hpp"
#include "dataset/formats.hpp"
#include "documents/graph_json.hpp"
#include "records/separator.hpp"

namespace dagboot {
namespace {

Json dialect_json(const Dialect& dialect) {
  if (dialect.format == Dialect::Format::memory) return nullptr;
  const bool is_text = dialect.format == Dialect::Format::text;
  return {{"format", names_of(dialect.format).key},
          {"compressed", dialect.compressed},
          {"encoding", text_or_null(dialect.encoding)},
          {"separator", is_text ? Json(separator_name(dialect.separator)) : Json()},
          {"sheet", text_or_null(dialect.sheet)},
          {"decimal", dialect.decimal == ',' ? "comma" : "point"},
          {"header", dialect.header},
          {"skipped_lines", dialect.skipped_lines}};
}

Json variables_json(const Dataset& data) {
  Json variables = Json::array();
  for (std::size_t j = 0; j < data.table.column_count(); ++j) {
    const Variable& variable = data.table[j].variable();
    Json entry = {{"name", variable.name},
                  {"type", variable.is_categorical() ? "categorical" : "continuous"}};
    if (variable.is_categorical()) entry["levels"] = variable.levels;
    // Two levels have no order that decides an edge.
    if (variable.order.size() > 2) {
      entry["order"] =
          json_array(variable.order, [&](Level level) { return Json(variable.levels[level]); });
    }
    if (variable.lag > 0) entry["lag"] = variable.lag;
    entry["gaps"] = j < data.gaps.size() ? data.gaps[j] : data.table[j].gap_count();
    variables.push_back(std::move(entry));
  }
  return variables;
}

}  // namespace

Json data_json(const Dataset& data) {
  const auto left_out = [](const LeftOutColumn& column) -> Json {
    return {{"name", column.name}, {"reason", notice_or_null(column.reason)}};
  };
  return {
      {"rows", data.table.row_count()},        {"dropped_rows", data.dropped_rows},
      {"variables", variables_json(data)},     {"left_out", json_array(data.left_out, left_out)},
      {"dialect", dialect_json(data.dialect)}, {"notices", notices_json(data.notices)}};
}

std::string to_json(const Dataset& data) {
  Json json = json_document();
  json["data"] = data_json(data);
  json["checks"] = checks_json(run_checks(data));
  return json_text(json);
}

}  // namespace dagboot
