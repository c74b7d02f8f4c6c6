#include "common/model/suppliers.hpp"

#include <algorithm>
#include <span>

#include "common/geography.hpp"

namespace redoubt {
namespace {

/// The entry that names `product`, or else the entry for all products, or else null.
template <class Entry>
const Entry* entry_for(std::span<const Entry> entries, ProductId product) {
  const Entry* general = nullptr;
  for (const Entry& entry : entries) {
    if (entry.product == product) return &entry;
    if (!entry.product) general = &entry;
  }
  return general;
}

double unlisted_freight(const Settings& settings, const SupplySource& source, const Site& site) {
  if (!settings.inbound_rate || !source.location || !site.location) return barred;
  return *settings.inbound_rate * settings.circuity *
         direct_distance(settings, *source.location, *site.location);
}

}  // namespace

double direct_distance(const Settings& settings, Coordinates from, Coordinates to) {
  const double km = distance_km(from, to);
  return settings.distance_unit == DistanceUnit::miles ? km / kilometres_per_mile : km;
}

std::vector<std::optional<Supplier>> cheapest_suppliers(const ScenarioData& data) {
  if (data.sources.empty()) return {};
  std::vector<std::optional<Supplier>> cheapest(data.sites.size() * data.products.size());
  for (const SiteId site : data.sites.ids()) {
    for (const SourceId source : data.sources.ids()) {
      const std::vector<Supply>& supplies = data.sources[source].supplies;
      const auto ends = [](const InboundLane& lane) { return std::pair(lane.site, lane.source); };
      const std::span<const InboundLane> lanes(
          std::ranges::lower_bound(data.inbound, std::pair(site, source), {}, ends),
          std::ranges::upper_bound(data.inbound, std::pair(site, source), {}, ends));
      const double by_rate =
          unlisted_freight(data.settings, data.sources[source], data.sites[site]);
      for (const ProductId product : data.products.ids()) {
        const Supply* supply = entry_for(std::span(supplies), product);
        if (supply == nullptr) continue;
        const InboundLane* lane = entry_for(lanes, product);
        const double cost = supply->cost + (lane != nullptr ? lane->cost : by_rate);
        auto& best = cheapest[site.value() * data.products.size() + product.value()];
        if (cost < (best ? best->cost : barred))
          best = {source, static_cast<std::size_t>(supply - supplies.data()), cost};
      }
    }
  }
  return cheapest;
}

}  // namespace redoubt
