#include "report/tables/tables.hpp"

namespace redoubt::simulate::report {
namespace {

struct CostRow {
  double cost = 0;
  double probability = 0;
  double exceedance = 0;  ///< The probability of this cost or more.
};

/// One row for each cost, with its probability. Close costs are merged to leave about `most_rows`.
Table distribution_table(const char* name, const Distribution& distribution,
                         std::size_t most_rows) {
  // Costs that lie within `width` of each other are merged into one row at their weighted mean. A
  // cost whose probability is `likely` or more keeps its own row.
  const std::vector<double>& costs = distribution.cost;
  const auto most = static_cast<double>(most_rows);
  const double width = costs.size() > most_rows ? (costs.back() - costs.front()) / most : 0;
  const double likely = 4 / most;
  std::vector<CostRow> rows;
  double row_end = 0;
  for (std::size_t k = 0; k < costs.size(); ++k) {
    const double cost = costs[k], probability = distribution.probability[k];
    if (probability <= 0) continue;
    if (!rows.empty() && cost < row_end && probability < likely) {
      CostRow& row = rows.back();
      row.probability += probability;
      row.cost += (cost - row.cost) * probability / row.probability;
    } else {
      rows.push_back({cost, probability});
      row_end = probability < likely ? cost + width : cost;
    }
  }
  double beyond = 0;  // Summing from the highest cost keeps the small probabilities precise.
  for (std::size_t k = rows.size(); k-- > 0;) {
    beyond += rows[k].probability;
    rows[k].exceedance = std::min(beyond, 1.0);
  }
  return TableBuilder(name, rows)
      .add("cost", "Cost", Unit::money_per_trial, &CostRow::cost)
      .add("probability", "Chance of this cost", Unit::share, &CostRow::probability)
      .add("exceedance", "Chance of this cost or more", Unit::share, &CostRow::exceedance);
}

}  // namespace

std::vector<Table> distribution_tables(const Results& results, std::size_t most_rows) {
  const Distribution none;
  return {distribution_table("distribution", results.distribution, most_rows),
          distribution_table("exact_distribution",
                             results.exact ? results.exact->distribution : none, most_rows)};
}

}  // namespace redoubt::simulate::report
