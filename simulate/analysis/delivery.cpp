#include "simulate/analysis/delivery.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace redoubt::simulate {
namespace {

constexpr std::size_t round_bands = 5;
constexpr std::size_t sampled_places = 40;

/// The median distance over evenly spaced sites and branches; 0 if no distance is known.
double typical_distance(const Scenario& scenario) {
  std::vector<double> known;
  const std::size_t sites = scenario.sites().size(), branches = scenario.branches().size();
  for (std::size_t site = 0; site < sites; site += 1 + sites / sampled_places) {
    for (std::size_t branch = 0; branch < branches; branch += 1 + branches / sampled_places) {
      const double distance = scenario.distance(SiteId(site), BranchId(branch)).value_or(0);
      if (distance > 0) known.push_back(distance);
    }
  }
  if (known.empty()) return 0;
  std::ranges::nth_element(known, known.begin() + known.size() / 2);
  return known[known.size() / 2];
}

}  // namespace

std::vector<double> distance_bands(const Scenario& scenario) {
  std::set<double> ends;
  if (const double typical = typical_distance(scenario); typical > 0) {
    for (double power = std::ceil(std::log10(typical)); ends.size() < round_bands; --power) {
      for (const double digit : {5, 2, 1}) {
        const double end =
            power < 0 ? digit / std::pow(10.0, -power) : digit * std::pow(10.0, power);
        if (end <= 1.5 * typical && ends.size() < round_bands) ends.insert(end);
      }
    }
  }
  for (const ServiceLevel level : scenario.data().service) ends.insert(level.within);
  const Settings& settings = scenario.settings();
  for (const auto limit : {settings.max_distance, settings.max_backup_distance}) {
    if (limit) ends.insert(*limit);
  }
  return {ends.begin(), ends.end()};
}

DeliveryMeter::DeliveryMeter(const Model& model)
    : model_(model),
      bands_(distance_bands(model.scenario)),
      usual_(model.scenario.demands().size(), {model.warehouses(), std::nullopt}) {
  for (const Route& route : model.network.routes)
    usual_[route.demand] = {route.primary, distance(route.primary, route.demand)};
}

std::optional<double> DeliveryMeter::distance(std::size_t warehouse, DemandId demand) const {
  if (usual_[demand].first == warehouse) return usual_[demand].second;
  return model_.scenario.distance(model_.network.warehouses[warehouse].site,
                                  model_.scenario.demands()[demand].branch);
}

Delivery DeliveryMeter::measure(std::span<const Flow> flows) const {
  Delivery delivery{.shares = std::vector<double>(bands_.size() + 1)};
  double demanded = 0, measured = 0, travelled = 0;
  for (const Flow& flow : flows) {
    demanded += flow.quantity;
    if (!flow.warehouse) continue;
    const auto length = distance(*flow.warehouse, flow.demand);
    if (!length) {
      delivery.unknown += flow.quantity;
      continue;
    }
    measured += flow.quantity;
    travelled += flow.quantity * *length;
    delivery.longest = std::max(delivery.longest, length);
    delivery.shares[std::ranges::lower_bound(bands_, *length) - bands_.begin()] += flow.quantity;
  }
  if (measured > 0) delivery.mean = travelled / measured;
  if (!(demanded > 0)) return delivery;
  for (double& share : delivery.shares) share /= demanded;
  delivery.unknown /= demanded;
  return delivery;
}

}  // namespace redoubt::simulate
