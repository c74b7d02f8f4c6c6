#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "optimize/mip/linear_model.hpp"
#include "optimize/result.hpp"

namespace redoubt::optimize {

/// How to minimize the formula cost, which is model M of docs/reference/model.md. All methods but
/// `exact` are the paper's: Cbc solves them, for single sourcing and expected capacity only.
enum class Method {
  exact,
  lm,         ///< M, linearized.
  rlm,        ///< LM in which a demand may have several primaries.
  rlm_star,   ///< RLM with fractional backups too. It gives a bound and warehouses, but no design.
  two_stage,  ///< RLM*, then LM with its warehouses fixed. The bound is that of RLM*.
};

/// The method as the command line spells it, such as "rlm-star".
std::string_view method_name(Method method);

/// The best solution of RLM*. Its backups are fractions, so its objective is not a design's cost.
struct Relaxation {
  double objective = 0;
  std::vector<Warehouse> warehouses;
};

/// For `rlm` and `rlm_star`, `optimal` means that the relaxed model was solved. The bound holds for
/// every single-sourced design in any case.
struct MethodResult : Result {
  /// The answer is not a single-sourced design, though one was asked for: RLM has shared a demand
  /// among primaries, or the method is RLM*.
  bool relaxed = false;
  std::optional<Relaxation> relaxation;        ///< From `rlm_star` and `two_stage`.
  std::optional<mip::ModelSize> model_size;    ///< Of the paper's model; for `two_stage`, of RLM*.
  std::optional<double> first_design_seconds;  ///< When the search first reported a design.
};

}  // namespace redoubt::optimize
