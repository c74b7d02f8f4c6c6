#include "optimize/exact/assignment/assignment_search.hpp"

#include <algorithm>
#include <bit>

#include "common/model/assertion.hpp"
#include "common/model/random.hpp"
#include "optimize/exact/assignment/column_generation.hpp"
#include "optimize/exact/assignment/heuristics.hpp"
#include "optimize/exact/assignment/plunge.hpp"
#include "optimize/exact/known_optimum.hpp"

namespace redoubt::optimize::exact {

AssignmentSearch::AssignmentSearch(const FlatProblem& problem, WarehouseSet warehouses,
                                   double bound)
    : problem_(&problem),
      warehouses_(std::move(warehouses)),
      bound_(bound),
      open_(problem.tuning.assignment.best_first_nodes) {}

bool AssignmentSearch::holds(const KnownOptimum& known) const {
  if (warehouses_ != known.warehouses()) return false;
  const AssignmentModel model(*problem_, warehouses_);
  return !problem_->single_sourcing || open_.any_of([&](const AssignmentNode& node) {
    return known.lies_in(model, node.decisions);
  });
}

std::int64_t AssignmentSearch::start(Incumbent& incumbent, const Prices& guess) {
  if (std::ssize(warehouses_) < problem_->min_warehouses) bound_ = unlimited;
  if (bound_ >= incumbent.cost()) return 0;
  const AssignmentModel model(*problem_, warehouses_);
  prices_ = model.row_prices(guess);
  const std::int64_t work = relax(model, incumbent);
  if (bound_ >= incumbent.cost() || !problem_->single_sourcing) return work;
  open_.push({bound_, 0, {}, prices_});
  return work + round(model, incumbent);
}

std::optional<AssignmentSearch> AssignmentSearch::divide() {
  if (open_.size() < problem_->tuning.assignment.nodes_to_divide) return std::nullopt;
  count_path(*problem_, "a divided search");
  OpenNodes half = open_.take_half();
  AssignmentSearch subtree = *this;
  subtree.open_ = std::move(half);
  subtree.is_subtree_ = true;
  return subtree;
}

/// Solves the LP and raises the bound. Under split sourcing its optimum settles the set.
std::int64_t AssignmentSearch::relax(const AssignmentModel& model, Incumbent& incumbent) {
  AssignmentLp relaxation = relax_assignment(model, prices_, incumbent.cost());
  lp_bound_ = relaxation.bound;
  bound_ = std::max(bound_, lp_bound_);
  if (KnownOptimum* known = problem_->known)
    known->check_bound(warehouses_ == known->warehouses(), bound_, "a set's bound");
  if (!problem_->single_sourcing && relaxation.outcome == GubSimplex::Outcome::optimal &&
      model.fits(relaxation.shares)) {
    incumbent.offer(model.solution(std::move(relaxation.shares)));
    bound_ = unlimited;
  }
  return relaxation.work;
}

/// Rounds the LP over each demand's best few pairs, and offers the result to the incumbent.
std::int64_t AssignmentSearch::round(const AssignmentModel& model, Incumbent& incumbent) const {
  const Columns columns = nearest_columns(model, prices_);
  std::vector<double> prices = prices_;
  GubSimplex lp(model);
  if (!columns.feasible ||
      lp.solve(columns, prices, incumbent.cost()) != GubSimplex::Outcome::optimal) {
    return lp.work();
  }
  Rounding rounding =
      round_assignment(model, columns, lp, prices, incumbent.cost(),
                       (1 + slices_) * problem_->tuning.assignment.first_rounding_work *
                           std::ssize(columns.columns));
  REDOUBT_ASSERT(!rounding.solution ||
                 bound_ <= std::max(0.0, rounding.solution->cost) * (1 + 1000 * tolerance::gap));
  incumbent.offer(std::move(rounding.solution));
  return lp.work() + rounding.work;
}

std::int64_t AssignmentSearch::advance(Incumbent& incumbent, std::int64_t budget) {
  if (bound_ >= incumbent.cutoff()) return 0;
  ++slices_;
  const Parameters::Assignment& tuning = problem_->tuning.assignment;
  const AssignmentModel model(*problem_, warehouses_);
  if (!problem_->single_sourcing) {  // the LP stalled, and may not from another start
    for (double& price : prices_) price *= tuning.restart;
    return relax(model, incumbent);
  }
  const double margin = incumbent.cutoff() - lp_bound_ + tolerance::reduced_cost * incumbent.cost();
  const std::optional<Columns> listed = columns_within(model, prices_, margin);
  if (!listed) return round(model, incumbent);
  const Columns& root = *listed;
  KnownOptimum* known = problem_->known;
  const bool held = known != nullptr && known->lies_in(model, root);
  if (known != nullptr)
    known->check_kept(warehouses_ == known->warehouses(), held, incumbent.cutoff(),
                      "listing the pairs");
  // Now and then Cbc gets a try, whose cuts suit plain knapsacks. With backups in the rows they do
  // little, and it is many times slower than the plunges.
  if (slices_ >= tuning.cbc_slice && std::has_single_bit(unsigned(slices_)) && !is_subtree_ &&
      only_primaries_matter(model)) {
    bound_ = std::max(bound_, finish_with_cbc(model, root, incumbent, tuning.cbc_nodes * slices_));
    if (held) known->check_bound(true, std::min(bound_, incumbent.cutoff()), "Cbc's bound");
    return budget;
  }
  const Solution* best = incumbent.solution();
  if (slices_ >= tuning.first_neighbourhood_slice && slices_ % 3 == 0 && best != nullptr &&
      best->warehouses == warehouses_ && root.feasible && !root.choices.empty())
    return search_assignment_neighbourhoods(model, root, prices_, incumbent,
                                            subkey(slices_, open_.size()), budget);
  Plunge plunge(model, incumbent, open_, pseudo_costs_);
  while (!open_.empty() && plunge.work() < budget && !problem_->stopped()) {
    if (open_.is_full()) count_path(*problem_, "a depth-first search");
    AssignmentNode node = open_.pop();
    if (node.bound < incumbent.cutoff()) plunge.run(std::move(node), root, budget);
  }
  bound_ = std::max(bound_, open_.bound());
  return plunge.work();
}

}  // namespace redoubt::optimize::exact
