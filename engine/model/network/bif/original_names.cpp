#include "network/bif/original_names.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <map>
#include <set>

#include <boost/algorithm/string/replace.hpp>
#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "network/model/model.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

constexpr std::string_view original_name_mark = "// original ";

bool is_word_letter(char letter) {
  return is_ascii(letter) && (std::isalnum(letter) != 0 || letter == '_');
}

std::string plain_word(std::string_view name, bool may_be_number) {
  constexpr std::size_t longest_word = 200;
  std::string word;
  for (const char letter : name.substr(0, longest_word)) {
    if (is_word_letter(letter) || !word.ends_with('_'))
      word += is_word_letter(letter) ? letter : '_';
  }
  // Some readers search the text for these, wherever they stand.
  for (const std::string keyword :
       {"variable", "probability", "network", "property", "table", "default"}) {
    boost::replace_all(word, keyword,
                       static_cast<char>(std::toupper(keyword[0])) + keyword.substr(1));
  }
  if (word == "type" || word == "discrete") word += '_';
  // "007" would be read as 7.
  const bool is_number = may_be_number && word.size() < 9 &&
                         std::ranges::all_of(word, is_ascii_digit) &&
                         (word == "0" || !word.starts_with('0'));
  return !word.empty() && (is_number || std::isalpha(word[0]) != 0) ? word : 'x' + word;
}

// A name that is plain already keeps its spelling. Some readers ignore case.
void make_plain(const std::vector<std::string*>& names, bool may_be_numbers) {
  std::set<std::string> taken;
  std::vector<std::string*> open;
  for (std::string* name : names) {
    if (plain_word(*name, may_be_numbers) != *name || !taken.insert(fold_case(*name)).second)
      open.push_back(name);
  }
  for (std::string* name : open) {
    const std::string word = plain_word(*name, false);
    *name = word;
    for (int copy = 2; !taken.insert(fold_case(*name)).second; ++copy)
      *name = fmt::format("{}_{}", word, copy);
  }
}

std::string percent_encoded(std::string_view name) {
  std::string encoded;
  for (const char letter : name) {
    encoded += is_word_letter(letter) ? std::string(1, letter)
                                      : fmt::format("%{:02X}", static_cast<unsigned char>(letter));
  }
  return encoded;
}

std::string percent_decoded(std::string_view encoded) {
  std::string name;
  for (std::size_t place = 0; place < encoded.size(); ++place) {
    const std::string_view digits = encoded.substr(place + 1, 2);
    unsigned char byte = 0;
    const bool is_escape =
        encoded[place] == '%' &&
        std::from_chars(digits.data(), digits.data() + digits.size(), byte, 16).ptr ==
            digits.data() + 2;
    name += is_escape ? static_cast<char>(byte) : encoded[place];
    place += is_escape ? 2 : 0;
  }
  return name;
}

}  // namespace

std::vector<Variable> with_plain_names(std::vector<Variable> variables) {
  std::vector<std::string*> names;
  for (Variable& variable : variables) {
    names.push_back(&variable.name);
    std::vector<std::string*> levels;
    for (std::string& level : variable.levels) levels.push_back(&level);
    make_plain(levels, true);
  }
  make_plain(names, false);
  return variables;
}

std::string original_name_comments(const std::vector<Variable>& originals,
                                   const std::vector<Variable>& plain) {
  std::string comments;
  const auto add = [&](const std::string& owner, const std::string& word, const std::string& name) {
    if (word != name)
      comments +=
          fmt::format("{}{}{} {}\n", original_name_mark, owner, word, percent_encoded(name));
  };
  for (std::size_t node = 0; node < plain.size(); ++node) {
    add("", plain[node].name, originals[node].name);
    for (std::size_t level = 0; level < plain[node].levels.size(); ++level) {
      add(plain[node].name + '.', plain[node].levels[level], originals[node].levels[level]);
    }
  }
  return comments;
}

Network with_original_names(const Network& network, std::string_view text,
                            std::string_view source) {
  std::map<std::string, std::string, std::less<>> originals;
  for (std::size_t mark = text.find(original_name_mark); mark != text.npos;
       mark = text.find(original_name_mark)) {
    text.remove_prefix(mark + original_name_mark.size());
    const std::string_view line = trim_spaces(text.substr(0, text.find('\n')));
    if (std::ranges::count(line, ' ') != 1) continue;
    originals.emplace(line.substr(0, line.find(' ')),
                      percent_decoded(line.substr(line.find(' ') + 1)));
  }
  if (originals.empty()) return network;
  const auto restore = [&](const std::string& owner, std::string& name,
                           std::set<std::string>& taken) {
    if (const auto found = originals.find(owner + name); found != originals.end())
      name = found->second;
    if (taken.insert(name).second) return;
    throw InputError(
        fmt::format("{}: its comments give two names the original {}; remove one of them", source,
                    excerpt(name)));
  };
  Network::Model model = network.model();
  std::set<std::string> names;
  for (Variable& variable : model.variables) {
    std::set<std::string> levels;
    for (std::string& level : variable.levels) restore(variable.name + '.', level, levels);
    restore("", variable.name, names);
  }
  return Network(std::make_shared<const Network::Model>(std::move(model)));
}

}  // namespace dagboot
