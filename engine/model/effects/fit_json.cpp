#include "effects/fit_json.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <stdexcept>
#include <string_view>

#include "network/formats/network_json.hpp"

namespace dagboot {
namespace {

constexpr std::array sign_names{"+", "-", "mixed"};
constexpr std::array shape_names{"straight", "bent", "turning"};
constexpr std::array rival_names{"",      "separated",     "hidden_cause",
                                 "noise", "earlier_steps", "hidden_factor"};

void expect_in_fit(bool condition) {
  if (!condition) throw std::invalid_argument("the fit contradicts its graph");
}

template <class Value, std::size_t count>
Value named_in(const std::array<const char*, count>& names, const std::string& name) {
  const auto* const found = std::ranges::find(names, name);
  expect_in_fit(found != names.end());
  return static_cast<Value>(found - names.begin());
}

// Release 1.1 saved none of what follows `within_subjects`.
Effect effect_from(const Json& edge) {
  const Json& json = edge.at("effect");
  Effect effect{named_in<Effect::Sign>(sign_names, json.at("sign")),
                json.at("size"),
                json.at("lower"),
                json.at("upper"),
                json.at("within_subjects"),
                named_in<Effect::Shape>(shape_names, json.value("shape", shape_names.front())),
                json.value("depends_on", Json::array()),
                {},
                edge.value("along", "")};
  for (const Json& curve : edge.value("curves", Json::array())) {
    effect.curves.push_back({curve.at("among")});
    for (const Json& height : curve.at("heights"))
      effect.curves.back().heights.push_back(
          optional_from<double>(height).value_or(std::numeric_limits<double>::quiet_NaN()));
  }
  return effect;
}

Rival rival_from(const Json& edge, std::size_t variables) {
  if (!edge.contains("rival")) return {};
  const Json& json = edge["rival"];
  Rival rival{named_in<Rival::Kind>(rival_names, json.at("kind")), json.at("others"),
              json.at("separators")};
  for (const auto* nodes : {&rival.others, &rival.separators})
    expect_in_fit(std::ranges::all_of(*nodes, [&](Node node) { return node < variables; }));
  return rival;
}

// What `effect_from` reads.
Json effect_record(const Effect& effect) {
  Json json{{"effect", effect_json(effect)}};
  if (!effect.curves.empty()) {
    json["along"] = effect.along;
    json["curves"] = curves_json(effect);
  }
  return json;
}

Json outcome_record(const Outcome& outcome) {
  const auto link_record = [](const Outcome::Link& link) {
    Json json = effect_record(link.effect);
    json.update({{"variable", link.variable},
                 {"p", link.p},
                 {"p_adjusted", link.p_adjusted},
                 {"held_fixed", link.held_fixed}});
    return json;
  };
  return {{"variable", outcome.variable},
          {"links", json_array(outcome.links, link_record)},
          {"candidates", outcome.candidates},
          {"smallest_detectable", outcome.smallest_detectable}};
}

void expect_moderators(const Effect& effect, const std::vector<Variable>& variables) {
  for (const std::string& name : effect.depends_on)
    expect_in_fit(std::ranges::count(variables, name, &Variable::name) > 0);
}

Outcome outcome_from(const Json& json, const std::vector<Variable>& variables) {
  const auto is_a_variable = [&](Node node) { return node < variables.size(); };
  Outcome outcome{json.at("variable"), {}, json.at("candidates"), json.at("smallest_detectable")};
  expect_in_fit(is_a_variable(outcome.variable));
  for (const Json& own : json.at("links")) {
    const Outcome::Link& link = outcome.links.emplace_back(
        Outcome::Link{own.at("variable"), 0, effect_from(own), own.at("p"), own.at("p_adjusted"),
                      own.at("held_fixed")});
    expect_in_fit(is_a_variable(link.variable) &&
                  std::ranges::all_of(link.held_fixed, is_a_variable));
    expect_moderators(link.effect, variables);
  }
  return outcome;
}

Json edge_record(const FittedGraph::FittedEdge& edge) {
  Json json = effect_record(edge.effect);
  json["counts"] = edge.counts;
  if (const Rival& rival = edge.rival; rival.kind != Rival::Kind::none)
    json["rival"] = {{"kind", rival_name(rival.kind)},
                     {"others", rival.others},
                     {"separators", rival.separators}};
  return json;
}

}  // namespace

const char* sign_name(Effect::Sign sign) { return sign_names.at(static_cast<std::size_t>(sign)); }

Json effect_json(const Effect& effect) {
  return {{"sign", sign_name(effect.sign)},
          {"size", effect.size},
          {"lower", effect.lower},
          {"upper", effect.upper},
          {"within_subjects", effect.is_within_subjects},
          {"shape", shape_name(effect.shape)},
          {"depends_on", effect.depends_on}};
}

Json curves_json(const Effect& effect) {
  return json_array(effect.curves, [](const Effect::Curve& curve) {
    return Json{{"among", curve.among}, {"heights", curve.heights}};
  });
}

const char* shape_name(Effect::Shape shape) {
  return shape_names.at(static_cast<std::size_t>(shape));
}

const char* rival_name(Rival::Kind kind) { return rival_names.at(static_cast<std::size_t>(kind)); }

Json fit_json(const FittedGraph& fit) {
  Json json = json_object(6);
  json["edges"] =
      json_array(fit.edges, [](const auto& entry) { return edge_record(entry.second); });
  if (fit.has_tried_rivals) json["loadings"] = fit.loadings;
  json["bins"] = json_array(fit.bins, [](const Bins& bins) {
    return Json{{"cuts", bins.cuts}, {"levels", bins.levels}};
  });
  json["associations"] = json_array(fit.associations, [](const auto& entry) {
    const auto& [pair, own] = entry;
    return Json::array({pair.from, pair.to, sign_name(own.sign), own.size, own.p});
  });
  if (fit.outcome) json["outcome"] = outcome_record(*fit.outcome);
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
    fit.edges[pair] = {effect_from(edge), edge.at("counts"), rival_from(edge, variables.size())};
    expect_moderators(fit.edges[pair].effect, variables);
    expect_in_fit(fit.edges[pair].counts.size() ==
                  fit.bins[pair.from].count() * fit.bins[pair.to].count());
  }
  for (const Json& own : json.value("associations", Json::array())) {
    fit.associations[{own.at(0), own.at(1)}] = {named_in<Effect::Sign>(sign_names, own.at(2)),
                                                own.at(3), own.at(4)};
  }
  if (json.contains("outcome")) fit.outcome = outcome_from(json["outcome"], variables);
  fit.has_tried_rivals = json.contains("loadings");
  for (const Json& loadings : json.value("loadings", Json::array())) {
    fit.loadings.push_back(loadings);
    expect_in_fit(fit.loadings.back().size() == variables.size());
  }
  return fit;
}

}  // namespace dagboot
