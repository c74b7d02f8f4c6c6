#include "tests/simulate/cases.hpp"

#include <random>

#include "common/io/files.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/random_scenario.hpp"

namespace redoubt::testing {
namespace {

void add_warehouse(ScenarioData& data, double failure_probability, double capacity) {
  Size size{.name = "standard", .capacity = capacity};
  size.operating_cost.assign(data.products.size(), 0.25);
  data.sites.push_back({.name = "w" + std::to_string(data.sites.size()),
                        .failure_probability = failure_probability,
                        .sizes = {size}});
}

Design with_every_site(const ScenarioData& data) {
  Design design;
  for (const SiteId site : data.sites.ids()) design.warehouses.push_back({site, SizeId(0)});
  return design;
}

}  // namespace

Case canada_case(const char* design) {
  Scenario scenario = read_scenario(bundled("canada"));
  Design read = read_design(bundled("designs") / design, scenario);
  return {std::move(scenario), std::move(read)};
}

ScenarioData ring_data(const std::vector<double>& failure_probability, double capacity) {
  ScenarioData data{.settings = {.shortage_cost = 10}, .products = {Product{}}};
  const std::size_t count = failure_probability.size();
  for (std::size_t k = 0; k < count; ++k) {
    add_warehouse(data, failure_probability[k], capacity);
    data.branches.push_back({"b" + std::to_string(k)});
    data.demands.push_back({BranchId(k), ProductId(0), 100});
    data.lanes.push_back({SiteId(k), BranchId(k), std::nullopt, 0.75});
    data.lanes.push_back({SiteId((k + 1) % count), BranchId(k), std::nullopt, 1.75});
  }
  return data;
}

Case ring_case(ScenarioData data) {
  Design design = with_every_site(data);
  for (std::size_t k = 0; k < data.sites.size(); ++k) {
    design.assignments.push_back({DemandId(k), SiteId(k), SiteId((k + 1) % data.sites.size())});
  }
  return {Scenario(std::move(data)), design};
}

std::optional<Case> ruled_case(std::uint64_t seed) {
  Scenario scenario(scenario_with_rules(seed, {5, 6}, 0.5));
  std::mt19937_64 random(seed);
  Design design;
  for (const SiteId site : scenario.sites().ids()) {
    if (site.value() == 0 && seed % 4 == 0) continue;  // which may cost something
    design.warehouses.push_back({site, SizeId(random() % scenario.sites()[site].sizes.size())});
  }
  for (const DemandId demand : scenario.demands().ids()) {
    std::vector<SiteId> able;
    for (const auto [site, size] : design.warehouses) {
      if (scenario.transport_cost(site, demand) &&
          scenario.inbound_cost(site, scenario.demands()[demand].product))
        able.push_back(site);
    }
    if (able.empty()) return std::nullopt;
    for (const double share : {0.25, 0.75}) {
      const SiteId primary = able[random() % able.size()], backup = able[random() % able.size()];
      design.assignments.push_back(
          {demand, primary, backup == primary ? std::nullopt : std::optional(backup), share});
    }
  }
  return Case{std::move(scenario), std::move(design)};
}

Case tangled_case(std::uint64_t seed, std::size_t warehouses) {
  std::mt19937_64 random(seed);
  const auto uniform = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(random() >> 11) * 0x1p-53;
  };
  ScenarioData data{.products = {{"dry", std::nullopt, 9.0}, {"cold", std::nullopt, 2.5}}};
  for (std::size_t w = 0; w < warehouses; ++w) {
    add_warehouse(data, w == 1 ? 0 : uniform(0, warehouses > 10 ? 0.08 : 0.3), 0);
    data.sites.back().sizes[SizeId(0)].fixed_cost = 100;
  }
  Design design = with_every_site(data);
  for (std::size_t b = 0; b < 2 * warehouses; ++b) {
    data.branches.push_back({"b" + std::to_string(b)});
    const auto nearby = [&](std::size_t step) { return SiteId((b + step) % warehouses); };
    for (std::size_t step = 0; step < 3; ++step) {
      data.lanes.push_back({nearby(step), BranchId(b), std::nullopt, uniform(0.1, 3)});
    }
    for (const ProductId product : data.products.ids()) {
      const DemandId demand(data.demands.size());
      data.demands.push_back({BranchId(b), product, uniform(1, 50)});
      const double first_share = random() % 3 == 0 ? 0.25 : 1;
      for (const double share : {first_share, 1 - first_share}) {
        const std::size_t step = random() % 3;
        Assignment assignment{demand, nearby(step), nearby((step + 1 + random() % 2) % 3), share};
        if (random() % 10 == 0) assignment.backup.reset();
        design.assignments.push_back(assignment);
        data.sites[assignment.primary].sizes[SizeId(0)].capacity +=
            share * data.demands.back().quantity;
      }
    }
  }
  for (Site& site : data.sites)
    site.sizes[SizeId(0)].capacity *= uniform(seed % 2 == 1 ? 0.7 : 1, 2);
  data.sites.back().sizes[SizeId(0)].capacity = unlimited;
  return {Scenario(std::move(data)), design};
}

std::vector<Hazard> tangled_hazards() {
  return {{"quake", 0.03, {SiteId(0), SiteId(1)}, 0.6, 1, 3},
          {"storm", 0.1, {SiteId(1), SiteId(2), SiteId(3)}, 0.5, 0.25, 2},
          {"strike", 0.05, {SiteId(0), SiteId(2), SiteId(3)}, 1, 0.6, 1}};
}

}  // namespace redoubt::testing
