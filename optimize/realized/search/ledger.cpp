#include "optimize/realized/search/ledger.hpp"

#include <numeric>

namespace redoubt::optimize::realized {

Ledger::Ledger(const Instance& instance, const std::vector<Warehouse>& warehouses,
               std::size_t detail)
    : instance_(instance),
      by_formula_(warehouses.size()),
      fixed_(instance.problem.fixed_cost(warehouses)),
      far_units_(instance.problem.most_far_units.size()) {
  for (const Warehouse warehouse : warehouses) {
    const Candidate& candidate = instance.problem.candidate(warehouse);
    sites_.push_back(static_cast<int>(warehouse.site.value()));
    operating_.push_back(candidate.operating_cost);
    accounts_.push_back(
        {candidate.capacity, candidate.failure_probability, candidate.min_throughput});
  }
  const RiskGoal& goal = instance.goal;
  const auto& aim = instance.shortage_aim;
  if (aim) shortage_fee = aim->fee;
  tracker_ = goal.risk_weight == 0 && goal.hazards.empty() && !aim
                 ? mean_tracker(accounts_, detail)
                 : state_tracker(accounts_, goal, search_states(instance, warehouses, detail),
                                 aim.has_value());
}

void Ledger::book_primary(const Parcel& parcel, int w, double fallback, int sign) {
  const double quantity = sign * parcel.quantity;
  accounts_[w].own += quantity;
  accounts_[w].own_cost += quantity * unit_cost(parcel, w);
  accounts_[w].own_shortage += quantity * fallback;
  if (far_units_.empty()) return;
  for (int level = 0; level < roles(parcel, w).levels_missed; ++level)
    far_units_[level] += sign * parcel.units;
}

void Ledger::book(const Parcel& parcel, Pair pair, int sign) {
  book_primary(parcel, pair.primary, parcel.shortage_cost, sign);
  if (pair.backup == nowhere) {
    accounts_[pair.primary].unbacked += sign;
    return;
  }
  const double quantity = sign * parcel.quantity;
  const double saving = quantity * (parcel.shortage_cost - unit_cost(parcel, pair.backup));
  accounts_[pair.backup].feed({pair.primary, sign, quantity, saving});
}

Ledger::ByFormula Ledger::by_formula(const Account& account) const {
  // Half the evaluator's tolerance, so that the rounding of running sums cannot pass it.
  const double spare = account.capacity * (1 + capacity_tolerance / 2) - account.own;
  ByFormula part{account.own_cost +
                 account.failure_probability * (account.own_shortage - account.own_cost)};
  double expected = 0;
  for (const Feed& feed : account.feeds) {
    const double down = accounts_[feed.primary].failure_probability;
    expected += down * feed.quantity;
    part.cost -= down * feed.saving;
    if (feed.quantity > spare) part.short_chance += down;
    if (instance_.n_minus_1)
      part.excess += tuning.penalty.n_minus_1_weight * std::max(0.0, feed.quantity - spare);
  }
  part.excess += std::max(0.0, expected - spare);
  if (account.min_throughput > 0)
    part.excess +=
        std::max(0.0, account.min_throughput * (1 - capacity_tolerance / 2) - account.own);
  return part;
}

double Ledger::too_far() const {
  const CompiledProblem& problem = instance_.problem;
  const double all_units = problem.total_units();
  double excess = 0;
  for (std::size_t level = 0; level < far_units_.size(); ++level) {
    excess += std::max(0.0, far_units_[level] - problem.most_far_units[level] -
                                all_units * capacity_tolerance / 2);
  }
  return excess > 0 ? excess * problem.total_quantity() / all_units : 0;
}

double Ledger::shared_excess(double cost, double short_chance) const {
  double excess = far_units_.empty() ? 0 : too_far();
  const auto& aim = instance_.shortage_aim;
  if (!aim) return excess;
  if (short_chance > aim->most_chance + 1e-12) {
    excess += tuning.penalty.chance_weight * instance_.problem.total_quantity() *
              std::log((short_chance + tuning.penalty.min_chance) /
                       (aim->most_chance + tuning.penalty.min_chance));
  }
  return excess + tuning.penalty.ceiling_weight * std::max(0.0, cost - aim->most_value) /
                      instance_.unit_scale;
}

double Ledger::reprice(Pair first, Pair second, bool keep) {
  std::array<int, 4> changed{};
  auto end = changed.begin();
  for (const int w : {first.primary, first.backup, second.primary, second.backup}) {
    if (w != nowhere && std::find(changed.begin(), end, w) == end) *end++ = w;
  }
  return reprice({changed.begin(), end}, keep);
}

double Ledger::reprice(std::span<const int> changed, bool keep) {
  double formula = formula_;
  double excess = excess_;
  double short_chance = short_chance_;
  for (const int w : changed) {
    const ByFormula part = by_formula(accounts_[w]);
    formula += part.cost - by_formula_[w].cost;
    excess += part.excess - by_formula_[w].excess;
    short_chance += part.short_chance - by_formula_[w].short_chance;
    if (keep) by_formula_[w] = part;
  }
  tracker_->work += 50;
  const double cost = blend(formula, tracker_->price(changed, keep));
  if (instance_.shortage_aim) short_chance = tracker_->short_chance;
  const double shared = shared_excess(cost, short_chance);
  if (keep) {
    formula_ = formula;
    shared_excess_ = shared;
    excess_ = feasible() ? 0 : excess;
    short_chance_ = short_chance;
    cost_ = cost;
  }
  return cost + penalty_ * (excess + shared) + shortage_fee * short_chance;
}

void Ledger::keep_all() {
  std::vector<int> all(accounts_.size());
  std::iota(all.begin(), all.end(), 0);
  reprice(all, true);
  weigh();
}

void Ledger::weigh() {
  cost_ = blend(formula_, tracker_->weigh(both_down_));
  if (instance_.shortage_aim) shared_excess_ = shared_excess(cost_, short_chance_);
}

bool Ledger::agrees_with(const Ledger& other, double cost_scale) const {
  constexpr double drift = 1e-7;
  return std::abs(cost_ - other.cost_) <= drift * (std::abs(fixed_) + cost_scale) &&
         std::abs(excess_ - other.excess_) <=
             drift * (excess_ + instance_.problem.total_quantity());
}

bool Ledger::feasible() const {
  return shared_excess_ == 0 &&
         std::ranges::all_of(by_formula_, [](const ByFormula& part) { return part.excess == 0; });
}

}  // namespace redoubt::optimize::realized
