#include "apps/common/environment.hpp"

namespace dagboot {

std::string version() { return DAGBOOT_VERSION; }

}  // namespace dagboot
