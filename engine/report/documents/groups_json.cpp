#include "documents/groups_json.hpp"

#include "documents/graph_json.hpp"
#include "documents/run_json.hpp"
#include "effects/fit_json.hpp"
#include "prose/effect_text.hpp"

namespace dagboot {

Json groups_json(const GroupsResult& result) {
  const std::vector<Variable>& variables = result.variables();
  Json json = json_document();
  json.update({{"by", result.by},
               {"p", result.p},
               {"distance", result.distance},
               {"chance_distance", result.chance_distance},
               {"shuffles", result.shuffles}});
  json["differences"] =
      json_array(result.differences, [&](const GroupsResult::Difference& difference) {
        const auto in_group = [&](const std::optional<Effect>& effect) {
          if (!effect) return Json();
          Json own = effect_json(*effect);
          own["words"] = effect_words(
              variables, {.from = difference.from, .to = difference.to, .effect = *effect},
              whole_words);
          return own;
        };
        return Json{{"from", variables[difference.from].name},
                    {"to", variables[difference.to].name},
                    {"effects", json_array(difference.effects, in_group)},
                    {"held_fixed", names_json(variables, difference.held_fixed)},
                    {"p_adjusted", difference.p_adjusted}};
      });
  json["groups"] = json_array(result.groups, [](const GroupsResult::Group& group) {
    return Json{{"name", group.name},
                {"rows", group.rows},
                {"network", network_json(group.result, group.result.learners.front())},
                {"checks", checks_json(group.result.settings.checks)}};
  });
  return json;
}

}  // namespace dagboot
