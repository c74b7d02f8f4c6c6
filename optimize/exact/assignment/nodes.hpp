#pragma once

#include <algorithm>
#include <array>
#include <unordered_map>
#include <vector>

#include "optimize/exact/assignment/assignment_model.hpp"

namespace redoubt::optimize::exact {

/// Scores a branching by the product of its two children's gains in the bound. Each gain counts as
/// at least `floor` times the other.
inline double product_score(double one, double other, double floor) {
  floor *= std::max(one, other);
  return std::max(one, floor) * std::max(other, floor);
}

/// The mean gain in the bound from each kind of branching, per unit by which the branching moved a
/// fractional value. The caller numbers the kinds with keys.
class PseudoCosts {
 public:
  struct Record {
    double sum = 0;
    int trials = 0;
    double mean() const { return trials > 0 ? sum / trials : 0; }
  };

  /// Records the gain per unit of one branching of the kind `key`.
  void note(int key, double gain) {
    Record& record = records_[key];
    record = {record.sum + gain, record.trials + 1};
  }
  Record operator[](int key) const {
    const auto found = records_.find(key);
    return found == records_.end() ? Record() : found->second;
  }

 private:
  std::unordered_map<int, Record> records_;
};

/// One side of a branching: the demand must use (if `uses`) or avoid the primary of `pair`, or with
/// `whole_pair`, that primary and backup together.
struct BranchingDecision {
  int demand = 0;
  Pair pair = 0;
  bool whole_pair = false;
  bool uses = false;

  bool allows(const AssignmentModel& model, Pair other) const {
    return uses == (whole_pair ? other == pair : model.primary(other) == model.primary(pair));
  }
  BranchingDecision opposite() const { return {demand, pair, whole_pair, !uses}; }
  /// The decision's key in PseudoCosts, which depends on the demand and the kind of decision.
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

/// The open nodes, lowest bound first. Nodes beyond `limit` are taken newest first, which makes the
/// search depth first and so limits its memory.
class OpenNodes {
 public:
  explicit OpenNodes(std::size_t limit) : limit_(limit) {}

  bool empty() const { return heap_.empty() && stack_.empty(); }
  bool is_full() const { return heap_.size() >= limit_; }
  template <class Test>
  bool any_of(Test test) const {
    return std::ranges::any_of(heap_, test) || std::ranges::any_of(stack_, test);
  }
  double bound() const {
    double least = heap_.empty() ? unlimited : heap_.front().bound;
    for (const AssignmentNode& node : stack_) least = std::min(least, node.bound);
    return least;
  }

  void push(AssignmentNode node) {
    if (is_full()) return stack_.push_back(std::move(node));
    heap_.push_back(std::move(node));
    std::ranges::push_heap(heap_, std::greater(), &AssignmentNode::bound);
  }

  AssignmentNode pop() {
    if (stack_.empty()) std::ranges::pop_heap(heap_, std::greater(), &AssignmentNode::bound);
    std::vector<AssignmentNode>& source = stack_.empty() ? heap_ : stack_;
    AssignmentNode node = std::move(source.back());
    source.pop_back();
    return node;
  }

  std::size_t size() const { return heap_.size() + stack_.size(); }
  /// Removes every second node, in the order of `pop`, and returns the removed nodes.
  OpenNodes take_half() {
    std::array<OpenNodes, 2> halves{OpenNodes(limit_), OpenNodes(limit_)};
    for (std::size_t turn = 0; !empty(); ++turn) halves[turn % 2].push(pop());
    *this = std::move(halves[0]);
    return std::move(halves[1]);
  }

 private:
  std::size_t limit_;
  std::vector<AssignmentNode> heap_;
  std::vector<AssignmentNode> stack_;
};

}  // namespace redoubt::optimize::exact
