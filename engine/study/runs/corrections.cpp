#include "runs/corrections.hpp"

#include <algorithm>
#include <array>

namespace dagboot {
namespace {

// Those that change graphs come first.
constexpr std::array known_corrections{
    Correction{"gaps", "how gaps are filled and counted", true,
               [](const RunSettings& settings) { return settings.imputer.has_value(); }},
    Correction{"clusters", "how much the rows of one subject count", true,
               [](const RunSettings& settings) { return settings.clustered; }},
    Correction{"held-out", "how far one value can move the held-out fit", false,
               [](const RunSettings& settings) {
                 return settings.held_out &&
                        !std::ranges::all_of(settings.variables, &Variable::is_categorical);
               }}};

}  // namespace

std::vector<std::string> corrections_for(const RunSettings& settings) {
  std::vector<std::string> names;
  for (const Correction& correction : known_corrections) {
    if (correction.touches(settings)) names.emplace_back(correction.name);
  }
  return names;
}

std::optional<Correction> correction_between(const RunHeader& first, const RunHeader& second) {
  for (const Correction& correction : known_corrections) {
    if (std::ranges::count(first.corrections, correction.name) !=
        std::ranges::count(second.corrections, correction.name)) {
      return correction;
    }
  }
  const auto is_unknown = [](const std::string& name) {
    return std::ranges::none_of(known_corrections,
                                [&](const Correction& known) { return name == known.name; });
  };
  if (std::ranges::any_of(first.corrections, is_unknown) !=
      std::ranges::any_of(second.corrections, is_unknown)) {
    return Correction{"", "something that this version does not know of", true, nullptr};
  }
  return std::nullopt;
}

}  // namespace dagboot
