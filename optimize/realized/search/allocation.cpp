#include "optimize/realized/search/allocation.hpp"

#include <algorithm>
#include <utility>

#include "common/model/assertion.hpp"

namespace redoubt::optimize::realized {

Allocation::Allocation(const Instance& source, const Plan& start, std::size_t detail)
    : instance(source),
      objective(source, start.warehouses, detail),
      warehouses_(start.warehouses),
      detail_(detail),
      position_(source.choices.size(), no_site),
      near_(source.parts.size()),
      pairs_(near_.size()),
      changed_at_(warehouses_.size()) {
  REDOUBT_ASSERT(std::ranges::is_sorted(warehouses_) && start.pairs.size() == size());
  for (int w = 0; w < warehouse_count(); ++w) position_[warehouses_[w].site.value()] = w;
  objective.count_work(tuning.work.place_part * static_cast<double>(size()));
  for (std::size_t i = 0; i < size(); ++i) {
    covered_ = list_near(i);
    if (!covered_) return;
    const auto [primary, backup] = start.pairs[i];
    const auto built = [&](int site) { return site == no_site ? no_site : position_[site]; };
    const Pair pair{built(primary), built(backup)};
    if ((backup != no_site && pair.backup == no_site) || !allows(instance.parts[i], pair)) continue;
    pairs_[i] = pair;
    objective.update(instance.parts[i], pair, 1);
  }
  objective.set_penalty(tuning.penalty.lenient);
  objective.commit_all();
  for (std::size_t i = 0; i < size(); ++i) {
    if (pairs_[i] == Pair{}) move(i, best_pair(i, unlimited).pair);
  }
}

bool Allocation::allows(const DemandPart& part, Pair pair) const {
  const auto plays = [&](int w, bool Roles::*role) {
    return objective.unit_cost(part, w) < unlimited && objective.roles(part, w).*role;
  };
  return pair.primary != no_site && pair.primary != pair.backup &&
         plays(pair.primary, &Roles::primary) &&
         (pair.backup == no_site ? !part.needs_backup : plays(pair.backup, &Roles::backup));
}

bool Allocation::list_near(std::size_t i) {
  const DemandPart& part = instance.parts[i];
  auto& listed = near_[i];
  const std::size_t wanted = std::min(tuning.descent.near, warehouses_.size());
  std::size_t primaries = 0, backups = 0;
  for (const int site : instance.nearest_sites[part.demand]) {
    if (listed.size() == wanted) break;
    if (position_[site] == no_site) continue;
    // The list needs two possible primaries and two possible backups, and keeps places for them.
    const Roles roles = instance.roles(part, site);
    const std::size_t missing = 4 - std::min<std::size_t>(2, primaries + roles.primary) -
                                std::min<std::size_t>(2, backups + roles.backup);
    if (listed.size() + 1 + missing > tuning.descent.near) continue;
    listed.push_back(position_[site]);
    primaries += roles.primary;
    backups += roles.backup;
  }
  return primaries > 0 && (!part.needs_backup || (backups > 0 && listed.size() >= 2));
}

// Pricing a primary with a backup is slow, so most are ruled out by a lower bound on the value:
// `lower_bound` for the primary, plus `extra` for the backup if it had room to spare.
Allocation::PricedPair Allocation::best_pair(std::size_t i, double threshold, unsigned skipped) {
  const DemandPart& part = instance.parts[i];
  const std::span<const int> choices = near(i);
  const Pair from = pairs_[i];
  const double shortage = part.shortage_cost;
  const std::size_t backups = choices.size() + (part.needs_backup ? 0 : 1);  // the last is none
  std::array<double, tuning.descent.near + 1> unit{};
  double cheapest = shortage;
  for (std::size_t k = 0; k < choices.size(); ++k) {
    unit[k] = objective.unit_cost(part, choices[k]);
    cheapest = std::min(cheapest, unit[k]);
  }

  if (from != Pair{}) objective.update(part, from, -1);
  const double without = objective.price(from);
  PricedPair best{from, threshold};
  for (std::size_t a = 0; a < choices.size(); ++a) {
    const int w = choices[a];
    if (!objective.roles(part, w).primary) continue;
    const double down = objective.both_down(w, w);
    double lower_bound = without + part.quantity * (unit[a] + down * (cheapest - unit[a])) -
                         objective.max_penalty_drop(w, part.quantity);
    bool primary_priced = false;
    for (std::size_t b = 0; b < backups && lower_bound < best.value; ++b) {
      const bool none = b == choices.size();
      const Pair pair{w, none ? no_site : choices[b]};
      if (a == b || pair == from || (skipped >> b & 1) != 0) continue;
      if (!none && !objective.roles(part, pair.backup).backup) continue;
      const double both = none ? down : objective.both_down(w, pair.backup);
      const double extra = part.quantity * ((down - both) * std::min(unit[b], shortage) +
                                            both * shortage - down * cheapest);
      if (lower_bound + extra < best.value && !primary_priced) {
        primary_priced = true;
        objective.update_primary(part, w, cheapest, 1);
        lower_bound = objective.price(from, {w});
        objective.update_primary(part, w, cheapest, -1);
      }
      if (lower_bound + extra >= best.value) continue;
      objective.update(part, pair, 1);
      const double value = objective.price(from, pair);
      objective.update(part, pair, -1);
      if (value < best.value) best = {pair, value};
    }
  }
  if (from != Pair{}) objective.update(part, from, 1);
  objective.count_work(tuning.work.best_pair);
  return best;
}

void Allocation::move(std::size_t i, Pair to) {
  const Pair from = std::exchange(pairs_[i], to);
  if (from != Pair{}) objective.update(instance.parts[i], from, -1);
  objective.update(instance.parts[i], to, 1);
  commit(from, to);
}

void Allocation::commit(Pair from, Pair to) {
  objective.commit(from, to);
  for (const int w : {from.primary, from.backup, to.primary, to.backup}) {
    if (w != no_site) mark_changed(w);
  }
}

double Allocation::swap_unit_cost(std::size_t i, std::size_t j) const {
  const auto unit_cost = [&](std::size_t part, Pair pair) {
    const DemandPart& moved = instance.parts[part];
    if (!allows(moved, pair)) return unlimited;
    const double primary = objective.unit_cost(moved, pair.primary);
    const double backup =
        pair.backup == no_site ? moved.shortage_cost : objective.unit_cost(moved, pair.backup);
    return primary + objective.both_down(pair.primary, pair.primary) * (backup - primary);
  };
  return unit_cost(i, pairs_[j]) + unit_cost(j, pairs_[i]) - unit_cost(i, pairs_[i]) -
         unit_cost(j, pairs_[j]);
}

void Allocation::swap_pairs(std::size_t i, std::span<const std::size_t> others, double threshold) {
  const auto reassign = [&](std::size_t part, Pair to) {
    objective.update(instance.parts[part], to, 1);
    objective.update(instance.parts[part], std::exchange(pairs_[part], to), -1);
  };
  const Pair mine = pairs_[i];
  const Pair theirs = pairs_[others[0]];
  reassign(i, theirs);
  for (const std::size_t j : others) reassign(j, mine);
  if (objective.price(mine, theirs) < threshold) return commit(mine, theirs);
  reassign(i, mine);
  for (const std::size_t j : others) reassign(j, theirs);
}

std::size_t Allocation::changed_at(std::size_t i) const {
  std::size_t latest = changed_at_[pairs_[i].primary];
  if (pairs_[i].backup != no_site) latest = std::max(latest, changed_at_[pairs_[i].backup]);
  for (const int w : near(i).first(std::min(near_[i].size(), tuning.descent.watched))) {
    latest = std::max(latest, changed_at_[w]);
  }
  return latest;
}

bool Allocation::matches_fresh_pricing() const {
  IncrementalObjective fresh(instance, warehouses_, detail_);
  double cost_scale = 0;  // Every cost that was tried has left its rounding error in the sums.
  for (std::size_t i = 0; i < size(); ++i) {
    const DemandPart& part = instance.parts[i];
    fresh.update(part, pairs_[i], 1);
    double highest = part.shortage_cost;
    for (const int w : near(i)) highest = std::max(highest, objective.unit_cost(part, w));
    cost_scale += part.quantity * highest;
  }
  fresh.commit_all();
  return objective.agrees_with(fresh, cost_scale);
}

Plan Allocation::plan() {
  if (!covered_) return {warehouses_};
  for (std::size_t i = 0; i < size(); ++i) REDOUBT_ASSERT(allows(instance.parts[i], pairs_[i]));
  objective.set_penalty(tuning.penalty.ranking);
  Plan plan{warehouses_, pairs_, objective.value(), objective.feasible()};
  const auto site_of = [&](int w) {
    return w == no_site ? no_site : static_cast<int>(warehouses_[w].site.value());
  };
  for (Pair& pair : plan.pairs) pair = {site_of(pair.primary), site_of(pair.backup)};
  return plan;
}

}  // namespace redoubt::optimize::realized
