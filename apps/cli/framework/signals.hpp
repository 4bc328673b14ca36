#pragma once

#include "dagboot/stats/error.hpp"

namespace dagboot {

/// Makes Ctrl-C, SIGTERM and SIGHUP end the program at once, and a closed pipe or a file size limit
/// fail the write instead of killing the program.
void install_signal_handlers();

/// From now on those signals only make the returned check true, so that work can end in order. A
/// second Ctrl-C, or most of a second without an end, still ends the program.
StopCheck stop_on_signal();

/// 130 after Ctrl-C, 143 after SIGTERM, and 129 after SIGHUP.
int interrupted_status();

}  // namespace dagboot
