#pragma once

#include <cstdint>
#include <optional>

#include "common/evaluator.hpp"
#include "simulate/control.hpp"
#include "simulate/figures.hpp"
#include "simulate/options.hpp"

namespace redoubt::simulate {

struct ValidateOptions {
  std::uint64_t trials = Options{}.trials;
  std::uint64_t seed = Options{}.seed;
  std::optional<double> claim;  ///< Tested in place of the formula's total.
};

struct Verdict {
  Validation validation;
  CostGap gap;
};

/// Tests `formula`, which is what `evaluate` gave for the design, against periods sampled under the
/// paper's assumptions, and finds the `CostGap` to the realized mean. A correct formula fails for
/// at most one seed in a thousand. Throws InputError and Interrupted.
Verdict validate(const Scenario& scenario, const Design& design, const Evaluation& formula,
                 const ValidateOptions& options = {}, const Control& control = {});

}  // namespace redoubt::simulate
