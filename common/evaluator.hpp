#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/design.hpp"
#include "common/scenario.hpp"

namespace redoubt {

/// What must fit in a warehouse. Numbers such as (14) are equations in docs/reference/model.md.
enum class CapacityRule {
  expected,   ///< (14): own demand plus the average diverted demand fits.
  n_minus_1,  ///< As `expected`, and the backups have room whichever one warehouse fails.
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
  double shortage = 0;           ///< The cost of the p q that goes unserved for lack of a backup.

  double operating() const { return primary_operating + backup_operating; }
  double transport() const { return primary_transport + backup_transport; }
  double total() const { return fixed + operating() + transport() + inbound + shortage; }  ///< (8)
};

/// One warehouse's expected load in units of capacity, which is the left side of (14).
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
  /// For each service level, the share of all units whose primary lies within its distance.
  std::vector<double> service = {};
  /// By source and supply, the units drawn in a period with nothing down.
  IndexedVector<SourceId, std::vector<double>> drawn = {};
  std::vector<std::string> warnings = {};  ///< One for each supply drawn beyond its capacity.
  bool feasible() const { return violations.empty(); }
};

/// Computes a design's formula cost and lists every rule that it breaks. Uses no solver.
Evaluation evaluate(const Scenario& scenario, const Design& design,
                    CapacityRule capacity = CapacityRule::expected);

}  // namespace redoubt
