#pragma once

#include <span>
#include <utility>

#include "dagboot/engine/learner.hpp"

namespace dagboot {

/// The same task on some of its rows, which must be distinct.
inline LearningTask on_rows(LearningTask task, std::span<const Row> rows) {
  if (rows.size() == task.data.row_count()) return task;
  for (Table* table : {&task.data, &task.with_gaps, &task.cycles}) {
    if (table->column_count() > 0) *table = table->select_rows(rows);
  }
  std::vector<std::uint32_t> clusters;
  for (std::size_t place = 0; place < rows.size() && !task.clusters.empty(); ++place)
    clusters.push_back(task.clusters[rows[place]]);
  task.clusters = std::move(clusters);
  return task;
}

}  // namespace dagboot
