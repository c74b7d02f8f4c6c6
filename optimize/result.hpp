#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/design.hpp"

namespace redoubt::optimize {

enum class Status {
  optimal,      ///< Proven to lie within the requested gap.
  time_limit,   ///< There may be no design yet.
  interrupted,  ///< There may be no design yet.
  infeasible,   ///< Proven to have no design.
  heuristic,    ///< The method ended without a proof.
};

/// The status as JSON spells it.
std::string_view status_name(Status status);

struct Result {
  Status status = Status::infeasible;
  std::optional<Design> design;     ///< Has passed the evaluator.
  std::optional<double> objective;  ///< The design's cost.
  double bound = 0;                 ///< No design costs less.
  double seconds = 0;
  std::string reason;  ///< Why no design exists, in the user's names and numbers.

  /// (objective - bound) / objective, where there is an objective.
  std::optional<double> gap() const;
};

struct Options;
/// The options' limits on designs, as words to follow "designs that", such as "keep n-1"; or "".
std::string search_conditions(const Options& options);

}  // namespace redoubt::optimize
