#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/design.hpp"
#include "common/scenario.hpp"

namespace redoubt {

enum class CapacityRule {
  expected,   ///< (14): own demand plus the average diverted demand fits.
  n_minus_1,  ///< (14), and whichever one warehouse fails, its backups have room for all of it.
};

/// A load may pass its capacity by this share of it, which allows for rounding and nothing more.
constexpr double capacity_tolerance = 1e-9;

/// The formula cost of a period. With q an assignment's quantity and p its primary's failure
/// probability, the primary ships (1 - p) q and the backup p q.
struct FormulaCost {
  double fixed = 0;              ///< (1), and closing costs.
  double primary_operating = 0;  ///< (3)
  double backup_operating = 0;   ///< (5)
  double primary_transport = 0;  ///< The first half of (7).
  double backup_transport = 0;   ///< The second half of (7).
  double inbound = 0;            ///< The sources' prices and freight, on all that is shipped.
  double shortage = 0;           ///< Of the p q that optional backups leave without one.

  double operating() const { return primary_operating + backup_operating; }
  double transport() const { return primary_transport + backup_transport; }
  double total() const { return fixed + operating() + transport() + inbound + shortage; }  ///< (8)
};

/// The left side of (14) for one warehouse, in units of capacity.
struct WarehouseLoad {
  double own = 0;       ///< The demand it is primary for.
  double diverted = 0;  ///< The sum of p q over the demand it is backup for.
  double expected() const { return own + diverted; }
};

enum class Rule {
  one_size,         ///< (9)
  assigned,         ///< (10): the shares of a demand sum to 1.
  has_backup,       ///< (10)
  distinct_backup,  ///< (11)
  warehouse_limit,  ///< (12)
  existing,         ///< (13)
  capacity,         ///< (14)
  built,            ///< (28)
  lane,
  n_minus_1,
  status,
  min_warehouses,
  products,
  source,
  max_distance,
  max_backup_distance,
  service,
  min_throughput,
  fixed_primary,
  fixed_backup,
};

/// The rule's name in JSON, such as "warehouse_limit".
std::string_view rule_name(Rule rule);

struct Violation {
  Rule rule;
  std::string message;  ///< In the user's names and numbers.
};

struct Evaluation {
  FormulaCost cost;                  ///< Leaves out what an unbuilt site or absent lane would ship.
  std::vector<WarehouseLoad> loads;  ///< In the order of the design's warehouses.
  std::vector<Violation> violations;
  /// For each of the scenario's service levels, the share of all units that lies within it.
  std::vector<double> service = {};
  /// By source and supply, the units drawn in a period with nothing down.
  IndexedVector<SourceId, std::vector<double>> drawn = {};
  std::vector<std::string> warnings = {};  ///< Of sources whose capacity is less than that.
  bool feasible() const { return violations.empty(); }
};

/// Prices a design by model M and lists every rule that it breaks. Uses no solver.
Evaluation evaluate(const Scenario& scenario, const Design& design,
                    CapacityRule capacity = CapacityRule::expected);

}  // namespace redoubt
