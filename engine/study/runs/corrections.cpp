#include "runs/corrections.hpp"

#include <algorithm>
#include <array>

namespace dagboot {
namespace {

constexpr const char* wider_model = "wider-model";

// Below 2,500 rows, chance asks more of an edge than the floor of `rank` ever did.
bool has_a_wider_model(const RunSettings& settings) {
  constexpr std::size_t fewest_rows_of_a_half_with_a_floor = 1250;
  const auto is_touched = [&](const LearnerTraits& traits) {
    const bool may_be_long =
        settings.clustered || settings.sample_size >= fewest_rows_of_a_half_with_a_floor;
    return !traits.choice.empty() || (traits.sees == LearnerTraits::Sees::ranks && may_be_long);
  };
  return settings.holds_cycles || settings.hidden_factors > 0 ||
         std::ranges::any_of(settings.traits, is_touched);
}

// Those that change graphs come first.
constexpr std::array known_corrections{
    Correction{"gaps", "how gaps are filled and counted", true,
               [](const RunSettings& settings) { return settings.imputer.has_value(); }},
    Correction{"clusters", "how much the rows of one subject count", true,
               [](const RunSettings& settings) { return settings.clustered; }},
    Correction{wider_model, "what the scores auto and rank can see", true, has_a_wider_model},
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

bool predates_wider_model(const RunHeader& first, const RunHeader& second) {
  const auto is_wide = [](const RunHeader& header) {
    return std::ranges::count(header.corrections, wider_model) > 0;
  };
  return !is_wide(first) && is_wide(second) && first.program_version != second.program_version;
}

}  // namespace dagboot
