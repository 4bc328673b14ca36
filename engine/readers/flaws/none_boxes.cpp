#include "flaws/none_boxes.hpp"

#include <utility>

#include <fmt/format.h>

#include "flaws/one_hot_groups.hpp"
#include "text/cell_text.hpp"
#include "text/layout.hpp"
#include "text/phrases.hpp"

namespace dagboot {

void treat_none_boxes(Draft& draft, CopyPolicy policy) {
  for (const std::vector<std::size_t>& list : find_none_boxes(draft)) {
    const bool is_dropped = policy == CopyPolicy::drop && !draft.columns[list[0]].wanted;
    Check check{.kind = "computed"};
    for (const std::size_t j : list) check.columns.push_back(draft.columns[j].name);
    check.groups = {1, list.size() - 1};
    check.message =
        fmt::format("'{}' is set only where none of the {} before it is, so {}.",
                    shortened(check.columns[0], screen_width), count_of(list.size() - 1, "column"),
                    is_dropped ? "it is left out" : "its edges to them are no findings");
    if (is_dropped) {
      draft.columns[list[0]].leave_out("none of the columns before it, which `copies=keep` keeps");
    } else if (policy != CopyPolicy::drop) {
      check.advice = {{"copies", "drop"}};
    }
    draft.tied_columns.push_back(check.columns);
    draft.checks.push_back(std::move(check));
  }
}

}  // namespace dagboot
