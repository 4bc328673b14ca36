#include "cells/gap_words.hpp"

#include <algorithm>
#include <array>

#include "cells/number.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// Not in every letter case: "Na" is sodium, and "Nan" a name.
constexpr std::array usual_gap_words{"NA",  "N/A", "NaN", "?",    ".",   "na",
                                     "n/a", "nan", "NAN", "#N/A", "<NA>"};

}  // namespace

bool is_usual_gap_word(std::string_view content) {
  return std::ranges::find(usual_gap_words, content) != usual_gap_words.end();
}

bool names_gaps_of_columns(std::string_view entry) {
  // Not "=NA()" or "<=0".
  const std::size_t sign = entry.find('=');
  return sign != std::string_view::npos && !split_words(entry.substr(0, sign)).empty();
}

bool is_gap_mark(std::string_view content) {
  constexpr std::size_t longest_mark = 10;
  if (content.empty() || content.size() > longest_mark) return false;
  if (content.find_first_not_of(content[0]) == std::string_view::npos &&
      std::string_view("-*.?_/").find(content[0]) != std::string_view::npos) {
    return true;
  }
  for (const std::string_view mark :
       {"–", "—", "−", "…", "NULL", "null", "(null)", "\\N", "N.A.", "n.a.", "N/a", "NaT", "#NA",
        "#NULL!", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?"}) {
    if (content == mark) return true;
  }
  return false;
}

bool suggests_gap(std::string_view content) {
  constexpr std::size_t longest_word = 20;
  if (content.empty() || content.size() > longest_word) return false;
  if (is_gap_mark(content) || content == ":") return true;
  const std::string word = ' ' + join_texts(split_words(content), "") + ' ';
  return std::string_view(
             " na nan null none nil missing unknown unk nd nr nodata notavailable notapplicable "
             "notrecorded notreported notmeasured refused dontknow noanswer blank empty tbd x ")
             .find(word) != std::string_view::npos;
}

GapWords::GapWords(const std::optional<std::vector<std::string>>& list)
    : is_given_(list && (list->empty() || !std::ranges::all_of(*list, names_gaps_of_columns))) {
  if (!is_given_) words_.assign(usual_gap_words.begin(), usual_gap_words.end());
  if (!list) return;
  // Also those with '=', as a cell may well read "9=refused".
  for (const std::string& word : *list) add(word);
}

void GapWords::declare(std::string_view words) {
  for (std::size_t start = 0, end = 0; start < words.size(); start = end + 1) {
    end = std::min(words.find(',', start), words.size());
    add(words.substr(start, end - start));
    declared_.push_back(words_.back());
    // A comma with a space after it may be part of a phrase, as in "Refused, or no answer".
    for (std::size_t reach = end; words.substr(reach).starts_with(", ");) {
      reach = std::min(words.find(',', reach + 1), words.size());
      words_.emplace_back(trim_spaces(words.substr(start, reach - start)));
      declared_.push_back(words_.back());
    }
  }
}

bool GapWords::is_declared(std::string_view content) const {
  return std::ranges::find(declared_, content) != declared_.end();
}

void GapWords::add(std::string_view word) {
  words_.emplace_back(trim_spaces(word));
  if (const auto number = parse_number(words_.back())) values_.push_back(number->value);
}

bool GapWords::contains(std::string_view content) const {
  return content.empty() || std::ranges::find(words_, content) != words_.end();
}

bool GapWords::contains(double value) const {
  return std::ranges::find(values_, value) != values_.end();
}

}  // namespace dagboot
