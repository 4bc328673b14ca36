#pragma once

#include <initializer_list>
#include <string_view>

// What a column's name says about its cells.

namespace dagboot {

bool has_name_word(std::string_view name, std::initializer_list<std::string_view> words);
/// Whether the name is one of the words, perhaps with a number.
bool is_named(std::string_view name, std::initializer_list<std::string_view> words);

/// Like "id", "patient_id", "RecordID" or "wardid", but not like "lipid".
bool names_an_identifier(std::string_view name);
/// Such as "patient" or "School no.".
bool names_a_subject(std::string_view name);
/// Such as "subject" or "Case no.", which name an identifier only if values hardly repeat.
bool may_name_a_row(std::string_view name);
/// Such as "zip" or "major_code", whose numbers have neither size nor order.
bool names_a_code(std::string_view name);

/// That, or a kind of category that no number measures, such as "region".
bool names_coded_numbers(std::string_view name);

}  // namespace dagboot
