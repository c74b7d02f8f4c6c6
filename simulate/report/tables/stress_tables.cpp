#include <map>

#include "simulate/report/tables/tables.hpp"
#include "simulate/report/wording.hpp"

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

}  // namespace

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
