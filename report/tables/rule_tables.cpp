#include <fmt/core.h>

#include <numeric>

#include "common/format.hpp"
#include "report/decision.hpp"
#include "report/tables/tables.hpp"

namespace redoubt::simulate::report {
namespace {

/// The deliveries of a period in which the warehouse `failed` is down, or none if that is empty.
struct DeliveryCase {
  std::string failed;
  const Delivery* delivery;
  double unserved_share;
};

std::vector<DeliveryCase> delivery_cases(const Results& results) {
  const Delivery& normal = facts_of(results).delivery;
  if (!normal.mean) return {};
  const auto case_of = [](std::string failed, const Delivery& delivery) {
    const double rest =
        1 - std::accumulate(delivery.shares.begin(), delivery.shares.end(), 0.0) - delivery.unknown;
    return DeliveryCase{std::move(failed), &delivery, rest > 1e-9 ? rest : 0};
  };
  std::vector<DeliveryCase> cases{case_of("", normal)};
  for (const StressEvent& event : results.stress)
    cases.push_back(case_of(failed_name(results, event), event.delivery));
  return cases;
}

Table delivery_table(const Results& results, const std::vector<DeliveryCase>& cases) {
  using C = DeliveryCase;
  return TableOf("delivery", cases)
      .text("failed", "Warehouse down", &C::failed)
      .add("mean_distance", "Average distance", distance_unit(results), &C::delivery,
           &Delivery::mean)
      .add("longest_distance", "Longest distance", distance_unit(results), &C::delivery,
           &Delivery::longest)
      .add("unserved_share", "Unserved", Unit::share, &C::unserved_share)
      .add("unknown_share", "Distance not known", Unit::share, &C::delivery, &Delivery::unknown);
}

Table band_table(const Results& results, const std::vector<DeliveryCase>& cases) {
  struct Band {
    std::string failed;
    double from;
    std::optional<double> to;
    double share;
    double within;  // the share of this band and all nearer ones
  };
  const NetworkFacts& facts = facts_of(results);
  std::vector<Band> bands;
  for (const DeliveryCase& one : cases) {
    double from = 0, within = 0;
    for (std::size_t k = 0; k <= facts.bands.size(); ++k) {
      const auto to = k < facts.bands.size() ? std::optional(facts.bands[k]) : std::nullopt;
      const double share = one.delivery->shares.at(k);
      within = std::min(1.0, within + share);
      bands.push_back({one.failed, from, to, share, within});
      from = to.value_or(0);
    }
  }
  const auto label = [&](const Band& band) {
    return band.to ? fmt::format("{} to {} {}", format_amount(band.from), format_amount(*band.to),
                                 facts.distance_unit)
                   : fmt::format("Over {} {}", format_amount(band.from), facts.distance_unit);
  };
  return TableOf("distance_bands", bands)
      .text("failed", "Warehouse down", &Band::failed)
      .text("band", "Distance", label)
      .add("from", "Above", distance_unit(results), &Band::from)
      .add("to", "Up to", distance_unit(results), &Band::to)
      .add("share", "Share of demand", Unit::share, &Band::share)
      .add("share_within", "Share up to its end", Unit::share, &Band::within);
}

Table service_table(const Results& results) {
  return TableOf("service", facts_of(results).service)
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
  return TableOf("existing_sites", facts_of(results).existing)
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
  return TableOf("sources", totals)
      .text("source", "Source", &SourceRow::name)
      .add("quantity", "Delivers normally", Unit::units_per_period, &SourceTotal::quantity)
      .add("cost", "Inbound cost", Unit::money_per_period, &SourceTotal::cost)
      .coordinates();
}

Table inbound_table(const Results& results) {
  using I = InboundRow;
  const NetworkFacts& facts = facts_of(results);
  return TableOf("inbound", facts.inbound)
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
  const std::vector<DeliveryCase> cases = delivery_cases(results);
  return {delivery_table(results, cases), band_table(results, cases), service_table(results),
          existing_table(results),        source_table(results),      inbound_table(results)};
}

}  // namespace redoubt::simulate::report
