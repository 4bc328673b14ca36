#include "reading/cells/gap_words.hpp"

#include <algorithm>

#include "reading/cells/number.hpp"
#include "text/cell_text.hpp"

namespace dagboot {

GapWords::GapWords(const std::optional<std::vector<std::string>>& words) {
  if (!words) {
    // Not in every letter case: "Na" is sodium, and "Nan" a name.
    words_ = {"NA", "N/A", "NaN", "?", ".", "na", "n/a", "nan", "NAN", "#N/A", "<NA>"};
    return;
  }
  for (const std::string& word : *words) {
    words_.emplace_back(trim_spaces(word));
    if (const auto number = parse_number(words_.back())) values_.push_back(number->value);
  }
}

bool GapWords::contains(std::string_view content) const {
  return content.empty() || std::ranges::find(words_, content) != words_.end();
}

bool GapWords::contains(double value) const {
  return std::ranges::find(values_, value) != values_.end();
}

}  // namespace dagboot
