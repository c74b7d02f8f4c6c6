#include "optimize/exact/known_optimum.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/errors.hpp"

namespace redoubt::optimize::exact {

KnownOptimum::KnownOptimum(const Scenario& scenario, Design design, const Options& options)
    : design_(std::move(design)) {
  const Evaluation evaluation = evaluate(scenario, design_, options.capacity);
  cost = evaluation.cost.total();
  for (const Warehouse warehouse : design_.warehouses)
    risk += scenario.failure_probability(warehouse.site, warehouse.size);
  const auto refuse = [](const std::string& cause) {
    throw InputError("the known design cannot be followed: " + cause);
  };
  if (!evaluation.feasible()) refuse(evaluation.violations.front().message);
  if (options.keep && !std::ranges::is_permutation(*options.keep, design_.warehouses))
    refuse("it does not have the kept warehouses");
  const auto is_part = [](const Assignment& assignment) { return assignment.share < 1; };
  if (options.sourcing == Sourcing::single && std::ranges::any_of(design_.assignments, is_part))
    refuse("it shares a demand");
}

void KnownOptimum::index_design(const FlatProblem& problem) {
  warehouses_.clear();
  for (const Warehouse warehouse : design_.warehouses) {
    warehouses_.push_back(std::ranges::find(problem.candidates, warehouse, &Candidate::warehouse) -
                          problem.candidates.begin());
  }
  const std::vector<int> moved = in_canonical_order(problem, warehouses_);
  warehouses_ = moved;
  std::ranges::sort(warehouses_);
  std::map<SiteId, int> position;
  for (std::size_t k = 0; k < moved.size(); ++k)
    position[design_.warehouses[k].site] =
        std::ranges::find(warehouses_, moved[k]) - warehouses_.begin();
  std::map<DemandId, Pair> pairs;
  const int built = static_cast<int>(warehouses_.size());
  for (const auto& [demand, primary, backup, share] : design_.assignments) {
    pairs[demand] = position[primary] * (built + (problem.may_go_short() ? 1 : 0)) +
                    (backup ? position[*backup] : built);
  }
  pairs_.clear();
  for (int i = 0; i < problem.demands && problem.single_sourcing; ++i)
    pairs_.push_back(pairs.at(problem.demand_ids[i]));
}

bool KnownOptimum::lies_in(const Domain& domain, const FlatProblem& problem) const {
  std::vector<char> unmet = domain.must_open;
  for (const int candidate : warehouses_) {
    if (!domain.allowed[candidate]) return false;
    unmet[problem.site_of(candidate)] = 0;
  }
  return std::ranges::count(unmet, 1) == 0 &&
         std::ranges::all_of(domain.counts, [&](const CountBound& bound) {
           const int built = problem.groups[bound.group].count_in(warehouses_);
           return bound.at_least ? built >= bound.count : built <= bound.count;
         });
}

bool KnownOptimum::uses(const AssignmentModel& model, int demand, Pair pair) const {
  if (pairs_.empty() || model.warehouses() != warehouses_) return false;
  // The search lists only one backup for a primary whose backup makes no difference.
  const int primary = model.primary(pair);
  const bool any_backup = model.failure_probability(primary) == 0 && !model.problem().n_minus_1;
  return primary == model.primary(pairs_[demand]) &&
         (any_backup || model.backup(pair) == model.backup(pairs_[demand]));
}

bool KnownOptimum::lies_in(const AssignmentModel& model, const Columns& columns) const {
  if (!columns.feasible) return false;
  auto choice = columns.choices.begin();
  for (int i = 0; i < model.problem().demands; ++i) {
    if (choice == columns.choices.end() || choice->demand != i) {
      if (!uses(model, i, columns.settled[i])) return false;
      continue;
    }
    const auto is_used = [&](const PairColumn& column) { return uses(model, i, column.pair); };
    if (std::ranges::none_of(columns.of(*choice++), is_used)) return false;
  }
  return true;
}

bool KnownOptimum::lies_in(const AssignmentModel& model,
                           const std::vector<BranchingDecision>& decisions) const {
  return !pairs_.empty() && model.warehouses() == warehouses_ &&
         std::ranges::all_of(decisions, [&](const BranchingDecision& decision) {
           return decision.whole_pair ? uses(model, decision.demand, decision.pair) == decision.uses
                                      : decision.allows(model, pairs_[decision.demand]);
         });
}

void KnownOptimum::check_bound(bool holds, double bound, const char* step) {
  if (!holds) return;
  count(step);
  if (!wanted(bound)) return;
  throw Error(fmt::format("internal error: {} is {}, above the known design's cost of {}", step,
                          bound, cost));
}

void KnownOptimum::check_kept(bool held, bool holds, double cutoff, const char* step) {
  if (!held || !wanted(cutoff)) return;
  count(step);
  if (holds) return;
  throw Error(
      fmt::format("internal error: {} cuts off the known design, which costs {}, at a cutoff of {}",
                  step, cost, cutoff));
}

}  // namespace redoubt::optimize::exact
