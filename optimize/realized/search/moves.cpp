#include "optimize/realized/search/moves.hpp"

#include <algorithm>

namespace redoubt::optimize::realized {
namespace {

/// Lists the neighbourhood of one set of warehouses; see `list_moves`.
class MoveLister {
 public:
  MoveLister(const Instance& instance, const std::vector<Warehouse>& warehouses)
      : instance_(instance), built_(instance.choices.size()) {
    for (const auto [site, size] : warehouses) built_[site] = size;
    // At the limit, opening one warehouse and then closing another is not possible. So a
    // relocation must reach further.
    const bool at_limit = instance.problem.max_warehouses == warehouses.size();
    targets_ = at_limit ? tuning.sets.relocations_at_limit : tuning.sets.relocations;
  }

  std::vector<Move> list() && {
    for (const SiteId site : built_.ids()) {
      const SiteChoice& choice = instance_.choices[site];
      for (const SizeId size : choice.sizes) {
        if (built_[site] != size) add_with_offsets(site, size);
      }
      if (!built_[site] || choice.must_open) continue;
      add_with_offsets(site, std::nullopt);
      for (const SiteId target : similar(site, false, targets_)) {
        for (const SizeId size : instance_.choices[target].sizes) {
          moves_.push_back({{site}, {{target, size}}});
        }
      }
    }
    return std::move(moves_);
  }

 private:
  /// Up to `count` sites that are most like this one, among those that are `built` or else those
  /// that are not. Sites with a forced size are left out.
  std::vector<SiteId> similar(SiteId site, bool built, std::size_t count) const {
    std::vector<SiteId> sites;
    for (const SiteId other : instance_.similar_sites[site]) {
      if (sites.size() == count) break;
      if (built_[other].has_value() == built && !instance_.choices[other].forced) {
        sites.push_back(other);
      }
    }
    return sites;
  }

  /// Whether this size, or closing the site, would give it more capacity than it has.
  bool grows(SiteId site, std::optional<SizeId> size) const {
    const auto capacity = [&](std::optional<SizeId> of) {
      return of ? instance_.problem.candidate({site, *of}).capacity : 0;
    };
    return capacity(size) > capacity(built_[site]);
  }

  /// Adds the move that gives the site this size, or closes it. Also adds that move together with
  /// each opposite change of capacity at a similar site.
  void add_with_offsets(SiteId site, std::optional<SizeId> size) {
    Move move;
    if (built_[site]) move.closed.push_back(site);
    if (size) move.opened.push_back({site, *size});
    moves_.push_back(move);
    for (const SiteId other :
         similar(site, true, built_[site] ? tuning.sets.resized_neighbours : 1)) {
      for (const SizeId offset : instance_.choices[other].sizes) {
        if (built_[other] == offset || grows(other, offset) == grows(site, size)) continue;
        moves_.push_back(move);
        moves_.back().closed.push_back(other);
        moves_.back().opened.push_back({other, offset});
      }
    }
  }

  const Instance& instance_;
  IndexedVector<SiteId, std::optional<SizeId>> built_;
  std::size_t targets_;  // how many sites a warehouse may move to
  std::vector<Move> moves_;
};

/// Whether the total capacity covers the demand, under n-1 without the largest warehouse.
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
  return MoveLister(instance, warehouses).list();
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
