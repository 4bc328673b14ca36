#include "text/names.hpp"

#include <algorithm>
#include <cctype>
#include <limits>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"

namespace dagboot {
namespace {

std::size_t edit_distance(std::string_view first, std::string_view second) {
  // Long enough to tell names apart, and short enough that the quadratic cost never matters.
  constexpr std::size_t compared_length = 100;
  first = first.substr(0, compared_length);
  second = second.substr(0, compared_length);
  std::vector<std::size_t> distances(second.size() + 1);
  std::iota(distances.begin(), distances.end(), 0);
  for (const unsigned char letter : first) {
    std::size_t diagonal = distances[0]++;
    for (std::size_t j = 0; j < second.size(); ++j) {
      const bool same = std::tolower(letter) == std::tolower(static_cast<unsigned char>(second[j]));
      const std::size_t least =
          std::min({diagonal + (same ? 0 : 1), distances[j] + 1, distances[j + 1] + 1});
      diagonal = std::exchange(distances[j + 1], least);
    }
  }
  return distances.back();
}

}  // namespace

std::string nearest_name(std::string_view name, const std::vector<std::string>& candidates) {
  std::string nearest;
  std::size_t least = std::numeric_limits<std::size_t>::max();
  for (const std::string& candidate : candidates) {
    const std::size_t distance = edit_distance(name, candidate);
    if (distance >= least) continue;
    least = distance;
    nearest = candidate;
  }
  return nearest;
}

NameIndex::NameIndex(const std::vector<Variable>& variables) {
  for (const Variable& variable : variables) {
    nodes_.emplace(variable.name, names_.size());
    names_.push_back(variable.name);
  }
}

Node NameIndex::at(const std::string& name, std::string_view place) const {
  const auto found = nodes_.find(name);
  if (found != nodes_.end()) return found->second;
  throw InputError(fmt::format("{}: there is no variable '{}'; did you mean '{}'?", place, name,
                               nearest_name(name, names_)));
}

Arc NameIndex::at(const NamedArc& arc, std::string_view place) const {
  return {at(arc.from, place), at(arc.to, place)};
}

}  // namespace dagboot
