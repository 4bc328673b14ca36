#include "effects/fit_json.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string_view>

#include "network/formats/network_json.hpp"

namespace dagboot {
namespace {

constexpr std::array sign_names{"+", "-", "mixed"};

void expect_in_fit(bool condition) {
  if (!condition) throw std::invalid_argument("the fit contradicts its graph");
}

Effect effect_from(const Json& json) {
  const auto* const sign = std::ranges::find(sign_names, json.at("sign").get<std::string>());
  expect_in_fit(sign != sign_names.end());
  return {static_cast<Effect::Sign>(sign - sign_names.begin()), json.at("size"), json.at("lower"),
          json.at("upper"), json.at("within_subjects")};
}

}  // namespace

const char* sign_name(Effect::Sign sign) { return sign_names.at(static_cast<std::size_t>(sign)); }

Json effect_json(const Effect& effect) {
  return {{"sign", sign_name(effect.sign)},
          {"size", effect.size},
          {"lower", effect.lower},
          {"upper", effect.upper},
          {"within_subjects", effect.is_within_subjects}};
}

Json fit_json(const FittedGraph& fit) {
  Json json = json_object(3);
  json["edges"] = json_array(fit.edges, [](const auto& entry) {
    return Json{{"effect", effect_json(entry.second.effect)}, {"counts", entry.second.counts}};
  });
  json["bins"] = json_array(fit.bins, [](const Bins& bins) {
    return Json{{"cuts", bins.cuts}, {"levels", bins.levels}};
  });
  json["parameters"] = network_parameters_json(fit.network);
  return json;
}

FittedGraph fit_from(const Json& json, const std::vector<Variable>& variables,
                     const std::vector<Arc>& arcs) {
  FittedGraph fit{network_from_json(json.at("parameters"), "the log")};
  const auto is_same = [](const Variable& one, const Variable& other) {
    return one.name == other.name && one.levels == other.levels;
  };
  expect_in_fit(std::ranges::equal(fit.network.variables(), variables, is_same) &&
                fit.network.dag().arcs() == arcs);
  for (const Variable& variable : variables) {
    const Json& bins = json.at("bins").at(fit.bins.size());
    fit.bins.push_back({bins.at("cuts"), bins.at("levels")});
    for (const Level level : fit.bins.back().levels)
      expect_in_fit(level == gap_level || level < variable.levels.size());
  }
  for (const Arc pair : fit.network.dag().skeleton()) {
    const Json& edge = json.at("edges").at(fit.edges.size());
    fit.edges[pair] = {effect_from(edge.at("effect")), edge.at("counts")};
    expect_in_fit(fit.edges[pair].counts.size() ==
                  fit.bins[pair.from].count() * fit.bins[pair.to].count());
  }
  return fit;
}

}  // namespace dagboot
