#pragma once

#include <span>

#include "simulate/results.hpp"

namespace redoubt::cli {

/// A column for each design: its warehouses, if they fit on a screen, and its costs and risks.
void print_side_by_side(std::span<const simulate::Results> designs);

}  // namespace redoubt::cli
