#include "flaws/none_boxes.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "flaws/one_hot_groups.hpp"
#include "text/cell_text.hpp"
#include "text/layout.hpp"
#include "text/phrases.hpp"

namespace dagboot {
namespace {

// Being male excludes a list of women's treatments too, but it does not follow from having none.
bool follows_from_the_ticks(const Draft& draft, const std::vector<std::size_t>& list) {
  // A few people tick nothing at all.
  constexpr double most_share_left_blank = 0.1;
  std::vector<bool> is_marked(draft.columns[list[0]].codes.size());
  const auto blank_rows_after = [&](std::size_t position) {
    const DraftColumn& column = draft.columns[position];
    const Level set = set_level(column);
    for (std::size_t row = 0; row < is_marked.size(); ++row) {
      if (column.codes[row] == set || column.codes[row] == gap_level) is_marked[row] = true;
    }
    return static_cast<double>(std::count(is_marked.begin(), is_marked.end(), false));
  };
  double unticked = 0;
  for (std::size_t place = 1; place < list.size(); ++place)
    unticked = blank_rows_after(list[place]);
  return blank_rows_after(list[0]) <= most_share_left_blank * unticked;
}

}  // namespace

void treat_none_boxes(Draft& draft, CopyPolicy policy) {
  for (const std::vector<std::size_t>& list : find_none_boxes(draft)) {
    const bool is_needless = !draft.columns[list[0]].wanted && follows_from_the_ticks(draft, list);
    const bool is_dropped = is_needless && policy == CopyPolicy::drop;
    Check check{.kind = "computed"};
    for (const std::size_t j : list) check.columns.push_back(draft.columns[j].name);
    check.groups = {1, list.size() - 1};
    check.message =
        fmt::format("'{}' is set only where none of the {} before it is, so {}.",
                    shortened(check.columns[0], screen_width), count_of(list.size() - 1, "column"),
                    is_dropped ? "it is left out" : "its edges to them are no findings");
    if (is_dropped) {
      draft.columns[list[0]].leave_out("none of the columns before it, which `copies=keep` keeps");
    } else if (is_needless) {
      check.advice = {{"copies", "drop"}};
    }
    draft.tied_columns.push_back(check.columns);
    draft.checks.push_back(std::move(check));
  }
}

}  // namespace dagboot
