#pragma once

#include "cli/command.hpp"

namespace redoubt::cli {

/// redoubt(1), in roff.
std::string man_page(const std::vector<Command>& commands);

std::string bash_completion(const std::vector<Command>& commands);

}  // namespace redoubt::cli
