#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "common/design.hpp"
#include "common/notice.hpp"
#include "common/provenance.hpp"
#include "common/scenario_data.hpp"

namespace redoubt {

/// Where a site draws a product from.
struct Supplier {
  SourceId source;
  std::size_t supply = 0;  ///< A position in the source's `supplies`.
  double cost = 0;         ///< Per unit: the price and the inbound lane.
};

/// A validated scenario with its derived costs. Its figures never change, so threads may share it.
class Scenario {
 public:
  /// Throws InputError where an index or a number is out of range.
  explicit Scenario(ScenarioData data, std::vector<Notice> notices = {},
                    Provenance provenance = {});

  /// The input, with its lanes and distances sorted by branch, site and product, its inbound lanes
  /// by site, source and product, and its service levels by distance.
  const ScenarioData& data() const { return data_; }
  const Settings& settings() const { return data_.settings; }
  const IndexedVector<SiteId, Site>& sites() const { return data_.sites; }
  const IndexedVector<BranchId, Branch>& branches() const { return data_.branches; }
  const IndexedVector<ProductId, Product>& products() const { return data_.products; }
  const IndexedVector<DemandId, Demand>& demands() const { return data_.demands; }
  double total_demand() const { return total_demand_; }

  /// As given, or drawn from the settings' range by the seed and the site's name.
  double failure_probability(SiteId site) const { return failure_probability_[site]; }

  /// The site's failure probability times the size's failure factor.
  double failure_probability(SiteId site, SizeId size) const {
    return failure_probability_[site] * sites()[site].sizes[size].failure_factor;
  }

  /// The cost per period: amortization factor * (build_cost + land_cost) * area + fixed_cost. With
  /// amortization, an existing building is already paid for, so the area is at least its area.
  double fixed_cost(SiteId site, SizeId size) const;
  /// The one-off cost of building the size: (build_cost + land_cost) * area. Returns 0 without
  /// amortization, since that amount is then part of every period's fixed cost.
  double outlay(SiteId site, SizeId size) const;
  /// The part of a period's cost that pays off the site's buildings and land. With no `size`, it
  /// pays off the existing warehouse's price and closing outlay, less its resale value.
  double capital_charge(SiteId site, std::optional<SizeId> size) const;
  /// The cost per period of closing the site's existing warehouse: its capital charge plus its
  /// closing_cost, or 0 if none exists. A resale value above the price can make it negative.
  double cost_if_closed(SiteId site) const;
  /// The sum of `cost_if_closed` over the sites that have none of these warehouses.
  double closing_cost(std::span<const Warehouse> warehouses) const;
  double capacity(SiteId site, SizeId size) const { return sites()[site].sizes[size].capacity; }
  /// The capacity that one unit takes.
  double capacity_use(DemandId demand) const {
    return products()[demands()[demand].product].capacity_use;
  }
  /// Per unit shipped.
  double operating_cost(SiteId site, SizeId size, DemandId demand) const {
    return sites()[site].sizes[size].operating_cost[demands()[demand].product];
  }
  /// Per unit shipped; nothing where the lane does not exist.
  std::optional<double> transport_cost(SiteId site, DemandId demand) const;

  /// The listed road distance, or else circuity times the great circle, if known and not barred.
  std::optional<double> distance(SiteId site, BranchId branch) const;
  /// The branch's own limit for its primary, or else the settings'.
  std::optional<double> max_distance(BranchId branch) const {
    const auto& own = branches()[branch].max_distance;
    return own ? own : settings().max_distance;
  }

  /// The site's recovery_days, or else recovery_periods (default 1) times period_days, if known.
  std::optional<double> recovery_days(SiteId site) const;
  double stock_days(BranchId branch) const {
    return branches()[branch].stock_days.value_or(settings().stock_days);
  }

