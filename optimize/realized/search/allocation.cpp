#include "optimize/realized/search/allocation.hpp"

#include <algorithm>
#include <utility>

#include "common/assertion.hpp"

namespace redoubt::optimize::realized {

Allocation::Allocation(const Instance& source, const Plan& start, std::size_t detail)
    : instance(source),
      ledger(source, start.warehouses, detail),
      warehouses_(start.warehouses),
      detail_(detail),
      position_(source.choices.size(), nowhere),
      near_(source.parcels.size()),
      pairs_(near_.size()),
      changed_at_(warehouses_.size()) {
  REDOUBT_ASSERT(std::ranges::is_sorted(warehouses_) && start.pairs.size() == size());
  for (int w = 0; w < warehouse_count(); ++w) position_[warehouses_[w].site.value()] = w;
  ledger.count_work(80 * static_cast<double>(size()));
  for (std::size_t i = 0; i < size(); ++i) {
    covered_ = list_near(i);
    if (!covered_) return;
    const auto [primary, backup] = start.pairs[i];
    const auto built = [&](int site) { return site == nowhere ? nowhere : position_[site]; };
    const Pair pair{built(primary), built(backup)};
    if ((backup != nowhere && pair.backup == nowhere) || !allows(instance.parcels[i], pair))
      continue;
    pairs_[i] = pair;
    ledger.book(instance.parcels[i], pair, 1);
  }
  ledger.set_penalty(tuning.penalty.lenient);
  ledger.keep_all();
  for (std::size_t i = 0; i < size(); ++i) {
    if (pairs_[i] == Pair{}) move(i, best_offer(i, unlimited).pair);
  }
}

bool Allocation::allows(const Parcel& parcel, Pair pair) const {
  const auto plays = [&](int w, bool Roles::*role) {
    return ledger.unit_cost(parcel, w) < unlimited && ledger.roles(parcel, w).*role;
  };
  return pair.primary != nowhere && pair.primary != pair.backup &&
         plays(pair.primary, &Roles::primary) &&
         (pair.backup == nowhere ? !parcel.needs_backup : plays(pair.backup, &Roles::backup));
}

bool Allocation::list_near(std::size_t i) {
  const Parcel& parcel = instance.parcels[i];
  auto& [warehouses, count] = near_[i];
  const std::size_t wanted = std::min(tuning.descent.near, warehouses_.size());
  std::size_t primaries = 0, backups = 0;
  for (const int site : instance.nearest_sites[parcel.demand]) {
    if (count == wanted) break;
    if (position_[site] == nowhere) continue;
    // The last places are kept for a role that fewer than two can play so far.
    const Roles roles = instance.roles(parcel, site);
    const std::size_t with_it = std::min<std::size_t>(2, primaries + roles.primary) +
                                std::min<std::size_t>(2, backups + roles.backup);
    if (count + 1 + (4 - with_it) > tuning.descent.near) continue;
    warehouses[count++] = position_[site];
    primaries += roles.primary;
    backups += roles.backup;
  }
  return primaries > 0 && (!parcel.needs_backup || (backups > 0 && count >= 2));
}

// Most pairs are ruled out by what they would cost if their warehouses had room to spare.
Allocation::Offer Allocation::best_offer(std::size_t i, double ceiling, unsigned barred) {
  const Parcel& parcel = instance.parcels[i];
  const std::span<const int> choices = near(i);
  const Pair from = pairs_[i];
  const double shortage = parcel.shortage_cost;
  const std::size_t backups = choices.size() + (parcel.needs_backup ? 0 : 1);  // the last is none
  std::array<double, tuning.descent.near + 1> unit{};
  double cheapest = shortage;
  for (std::size_t k = 0; k < choices.size(); ++k) {
    unit[k] = ledger.unit_cost(parcel, choices[k]);
    cheapest = std::min(cheapest, unit[k]);
  }

  if (from != Pair{}) ledger.book(parcel, from, -1);
  const double without = ledger.price(from);
  Offer best{from, ceiling};
  for (std::size_t a = 0; a < choices.size(); ++a) {
    const int w = choices[a];
    if (!ledger.roles(parcel, w).primary) continue;
    const double down = ledger.both_down(w, w);
    double floor = without + parcel.quantity * (unit[a] + down * (cheapest - unit[a])) -
                   ledger.relief(w, parcel.quantity);
    bool primary_priced = false;
    for (std::size_t b = 0; b < backups && floor < best.value; ++b) {
      const bool none = b == choices.size();
      const Pair pair{w, none ? nowhere : choices[b]};
      if (a == b || pair == from || (barred >> b & 1) != 0) continue;
      if (!none && !ledger.roles(parcel, pair.backup).backup) continue;
      const double both = none ? down : ledger.both_down(w, pair.backup);
      const double extra = parcel.quantity * ((down - both) * std::min(unit[b], shortage) +
                                              both * shortage - down * cheapest);
      if (floor + extra < best.value && !std::exchange(primary_priced, true)) {
        ledger.book_primary(parcel, w, cheapest, 1);
        floor = ledger.price(from, {w});
        ledger.book_primary(parcel, w, cheapest, -1);
      }
      if (floor + extra >= best.value) continue;
      ledger.book(parcel, pair, 1);
      const double value = ledger.price(from, pair);
      ledger.book(parcel, pair, -1);
      if (value < best.value) best = {pair, value};
    }
  }
  if (from != Pair{}) ledger.book(parcel, from, 1);
  ledger.count_work(50);
  return best;
}

void Allocation::move(std::size_t i, Pair to) {
  const Pair from = std::exchange(pairs_[i], to);
  if (from != Pair{}) ledger.book(instance.parcels[i], from, -1);
  ledger.book(instance.parcels[i], to, 1);
  keep(from, to);
}

void Allocation::keep(Pair from, Pair to) {
  ledger.keep(from, to);
  for (const int w : {from.primary, from.backup, to.primary, to.backup}) {
    if (w != nowhere) mark_changed(w);
  }
}

double Allocation::regret(std::size_t i, std::size_t j) const {
  const auto unit_cost = [&](std::size_t parcel, Pair pair) {
    const Parcel& moved = instance.parcels[parcel];
    if (!allows(moved, pair)) return unlimited;
    const double primary = ledger.unit_cost(moved, pair.primary);
    const double backup =
        pair.backup == nowhere ? moved.shortage_cost : ledger.unit_cost(moved, pair.backup);
    return primary + ledger.both_down(pair.primary, pair.primary) * (backup - primary);
  };
  return unit_cost(i, pairs_[j]) + unit_cost(j, pairs_[i]) - unit_cost(i, pairs_[i]) -
         unit_cost(j, pairs_[j]);
}

void Allocation::trade(std::size_t i, std::span<const std::size_t> others, double ceiling) {
  const auto rebook = [&](std::size_t parcel, Pair to) {
    ledger.book(instance.parcels[parcel], to, 1);
    ledger.book(instance.parcels[parcel], std::exchange(pairs_[parcel], to), -1);
  };
  const Pair mine = pairs_[i];
  const Pair theirs = pairs_[others[0]];
  rebook(i, theirs);
  for (const std::size_t j : others) rebook(j, mine);
  if (ledger.price(mine, theirs) < ceiling) {
    keep(mine, theirs);
    return;
  }
  rebook(i, mine);
  for (const std::size_t j : others) rebook(j, theirs);
}

std::size_t Allocation::changed_at(std::size_t i) const {
  std::size_t latest = changed_at_[pairs_[i].primary];
  if (pairs_[i].backup != nowhere) latest = std::max(latest, changed_at_[pairs_[i].backup]);
  for (const int w : near(i).first(std::min(near_[i].second, tuning.descent.watched))) {
    latest = std::max(latest, changed_at_[w]);
  }
  return latest;
}

bool Allocation::matches_fresh_pricing() const {
  Ledger fresh(instance, warehouses_, detail_);
  double cost_scale = 0;  // Every cost that was tried has left its rounding error in the sums.
  for (std::size_t i = 0; i < size(); ++i) {
    const Parcel& parcel = instance.parcels[i];
    fresh.book(parcel, pairs_[i], 1);
    double highest = parcel.shortage_cost;
    for (const int w : near(i)) highest = std::max(highest, ledger.unit_cost(parcel, w));
    cost_scale += parcel.quantity * highest;
  }
  fresh.keep_all();
  return ledger.agrees_with(fresh, cost_scale);
}

Plan Allocation::plan() {
  if (!covered_) return {warehouses_};
  for (std::size_t i = 0; i < size(); ++i) REDOUBT_ASSERT(allows(instance.parcels[i], pairs_[i]));
  ledger.set_penalty(tuning.penalty.ranking);
  Plan plan{warehouses_, pairs_, ledger.value(), ledger.feasible()};
  const auto site_of = [&](int w) {
    return w == nowhere ? nowhere : static_cast<int>(warehouses_[w].site.value());
  };
  for (Pair& pair : plan.pairs) pair = {site_of(pair.primary), site_of(pair.backup)};
  return plan;
}

}  // namespace redoubt::optimize::realized
