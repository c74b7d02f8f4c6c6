#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "common/geography.hpp"
#include "common/index.hpp"

// What a scenario's files say, with names resolved. Money, demand and capacity are per period, and
// distances are in the settings' unit.

namespace redoubt {

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// One way to build at one site.
struct Size {
  std::string name;
  double area = 0;
  double capacity = unlimited;
  double fixed_cost = 0;                            ///< On top of building and land.
  IndexedVector<ProductId, double> operating_cost;  ///< Per unit shipped; one for each product.
  double min_throughput = 0;                        ///< Of its own demand, in units of capacity.
  double failure_factor = 1;                        ///< Multiplies the site's failure probability.
  bool operator==(const Size&) const = default;
};

enum class SiteStatus {
  as_it_is,  ///< An existing warehouse stays at its size. Any other site is optional.
  open,      ///< Some size is built.
  closed,
  optional,
};

struct Site {
  std::string name;
  std::optional<Coordinates> location;
  double build_cost = 0;                      ///< Per unit of area.
  double land_cost = 0;                       ///< Per unit of area.
  std::optional<double> failure_probability;  ///< Drawn by `Scenario` when absent.
  std::optional<double> recovery_periods;     ///< The mean length of an outage, 1 or more.
  std::optional<SizeId> existing_size;
  IndexedVector<SizeId, Size> sizes;  ///< With none, nothing can be built here.
  SiteStatus status = SiteStatus::as_it_is;
  double closing_cost = 0;                   ///< Paid where an existing warehouse is given up.
  std::vector<ProductId> products = {};      ///< Those that it can ship, ascending. With none, all.
  std::optional<double> recovery_days = {};  ///< For stress tests, in place of `recovery_periods`.
  double resale_value = 0;    ///< Received once if the warehouse closes. Needs amortization.
  double closing_outlay = 0;  ///< Paid once if it closes. Needs amortization.
  bool operator==(const Site&) const = default;
};

struct Branch {
  std::string name;
  std::optional<Coordinates> location;
  std::optional<double> shortage_cost = {};  ///< Overrides the product's and the settings'.
  std::optional<double> max_distance = {};   ///< Overrides the settings'.
  std::optional<SiteId> fixed_primary = {};
  std::optional<SiteId> fixed_backup = {};
  std::optional<double> stock_days = {};  ///< Overrides the settings'.
  bool operator==(const Branch&) const = default;
};

/// A scenario that names no products has one, whose name is empty.
struct Product {
  std::string name;
  std::optional<double> transport_rate;
  std::optional<double> shortage_cost;
  double capacity_use = 1;  ///< The capacity that one unit takes; above 0.
  bool operator==(const Product&) const = default;
};

/// At most one for each branch and product. A quantity of 0 needs no assignment.
struct Demand {
  BranchId branch;
  ProductId product;
  double quantity = 0;
  bool operator==(const Demand&) const = default;
};

/// The cost of a lane that must not be used, whatever the rate.
constexpr double barred = unlimited;

/// A listed cost per unit, or `barred`. A lane for one product overrides a lane for all products.
struct Lane {
  SiteId site;
  BranchId branch;
  std::optional<ProductId> product;
  double cost = 0;
  bool operator==(const Lane&) const = default;
};

/// A listed distance, used in place of circuity times the great circle. `barred` means no road.
struct RoadDistance {
  SiteId site;
  BranchId branch;
  double distance = 0;
  bool operator==(const RoadDistance&) const = default;
};

/// At least this share of all units has its primary within this distance.
struct ServiceLevel {
  double within = 0;
  double share = 0;
  bool operator==(const ServiceLevel&) const = default;
};

/// What a source sells. An entry that names a product overrides an entry for all products.
struct Supply {
  std::optional<ProductId> product;
  double cost = 0;              ///< Per unit.
  double capacity = unlimited;  ///< In units. It limits nothing, but is compared with the load.
  bool operator==(const Supply&) const = default;
};

/// A plant, a supplier or a port.
struct SupplySource {
  std::string name;
  std::optional<Coordinates> location;
  std::vector<Supply> supplies;
  bool operator==(const SupplySource&) const = default;
};

/// As a `Lane`, from a source to a site.
struct InboundLane {
  SourceId source;
  SiteId site;
  std::optional<ProductId> product;
  double cost = 0;
  bool operator==(const InboundLane&) const = default;
};

enum class DistanceUnit { km, miles };

struct Amortization {
  double years = 0;
  double interest_rate = 0;
  bool operator==(const Amortization&) const = default;
};

/// Blank failure probabilities are drawn from U[min, max].
struct FailureRange {
  double min = 0;
  double max = 0.05;
  std::uint64_t seed = 1;
  bool operator==(const FailureRange&) const = default;
};

struct Settings {
  std::string name;
  std::optional<double> period_days;  ///< Required with `amortization`.
  std::optional<std::size_t> max_warehouses;
  std::optional<double> transport_rate;  ///< Per unit and distance.
  double circuity = 1;
  std::optional<double> shortage_cost;  ///< Per unserved unit.
  std::optional<Amortization> amortization;
  FailureRange failure;
  /// The encoding of the scenario, design and hazard files that are not in Unicode.
  std::string encoding = {};
  std::optional<double> max_distance = {};         ///< From a primary.
  std::optional<double> max_backup_distance = {};  ///< From a backup, and under `reroute`.
  std::optional<std::size_t> min_warehouses = {};
  bool optional_backups = false;  ///< A demand without one is unserved while its primary is down.
  DistanceUnit distance_unit = DistanceUnit::km;
  std::optional<double> inbound_rate = {};  ///< Per unit and distance.
  std::string currency = {};                ///< Only a label.
  double stock_days = 0;   ///< The days of demand that a branch holds. For stress tests only.
  double switch_days = 0;  ///< The days until a backup starts shipping. For stress tests only.
  bool operator==(const Settings&) const = default;
};

struct ScenarioData {
  Settings settings;
  IndexedVector<SiteId, Site> sites;
  IndexedVector<BranchId, Branch> branches;
  IndexedVector<ProductId, Product> products;
  IndexedVector<DemandId, Demand> demands;
  std::vector<Lane> lanes;
  std::vector<RoadDistance> distances = {};
  std::vector<ServiceLevel> service = {};
  IndexedVector<SourceId, SupplySource> sources = {};  ///< With none, goods arrive for nothing.
  std::vector<InboundLane> inbound = {};
  bool operator==(const ScenarioData&) const = default;
};

}  // namespace redoubt
