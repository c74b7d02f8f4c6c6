#pragma once

#include <algorithm>
#include <array>
#include <boost/range/irange.hpp>
#include <cstdint>
#include <vector>

#include "common/model/compiled_problem.hpp"
#include "optimize/exact/parameters.hpp"
#include "optimize/exact/simd.hpp"
#include "optimize/exact/tolerances.hpp"
#include "optimize/options.hpp"

namespace redoubt::optimize::exact {

/// The unit cost of a lane that does not exist. It is finite so that 0 times it is 0.
constexpr double no_lane = 1e100;

inline bool is_lane(double unit_cost) { return unit_cost < no_lane / 2; }

class KnownOptimum;

/// A candidate warehouse. Its capacity is capped at the total demand, and so is finite. Its fixed
/// cost is net of the closing cost that it saves, and so may be negative.
struct FlatCandidate : Candidate {
  int site = 0;        ///< Its position among the sites.
  int size_class = 0;  ///< Shared by sizes of the same name, and by a size and its hardened form.
  int operating_row = 0;
  int risk = 0;               ///< Its position in `FlatProblem::risks`.
  double failure_weight = 0;  ///< Its failure probability, times any `FailureWeights::one`.
};

/// A risk: a site with one of the failure weights that its candidates have.
struct SiteRisk {
  int site = 0;
  double failure_weight = 0;
};

/// A set covering constraint: for some demand to have its lanes, at least `needed` of these sites
/// must be built.
struct CoveringConstraint {
  std::vector<int> sites;
  int needed = 0;
};

/// The service levels, each of which limits the units whose primary is too far away. Units are
/// those of the products, scaled so that a quantity of 1 holds at most 1 unit.
struct FlatServiceLevels {
  std::vector<double> max_far;       ///< By level, the most units that may miss the level.
  std::vector<std::uint8_t> missed;  ///< By site and demand: levels missed as the primary.
  std::vector<double> unit_classes;  ///< The distinct values of `units`, ascending.
  std::vector<int> unit_class;       ///< By demand, a position in `unit_classes`.
  Doubles units;                     ///< By demand, the units in a quantity of 1.
  double total = 0;

  int levels() const { return static_cast<int>(max_far.size()); }
};

/// Factors on the probabilities of periods with failures, by which a weighted mean can bound a cost
/// that includes CVaR. With `one` and `several` at 1, the weighted mean is the realized mean.
struct FailureWeights {
  double one = 1;       ///< For the periods in which a given warehouse is down, on average.
  double several = 1;   ///< For each period with two or more down.
  double min_risk = 0;  ///< Only designs whose failure probabilities add up to this much count.
};

/// A site at which something can be built.
struct FlatSite {
  int first_candidate = 0;
  int end_candidate = 0;
  bool must_open = false;
  double closing_cost = 0;
  double min_probability = 0;   ///< Of failure, among its candidates.
  int previous_identical = -1;  ///< The last earlier site that is identical; see domain.hpp.

  auto candidates() const { return boost::irange(first_candidate, end_candidate); }
};

/// The warehouses to build, as ascending positions among the candidates, at most one for each site.
using WarehouseSet = std::vector<int>;

/// Candidates whose count the search may branch on: those of one region, at any size or at one.
///
/// Closing one of several similar sites barely moves a bound, since a neighbour takes its place.
/// Limiting how many warehouses a whole region has does move it.
struct CandidateGroup {
  std::vector<int> candidates;  ///< Ascending.
  double typical_capacity = 0;

  int count_in(const WarehouseSet& set) const {
    return std::ranges::count_if(set,
                                 [&](int k) { return std::ranges::binary_search(candidates, k); });
  }
};

constexpr int max_levels = 3;

/// A few failure probabilities, between which all others are interpolated.
///
/// A backup's cost and load depend on its primary's probability p. Each p is written as a convex
/// combination of the two levels around it, or of the lowest and 0. The bound then needs one backup
/// row for each demand and level, and not for each demand and primary. With one level only, a small
/// fraction of a warehouse could back up a reliable primary in full.
struct ProbabilityLevels {
  int count = 0;
  std::array<double, max_levels> probability{};     ///< Ascending, above 0.
  std::vector<std::array<double, max_levels>> mix;  ///< By risk.
};

/// A compiled problem as flat arrays, with only the sites that can be built and the demands above
/// 0. An `int` site, candidate or demand is a position in these arrays, not an id of the scenario.
/// Neighbouring demands stand together, and empty demands pad each row to whole blocks (simd.hpp).
struct FlatProblem {
  bool single_sourcing = true;
  bool n_minus_1 = false;
  bool optional_backups = false;
  bool is_realized = false;  ///< Whether it bounds a realized cost, and so makes no designs.
  int min_warehouses = 0;
  int max_warehouses = 0;

  std::vector<FlatSite> sites;
  std::vector<FlatCandidate> candidates;
  std::vector<SiteRisk> risks;
  double closing_costs = 0;  ///< What is paid with nothing built.
  bool has_min_throughputs = false;
  int size_classes = 0;
  int must_open_count = 0;  ///< How many must open.

