#pragma once

#include <unordered_map>

#include "common/io/scenario/draft.hpp"
#include "common/io/scenario/roster.hpp"

namespace redoubt::io {

/// The branches of a scenario that does not list them: each customer of the order lines, at each of
/// its places.
class OrderingBranches {
 public:
  /// Keeps references to both.
  OrderingBranches(Draft& draft, Table& orders);

  /// The current line's branch, which is added to the draft if it is new.
  std::optional<BranchId> find();
  /// Names the branches, after the last line.
  void finish();

 private:
  std::optional<BranchId> find_by_meaning();

  Draft& draft_;
  Table& orders_;
  std::vector<Field> fields_;  // those that tell branches apart
  std::string spelling_;       // their cells in the current line
  std::unordered_map<std::string, BranchId> by_spelling_, by_meaning_;
  std::unordered_map<std::string, std::vector<BranchId>> by_customer_;
  std::vector<RowIdentity> identities_;
};

}  // namespace redoubt::io
