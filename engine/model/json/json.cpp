#include "json/json.hpp"

#include "dagboot/engine/spelling.hpp"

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

Json notices_json(const std::vector<std::string>& notices) {
  return json_array(notices, notice_or_null);
}

Json notice_or_null(const std::string& notice) {
  return text_or_null(spell_options(notice, Spelling::command_line));
}

std::string json_text(const Json& json) {
  // Paths and commands need not be UTF-8.
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace dagboot
