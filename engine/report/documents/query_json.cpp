#include "dagboot/engine/printing.hpp"
#include "documents/environment_json.hpp"
#include "effects/fit_json.hpp"
#include "json/json.hpp"

namespace dagboot {

std::string to_json(const QueryResult& result, const Environment& environment) {
  const auto path_json = [](const PathShare& path) {
    return Json{{"through", path.through}, {"share", path.share}};
  };
  Json json = json_document();
  json["from"] = result.from;
  json["to"] = result.to;
  json["replicates"] = result.replicates;
  json["association"] = Json();
  if (const std::optional<Association>& own = result.association)
    json["association"] = {{"sign", sign_name(own->sign)}, {"size", own->size}, {"p", own->p}};
  json["environment"] = environment_json(environment);
  json["results"] = json_array(result.connections, [&](const Connection& connection) {
    return Json{{"spec", connection.spec},
                {"adjacent", connection.adjacent},
                {"connected", connection.connected},
                {"directed_path", connection.directed_path},
                {"reverse_path", connection.reverse_path},
                {"paths", json_array(connection.paths, path_json)}};
  });
  return json_text(json);
}

}  // namespace dagboot
