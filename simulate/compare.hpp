#pragma once

#include <vector>

#include "common/design.hpp"
#include "common/evaluator.hpp"
#include "simulate/control.hpp"
#include "simulate/figures.hpp"
#include "simulate/options.hpp"

namespace redoubt::simulate {

/// A design's figure less the first design's, with the error of that difference.
struct Difference {
  double estimate = 0;
  double std_error = 0;
  double low() const { return estimate - confidence_z * std_error; }
  double high() const { return estimate + confidence_z * std_error; }
};

struct ComparedDesign {
  FormulaCost formula;
  Summary summary;
  Difference mean;
  std::vector<Difference> cvar;  ///< For each of `risk_levels`.
  Difference shortage_probability;
  Difference fill_rate;
  std::vector<std::string> warnings = {};  ///< As in `Evaluation`.
};

/// Simulates the designs on the same failures, hazards and demand, and compares each with the
/// first, trial by trial. Throws Interrupted, and InputError for bad input, which includes options
/// with `probability_draws`, `precision` or several shards.
std::vector<ComparedDesign> compare_designs(const Scenario& scenario,
                                            const std::vector<Design>& designs,
                                            const Options& options, const Control& control = {});

}  // namespace redoubt::simulate
