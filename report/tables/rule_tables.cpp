#include <numeric>

#include "report/tables/tables.hpp"

namespace redoubt::simulate::report {
namespace {

/// The delivery distances with nothing down (named ""), and with each named warehouse down.
std::vector<std::pair<std::string, Delivery>> delivery_cases(const Results& results) {
  if (!facts_of(results).delivery.mean) return {};
  std::vector<std::pair<std::string, Delivery>> cases{{"", facts_of(results).delivery}};
  for (const StressEvent& event : results.stress)
    cases.emplace_back(failed_name(results, event), event.delivery);
  return cases;
}

Table delivery_table(const Results& results) {
  Table table{"delivery",
              {{"failed", "Warehouse down"},
               {"mean_distance", "Average distance", distance_unit(results)},
               {"longest_distance", "Longest distance", distance_unit(results)},
               {"unserved_share", "Unserved", Unit::share},
               {"unknown_share", "Distance not known", Unit::share}}};
  for (const auto& [failed, delivery] : delivery_cases(results)) {
    const double rest =
        1 - std::accumulate(delivery.shares.begin(), delivery.shares.end(), 0.0) - delivery.unknown;
    table.add_row(failed, delivery.mean, delivery.longest, rest > 1e-9 ? rest : 0,
                  delivery.unknown);
  }
  return table;
}

/// The share of demand delivered in each distance band, with nothing down and in each failure.
Table band_table(const Results& results) {
  Table table{"distance_bands",
              {{"failed", "Warehouse down"},
               {"band", "Distance"},
               {"from", "Above", distance_unit(results)},
               {"to", "Up to", distance_unit(results)},
               {"share", "Share of demand", Unit::share},
               {"share_within", "Share up to its end", Unit::share}}};
  const NetworkFacts& facts = facts_of(results);
  for (const auto& [failed, delivery] : delivery_cases(results)) {
    double from = 0, within = 0;
    for (std::size_t k = 0; k <= facts.bands.size(); ++k) {
      const bool is_last = k == facts.bands.size();
      const double to = is_last ? std::nan("") : facts.bands[k];  // NaN gives a blank cell.
      const std::string span = is_last ? "Over " + format_amount(from)
                                       : format_amount(from) + " to " + format_amount(to);
      within = std::min(1.0, within + delivery.shares.at(k));
      table.add_row(failed, span + " " + facts.distance_unit, from, to, delivery.shares[k], within);
      from = to;
    }
  }
  return table;
}

Table service_table(const Results& results) {
  return TableBuilder("service", facts_of(results).service)
      .add("within", "Primary within", distance_unit(results), &ServiceRow::within)
      .add("required", "Share required", Unit::share, &ServiceRow::share)
      .add("reached", "Share reached", Unit::share, &ServiceRow::reached)
      .text("met", "Met",
            [](const ServiceRow& row) { return row.reached >= row.share - capacity_tolerance; });
}

Table existing_table(const Results& results) {
  using E = ExistingRow;
  const auto new_size = [&](const E& row) {
    return row.warehouse ? results.warehouses[*row.warehouse].size : "";
  };
  const auto change = [&](const E& row) {
    if (!row.warehouse) return "closes";
    return new_size(row) == row.size ? "stays" : "changes size";
  };
  return TableBuilder("existing_sites", facts_of(results).existing)
      .text("site", "Site", &E::site, site_in(results), &SiteRow::name)
      .text("change", "Change", change)
      .text("existing_size", "Size today", &E::size)
      .text("size", "Size in the design", new_size)
      .add("closing_cost", "Closing cost", Unit::money_per_period, &E::closing_cost)
      .coordinates(&E::site, site_in(results))
      .add("closing_outlay", "Closing outlay, less resale", Unit::money, &E::closing_outlay)
      .add("capital_charge", "Charge for the closed building", Unit::money_per_period,
           &E::capital_charge);
}

Table source_table(const Results& results) {
  struct SourceTotal : SourceRow {
    double quantity = 0, cost = 0;
  };
  std::vector<SourceTotal> totals;
  for (const SourceRow& source : facts_of(results).sources) totals.push_back({source});
  for (const InboundRow& row : facts_of(results).inbound) {
    totals[row.source].quantity += row.quantity;
    totals[row.source].cost += row.quantity * row.unit_cost;
  }
  return TableBuilder("sources", totals)
      .text("source", "Source", &SourceRow::name)
      .add("quantity", "Delivers normally", Unit::units_per_period, &SourceTotal::quantity)
      .add("cost", "Inbound cost", Unit::money_per_period, &SourceTotal::cost)
      .coordinates();
}

Table inbound_table(const Results& results) {
  using I = InboundRow;
  const NetworkFacts& facts = facts_of(results);
  return TableBuilder("inbound", facts.inbound)
      .text("site", "Warehouse", &I::warehouse, warehouse_name_in(results))
      .text("product", "Product", &I::product)
      .text("source", "Source", [&](const I& row) { return facts.sources[row.source].name; })
      .add("quantity", "Quantity", Unit::units_per_period, &I::quantity)
      .add("unit_cost", "Price and freight", Unit::money_per_unit, &I::unit_cost)
      .add("cost", "Inbound cost", Unit::money_per_period,
           [](const I& row) { return row.quantity * row.unit_cost; });
}

}  // namespace

std::vector<Table> rule_tables(const Results& results) {
  return {delivery_table(results), band_table(results),   service_table(results),
          existing_table(results), source_table(results), inbound_table(results)};
}

}  // namespace redoubt::simulate::report
