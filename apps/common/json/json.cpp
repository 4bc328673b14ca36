#include "apps/common/json/json.hpp"

namespace dagboot {

Json json_object(std::size_t keys) {
  Json object = Json::object();
  object.get_ref<Json::object_t&>().reserve(keys);
  return object;
}

Json json_document() {
  Json document = json_object(16);
  document["format"] = 1;
  return document;
}

std::string json_text(const Json& json) {
  // Paths and commands need not be UTF-8.
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace dagboot