  int demands = 0;
  int padded = 0;  ///< The number of demands, rounded up to whole blocks.
  std::vector<DemandId> demand_ids;
  Doubles quantity;
  double total_quantity = 0;

  /// By demand: what it costs to go without a backup, which may be `no_lane`. Empty where no demand
  /// may.
  Doubles shortage;
  FailureWeights weighting;
  FlatServiceLevels service;

  Doubles transport_rows;       ///< By site and demand, for backups.
  Doubles primary_rows;         ///< For primaries. Empty where `transport_rows` serves both roles.
  Doubles operating_rows;       ///< By a candidate's `operating_row` and demand.
  Doubles block_min_cost_rows;  ///< By site and block.

  std::vector<CoveringConstraint> covering_constraints;  ///< None follows from another.

  ProbabilityLevels levels;
  /// The first group holds every candidate. Each single candidate and each site is a group too.
  std::vector<CandidateGroup> groups;
  std::vector<std::vector<int>> neighbours;  ///< By site, the others, the most alike first.

  double min_shipping_cost = 0;  ///< The cost of shipping every demand at its least unit cost.
  /// No fixed cost, and no cost of shipping a whole demand, is above this; see `flatten`.
  double cost_cap = unlimited;
  double cost_upper_bound = 0;  ///< Every design costs less.
  bool integer_costs = false;   ///< Every design's cost is a whole number.

  Parameters tuning;
  KnownOptimum* known = nullptr;  ///< In the debug mode.
  /// Polled by every loop that can run long.
  StopCheck should_stop;

  /// Whether there are side constraints: minimum throughputs or service levels.
  bool has_side_rows() const { return has_min_throughputs || service.levels() > 0; }
  bool may_go_short() const { return !shortage.empty(); }
  /// Whether the load on the backups during each single failure counts.
  bool has_outages() const { return n_minus_1 || is_realized; }
  /// The weighted probability that this candidate is down too when it is needed as a backup. The
  /// formula cost takes this to be 0.
  double backup_missing(const FlatCandidate& candidate) const {
    return is_realized ? std::min(candidate.failure_probability * weighting.several / weighting.one,
                                  tolerance::nearly_sure)
                       : 0;
  }
  /// Whether the set has every site that must open, an allowed number of warehouses, and failure
  /// probabilities that add up to at least `weighting.min_risk`.
  bool allows(const WarehouseSet& set) const;
  bool stopped() const { return stop_requested(should_stop); }
  int site_count() const { return static_cast<int>(sites.size()); }
  int candidate_count() const { return static_cast<int>(candidates.size()); }
  int blocks() const { return padded / block_size; }
  int site_of(int candidate) const { return candidates[candidate].site; }
  /// By demand, the site's unit cost of transport as the backup, or `no_lane`.
  const double* backup_transport(int site) const {
    return &transport_rows[std::size_t(site) * padded];
  }
  const double* primary_transport(int site) const {
    return &(primary_rows.empty() ? transport_rows : primary_rows)[std::size_t(site) * padded];
  }
  /// The lesser of the site's unit costs of transport as the demand's primary and as its backup.
  double transport(int site, int demand) const {
    return smaller(primary_transport(site)[demand], backup_transport(site)[demand]);
  }
  const std::uint8_t* levels_missed(int site) const {
    return &service.missed[std::size_t(site) * padded];
  }
  const double* operating(const FlatCandidate& candidate) const {
    return &operating_rows[std::size_t(candidate.operating_row) * padded];
  }
  /// By block, the least unit cost of the site at any size and in either role.
  const double* block_min_cost(int site) const {
    return &block_min_cost_rows[std::size_t(site) * blocks()];
  }
};

/// Builds the flat problem. Rounding errors grow with the largest cost, so costs are capped at a
/// million times the greater of `min_cost` and a lower bound on any design's cost. Bounds still
/// hold for the true costs, and a design that pays no capped cost keeps its true cost.
FlatProblem flatten(const CompiledProblem& compiled, const Options& options, double min_cost);

/// Turns the problem into a relaxation of the realized cost under `weighting`, in which any demand
/// may go short. The search will drop whatever costs `upper_bound` or more.
void make_realized(FlatProblem& problem, const CompiledProblem& compiled, FailureWeights weighting,
                   double upper_bound);

/// A step of `flatten`. Orders the demands, and adds their quantities, transport costs, service
/// levels and covering constraints to a problem that has its sites.
void add_demands(FlatProblem& problem, const CompiledProblem& compiled);

/// Puts the levels at quantiles of the candidates' failure probabilities.
ProbabilityLevels make_probability_levels(const FlatProblem& problem);

/// Adds the groups and neighbours. Regions come from clustering the sites by their transport costs,
/// so no coordinates are needed.
void add_groups(FlatProblem& problem);

}  // namespace redoubt::optimize::exact
