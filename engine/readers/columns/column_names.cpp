#include "columns/column_names.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "text/cell_text.hpp"

namespace dagboot {
namespace {

constexpr std::array<std::string_view, 42> subject_nouns = {
    "subject",   "subj",     "patient", "participant", "respondent",  "person",    "individual",
    "student",   "pupil",    "child",   "user",        "customer",    "household", "family",
    "animal",    "mouse",    "rat",     "chick",       "plant",       "tree",      "school",
    "classroom", "hospital", "clinic",  "firm",        "company",     "litter",    "batch",
    "cluster",   "farm",     "herd",    "village",     "site",        "centre",    "center",
    "ward",      "team",     "dyad",    "rater",       "interviewer", "employee",  "teacher"};

/// The words of a name without its numbers: "patient" and "id" for "patient_id2" and "PatientID".
std::vector<std::string> name_words(std::string_view name) {
  std::vector<std::string> words = split_words(name);
  std::erase_if(words, [](const std::string& word) { return is_ascii_digit(word[0]); });
  return words;
}

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// Hundreds of words end in "id", so what stands before it must be known.
bool is_identifier_word(std::string_view word) {
  if (is_among(word, {"id", "uid", "uuid", "guid", "identifier", "rownames", "seqn", "mrn", "ssn",
                      "idno", "idnr", "idnum", "idcode"})) {
    return true;
  }
  if (!word.ends_with("id")) return false;
  const std::string_view stem = word.substr(0, word.size() - 2);
  const auto abbreviates = [&](std::string_view noun) { return noun.starts_with(stem); };
  return (stem.size() >= 3 && stem != "pla" && std::ranges::any_of(subject_nouns, abbreviates)) ||
         is_among(stem, {"p",      "hh",       "pt",      "usubj", "row",    "case",    "record",
                         "obs",    "sample",   "study",   "trial", "unit",   "group",   "item",
                         "order",  "product",  "store",   "shop",  "client", "member",  "player",
                         "game",   "movie",    "session", "visit", "nurse",  "doctor",  "provider",
                         "worker", "mom",      "mother",  "state", "county", "country", "region",
                         "city",   "district", "station", "plot",  "device", "account", "dept"});
}

}  // namespace

bool has_name_word(std::string_view name, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(name_words(name),
                             [&](const std::string& word) { return is_among(word, words); });
}

bool is_named(std::string_view name, std::initializer_list<std::string_view> words) {
  const std::vector<std::string> own = name_words(name);
  return own.size() == 1 && is_among(own[0], words);
}

bool names_an_identifier(std::string_view name) {
  const std::vector<std::string> words = name_words(name);
  return !words.empty() && (is_identifier_word(words.front()) || is_identifier_word(words.back()));
}

bool names_a_subject(std::string_view name) {
  const std::vector<std::string> words = name_words(name);
  const bool is_alone =
      words.size() == 1 ||
      (words.size() == 2 && is_among(words[1], {"no", "nr", "num", "number", "code"}));
  return is_alone && std::ranges::find(subject_nouns, words[0]) != subject_nouns.end();
}

bool may_name_a_row(std::string_view name) {
  const std::vector<std::string> words = name_words(name);
  if (words.empty()) return name == "#";
  const bool numbered =
      words.size() == 1 || (words.size() == 2 && is_among(words[1], {"no", "nr", "num", "number"}));
  return numbered && is_among(words[0], {"row", "index", "idx", "no", "nr", "obs", "case", "record",
                                         "subject", "patient", "participant", "respondent",
                                         "student", "sample", "serial", "key", "account", "phone"});
}

bool names_a_code(std::string_view name) {
  const std::vector<std::string> words = name_words(name);
  // As in "lines of code" and "income per zip code".
  if (words.empty() || has_name_word(name, {"per", "by", "lines"})) return false;
  const std::string& last = words.back();
  const bool is_glued = last.ends_with("code") && !is_among(last, {"encode", "decode", "recode"});
  return is_glued || last.ends_with("fips") || last.ends_with("fip") ||
         is_among(last, {"zip", "postal", "plz", "zcta", "geoid", "tract", "naics", "nace", "isic",
                         "isco", "icd", "drg", "cpt", "isbn", "ean", "upc", "sku"});
}

bool names_coded_numbers(std::string_view name) {
  return names_a_code(name) ||
         is_named(name, {"race", "ethnicity", "religion", "occupation", "nationality", "region",
                         "district", "county", "country"});
}

}  // namespace dagboot
