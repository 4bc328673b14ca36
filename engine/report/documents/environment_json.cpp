#include "documents/environment_json.hpp"

#include "instruction_set.hpp"
#include "system/threads.hpp"

namespace dagboot {

std::string version() { return DAGBOOT_VERSION; }

Json environment_json(const Environment& environment) {
  return {{"version", version()},
          {"instruction_set", chosen_instruction_set()},
          {"threads", resolve_threads(environment.threads)},
          {"processes", environment.processes},
          {"command", text_or_null(environment.command)},
          {"input", text_or_null(environment.input)},
          {"seconds", environment.seconds}};
}

}  // namespace dagboot
