#include "optimize/realized/search/search.hpp"

#include <algorithm>

namespace redoubt::optimize::realized {
namespace {

/// By site, the size that is built there.
using BuiltSizes = IndexedVector<SiteId, std::optional<SizeId>>;

/// Up to `count` sites most like `site`, all built if `are_built` and otherwise all unbuilt. Sites
/// with a forced size are left out.
std::vector<SiteId> most_similar(const Instance& instance, const BuiltSizes& built, SiteId site,
                                 bool are_built, std::size_t count) {
  std::vector<SiteId> sites;
  for (const SiteId other : instance.similar_sites[site]) {
    if (sites.size() == count) break;
    if (built[other].has_value() == are_built && !instance.choices[other].forced)
      sites.push_back(other);
  }
  return sites;
}

/// Adds the move that gives the site this size, or closes it if `size` is empty. Also adds that
/// move together with each opposite change of capacity at a few similar sites.
void add_with_offsets(const Instance& instance, const BuiltSizes& built, SiteId site,
                      std::optional<SizeId> size, std::vector<Move>& moves) {
  const auto capacity = [&](SiteId at, std::optional<SizeId> of) {
    return of ? instance.problem.candidate({at, *of}).capacity : 0;
  };
  const bool grows = capacity(site, size) > capacity(site, built[site]);
  Move move;
  if (built[site]) move.closed.push_back(site);
  if (size) move.opened.push_back({site, *size});
  moves.push_back(move);
  const std::size_t count = built[site] ? tuning.sets.resized_neighbours : 1;
  for (const SiteId other : most_similar(instance, built, site, true, count)) {
    for (const SizeId offset : instance.choices[other].sizes) {
      const bool other_grows = capacity(other, offset) > capacity(other, built[other]);
      if (built[other] == offset || other_grows == grows) continue;
      moves.push_back(move);
      moves.back().closed.push_back(other);
      moves.back().opened.push_back({other, offset});
    }
  }
}

/// Whether the capacities cover all demand. Under n-1 with required backups, omits the largest.
bool could_hold_demand(const Instance& instance, const std::vector<Warehouse>& warehouses) {
  double total = 0;
  double largest = 0;  // counted last, and under n-1 not at all
  for (const Warehouse warehouse : warehouses) {
    const double capacity = instance.problem.candidate(warehouse).capacity;
    total += std::min(largest, capacity);
    largest = std::max(largest, capacity);
  }
  if (!instance.n_minus_1 || instance.problem.optional_backups) total += largest;
  return total * (1 + capacity_tolerance) >= instance.problem.total_quantity();
}

}  // namespace

std::vector<Move> list_moves(const Instance& instance, const std::vector<Warehouse>& warehouses) {
  BuiltSizes built(instance.choices.size());
  for (const auto [site, size] : warehouses) built[site] = size;
  // At the limit, opening one warehouse and then closing another is not possible. So a relocation
  // must reach further.
  const bool at_limit = instance.problem.max_warehouses == warehouses.size();
  const std::size_t targets = at_limit ? tuning.sets.relocations_at_limit : tuning.sets.relocations;
  std::vector<Move> moves;
  for (const SiteId site : built.ids()) {
    for (const SizeId size : instance.choices[site].sizes) {
      if (built[site] != size) add_with_offsets(instance, built, site, size, moves);
    }
    if (!built[site] || instance.choices[site].must_open) continue;
    add_with_offsets(instance, built, site, std::nullopt, moves);
    for (const SiteId target : most_similar(instance, built, site, false, targets)) {
      for (const SizeId size : instance.choices[target].sizes)
        moves.push_back({{site}, {{target, size}}});
    }
  }
  return moves;
}

std::optional<std::vector<Warehouse>> moved_warehouses(const Instance& instance,
                                                       std::vector<Warehouse> warehouses,
                                                       const Move& move) {
  for (const SiteId site : move.closed) {
    const auto at = std::ranges::find(warehouses, site, &Warehouse::site);
    if (at == warehouses.end()) return std::nullopt;
    warehouses.erase(at);
  }
  for (const Warehouse& warehouse : move.opened) {
    if (std::ranges::count(warehouses, warehouse.site, &Warehouse::site) > 0) return std::nullopt;
    warehouses.insert(std::ranges::lower_bound(warehouses, warehouse), warehouse);
  }
  const auto limit = instance.problem.max_warehouses;
  if (warehouses.size() < instance.problem.min_warehouses || (limit && warehouses.size() > *limit))
    return std::nullopt;
  if (!could_hold_demand(instance, warehouses)) return std::nullopt;
  return warehouses;
}

std::vector<Pair> moved_pairs(std::vector<Pair> pairs, const Move& move) {
  if (move.closed.size() != 1 || move.opened.size() != 1) return pairs;
  const auto from = static_cast<int>(move.closed[0].value());
  const auto to = static_cast<int>(move.opened[0].site.value());
  for (Pair& pair : pairs) {
    if (pair.primary == from) pair.primary = to;
    if (pair.backup == from) pair.backup = to;
  }
  return pairs;
}

}  // namespace redoubt::optimize::realized
