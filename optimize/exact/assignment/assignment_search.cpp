#include "optimize/exact/assignment/assignment_search.hpp"

#include <algorithm>
#include <bit>

#include "common/model/assertion.hpp"
#include "common/model/random.hpp"
#include "optimize/exact/assignment/column_generation.hpp"
#include "optimize/exact/assignment/plunge.hpp"
#include "optimize/exact/known_optimum.hpp"
#include "optimize/mip/solver.hpp"

namespace redoubt::optimize::exact {
namespace {

/// Narrows `columns` to a random neighbourhood of `best`. The demands of a few primaries may change
/// their backup, a few demands anywhere may change both primary and backup, and the rest are fixed.
Columns choose_neighbourhood(const AssignmentModel& model, Columns columns, const Solution& best,
                             Random& random) {
  const Parameters::Assignment& tuning = model.problem().tuning.assignment;
  std::vector<Pair> present(model.problem().demands);
  for (const Share& part : best.shares) present[part.demand] = part.pair;
  std::vector<char> is_free(model.count());
  for (std::size_t k = 1 + random.below(tuning.freed_warehouses); k > 0; --k)
    is_free[random.below(is_free.size())] = 1;
  const double chance = std::min(
      1.0, random.uniform(0, tuning.freed_demands) / static_cast<double>(columns.choices.size()));
  std::vector<char> moves;
  for (const DemandChoice& choice : columns.choices) {
    moves.push_back(
        random.chance(chance) ||
        std::ranges::count(columns.of(choice), present[choice.demand], &PairColumn::pair) == 0);
  }
  columns.filter(model, [&](std::size_t k, int j) {
    const Pair pair = columns.columns[j].pair, kept = present[columns.choices[k].demand];
    return moves[k] || pair == kept ||
           (is_free[model.primary(kept)] && model.primary(pair) == model.primary(kept));
  });
  return columns;
}

/// Large neighbourhood search on the incumbent, which must have this model's warehouses. Most
/// demands keep their pair, and a short branch and bound reassigns the rest within `columns`. It
/// goes on for about `budget`, and returns the work done.
std::int64_t search_assignment_neighbourhoods(const AssignmentModel& model, const Columns& columns,
                                              const std::vector<double>& prices,
                                              Incumbent& incumbent, std::uint64_t seed,
                                              std::int64_t budget) {
  const Parameters::Assignment& tuning = model.problem().tuning.assignment;
  count_path(model.problem(), "a reassigned part");
  Random random(seed);
  Incumbent strict = incumbent.with_gap(tuning.neighbourhood_gap);
  std::int64_t work = 0;
  while (work < budget && !model.problem().stopped()) {
    const Columns part = choose_neighbourhood(model, columns, *strict.solution(), random);
    OpenNodes open(tuning.best_first_nodes);
    PseudoCosts record;
    Plunge plunge(model, strict, open, record);
    const std::int64_t most = std::min(tuning.neighbourhood_work, budget);
    for (open.push({0, 0, {}, prices}); !open.empty() && plunge.work() < most;) {
      if (AssignmentNode node = open.pop(); node.bound < strict.cutoff())
        plunge.run(std::move(node), part, most);
    }
    work += plunge.work() + 5 * std::ssize(columns.columns);
  }
  incumbent.merge(strict);
  return work;
}

/// Solves the assignment over `columns` with Cbc, whose cuts close some gaps that branching cannot,
/// and offers any solution to the incumbent. Returns a lower bound on the assignments left open
/// after `node_limit` nodes, which is infinite if no assignment beats the cutoff.
double finish_with_cbc(const AssignmentModel& model, const Columns& columns, Incumbent& incumbent,
                       int node_limit) {
  if (!columns.feasible || columns.choices.empty()) return 0;
  // The integer program has a binary for each column, in their order.
  mip::LinearModel linear;
  std::vector<mip::Terms> loads(model.rows());
  for (const DemandChoice& choice : columns.choices) {
    mip::Terms one_pair;
    for (int j = choice.first; j < choice.end; ++j) {
      const PairColumn& column = columns.columns[j];
      linear.add_column(mip::binary(choice.quantity * column.unit_cost));
      one_pair.push_back({j, 1});
      model.for_each_row(column.pair, [&](int row, double load) {
        loads[row].push_back({j, choice.quantity * load});
      });
    }
    linear.add_row(one_pair, mip::Sense::equal, 1);
  }
  for (int row = 0; row < model.rows(); ++row) {
    linear.add_row(loads[row], mip::Sense::at_most, columns.room[row] + model.slack(row));
  }
  const mip::Outcome outcome =
      mip::solve_in_process(linear, {.cutoff = incumbent.cutoff() - columns.settled_cost,
                                     .absolute_gap = 0.9 * (incumbent.cost() - incumbent.cutoff()) *
                                                     (incumbent.solution() ? 1 : 0),
                                     .node_limit = node_limit,
                                     .should_stop = model.problem().should_stop});
  if (outcome.values) {
    std::vector<int> picked;
    for (const DemandChoice& choice : columns.choices) {
      const auto values = outcome.values->begin();
      picked.push_back(std::max_element(values + choice.first, values + choice.end) - values);
    }
    // Cbc's tolerance is looser than the evaluator's.
    incumbent.offer_if_fits(model, columns.shares(picked));
  }
  return outcome.finished() && !outcome.values ? unlimited : outcome.bound + columns.settled_cost;
}

}  // namespace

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

/// Solves the LP, raises the bound and returns the work done. Under split sourcing, the LP's
/// optimum is the set's best assignment, and so ends this search.
std::int64_t AssignmentSearch::relax(const AssignmentModel& model, Incumbent& incumbent) {
  AssignmentLp relaxation = relax_assignment(model, prices_, incumbent.cost());
  lp_bound_ = relaxation.bound;
  bound_ = std::max(bound_, lp_bound_);
  if (KnownOptimum* known = problem_->known)
    known->check_bound(warehouses_ == known->warehouses(), bound_, "a set's bound");
  if (!problem_->single_sourcing && relaxation.outcome == GubSimplex::Outcome::optimal &&
      incumbent.offer_if_fits(model, std::move(relaxation.shares)))
    bound_ = unlimited;
  return relaxation.work;
}

/// Rounds the LP over each demand's best few pairs, and offers the result to the incumbent.
std::int64_t AssignmentSearch::round(const AssignmentModel& model, Incumbent& incumbent) const {
  const Columns columns = cheapest_columns(model, prices_);
  std::vector<double> prices = prices_;
  GubSimplex lp(model);
  if (!columns.feasible ||
      lp.solve(columns, prices, incumbent.cost()) != GubSimplex::Outcome::optimal) {
    return lp.work();
  }
  const int per_column = (1 + slices_) * problem_->tuning.assignment.first_rounding_work;
  const std::int64_t work = round_assignment(model, columns, lp, prices, incumbent,
                                             per_column * std::ssize(columns.columns));
  REDOUBT_ASSERT(bound_ <= std::max(0.0, incumbent.cost()) * (1 + 1000 * tolerance::gap));
  return lp.work() + work;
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
