#include "documents/total_effect_json.hpp"

#include <algorithm>
#include <utility>

#include "documents/graph_json.hpp"
#include "effects/fit_json.hpp"

namespace dagboot {
namespace {

Json change_json(const TotalEffect::Change& change, Json json = Json::object()) {
  json.update({{"estimate", change.estimate}, {"lower", change.lower}, {"upper", change.upper}});
  return json;
}

// No one estimate unless the data decides, and bounds that span the alternatives.
Json joint_change_json(const TotalEffect& effect, std::size_t place, Json json) {
  json.update({{"estimate", nullptr}, {"lower", nullptr}, {"upper", nullptr}});
  if (effect.alternatives.empty()) return json;
  TotalEffect::Change span = effect.alternatives.front().changes[place];
  for (const TotalEffect::Alternative& alternative : effect.alternatives) {
    span.lower = std::min(span.lower, alternative.changes[place].lower);
    span.upper = std::max(span.upper, alternative.changes[place].upper);
  }
  json = change_json(span, std::move(json));
  if (!effect.is_decided()) json["estimate"] = nullptr;
  return json;
}

template <class Describe>
Json by_level_json(const TotalEffect& effect, const Describe& describe) {
  Json levels = Json::array();
  for (std::size_t place = 1; place < effect.levels.size(); ++place)
    levels.push_back(describe(place - 1, Json{{"level", effect.levels[place]}}));
  return levels;
}

}  // namespace

Json total_effect_json(const BootstrapResult& result, const Json& run) {
  const TotalEffect& effect = *result.effect;
  const std::vector<Variable>& variables = result.settings.variables;
  Json json = json_document();
  json.update({{"from", result.name(effect.from)},
               {"to", result.name(effect.to)},
               {"baseline", effect.levels.empty() ? Json() : Json(effect.levels.front())},
               {"outcome_level", text_or_null(effect.outcome_level)},
               {"rows", effect.rows},
               {"decided", effect.is_decided()}});
  json = joint_change_json(effect, 0, std::move(json));
  json["levels"] = by_level_json(effect, [&](std::size_t place, Json own) {
    return joint_change_json(effect, place, std::move(own));
  });
  json["direct"] = effect.direct ? Json(effect.direct->estimate) : Json();
  json["direct_lower"] = effect.direct ? Json(effect.direct->lower) : Json();
  json["direct_upper"] = effect.direct ? Json(effect.direct->upper) : Json();
  json["through"] = names_json(variables, effect.through);
  json["path_share"] = effect.path_share;
  json["unadjusted"] = effect.unadjusted ? change_json(*effect.unadjusted) : Json();
  json["shape"] = shape_name(effect.shape);
  json["curve"] = json_array(effect.curve, [](const TotalEffect::Point& point) {
    return change_json(point.change, {{"at", point.at}});
  });
  json["alternatives"] =
      json_array(effect.alternatives, [&](const TotalEffect::Alternative& alternative) {
        Json own = change_json(alternative.changes.front(),
                               {{"before", names_json(variables, alternative.before)},
                                {"after", names_json(variables, alternative.after)},
                                {"adjusted_for", names_json(variables, alternative.adjusted_for)},
                                {"share", alternative.share}});
        own["levels"] = by_level_json(effect, [&](std::size_t place, Json level) {
          return change_json(alternative.changes[place], std::move(level));
        });
        return own;
      });
  for (const char* key : {"data", "settings", "environment", "checks", "suggested_options"})
    json[key] = run.at(key);
  return json;
}

}  // namespace dagboot
