#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// How the table that holds the demand became the scenario's demand.

namespace redoubt {

struct LineCount {
  std::uint64_t lines = 0;
  double quantity = 0;  ///< After the table's scale, and before any averaging by period.
  bool operator==(const LineCount&) const = default;
};

struct LeftOut {
  /// "skip_rows", "total_row", "unknown_place" or "excess_returns". The last has the lines of the
  /// demands whose sum is negative, and so a negative quantity.
  std::string reason;
  LineCount count;
  bool operator==(const LeftOut&) const = default;
};

/// Accounts for every line of the table that holds the demand: `read` minus `left_out` equals
/// `used`. The demand in a period is the used quantity divided by `periods`.
struct Reconciliation {
  std::string table;  ///< "demand" or "branches".
  LineCount read;
  std::vector<LeftOut> left_out;  ///< One for each reason that applies to any line.
  LineCount used;
  double periods = 1;  ///< The span of the dates over period_days, or 1 where the lines add up.
  bool operator==(const Reconciliation&) const = default;
};

/// One row of a reconciliation, as summaries and reports show it.
struct ReconciliationStep {
  std::string key;  ///< "read", a reason, "used" or "per_period".
  std::string label;
  std::optional<std::uint64_t> lines;
  double quantity = 0;
};

std::vector<ReconciliationStep> reconciliation_steps(const Reconciliation& reconciliation);

}  // namespace redoubt
