#include "tests/support/random_scenario.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/model/random.hpp"

namespace redoubt::testing {
namespace {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : state_(mix_bits(seed + 1)) {}
  double real(double low, double high) { return uniform_from(mix_bits(++state_), low, high); }
  std::size_t whole(std::size_t low, std::size_t high) {
    return low + mix_bits(++state_) % (high - low + 1);
  }
  bool chance(double probability) { return real(0, 1) < probability; }

 private:
  std::uint64_t state_;
};

Site random_site(Dice& dice, std::size_t number, std::size_t products, double fair_capacity,
                 double worst_probability) {
  Site site;
  site.name = fmt::format("site-{}", number);
  site.failure_probability = dice.chance(0.15) ? 0 : dice.real(0, worst_probability);
  const std::size_t sizes = dice.whole(1, 2);
  for (std::size_t k = 0; k < sizes; ++k) {
    Size size;
    size.name = k == 0 ? "small" : "large";
    const double scale = static_cast<double>(k + 1);
    size.capacity =
        dice.chance(0.07) ? unlimited : std::round(fair_capacity * scale * dice.real(0.7, 1.6));
    size.fixed_cost = std::round(dice.real(10, 60) * scale);
    for (std::size_t j = 0; j < products; ++j) size.operating_cost.push_back(dice.real(0, 1));
    site.sizes.push_back(size);
  }
  if (dice.chance(0.12)) site.existing_size = SizeId(dice.whole(0, sizes - 1));
  return site;
}

void add_site_rules(Dice& dice, double chance, ScenarioData& data) {
  const bool statuses = dice.chance(chance), closing = dice.chance(chance);
  const bool hardened = dice.chance(chance), least = dice.chance(chance);
  const bool lists = data.products.size() > 1 && dice.chance(2 * chance);
  double fair_load = 0;
  for (const Demand& demand : data.demands)
    fair_load += demand.quantity / static_cast<double>(data.sites.size());
  for (Site& site : data.sites) {
    if (statuses && dice.chance(0.4)) site.status = static_cast<SiteStatus>(dice.whole(1, 3));
    if (closing && dice.chance(0.5)) {
      site.existing_size = SizeId(0);
      if (site.status == SiteStatus::as_it_is) site.status = SiteStatus::optional;
      site.closing_cost = std::round(dice.real(0, 90));
    }
    if (lists && dice.chance(0.3)) site.products = {ProductId(dice.whole(0, 1))};
    if (hardened && site.sizes.size() == 1 && dice.chance(0.6)) {
      site.sizes.push_back(site.sizes.front());
      site.sizes.back().name = "strong";
      site.sizes.back().fixed_cost += 2;
    }
    for (Size& size : site.sizes) {
      if (hardened && size.name != "small")
        size.failure_factor = dice.chance(0.2) ? 0 : dice.real(0, 1.5);
      if (least && dice.chance(0.6))
        size.min_throughput = std::round(fair_load * dice.real(0, 1.6));
    }
  }
  if (dice.chance(chance)) data.settings.min_warehouses = dice.whole(1, data.sites.size());
}

/// A resale value may exceed the price, but by less than the fixed cost of any warehouse in all, so
/// that no design costs less than 0.
void add_building_prices(Dice& dice, ScenarioData& data) {
  data.settings.period_days = 365;
  data.settings.amortization = {10, dice.chance(0.5) ? 0 : 0.05};
  const double most_profit =
      9 / amortization_factor(data.settings) / static_cast<double>(data.sites.size());
  for (Site& site : data.sites) {
    site.build_cost = dice.real(0, 3);
    site.land_cost = dice.real(0, 1);
    for (Size& size : site.sizes) size.area = size.name == "large" ? 120 : 50;
    if (dice.chance(0.4)) continue;
    site.existing_size = SizeId(dice.whole(0, site.sizes.size() - 1));
    if (site.status == SiteStatus::as_it_is) site.status = SiteStatus::optional;
    const double price = (site.build_cost + site.land_cost) * site.sizes[*site.existing_size].area;
    if (dice.chance(0.6))
      site.resale_value = std::min(price + most_profit, dice.real(0, 2) * price);
    if (dice.chance(0.4)) site.closing_outlay = dice.real(0, 400);
  }
}

void add_branch_rules(Dice& dice, double chance, ScenarioData& data) {
  const auto any_branch = [&]() -> Branch& {
    return data.branches[BranchId(dice.whole(0, data.branches.size() - 1))];
  };
  const auto any_site = [&] { return SiteId(dice.whole(0, data.sites.size() - 1)); };
  data.settings.optional_backups = dice.chance(1.3 * chance);
  if (dice.chance(chance)) {
    for (Branch& branch : data.branches) {
      if (dice.chance(0.6)) branch.shortage_cost = dice.real(0, 40);
    }
  }
  if (dice.chance(chance)) any_branch().fixed_primary = any_site();
  if (dice.chance(chance)) any_branch().fixed_backup = any_site();
  if (dice.chance(chance)) {
    for (Product& product : data.products) product.capacity_use = dice.real(0.3, 1.3);
  }
}

void add_distance_rules(Dice& dice, double chance, ScenarioData& data) {
  const bool primaries = dice.chance(chance), backups = dice.chance(chance);
  const bool service = dice.chance(chance), priced = dice.chance(chance);
  if (!primaries && !backups && !service && !priced) return;
  for (const BranchId branch : data.branches.ids()) {
    for (const SiteId site : data.sites.ids())
      data.distances.push_back({site, branch, std::round(dice.real(0, 100))});
    if (primaries && dice.chance(0.2)) data.branches[branch].max_distance = dice.real(60, 100);
  }
  if (priced) {
    data.settings.transport_rate = 0.05;
    std::erase_if(data.lanes, [&](const Lane&) { return dice.chance(0.5); });
  }
  if (primaries) data.settings.max_distance = std::round(dice.real(60, 95));
  if (backups) data.settings.max_backup_distance = std::round(dice.real(60, 95));
  for (std::size_t k = service ? dice.whole(1, 2) : 0; k > 0; --k) {
    const double within = std::round(dice.real(25, 80));
    data.service.push_back({within, std::min(1.0, within / 100 + dice.real(0, 0.3))});
  }
}

void add_sources(Dice& dice, ScenarioData& data) {
  for (const std::string name : {"port", "plant"}) {
    const SourceId source(data.sources.size());
    data.sources.push_back({name, {}, {{{}, dice.real(0, 1)}}});
    if (data.products.size() > 1)
      data.sources.back().supplies.push_back({ProductId(1), dice.real(0, 2)});
    for (const SiteId site : data.sites.ids()) {
      if (dice.chance(0.85)) data.inbound.push_back({source, site, {}, dice.real(0, 3)});
      if (dice.chance(0.1) && data.products.size() > 1) {
        data.inbound.push_back({source, site, ProductId(0), barred});
      }
    }
  }
}

}  // namespace

