#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "common/format.hpp"

#include "report/tables/tables.hpp"
#include "report/wording.hpp"

namespace redoubt::simulate::report {
namespace {

Table ranking_table(const Results& results) {
  using E = StressEvent;
  const auto full = [&](const E& event) {
    std::vector<std::string> names;
    for (const Overload& row : event.overloads)
      names.push_back(results.warehouse_name(row.warehouse));
    return listed(names, names.size());
  };
  const auto timed = [](auto get) {
    return [get](const E& event) {
      return event.endurance ? to_cell(std::invoke(get, *event.endurance)) : Cell();
    };
  };
  return TableOf("stress", results.stress)
      .add("failed", "Warehouse down", Unit::text,
           [&](const E& event) { return results.warehouse_name(event.failed.at(0)); })
      .add("cost", "Whole cost", Unit::money_per_period, &E::cost)
      .add("extra_cost", "Extra cost", Unit::money_per_period, &E::extra_cost)
      .add("unserved", "Unserved", Unit::units_per_period, &E::unserved)
      .add("branches_hit", "Branches hit", Unit::number, &E::branches_hit)
      .add("branches_short", "Branches short", Unit::number,
           [](const E& event) { return event.shortages.size(); })
      .add("overloaded", "Overloaded", Unit::text, full)
      .add("time_to_recover_days", "Time to recover", Unit::days,
           timed(&Endurance::time_to_recover_days))
      .add("time_to_survive_days", "Time to survive", Unit::days, timed([](const Endurance& times) {
             return times.time_to_survive_days.value_or(unlimited);
           }))
      .add("stock_days_needed", "Stock needed", Unit::days, timed(&Endurance::stock_days_needed))
      .add("outlasts_stock", "Recovery outlasts the stock", Unit::text,
           timed(&Endurance::outlasts_stock))
      .done();
}

/// Demand that another warehouse takes over, or, without one, that goes unserved.
struct Diversion {
  std::string failed;
  std::string branch;
  std::string to;
  double moved = 0;
  double unserved = 0;
};

std::vector<Diversion> diversions(const Results& results) {
  std::vector<Diversion> rows;
  for (const StressEvent& event : results.stress) {
    const std::string& failed = results.warehouse_name(event.failed.at(0));
    std::map<std::size_t, std::map<std::size_t, double>> moved;  // by branch and new warehouse
    std::map<std::size_t, double> unserved;
    for (const Move& move : event.moves) moved[move.branch][move.to] += move.quantity;
    for (const Shortage& shortage : event.shortages) unserved[shortage.branch] += shortage.quantity;
    for (const auto& [branch, targets] : moved) {
      for (const auto& [to, quantity] : targets) {
        // A branch's shortage stands in its first row only, so that the column can be summed.
        rows.push_back({failed, results.branches[branch].name, results.warehouse_name(to), quantity,
                        std::exchange(unserved[branch], 0)});
      }
    }
    for (const auto& [branch, quantity] : unserved) {
      if (quantity > 0) rows.push_back({failed, results.branches[branch].name, "", 0, quantity});
    }
  }
  return rows;
}

/// One branch in one failure.
struct Contingency {
  const StressEvent* event = nullptr;
  const BranchRow* branch = nullptr;
  std::vector<std::string> helpers = {};
  double moved = 0;
  double unserved = 0;
  BranchStock stock = {};

  std::string action() const {
    std::string turn = helpers.empty() ? "" : "turns to " + listed(helpers, helpers.size());
    if (unserved == 0) return turn;
    return fmt::format("{}{}goes short by {}", turn, turn.empty() ? "" : ", and ",
                       format_percent(unserved / branch->demand));
  }
};

std::vector<Contingency> contingencies(const Results& results) {
  std::vector<Contingency> rows;
  for (const StressEvent& event : results.stress) {
    std::map<std::size_t, Contingency> by_branch;
    const auto row_of = [&](std::size_t branch) -> Contingency& {
      return by_branch.try_emplace(branch, Contingency{&event, &results.branches[branch]})
          .first->second;
    };
    for (const Move& move : event.moves) {
      Contingency& row = row_of(move.branch);
      row.moved += move.quantity;
      const std::string& helper = results.warehouse_name(move.to);
      if (std::ranges::count(row.helpers, helper) == 0) row.helpers.push_back(helper);
    }
    for (const Shortage& shortage : event.shortages)
      row_of(shortage.branch).unserved += shortage.quantity;
    for (std::size_t k = 0; event.endurance && k < event.endurance->branches.size(); ++k)
      row_of(event.endurance->branches[k].branch).stock = event.endurance->branches[k];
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
  using C = const Contingency&;
  const std::vector<Contingency> rows = contingencies(results);
  const auto timed = [](auto get) {
    return [get](C row) { return row.event->endurance ? to_cell(get(row)) : Cell(); };
  };
  return TableOf("contingency_plan", rows)
      .add("failed", "If this warehouse fails", Unit::text,
           [&](C row) { return results.warehouse_name(row.event->failed.at(0)); })
      .add("branch", "Branch", Unit::text, [](C row) { return row.branch->name; })
      .add("action", "What becomes of it", Unit::text, &Contingency::action)
      .add("moves_to", "Moves to", Unit::text,
           [](C row) { return listed(row.helpers, row.helpers.size()); })
      .add("moved", "Moved", Unit::units_per_period, &Contingency::moved)
      .add("unserved", "Unserved", Unit::units_per_period, &Contingency::unserved)
      .add("stock_days", "Stock held", Unit::days, [](C row) { return row.branch->stock_days; })
      .add("time_to_survive_days", "Time to survive", Unit::days,
           timed([](C row) { return row.stock.time_to_survive_days.value_or(unlimited); }))
      .add("stock_days_needed", "Stock needed", Unit::days,
           timed([](C row) { return row.stock.stock_days_needed; }))
      .done();
}

std::vector<Table> stress_tables(const Results& results) {
  const std::vector<Diversion> rows = diversions(results);
  return {ranking_table(results),
          TableOf("failures", rows)
              .add("failed", "Warehouse down", Unit::text, &Diversion::failed)
              .add("branch", "Branch", Unit::text, &Diversion::branch)
              .add("moves_to", "Moves to", Unit::text, &Diversion::to)
              .add("moved", "Moved", Unit::units_per_period, &Diversion::moved)
              .add("unserved", "Unserved", Unit::units_per_period, &Diversion::unserved)
              .done()};
}

}  // namespace redoubt::simulate::report
