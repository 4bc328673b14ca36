#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

// A list of words has a space before and after each, as in " sum total ".

namespace dagboot {

inline bool is_listed_word(const std::string& word, std::string_view list) {
  return list.find(' ' + word + ' ') != std::string_view::npos;
}

inline std::ptrdiff_t count_listed_words(std::span<const std::string> words,
                                         std::string_view list) {
  return std::ranges::count_if(words,
                               [&](const std::string& word) { return is_listed_word(word, list); });
}

}  // namespace dagboot
