#include <algorithm>
#include <map>

#include "report/tables/tables.hpp"

namespace redoubt::simulate::report {
namespace {

Table stress_table(const Results& results) {
  using E = StressEvent;
  const auto overloaded = [&](const E& event) {
    std::vector<std::string> names;
    for (const Overload& row : event.overloads)
      names.push_back(results.warehouse_name(row.warehouse));
    return all_listed(names);
  };
  return TableBuilder("stress", results.stress)
      .text("failed", "Warehouse down", [&](const E& event) { return failed_name(results, event); })
      .add("cost", "Cost", Unit::money_per_period, &E::cost)
      .add("extra_cost", "Extra cost", Unit::money_per_period, &E::extra_cost)
      .add("unserved", "Unserved", Unit::units_per_period, &E::unserved)
      .add("branches_hit", "Branches hit", Unit::number, &E::branches_hit)
      .add("branches_short", "Branches short", Unit::number,
           [](const E& event) { return event.shortages.size(); })
      .text("overloaded", "Overloaded", overloaded)
      .add("time_to_recover_days", "Time to recover", Unit::days, &E::endurance,
           &Endurance::time_to_recover_days)
      .add("time_to_survive_days", "Time to survive", Unit::days, &E::endurance,
           [](const Endurance& times) { return times.time_to_survive_days.value_or(unlimited); })
      .add("stock_days_needed", "Stock needed", Unit::days, &E::endurance,
           &Endurance::stock_days_needed)
      .text("outlasts_stock", "Recovery outlasts the stock", &E::endurance,
            &Endurance::outlasts_stock);
}

/// Lists, by failure and branch, the demand that moves to each warehouse and the demand unserved.
Table failure_table(const Results& results) {
  Table table{"failures",
              {{"failed", "Warehouse down"},
               {"branch", "Branch"},
               {"moves_to", "Moves to"},
               {"moved", "Moved", Unit::units_per_period},
               {"unserved", "Unserved", Unit::units_per_period}}};
  for (const StressEvent& event : results.stress) {
    const std::string& failed = failed_name(results, event);
    std::map<std::size_t, std::map<std::size_t, double>> moved;  // by branch and new warehouse
    std::map<std::size_t, double> unserved;
    for (const Move& move : event.moves) moved[move.branch][move.to] += move.quantity;
    for (const Shortage& shortage : event.shortages) unserved[shortage.branch] += shortage.quantity;
    for (const auto& [branch, targets] : moved) {
      for (const auto& [to, quantity] : targets) {
        // A branch's shortage stands in its first row only, so that the column can be summed.
        table.add_row(failed, results.branches[branch].name, results.warehouse_name(to), quantity,
                      std::exchange(unserved[branch], 0));
      }
    }
    for (const auto& [branch, quantity] : unserved) {
      if (quantity > 0) table.add_row(failed, results.branches[branch].name, "", 0, quantity);
    }
  }
  return table;
}

/// What happens to one branch in one failure.
struct Contingency {
  const StressEvent* event = nullptr;
  const BranchRow* branch = nullptr;
  std::optional<BranchStock> stock;        ///< Nothing if the time to recover is not known.
  std::vector<std::string> moves_to = {};  ///< The warehouses that take over its demand.
  double moved = 0;
  double unserved = 0;

  std::string action() const {
    std::string move = moves_to.empty() ? "" : "turns to " + all_listed(moves_to);
    if (unserved == 0) return move;
    return fmt::format("{}{}goes short by {}", move, move.empty() ? "" : ", and ",
                       format_percent(unserved / branch->demand));
  }
};

/// One entry per single failure and affected branch. Within a failure, the most unserved is first.
std::vector<Contingency> contingencies(const Results& results) {
  std::vector<Contingency> rows;
  for (const StressEvent& event : results.stress) {
    const auto no_shortfall = event.endurance ? std::optional(BranchStock()) : std::nullopt;
    std::map<std::size_t, Contingency> by_branch;
    const auto row_of = [&](std::size_t branch) -> Contingency& {
      const Contingency unaffected{&event, &results.branches[branch], no_shortfall};
      return by_branch.try_emplace(branch, unaffected).first->second;
    };
    for (const Move& move : event.moves) {
      Contingency& row = row_of(move.branch);
      row.moved += move.quantity;
      const std::string& name = results.warehouse_name(move.to);
      if (std::ranges::count(row.moves_to, name) == 0) row.moves_to.push_back(name);
    }
    for (const Shortage& shortage : event.shortages)
      row_of(shortage.branch).unserved += shortage.quantity;
    if (event.endurance) {
      for (const BranchStock& stock : event.endurance->branches) row_of(stock.branch).stock = stock;
    }
    const auto first = std::ssize(rows);
    for (auto& entry : by_branch) rows.push_back(std::move(entry.second));
    std::ranges::stable_sort(
        rows.begin() + first, rows.end(), std::greater(),
        [](const Contingency& row) { return std::pair(row.unserved, row.moved); });
  }
  return rows;
}

}  // namespace

Table contingency_table(const Results& results) {
  using C = Contingency;
  return TableBuilder("contingency_plan", contingencies(results))
      .text("failed", "If this warehouse fails",
            [&](const C& row) { return failed_name(results, *row.event); })
      .text("branch", "Branch", &C::branch, &BranchRow::name)
      .text("action", "What becomes of it", &C::action)
      .text("moves_to", "Moves to", &C::moves_to, all_listed)
      .add("moved", "Moved", Unit::units_per_period, &C::moved)
      .add("unserved", "Unserved", Unit::units_per_period, &C::unserved)
      .add("stock_days", "Stock held", Unit::days, &C::branch, &BranchRow::stock_days)
      .add("time_to_survive_days", "Time to survive", Unit::days, &C::stock,
           [](const BranchStock& stock) { return stock.time_to_survive_days.value_or(unlimited); })
      .add("stock_days_needed", "Stock needed", Unit::days, &C::stock,
           &BranchStock::stock_days_needed);
}

std::vector<Table> stress_tables(const Results& results) {
  return {stress_table(results), failure_table(results)};
}

}  // namespace redoubt::simulate::report
