#pragma once

namespace redoubt::cli {

/// Makes Ctrl-C and SIGTERM exit with code 130, and a file size limit a write error.
void install_signal_handlers();

/// From this call on, Ctrl-C and SIGTERM only ask the work to wind up, through `interrupted`.
/// Another one a second or more later exits at once.
void catch_interrupts();

/// Whether such a request has come.
bool interrupted();

}  // namespace redoubt::cli
