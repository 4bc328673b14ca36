#include "preparation/notices.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "columns/levels.hpp"
#include "records/separator.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

struct SharedRemark {
  const Remark* first;
  bool left_out;
  std::vector<std::string> columns;
};

std::string remark_sentence(const SharedRemark& shared) {
  const Remark& remark = *shared.first;
  const std::string columns = excerpt_list(shared.columns);
  if (shared.left_out) {
    const std::string_view owner = shared.columns.size() > 1 ? "the first has " : "";
    const std::string example =
        remark.example.empty()
            ? ""
            : fmt::format("; {}{}", owner.empty() ? "it has " : owner, remark.example);
    return fmt::format("Left out {} as {}{} ({}).", columns, remark.finding, example,
                       remark.remedy);
  }
  if (remark.example.empty()) {
    return fmt::format("{}, in {} ({}).", remark.finding, columns, remark.remedy);
  }
  return fmt::format("{}, in {}: {}{} ({}).", remark.finding, columns,
                     shared.columns.size() > 1 && !remark.shows_each ? "the first has " : "",
                     remark.example, remark.remedy);
}

bool looks_like_counts(const Column& column) {
  const std::string name = fold_case(column.name());
  const bool named = name == "count" || name == "counts" || name == "freq" || name == "frequency";
  return named && std::ranges::all_of(column.values(), is_whole);
}

}  // namespace

std::vector<std::string> dialect_notices(const Dialect& dialect, const ReadOptions& options) {
  std::vector<std::string> notices;
  if (!dialect.encoding.empty() && dialect.encoding != "UTF-8" && !options.encoding) {
    notices.push_back(fmt::format("Read the text as {} (`encoding` overrides).", dialect.encoding));
  }
  if (dialect.format == Dialect::Format::text && dialect.separator != ',' && !options.separator) {
    notices.push_back(fmt::format("Read the fields as {}-separated (`separator` overrides).",
                                  separator_name(dialect.separator)));
  }
  return notices;
}

std::vector<std::string> column_notices(const std::vector<DraftColumn>& columns) {
  std::vector<SharedRemark> remarks;
  for (const DraftColumn& column : columns) {
    for (const Remark& remark : column.remarks) {
      auto shared = std::ranges::find_if(remarks, [&](const SharedRemark& known) {
        return known.first->finding == remark.finding &&
               (!remark.shows_each || known.first->example == remark.example);
      });
      if (shared == remarks.end())
        shared = remarks.insert(shared, {&remark, !column.is_kept(), {}});
      shared->columns.push_back(column.name);
    }
  }
  // A missing column changes the answer more than the way in which one is read.
  std::ranges::stable_sort(remarks, {},
                           [](const SharedRemark& shared) { return !shared.left_out; });
  std::vector<std::string> notices(remarks.size());
  std::ranges::transform(remarks, notices.begin(), remark_sentence);
  return notices;
}

std::vector<std::string> table_notices(const Table& table, const ReadOptions& options) {
  std::vector<std::string> notices;
  const auto counts = std::ranges::find_if(table.columns(), looks_like_counts);
  if (counts != table.columns().end() && !options.weights) {
    notices.push_back(fmt::format(
        "Column {} is read as a variable; if it says how often each row occurred, give it to "
        "`weights`.",
        excerpt(counts->name())));
  }
  if (table.column_count() > table.row_count()) {
    notices.push_back(fmt::format(
        "There are more variables ({}) than rows ({}), where BIC admits many false edges; try "
        "`learners=hc:score=ebic`.",
        table.column_count(), table.row_count()));
  } else if (std::ranges::count(table.columns(), false, &Column::is_categorical) >= 200) {
    notices.emplace_back(
        "Among this many continuous variables, resamples show many chance dependences, which make "
        "learning slow, most of all for gs; try `learners=hc:score=ebic`.");
  }
  return notices;
}

}  // namespace dagboot
