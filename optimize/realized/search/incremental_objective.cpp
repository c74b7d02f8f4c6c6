#include "optimize/realized/search/incremental_objective.hpp"

#include <numeric>

namespace redoubt::optimize::realized {

IncrementalObjective::IncrementalObjective(const Instance& instance,
                                           const std::vector<Warehouse>& warehouses,
                                           std::size_t detail)
    : instance_(instance),
      terms_(warehouses.size()),
      fixed_(instance.problem.fixed_cost(warehouses)),
      far_units_(instance.problem.max_far_units.size()) {
  for (const Warehouse warehouse : warehouses) {
    const Candidate& candidate = instance.problem.candidate(warehouse);
    sites_.push_back(static_cast<int>(warehouse.site.value()));
    operating_.push_back(candidate.operating_cost);
    loads_.push_back({candidate.capacity, candidate.failure_probability, candidate.min_throughput});
  }
  const RiskGoal& goal = instance.goal;
  const auto& target = instance.shortage_target;
  if (target) shortage_penalty = target->penalty;
  tracker_ = goal.risk_weight == 0 && goal.hazards.empty() && !target
                 ? mean_tracker(loads_, detail)
                 : state_tracker(loads_, instance, warehouses, detail);
}

void IncrementalObjective::update_primary(const DemandPart& part, int w, double fallback,
                                          int sign) {
  const double quantity = sign * part.quantity;
  loads_[w].own += quantity;
  loads_[w].own_cost += quantity * unit_cost(part, w);
  loads_[w].own_shortage += quantity * fallback;
  if (far_units_.empty()) return;
  for (int level = 0; level < roles(part, w).levels_missed; ++level)
    far_units_[level] += sign * part.units;
}

void IncrementalObjective::update(const DemandPart& part, Pair pair, int sign) {
  update_primary(part, pair.primary, part.shortage_cost, sign);
  if (pair.backup == no_site) {
    loads_[pair.primary].unbacked += sign;
    return;
  }
  const double quantity = sign * part.quantity;
  const double saving = quantity * (part.shortage_cost - unit_cost(part, pair.backup));
  loads_[pair.backup].add_flow({pair.primary, sign, quantity, saving});
}

IncrementalObjective::WarehouseTerms IncrementalObjective::terms_of(
    const WarehouseLoad& load) const {
  // Half the evaluator's tolerance, so that the rounding of running sums cannot pass it.
  const double spare = load.capacity * (1 + capacity_tolerance / 2) - load.own;
  WarehouseTerms terms{load.own_cost +
                       load.failure_probability * (load.own_shortage - load.own_cost)};
  double expected = 0;
  for (const BackupFlow& flow : load.backup_flows) {
    const double down = loads_[flow.primary].failure_probability;
    expected += down * flow.quantity;
    terms.cost -= down * flow.saving;
    if (flow.quantity > spare) terms.shortage_probability += down;
    if (instance_.n_minus_1)
      terms.excess += tuning.penalty.n_minus_1_weight * std::max(0.0, flow.quantity - spare);
  }
  terms.excess += std::max(0.0, expected - spare);
  if (load.min_throughput > 0)
    terms.excess += std::max(0.0, load.min_throughput * (1 - capacity_tolerance / 2) - load.own);
  return terms;
}

double IncrementalObjective::global_excess(double cost, double shortage_probability) const {
  const CompiledProblem& problem = instance_.problem;
  double excess = 0;
  for (std::size_t level = 0; level < far_units_.size(); ++level) {
    excess += std::max(0.0, far_units_[level] - problem.max_far_units[level] -
                                problem.total_units() * capacity_tolerance / 2);
  }
  if (excess > 0) excess = excess * problem.total_quantity() / problem.total_units();
  const auto& target = instance_.shortage_target;
  if (!target) return excess;
  if (shortage_probability > target->max_probability + tolerance::probability) {
    excess += tuning.penalty.probability_weight * instance_.problem.total_quantity() *
              std::log((shortage_probability + tuning.penalty.probability_offset) /
                       (target->max_probability + tuning.penalty.probability_offset));
  }
  return excess + tuning.penalty.max_value_weight * std::max(0.0, cost - target->max_value) /
                      instance_.unit_scale;
}

double IncrementalObjective::reprice(Pair first, Pair second, bool commit) {
  std::array<int, 4> changed{};
  auto end = changed.begin();
  for (const int w : {first.primary, first.backup, second.primary, second.backup}) {
    if (w != no_site && std::find(changed.begin(), end, w) == end) *end++ = w;
  }
  return reprice({changed.begin(), end}, commit);
}

double IncrementalObjective::reprice(std::span<const int> changed, bool commit) {
  double formula = formula_;
  double excess = excess_;
  double shortage_probability = shortage_probability_;
  for (const int w : changed) {
    const WarehouseTerms terms = terms_of(loads_[w]);
    formula += terms.cost - terms_[w].cost;
    excess += terms.excess - terms_[w].excess;
    shortage_probability += terms.shortage_probability - terms_[w].shortage_probability;
    if (commit) terms_[w] = terms;
  }
  tracker_->work += tuning.work.reprice;
  const double cost = blend(formula, tracker_->price(changed, commit));
  if (instance_.shortage_target) shortage_probability = tracker_->shortage_probability;
  const double global = global_excess(cost, shortage_probability);
  if (commit) {
    formula_ = formula;
    global_excess_ = global;
    excess_ = feasible() ? 0 : excess;
    shortage_probability_ = shortage_probability;
    cost_ = cost;
  }
  return cost + penalty_ * (excess + global) + shortage_penalty * shortage_probability;
}

void IncrementalObjective::commit_all() {
  std::vector<int> all(loads_.size());
  std::iota(all.begin(), all.end(), 0);
  reprice(all, true);
  update_weights();
}

void IncrementalObjective::update_weights() {
  cost_ = blend(formula_, tracker_->update_weights(both_down_));
  if (instance_.shortage_target) global_excess_ = global_excess(cost_, shortage_probability_);
}

bool IncrementalObjective::agrees_with(const IncrementalObjective& other, double cost_scale) const {
  using tolerance::drift;
  return std::abs(cost_ - other.cost_) <= drift * (std::abs(fixed_) + cost_scale) &&
         std::abs(excess_ - other.excess_) <=
             drift * (excess_ + instance_.problem.total_quantity());
}

bool IncrementalObjective::feasible() const {
  return global_excess_ == 0 &&
         std::ranges::all_of(terms_, [](const WarehouseTerms& terms) { return terms.excess == 0; });
}

}  // namespace redoubt::optimize::realized
