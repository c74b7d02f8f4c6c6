#include "simulate/store/layout.hpp"

namespace redoubt::simulate {
namespace {

/// The first row is the normal period, and the others are the stress events.
void archive_deliveries(Archive& group, NetworkFacts& facts, std::vector<StressEvent>& events) {
  std::vector<Delivery> rows{facts.delivery};
  for (const StressEvent& event : events) rows.push_back(event.delivery);
  group.table("deliveries", rows)
      .column("mean", &Delivery::mean)
      .column("longest", &Delivery::longest)
      .matrix("shares", &Delivery::shares, facts.bands.size() + 1)
      .column("unknown", &Delivery::unknown);
  if (!group.reading()) return;
  group.require(rows.size() == 1 + events.size(), "deliveries");
  facts.delivery = std::move(rows[0]);
  for (std::size_t k = 0; k < events.size(); ++k) events[k].delivery = std::move(rows[k + 1]);
}

}  // namespace

void archive_network(Archive group, NetworkFacts& facts, std::vector<StressEvent>& events) {
  group.attribute("currency", facts.currency)
      .attribute("distance_unit", facts.distance_unit)
      .dataset("rules", facts.rules)
      .dataset("warnings", facts.warnings)
      .dataset("bands", facts.bands);
  archive_deliveries(group, facts, events);
  group.table("service", facts.service)
      .column("within", &ServiceRow::within)
      .column("share", &ServiceRow::share)
      .column("reached", &ServiceRow::reached);
  group.table("sources", facts.sources)
      .column("name", &SourceRow::name)
      .column("latitude", &SourceRow::latitude)
      .column("longitude", &SourceRow::longitude);
  group.table("inbound", facts.inbound)
      .column("source", &InboundRow::source)
      .column("warehouse", &InboundRow::warehouse)
      .column("product", &InboundRow::product)
      .column("quantity", &InboundRow::quantity)
      .column("unit_cost", &InboundRow::unit_cost);
  group.table("existing", facts.existing)
      .column("site", &ExistingRow::site)
      .column("size", &ExistingRow::size)
      .column("warehouse", &ExistingRow::warehouse)
      .column("closing_cost", &ExistingRow::closing_cost)
      .added_column("capacity", &ExistingRow::capacity)
      .added_column("failure_factor", &ExistingRow::failure_factor)
      .added_column("outlay", &ExistingRow::outlay)
      .added_column("closing_outlay", &ExistingRow::closing_outlay)
      .added_column("capital_charge", &ExistingRow::capital_charge);
}

}  // namespace redoubt::simulate
