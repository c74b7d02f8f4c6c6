#include "optimize/exact/assignment/nodes.hpp"

#include <algorithm>
#include <array>

namespace redoubt::optimize::exact {
namespace {

bool has_higher_bound(const AssignmentNode& a, const AssignmentNode& b) {
  return a.bound > b.bound;
}

}  // namespace

double OpenNodes::bound() const {
  double least = heap_.empty() ? unlimited : heap_.front().bound;
  for (const AssignmentNode& node : stack_) least = std::min(least, node.bound);
  return least;
}

void OpenNodes::push(AssignmentNode node) {
  if (is_full()) return stack_.push_back(std::move(node));
  heap_.push_back(std::move(node));
  std::push_heap(heap_.begin(), heap_.end(), has_higher_bound);
}

AssignmentNode OpenNodes::pop() {
  if (stack_.empty()) std::pop_heap(heap_.begin(), heap_.end(), has_higher_bound);
  std::vector<AssignmentNode>& source = stack_.empty() ? heap_ : stack_;
  AssignmentNode node = std::move(source.back());
  source.pop_back();
  return node;
}

OpenNodes OpenNodes::take_half() {
  std::array<OpenNodes, 2> halves{OpenNodes(limit_), OpenNodes(limit_)};
  for (std::size_t turn = 0; !empty(); ++turn) halves[turn % 2].push(pop());
  *this = std::move(halves[0]);
  return std::move(halves[1]);
}

}  // namespace redoubt::optimize::exact
