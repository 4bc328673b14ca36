#include "questions/group_split.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "jobs/left_out.hpp"
#include "random_stream.hpp"
#include "table/series.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// More networks could not be seen side by side.
constexpr std::size_t most_groups = 12;
// With fewer, a half shows no edge, and the shuffles have too few ways to fall.
constexpr std::size_t fewest_rows_of_a_group = 20;
constexpr std::size_t fewest_subjects_of_a_group = 5;

void find_groups(const Column& column, GroupedData& data) {
  if (!column.is_categorical()) {
    throw InputError(fmt::format(
        "`by` names {}, which is a measurement; name a column of a few levels, or read it as "
        "one with `categorical`",
        excerpt(column.name())));
  }
  Grouping by_level(column.level_count());
  for (Row row = 0; row < column.size(); ++row) by_level[column.codes()[row]].push_back(row);
  std::vector<Level> order = column.variable().order;
  for (std::size_t level = order.size(); level < column.level_count(); ++level)
    order.push_back(level);
  for (const Level level : order) {
    if (by_level[level].empty()) continue;
    data.names.push_back(column.variable().levels[level]);
    data.rows.push_back(std::move(by_level[level]));
  }
  if (data.names.size() > most_groups) {
    throw InputError(fmt::format(
        "`by` names {}, which has {} levels, but at most {} groups can be compared; join some",
        excerpt(column.name()), data.names.size(), most_groups));
  }
}

void require_enough_in_each(const GroupedData& data, const std::string& by) {
  const std::vector<std::uint32_t>& clusters = data.pooled.clusters;
  std::set<std::uint32_t> earlier;
  for (std::size_t group = 0; group < data.rows.size(); ++group) {
    std::set<std::uint32_t> subjects;
    for (std::size_t place = 0; place < data.rows[group].size() && !clusters.empty(); ++place)
      subjects.insert(clusters[data.rows[group][place]]);
    const bool lacks_rows = data.rows[group].size() < fewest_rows_of_a_group;
    if (lacks_rows || (!clusters.empty() && subjects.size() < fewest_subjects_of_a_group)) {
      throw InputError(
          fmt::format("the group {} of {} has only {}, but needs at least {}; join it to another, "
                      "or leave its rows out with "
                      "`na` {}",
                      excerpt(data.names[group]), excerpt(by),
                      lacks_rows ? count_of(data.rows[group].size(), "row")
                                 : count_of(subjects.size(), "subject"),
                      lacks_rows ? fewest_rows_of_a_group : fewest_subjects_of_a_group,
                      excerpt(by + '=' + data.names[group], 200)));
    }
    earlier.merge(subjects);
    if (subjects.empty()) continue;
    throw InputError(
        fmt::format("some subjects have rows in several groups of {}, so they cannot be shuffled "
                    "whole; name a column that is the same in all rows of a subject",
                    excerpt(by)));
  }
}

std::vector<Row> present_by_value(const Column& column, std::vector<Row> rows) {
  std::erase_if(rows, [&](Row row) { return column.is_gap(row); });
  std::ranges::stable_sort(rows, {}, [&](Row row) { return column.values()[row]; });
  return rows;
}

Column equalised(const Column& column, const Grouping& groups) {
  if (column.is_categorical()) return column;
  const std::span<const double> values = column.values();
  Grouping sorted;
  for (const std::vector<Row>& rows : groups) sorted.push_back(present_by_value(column, rows));
  // One value in all of its rows would wipe out the others' too.
  const std::vector<Row>& model =
      *std::ranges::max_element(sorted, {}, [&](const std::vector<Row>& rows) {
        return rows.empty() || values[rows.front()] == values[rows.back()] ? 0 : rows.size();
      });
  std::vector<double> mapped(values.begin(), values.end());
  for (const std::vector<Row>& rows : sorted) {
    for (std::size_t begin = 0, end = 0; begin < rows.size() && !model.empty(); begin = end) {
      while (end < rows.size() && values[rows[end]] == values[rows[begin]]) ++end;
      const double value = values[model[(begin + end) * model.size() / (2 * rows.size())]];
      for (std::size_t place = begin; place < end; ++place) mapped[rows[place]] = value;
    }
  }
  return Column::continuous(column.name(), std::move(mapped));
}

Column column_on(const Column& column, std::span<const Row> rows) {
  return Table({column}).select_rows(rows)[0];
}

}  // namespace

Dataset dataset_of_rows(const Dataset& data, std::span<const Row> rows) {
  Dataset part = data;
  part.table = data.table.select_rows(rows);
  for (std::vector<Column>* columns : {&part.identifiers, &part.periods}) {
    for (Column& column : *columns) column = column_on(column, rows);
  }
  part.clusters.clear();
  std::map<std::uint32_t, std::uint32_t> numbers;
  for (std::size_t place = 0; place < rows.size() && !data.clusters.empty(); ++place)
    part.clusters.push_back(
        numbers.try_emplace(data.clusters[rows[place]], numbers.size()).first->second);
  return part;
}

GroupedData split_into_groups(const Dataset& data, const std::string& by) {
  if (longest_lag(data.table) > 0)
    throw InputError(
        "rows in time cannot be shuffled between groups, so `groups()` takes no `lags`");
  const Column& labels = asked_column(data, by, "`by`");
  std::vector<Row> labelled;
  for (Row row = 0; row < labels.size(); ++row) {
    if (!labels.is_gap(row)) labelled.push_back(row);
  }
  GroupedData grouped{dataset_of_rows(data, labelled)};
  if (labelled.size() < labels.size()) {
    grouped.notices.push_back(fmt::format("Left out {} with a gap in {}.",
                                          count_of(labels.size() - labelled.size(), "row"),
                                          excerpt(by)));
  }
  Dataset& pooled = grouped.pooled;
  const Node place = *data.table.find(by);
  find_groups(pooled.table[place], grouped);
  require_enough_in_each(grouped, by);

  std::vector<Column> columns;
  for (const Column& column : pooled.table.columns()) {
    if (column.name() != by) columns.push_back(equalised(column, grouped.rows));
  }
  pooled.table = Table(std::move(columns));
  if (!pooled.gaps.empty()) pooled.gaps.erase(pooled.gaps.begin() + place);
  pooled.left_out.push_back({by, "it names the groups"});
  return grouped;
}

Grouping shuffled_groups(const GroupedData& data, std::uint64_t seed, std::size_t shuffle) {
  const std::vector<std::uint32_t>& clusters = data.pooled.clusters;
  const std::size_t rows = data.pooled.table.row_count();
  const auto unit_of = [&](Row row) { return clusters.empty() ? row : clusters[row]; };
  std::vector<std::size_t> group_of(clusters.empty() ? rows : std::ranges::max(clusters) + 1);
  for (std::size_t group = 0; group < data.rows.size(); ++group) {
    for (const Row row : data.rows[group]) group_of[unit_of(row)] = group;
  }
  RandomStream(seed, shuffle, Purpose::group_labels).shuffle(group_of);
  Grouping shuffled(data.rows.size());
  for (Row row = 0; row < rows; ++row) shuffled[group_of[unit_of(row)]].push_back(row);
  return shuffled;
}

}  // namespace dagboot
