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

/// Simulates the designs on the same failures, hazards and demand, and sets each against the first,
/// trial by trial. Takes no probability draws, precision or shard. Throws InputError and
/// Interrupted.
std::vector<ComparedDesign> compare_designs(const Scenario& scenario,
                                            const std::vector<Design>& designs,
                                            const Options& options, const Control& control = {});

}  // namespace redoubt::simulate
