#include "time/histories.hpp"

#include <algorithm>
#include <map>

#include "table/series.hpp"

namespace dagboot {
namespace {

PlainGram gram_of(const History& history, const std::vector<const Numbers*>& further) {
  std::vector<const Numbers*> columns;
  columns.reserve(history.columns.size() + further.size());
  for (const Numbers& column : history.columns) columns.push_back(&column);
  columns.insert(columns.end(), further.begin(), further.end());
  return PlainGram(columns);
}

}  // namespace

std::vector<History> histories_of(const Table& table, std::span<const Row> rows) {
  std::map<std::string_view, std::map<std::size_t, Node>> by_name;
  for (Node node = 0; node < table.column_count(); ++node) {
    const Variable& variable = table[node].variable();
    if (variable.levels.size() <= 2 || !variable.order.empty())
      by_name[series_name(variable)][variable.lag] = node;
  }
  const Table picked = table.select_rows(rows);
  std::vector<History> histories;
  for (const auto& [name, by_lag] : by_name) {
    if (!by_lag.contains(0)) continue;
    History& history = histories.emplace_back(History{std::string(name)});
    for (const auto& entry : by_lag)
      history.columns.push_back(scores_of(picked[entry.second], 2).front());
  }
  return histories;
}

HistoryFit::HistoryFit(const History& history, const std::vector<const Numbers*>& further)
    : gram_(gram_of(history, further)), regression_(gram_.view(), 0) {
  regression_.push(1, history.columns.size() - 1);
}

double HistoryFit::add(Node count) {
  const double before = regression_.log_likelihood();
  regression_.push(regression_.size() + 1, count);
  return 2 * (regression_.log_likelihood() - before);
}

}  // namespace dagboot
