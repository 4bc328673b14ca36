#include "apps/common/json/environment_json.hpp"

#include "dagboot/learners/learners.hpp"
#include "system/threads.hpp"

namespace dagboot {

Json environment_json(const Environment& environment) {
  return {{"version", version()},
          {"instruction_set", instruction_set()},
          {"threads", resolve_threads(environment.threads)},
          {"processes", environment.processes},
          {"command", text_or_null(environment.command)},
          {"input", text_or_null(environment.input)},
          {"seconds", environment.seconds}};
}

}  // namespace dagboot