  /// Whether the site may ship the product. A site that lists no products may ship all.
  bool stocks(SiteId site, ProductId product) const;
  /// The site's cheapest source of the product; nothing if no source can supply it there.
  std::optional<Supplier> supplier(SiteId site, ProductId product) const {
    if (suppliers_.empty()) return std::nullopt;
    return suppliers_[site.value() * products().size() + product.value()];
  }
  /// A unit's price and freight from its source, or 0 without sources. Returns nothing if the site
  /// cannot ship the product.
  std::optional<double> inbound_cost(SiteId site, ProductId product) const;

  /// Per unserved unit: the branch's, or else the product's.
  double shortage_cost(DemandId demand) const {
    const Demand& wanted = demands()[demand];
    return branches()[wanted.branch].shortage_cost.value_or(shortage_cost_[wanted.product]);
  }
  /// Per unserved unit: the product's, else the settings', else twice the highest unit cost. Costs
  /// such as 999999, which only mean "never", do not count for that.
  double shortage_cost(ProductId product) const { return shortage_cost_[product]; }
  /// The figure used for products without a shortage cost, where there are any.
  std::optional<double> default_shortage_cost() const { return default_shortage_cost_; }

  /// What was defaulted, skipped or guessed while the files were read.
  const std::vector<Notice>& notices() const { return notices_; }
  /// Adds a notice unless its text is there already. Call it before threads share the scenario.
  void add_notice(Notice notice);
  /// The texts of `notices`.
  const std::vector<std::string>& caveats() const { return caveats_; }
  /// Adds `notice_from_text(sentence)`.
  void add_caveat(std::string sentence);

  /// Empty unless the scenario comes from raw data or a what-if. `write_scenario` leaves it out.
  const Provenance& provenance() const { return *provenance_; }
  /// Call it before threads share the scenario.
  void set_provenance(Provenance provenance) {
    provenance_ = std::make_shared<const Provenance>(std::move(provenance));
  }

  /// "Toronto", or "Toronto (tyres)" where products have names.
  std::string demand_name(DemandId demand) const;

 private:
  double dearest_unit_cost() const;
  const RoadDistance* road(SiteId site, BranchId branch) const;

  ScenarioData data_;
  double amortization_factor_ = 1;
  double total_demand_ = 0;
  std::vector<std::size_t> first_lane_, first_distance_;  // by branch, with one more at the end
  std::vector<std::optional<Supplier>> suppliers_;        // by site and product
  IndexedVector<SiteId, double> failure_probability_;
  IndexedVector<ProductId, double> shortage_cost_;
  std::optional<double> default_shortage_cost_;
  std::vector<Notice> notices_;
  std::vector<std::string> caveats_;  // `caveats` is released, and returns a reference
  std::unordered_set<std::size_t> caveat_hashes_;
  std::shared_ptr<const Provenance> provenance_;
};

/// A scenario of `data`, with the notices and the provenance of `original`.
Scenario edited(const Scenario& original, ScenarioData data);

/// The share of an up-front price paid each period: ((1+i)^(days/365) - 1) / (1 - (1+i)^-years),
/// and 1 without amortization.
double amortization_factor(const Settings& settings);

/// As the sites table spells it; empty for `as_it_is`.
std::string_view status_name(SiteStatus status);
/// "km" or "miles".
std::string_view unit_name(DistanceUnit unit);
/// "1,250 km".
std::string format_distance(double distance, const Settings& settings);

/// The text of the notice for a scenario that gives stock_days or switch_days.
constexpr std::string_view no_stock_assumption =
    "Costs assume no stock and backups that ship at once: stock_days and switch_days bear only on "
    "how long the branches last.";

/// The scenario's own notices and those for what it draws or defaults, the most severe first.
std::vector<Notice> all_notices(const Scenario& scenario);
/// The texts of `abridged(all_notices(scenario))`, for results to carry.
std::vector<std::string> assumptions(const Scenario& scenario);

}  // namespace redoubt
