#include <fmt/core.h>

#include <numeric>

#include "common/format.hpp"
#include "report/tables/tables.hpp"

namespace redoubt::simulate::report {
namespace {

/// The deliveries of a period in which `failed` is down; with no name, of a normal one.
struct DeliveryCase {
  std::string failed;
  const Delivery* delivery;
  double unserved;  // as a share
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
    cases.push_back(case_of(results.warehouse_name(event.failed.at(0)), event.delivery));
  return cases;
}

Table delivery_table(const Results& results, const std::vector<DeliveryCase>& cases) {
  using C = DeliveryCase;
  return TableOf("delivery", cases)
      .add("failed", "Warehouse down", Unit::text, &C::failed)
      .add("mean_distance", "Average distance", distance_unit(results),
           [](const C& one) { return one.delivery->mean; })
      .add("longest_distance", "Longest distance", distance_unit(results),
           [](const C& one) { return one.delivery->longest; })
      .add("unserved_share", "Unserved", Unit::share, &C::unserved)
      .add("unknown_share", "Distance not known", Unit::share,
           [](const C& one) { return one.delivery->unknown; })
      .done();
}

Table band_table(const Results& results, const std::vector<DeliveryCase>& cases) {
  struct Band {
    std::string failed;
    double from;
    std::optional<double> to;
    double share;
    double within;
  };
  const NetworkFacts& facts = facts_of(results);
  std::vector<Band> bands;
  for (const DeliveryCase& one : cases) {
    double from = 0, within = 0;
    for (std::size_t k = 0; k <= facts.bands.size(); ++k) {
      const auto to = k < facts.bands.size() ? std::optional(facts.bands[k]) : std::nullopt;
      const double share = one.delivery->shares.at(k);
      bands.push_back({one.failed, from, to, share, within = std::min(1.0, within + share)});
      from = to.value_or(0);
    }
  }
  const auto label = [&](const Band& band) {
    return band.to ? fmt::format("{} to {} {}", format_amount(band.from), format_amount(*band.to),
                                 facts.distance_unit)
                   : fmt::format("Over {} {}", format_amount(band.from), facts.distance_unit);
  };
  return TableOf("distance_bands", bands)
      .add("failed", "Warehouse down", Unit::text, &Band::failed)
      .add("band", "Distance", Unit::text, label)
      .add("from", "Above", distance_unit(results), &Band::from)
      .add("to", "Up to", distance_unit(results), &Band::to)
      .add("share", "Share of demand", Unit::share, &Band::share)
      .add("share_within", "Share up to its end", Unit::share, &Band::within)
      .done();
}

Table service_table(const Results& results) {
  return TableOf("service", facts_of(results).service)
      .add("within", "Primary within", distance_unit(results), &ServiceRow::within)
      .add("required", "Share required", Unit::share, &ServiceRow::share)
      .add("reached", "Share reached", Unit::share, &ServiceRow::reached)
      .add("met", "Met", Unit::text,
           [](const ServiceRow& row) { return row.reached >= row.share - capacity_tolerance; })
      .done();
}

Table existing_table(const Results& results) {
  using E = ExistingRow;
  const auto new_size = [&](const E& row) {
    return row.warehouse ? results.warehouses[*row.warehouse].size : "";
  };
  return TableOf("existing_sites", facts_of(results).existing)
      .add("site", "Site", Unit::text, [&](const E& row) { return results.sites[row.site].name; })
      .add(
          "change", "Change", Unit::text,
          [&](const E& row) {
            return !row.warehouse ? "closes" : new_size(row) == row.size ? "stays" : "changes size";
          })
      .add("existing_size", "Size today", Unit::text, &E::size)
      .add("size", "Size in the design", Unit::text, new_size)
      .add("closing_cost", "Closing cost", Unit::money_per_period, &E::closing_cost)
      .add("latitude", "Latitude", Unit::degrees,
           [&](const E& row) { return results.sites[row.site].latitude; })
      .add("longitude", "Longitude", Unit::degrees,
           [&](const E& row) { return results.sites[row.site].longitude; })
      .add("closing_outlay", "Closing outlay, less resale", Unit::money, &E::closing_outlay)
      .add("capital_charge", "Charge for the closed building", Unit::money_per_period,
           &E::capital_charge)
      .done();
}

Table source_table(const Results& results) {
  const NetworkFacts& facts = facts_of(results);
  std::vector<double> quantity(facts.sources.size()), cost(quantity);
  for (const InboundRow& row : facts.inbound) {
    quantity[row.source] += row.quantity;
    cost[row.source] += row.quantity * row.unit_cost;
  }
  const auto of = [&](const std::vector<double>& sums) {
    return [&](const SourceRow& row) { return sums[&row - facts.sources.data()]; };
  };
  return TableOf("sources", facts.sources)
      .add("source", "Source", Unit::text, &SourceRow::name)
      .add("quantity", "Delivers normally", Unit::units_per_period, of(quantity))
      .add("cost", "Inbound cost", Unit::money_per_period, of(cost))
      .add("latitude", "Latitude", Unit::degrees, &SourceRow::latitude)
      .add("longitude", "Longitude", Unit::degrees, &SourceRow::longitude)
      .done();
}

Table inbound_table(const Results& results) {
  using I = InboundRow;
  const NetworkFacts& facts = facts_of(results);
  return TableOf("inbound", facts.inbound)
      .add("site", "Warehouse", Unit::text,
           [&](const I& row) { return results.warehouse_name(row.warehouse); })
      .add("product", "Product", Unit::text, &I::product)
      .add("source", "Source", Unit::text,
           [&](const I& row) { return facts.sources[row.source].name; })
      .add("quantity", "Quantity", Unit::units_per_period, &I::quantity)
      .add("unit_cost", "Price and freight", Unit::money_per_unit, &I::unit_cost)
      .add("cost", "Inbound cost", Unit::money_per_period,
           [](const I& row) { return row.quantity * row.unit_cost; })
      .done();
}

}  // namespace

std::vector<Table> rule_tables(const Results& results) {
  const std::vector<DeliveryCase> cases = delivery_cases(results);
  return {delivery_table(results, cases), band_table(results, cases), service_table(results),
          existing_table(results),        source_table(results),      inbound_table(results)};
}

}  // namespace redoubt::simulate::report
