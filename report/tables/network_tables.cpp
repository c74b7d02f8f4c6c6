#include <algorithm>
#include <map>
#include <set>

#include "report/tables/tables.hpp"

namespace redoubt::simulate::report {
namespace {

Table warehouse_table(const Results& results) {
  using W = WarehouseRow;
  std::map<std::size_t, std::set<std::size_t>> served;  // branches, by their primary's site
  for (const AssignmentRow& row : results.assignments)
    served[results.warehouses[row.primary].site].insert(row.branch);
  const auto exists = [&](const W& row) {
    return row.existing ||
           std::ranges::count(facts_of(results).existing, row.site, &ExistingRow::site) > 0;
  };
  const auto utilization = [](double W::*load) {
    return [load](const W& row) -> std::optional<double> {
      if (row.capacity <= 0 || std::isinf(row.capacity)) return std::nullopt;
      return row.*load / row.capacity;
    };
  };
  const Unit units = Unit::units_per_period;
  return TableBuilder("warehouses", results.warehouses)
      .text("site", "Warehouse", &W::site, site_in(results), &SiteRow::name)
      .text("size", "Size", &W::size)
      .text("existing", "Exists already", exists)
      .add("failure_probability", "Failure probability", Unit::share,
           [&](const W& row) { return results.failure_probability(row); })
      .add("down_share", "Periods down", Unit::share, &W::down_share)
      .add("branches", "Branches served", Unit::number,
           [&](const W& row) { return served[row.site].size(); })
      .add("fixed_cost", "Fixed cost", Unit::money_per_period, &W::fixed_cost)
      .add("capacity", "Capacity", units, &W::capacity)
      .add("normal_load", "Normal load", units, &W::normal_load)
      .add("worst_load", "Load in its worst case", units, &W::worst_load)
      .add("worst_asked", "Asked for in its worst case", units, &W::worst_asked)
      .add("normal_utilization", "Used normally", Unit::share, utilization(&W::normal_load))
      .add("worst_utilization", "Used in its worst case", Unit::share, utilization(&W::worst_load))
      .add("asked_utilization", "Asked for, of capacity", Unit::share, utilization(&W::worst_asked))
      .add("mean_loss", "Extra cost on average", Unit::money_per_trial, &W::mean_loss)
      .add("tail_loss", "Extra cost in worst 5%", Unit::money_per_trial,
           [](const W& row) { return row.tail_loss.at(0); })
      .add("tail_share", "Share of worst 5%", Unit::share,
           [&](const W& row) { return tail_share(results, row); })
      .coordinates(&W::site, site_in(results))
      .add("failure_factor", "Failure factor of its size", Unit::number, &W::failure_factor);
}

/// A branch, with the primary that ships most of its demand and the backup that goes with it.
struct ServedBranch : BranchRow {
  std::string primary;
  std::string backup;
  std::size_t primaries = 0;  ///< How many warehouses are a primary for some of its demand.
  // The next three describe its worst single failures, and are empty if no recovery time is known.
  std::optional<double> time_to_survive_days, stock_days_needed;
  std::string worst_failure;
  double unserved() const { return demand * (1 - fill_rate); }
};

/// Sets each branch's shortest time to survive and greatest need of stock over all single failures.
void add_worst_failures(const Results& results, std::vector<ServedBranch>& branches) {
  const auto is_timed = [](const StressEvent& event) { return event.endurance.has_value(); };
  if (std::ranges::none_of(results.stress, is_timed)) return;
  for (ServedBranch& branch : branches) {
    branch.time_to_survive_days = unlimited;
    branch.stock_days_needed = 0;
  }
  for (const StressEvent& event : results.stress) {
    if (!event.endurance) continue;
    for (const auto& [position, survives, needed] : event.endurance->branches) {
      ServedBranch& branch = branches[position];
      if (survives) branch.time_to_survive_days = std::min(branch.time_to_survive_days, survives);
      if (needed <= branch.stock_days_needed) continue;
      branch.stock_days_needed = needed;
      branch.worst_failure = failed_name(results, event);
    }
  }
}

/// Every branch with its main primary and backup, sorted by unserved demand, the largest first.
std::vector<ServedBranch> served_branches(const Results& results) {
  std::vector<std::vector<const AssignmentRow*>> by_branch(results.branches.size());
  for (const AssignmentRow& row : results.assignments) by_branch[row.branch].push_back(&row);
  std::vector<ServedBranch> branches;
  for (std::size_t k = 0; k < by_branch.size(); ++k) {
    ServedBranch& branch = branches.emplace_back(ServedBranch{results.branches[k]});
    const std::vector<const AssignmentRow*>& rows = by_branch[k];
    if (rows.empty()) continue;
    std::map<std::size_t, double> carried;
    for (const AssignmentRow* row : rows) carried[row->primary] += row->quantity;
    const AssignmentRow* main = std::ranges::max(rows, {}, [&](const AssignmentRow* row) {
      return std::pair(carried[row->primary], row->quantity);
    });
    branch.primary = results.warehouse_name(main->primary);
    if (main->backup) branch.backup = results.warehouse_name(*main->backup);
    branch.primaries = carried.size();
  }
  add_worst_failures(results, branches);
  std::ranges::stable_sort(branches, std::greater(), &ServedBranch::unserved);
  return branches;
}

Table branch_table(const Results& results) {
  using B = ServedBranch;
  return TableBuilder("branch_risk", served_branches(results))
      .text("branch", "Branch", &B::name)
      .text("primary", "Primary", &B::primary)
      .text("backup", "Backup", &B::backup)
      .add("primaries", "Number of primaries", Unit::number, &B::primaries)
      .add("demand", "Demand", Unit::units_per_period, &B::demand)
      .add("mean_unserved", "Unserved on average", Unit::units_per_period, &B::unserved)
      .add("shortage_probability", "Shortage probability per period", Unit::share,
           &B::shortage_probability)
      .add("fill_rate", "Fill rate", Unit::share, &B::fill_rate)
      .coordinates()
      .add("stock_days", "Stock held", Unit::days, &B::stock_days)
      .add("time_to_survive_days", "Time to survive", Unit::days, &B::time_to_survive_days)
      .add("stock_days_needed", "Stock needed", Unit::days, &B::stock_days_needed)
      .text("worst_failure", "Needs most without", &B::worst_failure);
}

}  // namespace

std::vector<Table> network_tables(const Results& results) {
  return {warehouse_table(results), branch_table(results)};
}

Table assignment_table(const Results& results) {
  using A = AssignmentRow;
  return TableBuilder("assignments", results.assignments)
      .text("branch", "Branch", [&](const A& row) { return results.branches[row.branch].name; })
      .text("product", "Product", &A::product)
      .text("primary", "Primary", &A::primary, warehouse_name_in(results))
      .text("backup", "Backup",
            [&](const A& row) { return row.backup ? results.warehouse_name(*row.backup) : ""; })
      .add("share", "Share of the demand", Unit::share, &A::share)
      .add("quantity", "Quantity", Unit::units_per_period, &A::quantity)
      .add("distance", "Distance from the primary", distance_unit(results), &A::distance)
      .add("backup_distance", "Distance from the backup", distance_unit(results),
           &A::backup_distance);
}

}  // namespace redoubt::simulate::report
