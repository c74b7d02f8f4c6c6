// Accounts for every line of demand, also when branches are left out. The table counts what was
// read and the demands count what is used, so that each checks the other.

#include <algorithm>
#include <utility>

#include "common/io/scenario/builder.hpp"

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

/// Counts the lines of removed demands as left out. `stays` has a flag for each demand.
void reconcile_unknown_places(ScenarioBuilder& builder, const std::vector<bool>& stays) {
  auto& reconciliation = builder.provenance.reconciliation;
  if (!reconciliation) return;
  std::vector<LineCount> kept;
  LineCount unknown;
  for (std::size_t k = 0; k < builder.demand_lines.size(); ++k) {
    const LineCount& count = builder.demand_lines[k];
    stays.at(k) ? kept.push_back(count) : add_lines(unknown, count);
  }
  builder.demand_lines = std::move(kept);
  list_left_out(*reconciliation, "unknown_place", unknown);
  reconciliation->used = sum_of_lines(builder.demand_lines);
}

/// Keeps the items for whose position `keeps` returns true. Positions are tested in order.
template <class List, class Keeps>
void keep_positions(List& list, Keeps keeps) {
  List kept;
  for (std::size_t k = 0; k < list.size(); ++k) {
    if (keeps(k)) kept.push_back(std::move(list.begin()[k]));
  }
  list = std::move(kept);
}

double sum_of_demands(const ScenarioData& data) {
  double sum = 0;
  for (const Demand& demand : data.demands) sum += demand.quantity;
  return sum;
}

/// Removes the demands that are not kept. `kept_share` is the share of all demand that remains.
void keep_history(DemandHistory& history, const std::vector<bool>& kept_demands,
                  double kept_share) {
  // A history that is too large to be stored by demand has only totals, so those are scaled.
  if (history.quantities.empty()) {
    for (double& total : history.totals) total *= kept_share;
  }
  const std::size_t periods = history.periods();
  for (std::size_t cell = 0; cell < history.quantities.size(); ++cell) {
    if (!kept_demands[cell / periods]) history.totals[cell % periods] -= history.quantities[cell];
  }
  keep_positions(history.quantities,
                 [&](std::size_t cell) { return kept_demands[cell / periods]; });
}

}  // namespace

void reconcile_demand(ScenarioBuilder& builder, const Table& table, double periods) {
  const auto as_lines = [](const RowSum& sum) { return LineCount{sum.rows, sum.amount}; };
  LineCount returned;
  for (LineCount& count : builder.demand_lines) {
    if (count.quantity < 0) add_lines(returned, std::exchange(count, {}));
  }
  const char* source = builder.tables.has("demand") ? "demand" : "branches";
  const LineCount used = sum_of_lines(builder.demand_lines);
  Reconciliation reconciliation{source, as_lines(table.counts().read), {}, used, periods};
  list_left_out(reconciliation, "skip_rows", as_lines(table.counts().skipped));
  list_left_out(reconciliation, "total_row", as_lines(table.counts().totals));
  list_left_out(reconciliation, "excess_returns", returned);
  builder.provenance.reconciliation = std::move(reconciliation);
}

void remove_left_out(ScenarioBuilder& builder) {
  ScenarioData& data = builder.data;
  std::vector<std::optional<BranchId>> moved(data.branches.size());
  for (std::size_t k = 0, next = 0; k < moved.size(); ++k) {
    if (!std::ranges::binary_search(builder.left_out, BranchId(k))) moved[k] = BranchId(next++);
  }
  // Renumbers the items of a list that stay, and says which they are.
  const auto renumber = [&](auto& list) {
    std::vector<bool> stays;
    for (auto& item : list) {
      const auto branch = moved[item.branch.value()];
      stays.push_back(branch.has_value());
      item.branch = branch.value_or(item.branch);
    }
    keep_positions(list, [&](std::size_t k) { return stays[k]; });
    return stays;
  };
  const double all_demand = sum_of_demands(data);
  const std::vector<bool> demands = renumber(data.demands), lanes = renumber(data.lanes);
  renumber(data.distances);
  reconcile_unknown_places(builder, demands);
  if (auto& history = builder.provenance.history)
    keep_history(*history, demands, all_demand > 0 ? sum_of_demands(data) / all_demand : 1);
  keep_positions(builder.lane_rows.rows, [&](std::size_t k) { return lanes[k]; });
  const auto stays = [&](std::size_t k) { return moved[k].has_value(); };
  keep_positions(data.branches, stays);
  keep_positions(builder.branch_rows.rows, stays);
  keep_positions(builder.branch_rows.addresses, stays);
  Aliases aliases;
  for (const auto& [alias, position] : builder.provenance.branches) {
    if (const auto branch = moved[position]) aliases.emplace_back(alias, branch->value());
  }
  builder.provenance.branches = std::move(aliases);
}

}  // namespace redoubt::io
