#include "common/io/scenario/reconcile.hpp"

#include <utility>

namespace redoubt::io {
namespace {

void add_lines(LineCount& sum, const LineCount& more) {
  sum.lines += more.lines;
  sum.quantity += more.quantity;
}

void list_left_out(Reconciliation& reconciliation, const char* reason, const LineCount& count) {
  if (count.lines > 0) reconciliation.left_out.push_back({reason, count});
}

LineCount sum_of_lines(const std::vector<LineCount>& counts) {
  LineCount sum;
  for (const LineCount& count : counts) add_lines(sum, count);
  return sum;
}

}  // namespace

void reconcile_demand(Draft& draft, const Table& table, double periods) {
  const auto as_lines = [](const RowSum& sum) { return LineCount{sum.rows, sum.amount}; };
  LineCount returned;
  for (LineCount& count : draft.demand_lines) {
    if (count.quantity < 0) add_lines(returned, std::exchange(count, {}));
  }
  Reconciliation reconciliation{draft.tables.has("demand") ? "demand" : "branches",
                                as_lines(table.counts().read),
                                {},
                                sum_of_lines(draft.demand_lines),
                                periods};
  list_left_out(reconciliation, "skip_rows", as_lines(table.counts().skipped));
  list_left_out(reconciliation, "total_row", as_lines(table.counts().totals));
  list_left_out(reconciliation, "excess_returns", returned);
  draft.provenance.reconciliation = std::move(reconciliation);
}

void reconcile_unknown_places(Draft& draft, const std::vector<bool>& stays) {
  auto& reconciliation = draft.provenance.reconciliation;
  if (!reconciliation) return;
  std::vector<LineCount> kept;
  LineCount unknown;
  for (std::size_t k = 0; k < draft.demand_lines.size(); ++k) {
    const LineCount& count = draft.demand_lines[k];
    stays.at(k) ? kept.push_back(count) : add_lines(unknown, count);
  }
  draft.demand_lines = std::move(kept);
  list_left_out(*reconciliation, "unknown_place", unknown);
  reconciliation->used = sum_of_lines(draft.demand_lines);
}

}  // namespace redoubt::io
