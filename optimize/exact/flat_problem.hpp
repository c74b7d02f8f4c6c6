#pragma once

#include <vector>

#include "common/compiled_problem.hpp"
#include "optimize/exact/parameters.hpp"
#include "optimize/exact/simd.hpp"
#include "optimize/exact/tolerances.hpp"
#include "optimize/options.hpp"

namespace redoubt::optimize::exact {

/// The unit cost of a lane that does not exist. It is finite so that 0 times it is 0.
constexpr double no_lane = 1e100;

inline bool is_lane(double unit_cost) { return unit_cost < no_lane / 2; }

class KnownOptimum;

/// Its capacity is finite: no more than all demand could ever use.
struct FlatOption : Option {
  int site = 0;        ///< Its position among the candidates.
  int size_class = 0;  ///< Shared by sizes of the same name.
  int operating_row = 0;
};

/// A goal that weighs the periods with failures more than their chance. With both weights at 1, it
/// is the realized mean.
struct Weighting {
  double one = 1;         ///< Of the periods in which a given warehouse is down, on average.
  double several = 1;     ///< Of each period with two or more down.
  double least_risk = 0;  ///< Only designs whose failure probabilities add up to this much count.
};

struct Candidate {
  int first_option = 0;
  int end_option = 0;
  double failure_probability = 0;
  double down = 0;  ///< The weight of its failure in the objective; for the formula, the same.
  bool must_open = false;
  int twin = -1;  ///< The last site before it that is the same in every way; see twins.hpp.
};

/// Ascending options, at most one for each site.
using WarehouseSet = std::vector<int>;

/// A compiled problem as flat arrays. It holds only the sites that can be built and the demands
/// above 0. Neighbouring demands stand together, and empty demands pad each row to whole blocks.
struct FlatProblem {
  bool single_sourcing = true;
  bool n_minus_1 = false;
  int max_warehouses = 0;

  std::vector<Candidate> sites;
  std::vector<FlatOption> options;
  int size_classes = 0;
  int existing_sites = 0;  ///< How many must open.

  int demands = 0;
  int padded = 0;
  std::vector<DemandId> demand_ids;
  Doubles quantity;
  double total_quantity = 0;

  /// By demand; empty for the formula cost. With these, the problem is a relaxation of a realized
  /// cost, whose sets get a bound and no assignment.
  Doubles shortage;
  Weighting weighting;

  Doubles transport_rows;
  Doubles operating_rows;
  Doubles block_floor_rows;

  /// For demands that some site cannot reach, the sites that can. Two of each list must be built.
  /// No list contains another.
  std::vector<std::vector<int>> scarce_lanes;

  double shipping_floor = 0;  ///< Every demand at its least unit cost.
  /// No fixed cost, and no cost of shipping a whole demand, is above this; see `flatten`.
  double cost_cap = unlimited;
  double cost_ceiling = 0;   ///< Every design costs less.
  bool whole_costs = false;  ///< Every design's cost is a whole number.

  Parameters tuning;
  KnownOptimum* known = nullptr;  ///< In the debug mode.
  /// Polled by every loop that can run long.
  StopCheck should_stop;

  bool is_realized() const { return !shortage.empty(); }
  bool has_outages() const { return n_minus_1 || is_realized(); }
  /// The share of a failure's weight in which this site, as the backup, is down too.
  double backup_missing(int site) const {
    return is_realized()
               ? std::min(sites[site].failure_probability * weighting.several / weighting.one,
                          tolerance::nearly_sure)
               : 0;
  }
  /// Whether the set has every site that must open, no more than the limit, and the least risk.
  bool allows(const WarehouseSet& set) const;
  bool stopped() const { return stop_requested(should_stop); }
  int site_count() const { return static_cast<int>(sites.size()); }
  int option_count() const { return static_cast<int>(options.size()); }
  int blocks() const { return padded / block_size; }
  const double* transport(int site) const { return &transport_rows[std::size_t(site) * padded]; }
  const double* operating(const FlatOption& option) const {
    return &operating_rows[std::size_t(option.operating_row) * padded];
  }
  /// By block, the least unit cost of the site at any size.
  const double* block_floor(int site) const {
    return &block_floor_rows[std::size_t(site) * blocks()];
  }
};

/// Rounding errors grow with the largest cost, so costs a million times what a design must cost, or
/// `least_cost` if that is more, are lowered to that cap. Bounds hold for the true costs too, and
/// so does the cost of a design that pays no capped one.
FlatProblem flatten(const CompiledProblem& compiled, const Options& options, double least_cost);

/// Makes it the relaxation of a realized cost. Nothing at or above `ceiling` is of interest.
void make_realized(FlatProblem& problem, const CompiledProblem& compiled, Weighting weighting,
                   double ceiling);

}  // namespace redoubt::optimize::exact