ScenarioData scenario_with_rules(std::uint64_t seed, const ScenarioShape& shape, double chance) {
  ScenarioData data = random_scenario(seed, shape);
  Dice dice(~seed);
  add_site_rules(dice, chance, data);
  add_branch_rules(dice, chance, data);
  add_distance_rules(dice, chance, data);
  if (dice.chance(chance)) add_sources(dice, data);
  if (dice.chance(1.3 * chance)) add_building_prices(dice, data);
  return data;
}

ScenarioData random_scenario(std::uint64_t seed, const ScenarioShape& shape) {
  Dice dice(seed);
  ScenarioData data;
  data.settings.name = fmt::format("random-{}", seed);
  data.settings.shortage_cost = std::round(dice.real(8, 30));

  const std::size_t products = dice.chance(0.3) ? 2 : 1;
  for (std::size_t j = 0; j < products; ++j) {
    data.products.push_back({products == 1 ? "" : fmt::format("product-{}", j)});
  }
  const std::size_t demands = dice.whole((shape.max_demands + 1) / 2, shape.max_demands);
  double total = 0;
  for (std::size_t i = 0; i < demands; ++i) {
    if (i % products == 0) data.branches.push_back({fmt::format("branch-{}", i / products)});
    data.demands.push_back(
        {BranchId(i / products), ProductId(i % products), static_cast<double>(dice.whole(1, 20))});
    total += data.demands.back().quantity;
  }

  const std::size_t sites = dice.whole(std::max<std::size_t>(2, shape.max_sites / 2 + 1),
                                       std::max<std::size_t>(2, shape.max_sites));
  const double fair_capacity = shape.room * dice.real(0.9, 2) * total / static_cast<double>(sites);
  const double worst_probability = dice.chance(0.12) ? 0 : dice.chance(0.5) ? 0.05 : 0.4;
  for (std::size_t w = 0; w < sites; ++w) {
    data.sites.push_back(random_site(dice, w, products, fair_capacity, worst_probability));
  }
  if (dice.chance(0.25)) data.settings.max_warehouses = dice.whole(2, sites);

  const double missing = dice.chance(0.3) ? 0.2 : 0;
  for (const BranchId branch : data.branches.ids()) {
    for (const SiteId site : data.sites.ids()) {
      if (dice.chance(missing)) continue;
      data.lanes.push_back({site, branch, std::nullopt, dice.real(0, 5)});
      if (products > 1 && dice.chance(0.3)) {
        data.lanes.push_back({site, branch, ProductId(1), dice.real(0, 5)});
      }
    }
  }
  return data;
}

}  // namespace redoubt::testing
