#include "report/tables/tables.hpp"

namespace redoubt::simulate::report {
namespace {

struct CostRow {
  double cost = 0;
  double probability = 0;
  double exceedance = 0;
};

/// Joins the costs within each `width` at their mean. A cost of `likely` or more stays alone.
std::vector<CostRow> joined_costs(const Distribution& distribution, double width, double likely) {
  std::vector<CostRow> rows;
  double open_until = 0;
  for (std::size_t k = 0; k < distribution.cost.size(); ++k) {
    const double cost = distribution.cost[k], probability = distribution.probability[k];
    if (probability <= 0) continue;
    if (!rows.empty() && cost < open_until && probability < likely) {
      CostRow& row = rows.back();
      row.probability += probability;
      row.cost += (cost - row.cost) * probability / row.probability;
    } else {
      rows.push_back({cost, probability});
      open_until = probability < likely ? cost + width : cost;
    }
  }
  return rows;
}

Table distribution_table(const char* name, const Distribution& distribution,
                         std::size_t most_rows) {
  const std::vector<double>& costs = distribution.cost;
  const auto most = static_cast<double>(most_rows);
  std::vector<CostRow> rows = joined_costs(
      distribution, costs.size() > most_rows ? (costs.back() - costs.front()) / most : 0, 4 / most);
  double beyond = 0;  // summed from the top, where the probabilities are smallest
  for (std::size_t k = rows.size(); k-- > 0;) {
    beyond += rows[k].probability;
    rows[k].exceedance = std::min(beyond, 1.0);
  }
  return TableOf(name, rows)
      .add("cost", "Cost", Unit::money_per_trial, &CostRow::cost)
      .add("probability", "Chance of this cost", Unit::share, &CostRow::probability)
      .add("exceedance", "Chance of this cost or more", Unit::share, &CostRow::exceedance)
      .done();
}

}  // namespace

std::vector<Table> distribution_tables(const Results& results, std::size_t most_rows) {
  const Distribution none;
  return {distribution_table("distribution", results.distribution, most_rows),
          distribution_table("exact_distribution",
                             results.exact ? results.exact->distribution : none, most_rows)};
}

}  // namespace redoubt::simulate::report
