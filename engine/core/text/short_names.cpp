#include "text/short_names.hpp"

#include <algorithm>
#include <string_view>

#include "text/layout.hpp"

namespace dagboot {
namespace {

/// As many bytes of each end as the narrowest `shortened` keeps.
constexpr std::size_t kept_end = 4;

bool has_same_ends(std::string_view name, std::string_view other) {
  return name.size() >= kept_end && other.starts_with(name.substr(0, kept_end)) &&
         other.ends_with(name.substr(name.size() - kept_end));
}

/// Moves a cut by `step` to a space if one is near, and else to the start of a character.
std::size_t tidy_cut(std::string_view name, std::size_t cut, int step) {
  for (std::size_t near = 0, at = cut; near < kept_end && at > 0 && at < name.size();
       ++near, at += step) {
    if (name[step < 0 ? at - 1 : at] == ' ') return at;
  }
  while (cut > 0 && cut < name.size() && (name[cut] & 0xC0) == 0x80) cut += step;
  return cut;
}

/// Takes off what all of the names, among which is `name`, start and end with.
void strip_shared_ends(std::string_view& name, std::vector<std::string_view>& names) {
  std::size_t start = name.size();
  for (const std::string_view other : names) {
    start = std::min<std::size_t>(start, std::ranges::mismatch(name, other).in1 - name.begin());
  }
  start = tidy_cut(name, start, -1);
  std::size_t tail = name.size() - start;
  for (const std::string_view other : names) {
    const auto differs =
        std::mismatch(name.rbegin(), name.rend(), other.rbegin(), other.rend() - start);
    tail = std::min<std::size_t>(tail, differs.first - name.rbegin());
  }
  tail = name.size() - tidy_cut(name, name.size() - tail, 1);
  for (std::string_view& other : names) other = other.substr(start, other.size() - start - tail);
  name = name.substr(start, name.size() - start - tail);
}

}  // namespace

std::string short_name(const std::vector<Variable>& variables, Node node, std::size_t width) {
  const std::string& name = variables[node].name;
  const auto fits = [](std::string_view text, std::size_t columns) {
    return widest_line(printable(text)) <= columns;
  };
  if (fits(name, width)) return printable(name);
  std::vector<std::string_view> alike;
  for (const Variable& variable : variables) {
    if (has_same_ends(name, variable.name)) alike.emplace_back(variable.name);
  }
  if (alike.size() < 2) return shortened(name, width);
  std::string_view core = name;
  // The start of a part that had to be cut again, as another name's whole part may read alike.
  std::string leads;
  const char* first_cut = nullptr;
  while (true) {
    const std::size_t before = core.size();
    strip_shared_ends(core, alike);
    if (first_cut == nullptr) first_cut = core.data();
    std::erase_if(alike, [&](std::string_view other) { return !has_same_ends(core, other); });
    if (alike.size() < 2 || core.size() == before || fits(core, width - 4)) break;
    if (leads.empty()) leads = printable(core.substr(0, tidy_cut(core, 3, -1))) + "..";
  }
  const std::string middle =
      ".." + leads + shortened(core, width - 4 - std::min<std::size_t>(leads.size(), 5)) + "..";
  // What room is left goes to the start of the name.
  const std::size_t room =
      std::min<std::size_t>(width - std::min(width, widest_line(middle)), first_cut - name.data());
  const std::size_t space = name.rfind(' ', room);
  const std::string head = printable(name.substr(0, space == std::string::npos ? 0 : space));
  return fits(head + middle, width) ? head + middle : middle;
}

}  // namespace dagboot
