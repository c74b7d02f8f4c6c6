#pragma once

#include <cstdint>
#include <optional>

#include "optimize/exact/assignment/decision.hpp"
#include "optimize/exact/assignment/gub_simplex.hpp"
#include "optimize/exact/assignment/packing_bound.hpp"
#include "optimize/exact/incumbent.hpp"
#include "optimize/exact/known_optimum.hpp"

namespace redoubt::optimize::exact {

/// Plunging in the branch and bound of an assignment: goes depth first from an open node while the
/// bound stays promising, and leaves the other children open.
class Plunge {
 public:
  Plunge(const PairModel& model, Incumbent& incumbent, OpenNodes& open, PseudoCosts& pseudo_costs)
      : model_(model),
        tuning_(model.problem().tuning.assignment),
        known_(model.problem().known),
        incumbent_(incumbent),
        open_(open),
        pseudo_costs_(pseudo_costs),
        lp_(model),
        trial_lp_(model),
        packing_(model) {}

  /// `root` holds every column that could beat the cutoff. Stops once `work()` passes `budget`.
  void run(PairNode node, const Columns& root, std::int64_t budget);
  std::int64_t work() const { return work_ + lp_.work() + trial_lp_.work() + packing_.work(); }

 private:
  /// A way to branch on a demand that the LP splits. The `share` of it already follows the
  /// decision.
  struct Branching {
    Decision decision;
    double share;
    double score;
  };

  bool holds_known() const { return known_ != nullptr && known_->in(model_, columns_); }
  void apply_all(std::vector<Decision> decisions);
  std::optional<Branching> examine(PairNode& node);
  std::optional<Branching> examine_packings(PairNode& node);
  void round(const PairNode& node);
  void fix_by_reduced_cost();
  void apply(const Decision& decision, Columns& columns);
  void drop_oversized(Columns& columns);
  std::vector<Branching> list_branchings() const;
  Branching choose(std::vector<Branching> branchings, const PairNode& node);
  double try_decision(const Decision& decision, double push, const PairNode& node);
  bool accept(const std::vector<int>& picked);

  const PairModel& model_;
  const Parameters::Assignment& tuning_;
  KnownOptimum* known_;
  Incumbent& incumbent_;
  OpenNodes& open_;
  PseudoCosts& pseudo_costs_;
  GubSimplex lp_, trial_lp_;
  PackingBound packing_;
  Columns columns_, trial_columns_;
  std::vector<double> ceilings_, sure_load_, trial_prices_;
  std::vector<char> is_sure_;
  std::int64_t work_ = 0;
  std::int64_t rounding_work_ = 0;
};

}  // namespace redoubt::optimize::exact
