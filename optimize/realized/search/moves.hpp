#pragma once

#include <optional>
#include <vector>

#include "optimize/realized/search/instance.hpp"

namespace redoubt::optimize::realized {

/// A change to the set of warehouses. A site in both lists changes its size.
struct Move {
  std::vector<SiteId> closed;
  std::vector<Warehouse> opened;
};

/// Opening, closing, resizing or relocating one warehouse; and opening, closing or resizing one
/// while a neighbour's size makes up for it.
std::vector<Move> list_moves(const Instance& instance, const std::vector<Warehouse>& warehouses);

/// The warehouses after the move. Nothing where the move does not fit them, or leaves too many,
/// too few, or less capacity than any design needs.
std::optional<std::vector<Warehouse>> moved_warehouses(const Instance& instance,
                                                       std::vector<Warehouse> warehouses,
                                                       const Move& move);

/// The pairs after the move. A relocated warehouse keeps the demand assigned to it.
std::vector<Pair> moved_pairs(std::vector<Pair> pairs, const Move& move);

}  // namespace redoubt::optimize::realized
