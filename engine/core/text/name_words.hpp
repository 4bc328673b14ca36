#pragma once

#include <string_view>
#include <vector>

namespace dagboot {

/// The words of a printable name, as views of it: "Blood", "Pressure" and "2" for
/// "BloodPressure_2". In scripts without spaces, each character is one.
std::vector<std::string_view> words_in_place(std::string_view name);

/// Such as "the", or the "please select all that apply" of a survey.
bool is_filler_word(std::string_view word);

}  // namespace dagboot
