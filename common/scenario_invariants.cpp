#include "common/scenario_invariants.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string_view>

#include "common/errors.hpp"
#include "common/io/limits.hpp"

namespace redoubt {
namespace {

void require(bool holds, std::string_view owner, std::string_view rule) {
  if (!holds) throw InputError(fmt::format("{}: {}", owner, rule));
}

bool is_amount(std::optional<double> value) {
  return !value || (std::isfinite(*value) && *value >= 0);
}

void check_settings(const Settings& settings) {
  require(is_amount(settings.transport_rate) && is_amount(settings.shortage_cost) &&
              is_amount(settings.circuity) && is_amount(settings.period_days) &&
              is_amount(settings.max_distance) && is_amount(settings.max_backup_distance) &&
              is_amount(settings.inbound_rate) && is_amount(settings.stock_days) &&
              is_amount(settings.switch_days),
          "settings", "rates, costs and lengths must be finite and not negative");
  const FailureRange& range = settings.failure;
  require(0 <= range.min && range.min <= range.max && range.max < 1, "failure",
          "needs 0 <= min <= max < 1");
  if (const auto& terms = settings.amortization) {
    require(settings.period_days > 0.0 && terms->years > 0 && is_amount(terms->interest_rate),
            "amortization", "needs positive period_days and years, and interest of 0 or more");
  }
}

void check_site(const Site& site, std::size_t products, bool amortized) {
  const double probability = site.failure_probability.value_or(0);
  require(probability >= 0 && probability < 1, site.name, "failure_probability must be in [0, 1)");
  require(site.recovery_periods.value_or(1) >= 1, site.name, "recovery_periods must be 1 or more");
  require(is_amount(site.recovery_days), site.name,
          "recovery_days must be finite and not negative");
  require(is_amount(site.build_cost) && is_amount(site.land_cost), site.name,
          "build_cost and land_cost must be finite and not negative");
  require(!site.existing_size || site.existing_size->value() < site.sizes.size(), site.name,
          "existing_size is not one of its sizes");
  require(is_amount(site.closing_cost), site.name, "closing_cost must be finite and not negative");
  require(is_amount(site.resale_value) && is_amount(site.closing_outlay), site.name,
          "resale_value and closing_outlay must be finite and not negative");
  require(amortized || (site.resale_value == 0 && site.closing_outlay == 0), site.name,
          "resale_value and closing_outlay are one-off amounts, and need [amortization]");
  require(std::ranges::is_sorted(site.products) &&
              (site.products.empty() || site.products.back().value() < products),
          site.name, "its products must be known ones, in their order");
  for (const Size& size : site.sizes) {
    require(is_amount(size.min_throughput) && is_amount(size.failure_factor), site.name,
            "min_throughput and failure_factor must be finite and not negative");
    require(is_amount(size.area) && is_amount(size.fixed_cost) && size.capacity >= 0, site.name,
            "area, capacity and fixed_cost must not be negative");
    require(size.operating_cost.size() == products, site.name,
            "each size needs an operating cost for each product");
    for (const double cost : size.operating_cost) {
      require(is_amount(cost), site.name, "operating_cost must be finite and not negative");
    }
  }
}

template <class Id, class Items>
bool is_among(std::optional<Id> id, const Items& items) {
  return !id || id->value() < items.size();
}

void check_distances(const ScenarioData& data) {
  for (const RoadDistance& road : data.distances) {
    require(road.site.value() < data.sites.size() && road.branch.value() < data.branches.size(),
            "distances", "unknown site or branch");
    require(road.distance >= 0, "distances", "distance must be 0 or more, or barred");
  }
  require(data.service.size() <= limits::service_levels, "service", "has too many levels");
  for (const auto [within, share] : data.service) {
    require(is_amount(within) && share >= 0 && share <= 1, "service",
            "needs a distance of 0 or more, and a share from 0 to 1");
  }
}

void check_sources(const ScenarioData& data) {
  for (const SupplySource& source : data.sources) {
    require(!source.supplies.empty(), source.name, "supplies nothing");
    for (const auto& [product, cost, capacity] : source.supplies) {
      require(is_among(product, data.products), source.name, "unknown product");
      require(is_amount(cost) && capacity >= 0, source.name,
              "cost and capacity must not be negative");
    }
  }
  for (const auto& [source, site, product, cost] : data.inbound) {
    require(source.value() < data.sources.size() && site.value() < data.sites.size() &&
                is_among(product, data.products),
            "inbound", "unknown source, site or product");
    require(cost >= 0, "inbound", "cost must be 0 or more, or barred");
  }
}

}  // namespace

void check_invariants(const ScenarioData& data) {
  check_settings(data.settings);
  require(!data.products.empty(), "products", "needs one or more; the name may be empty");
  for (const Product& product : data.products) {
    require(is_amount(product.transport_rate) && is_amount(product.shortage_cost), product.name,
            "transport_rate and shortage_cost must be finite and not negative");
    require(is_amount(product.capacity_use) && product.capacity_use > 0, product.name,
            "capacity_use must be finite and above 0");
  }
  for (const Branch& branch : data.branches) {
    require(is_amount(branch.shortage_cost) && is_amount(branch.max_distance) &&
                is_amount(branch.stock_days),
            branch.name,
            "shortage_cost, max_distance and stock_days must be finite and not negative");
    require(is_among(branch.fixed_primary, data.sites) && is_among(branch.fixed_backup, data.sites),
            branch.name, "unknown fixed_primary or fixed_backup");
  }
  for (const Site& site : data.sites)
    check_site(site, data.products.size(), data.settings.amortization.has_value());
  for (const Demand& demand : data.demands) {
    require(demand.branch.value() < data.branches.size() &&
                demand.product.value() < data.products.size(),
            "demands", "unknown branch or product");
    require(is_amount(demand.quantity), data.branches[demand.branch].name,
            "demand must be finite and not negative");
  }
  for (const Lane& lane : data.lanes) {
    require(lane.site.value() < data.sites.size() && lane.branch.value() < data.branches.size() &&
                is_among(lane.product, data.products),
            "lanes", "unknown site, branch or product");
    require(lane.cost >= 0, "lanes", "cost must be 0 or more, or barred");
  }
  check_distances(data);
  check_sources(data);
}

}  // namespace redoubt
