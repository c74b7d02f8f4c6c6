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

/// Tests `formula`, which is what `evaluate` gave for the design, against sampled periods under the
/// paper's assumptions, and finds what those assumptions hide. A true formula fails at most once
/// in a thousand seeds. Throws InputError and Interrupted.
Verdict validate(const Scenario& scenario, const Design& design, const Evaluation& formula,
                 const ValidateOptions& options = {}, const Control& control = {});

}  // namespace redoubt::simulate
