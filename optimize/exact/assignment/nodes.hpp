#pragma once

#include <algorithm>
#include <vector>

#include "optimize/exact/assignment/assignment_model.hpp"
#include "optimize/exact/pseudo_costs.hpp"

namespace redoubt::optimize::exact {

/// One side of a branching: the demand uses, or avoids, this pair's primary or this very pair.
struct BranchingDecision {
  int demand = 0;
  Pair pair = 0;
  bool whole_pair = false;
  bool uses = false;

  bool allows(const AssignmentModel& model, Pair other) const {
    return uses == (whole_pair ? other == pair : model.primary(other) == model.primary(pair));
  }
  BranchingDecision opposite() const { return {demand, pair, whole_pair, !uses}; }
  /// Its key among the pseudo-costs, which are kept by demand and kind of decision.
  int key() const { return 4 * demand + (whole_pair ? 2 : 0) + (uses ? 1 : 0); }
};

/// An open node in the search for an assignment.
struct AssignmentNode {
  double bound = 0;
  double moved_share = 0;  ///< The share of its demand that the last decision moves; 0 if unknown.
  std::vector<BranchingDecision> decisions;
  std::vector<double> prices;
  std::vector<double> multipliers = {};  ///< By demand, where a KnapsackBound is in use.
};

/// The open nodes, lowest bound first. Past a limit the newest comes first, to keep memory flat.
class OpenNodes {
 public:
  explicit OpenNodes(std::size_t limit) : limit_(limit) {}

  bool empty() const { return heap_.empty() && stack_.empty(); }
  bool is_full() const { return heap_.size() >= limit_; }
  template <class Test>
  bool any_of(Test test) const {
    return std::ranges::any_of(heap_, test) || std::ranges::any_of(stack_, test);
  }
  double bound() const;
  void push(AssignmentNode node);
  AssignmentNode pop();
  std::size_t size() const { return heap_.size() + stack_.size(); }
  /// Gives away every second node.
  OpenNodes take_half();

 private:
  std::size_t limit_;
  std::vector<AssignmentNode> heap_;
  std::vector<AssignmentNode> stack_;
};

}  // namespace redoubt::optimize::exact
