#pragma once

#include <cstdint>
#include <optional>

#include "optimize/exact/assignment/gub_simplex.hpp"
#include "optimize/exact/assignment/knapsack_bound.hpp"
#include "optimize/exact/assignment/nodes.hpp"
#include "optimize/exact/incumbent.hpp"
#include "optimize/exact/known_optimum.hpp"

namespace redoubt::optimize::exact {

/// Plunging in the branch and bound of an assignment: goes depth first from an open node while the
/// bound stays promising, and leaves the other children open.
class Plunge {
 public:
  Plunge(const AssignmentModel& model, Incumbent& incumbent, OpenNodes& open,
         PseudoCosts& pseudo_costs)
      : model_(model), incumbent_(incumbent), open_(open), pseudo_costs_(pseudo_costs) {}

  /// Plunges from `node`. `root` holds every column that could beat the cutoff, before the node's
  /// decisions. The plunge is cut short once `work()` passes `plunge_overrun` times `budget`.
  void run(AssignmentNode node, const Columns& root, std::int64_t budget);
  std::int64_t work() const {
    return work_ + rounding_work_ + lp_.work() + trial_lp_.work() + knapsack_bound_.work();
  }

 private:
  /// A way to branch on a demand that the LP splits. `share` is the part of the demand that already
  /// follows the decision.
  struct Branching {
    BranchingDecision decision;
    double share;
    double score;
  };

  bool holds_known() const { return known_ != nullptr && known_->lies_in(model_, columns_); }
  std::optional<Branching> examine(AssignmentNode& node);
  std::optional<Branching> examine_knapsacks(AssignmentNode& node);
  void round(const AssignmentNode& node);
  void fix_by_reduced_cost();
  void apply(std::vector<BranchingDecision> decisions, Columns& columns);
  void drop_oversized(Columns& columns);
  std::vector<Branching> list_branchings() const;
  Branching choose(std::vector<Branching> branchings, const AssignmentNode& node);
  double try_decision(const BranchingDecision& decision, double moved_share,
                      const AssignmentNode& node);
  /// Offers the incumbent the assignment with these columns, by choice. Returns whether it fits.
  bool accept(const std::vector<int>& picked) {
    return incumbent_.offer_if_fits(model_, columns_.shares(picked));
  }

  const AssignmentModel& model_;
  const Parameters::Assignment& tuning_ = model_.problem().tuning.assignment;
  KnownOptimum* known_ = model_.problem().known;
  Incumbent& incumbent_;
  OpenNodes& open_;
  PseudoCosts& pseudo_costs_;
  GubSimplex lp_{model_}, trial_lp_{model_};
  KnapsackBound knapsack_bound_{model_};
  Columns columns_, trial_columns_;
  std::vector<double> thresholds_, sure_load_, trial_prices_;
  std::vector<char> is_sure_;
  std::int64_t work_ = 0;
  std::int64_t rounding_work_ = 0;
};

}  // namespace redoubt::optimize::exact
