#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "simulate/figures.hpp"

// Results on service levels, sources and existing warehouses. Indices are as in results.hpp.

namespace redoubt::simulate {

struct ServiceRow {
  double within = 0;
  double share = 0;    ///< As required.
  double reached = 0;  ///< The share of all units whose primary lies within the distance.
  bool operator==(const ServiceRow&) const = default;
};

struct SourceRow {
  std::string name;
  std::optional<double> latitude;
  std::optional<double> longitude;
  bool operator==(const SourceRow&) const = default;
};

/// What one warehouse draws of one product in a period with nothing down.
struct InboundRow {
  std::size_t source = 0;
  std::size_t warehouse = 0;
  std::string product;
  double quantity = 0;
  double unit_cost = 0;  ///< The price and the freight.
  bool operator==(const InboundRow&) const = default;
};

/// What becomes of a warehouse that stands today.
struct ExistingRow {
  std::size_t site = 0;
  std::string size;
  std::optional<std::size_t> warehouse;  ///< Nothing where it closes.
  double closing_cost = 0;               ///< As paid.
  double capacity = 0;                   ///< Today's.
  double failure_factor = 1;             ///< Today's.
  double outlay = 0;                     ///< What today's size would cost to build.
  // Where it closes:
  double closing_outlay = 0;  ///< Paid once, less the resale value.
  double capital_charge = 0;  ///< Per period, for `outlay` and `closing_outlay`.
  bool operator==(const ExistingRow&) const = default;
};

struct NetworkFacts {
  std::string currency;  ///< May be empty.
  std::string distance_unit;
  std::vector<std::string> rules;     ///< The names of the business rules that the scenario uses.
  std::vector<std::string> warnings;  ///< Of sources that deliver more than their capacity.
  std::vector<double> bands;          ///< Where each band of distance ends, ascending.
  Delivery delivery;                  ///< With nothing down.
  std::vector<ServiceRow> service;
  std::vector<SourceRow> sources;
  std::vector<InboundRow> inbound;
  std::vector<ExistingRow> existing;
  bool operator==(const NetworkFacts&) const = default;
};

}  // namespace redoubt::simulate
