#include "optimize/instances/kinds.hpp"

#include <algorithm>

#include "common/errors.hpp"
#include "common/io/limits.hpp"

namespace redoubt::optimize {
namespace {

double largest_capacity(const ScenarioData& data) {
  return data.sites.front().sizes.back().capacity;
}

void drop_existing(ScenarioData& data) {
  for (Site& site : data.sites) site.existing_size.reset();
}

/// Scales all sizes so that `count` warehouses of the largest size hold `room` times the demand.
/// Then caps each demand at half of that size, and removes the existing warehouses.
void fit_sizes(ScenarioData& data, std::size_t count, double room) {
  double demand = 0;
  for (const Demand& one : data.demands) demand += one.quantity;
  const double factor = room * demand / static_cast<double>(count) / largest_capacity(data);
  for (Site& site : data.sites) {
    for (Size& size : site.sizes) {
      size.capacity = std::ceil(size.capacity * factor);
      size.area = std::round(size.area * factor);
    }
  }
  for (Demand& one : data.demands)
    one.quantity = std::min(one.quantity, std::floor(largest_capacity(data) / 2));
  drop_existing(data);
}

/// Raises the demand of up to three branches to between 60 and 90% of the largest capacity.
void add_huge_branches(ScenarioData& data, Random& random) {
  const std::size_t count = std::min({std::size_t{3}, data.sites.size() / 2, data.branches.size()});
  for (Demand& demand : data.demands) {
    if (demand.branch.value() >= count) break;
    demand.quantity = std::round(largest_capacity(data) * random.uniform(0.6, 0.9) /
                                 static_cast<double>(data.products.size()));
  }
}

/// Replaces the sites with three copies of each of the first third, which differ only in name.
void copy_sites_in_threes(ScenarioData& data) {
  drop_existing(data);
  const auto originals = data.sites;
  for (const SiteId site : data.sites.ids()) {
    data.sites[site] = originals[SiteId(site.value() / 3)];
    data.sites[site].name = originals[site].name;
  }
}

/// Replaces the transport rates with each branch's `count` cheapest lanes, priced by `cost(km)`.
template <class Cost>
void list_lanes(ScenarioData& data, std::size_t count, Cost cost) {
  count = std::min(count, data.sites.size());
  if (count * data.branches.size() > limits::lanes)
    throw InputError("cannot generate more than 100 million lanes");
  for (const BranchId branch : data.branches.ids()) {
    std::vector<Lane> lanes;
    for (const SiteId site : data.sites.ids()) {
      const double km =
          distance_km(data.sites[site].location.value(), data.branches[branch].location.value());
      lanes.push_back({site, branch, {}, std::round(1e4 * cost(km)) / 1e4});
    }
    std::ranges::stable_sort(lanes, {}, &Lane::cost);
    data.lanes.insert(data.lanes.end(), lanes.begin(), lanes.begin() + count);
  }
  data.settings.transport_rate.reset();
  for (Product& product : data.products) product.transport_rate.reset();
}

/// Multiplies all quantities by `quantity`, and all costs per unit by `price`.
void change_units(ScenarioData& data, double quantity, double price) {
  const auto reprice = [&](std::optional<double>& cost) {
    if (cost) *cost *= price;
  };
  for (Demand& demand : data.demands) demand.quantity *= quantity;
  for (Site& site : data.sites) {
    for (Size& size : site.sizes) {
      size.capacity *= quantity;
      size.area *= quantity * price;
      for (double& cost : size.operating_cost) cost *= price;
    }
  }
  for (Product& product : data.products) {
    reprice(product.transport_rate);
    reprice(product.shortage_cost);
  }
  reprice(data.settings.transport_rate);
  reprice(data.settings.shortage_cost);
}

}  // namespace

void make_of_kind(ScenarioData& data, ScenarioKind kind, Random random) {
  using enum ScenarioKind;
  const std::size_t sites = data.sites.size();
  if (kind != canada)
    data.settings.name += '-' + std::string(scenario_kind_names.at(static_cast<std::size_t>(kind)));
  switch (kind) {
    case tight:
      data.settings.max_warehouses = std::min(sites, 3 + sites / 10);
      return fit_sizes(data, *data.settings.max_warehouses, 1.08);
    case huge_branches:
      return add_huge_branches(data, random);
    case identical_sites:
      return copy_sites_in_threes(data);
    case high_failure:
      for (Site& site : data.sites)
        site.failure_probability = std::round(random.uniform(100, 400)) / 1000;
      return;
    case few_lanes:
      return list_lanes(data, 5, [](double km) { return 0.0005 * km; });
    case small_warehouses:
      return fit_sizes(data, std::max<std::size_t>(2, sites / 3), 1);
    case no_fixed_costs:
      for (Site& site : data.sites) site.build_cost = site.land_cost = 0;
      return;
    case random_costs:
      return list_lanes(data, sites, [&](double) { return random.uniform(0.05, 1); });
    case tiny_units:
      return change_units(data, 1e-9, 1e-3);
    case huge_units:
      return change_units(data, 1e6, 1e4);
    default:
      return;
  }
}

}  // namespace redoubt::optimize
