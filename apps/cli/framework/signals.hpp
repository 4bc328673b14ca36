#pragma once

#include "dagboot/stats/error.hpp"

namespace dagboot {

/// Makes Ctrl-C and SIGTERM end the program at once, and a closed pipe or a file size limit fail
/// the write instead of killing the program.
void install_signal_handlers();

/// From now on those signals only make the returned check true, so that work can end in order. A
/// second Ctrl-C, or a few seconds without an end, still ends the program.
StopCheck stop_on_signal();

/// 130 after Ctrl-C, and 143 after SIGTERM.
int interrupted_status();

}  // namespace dagboot
