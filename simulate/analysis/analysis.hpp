#pragma once

#include "simulate/pricing/model.hpp"
#include "simulate/results.hpp"
#include "simulate/run/workers.hpp"

namespace redoubt::simulate {

/// Every part of a run's results that does not come from its own trials. All shards of a run get
/// the same. Throws Interrupted.
Results describe_run(const Model& model, const Design& design, Workers& workers);

/// The distribution of cost from listing failure states, without sampling.
struct Enumeration {
  ExactFigures figures;
  CostGap gap;  ///< Meaningful for a model with plain options.
};

/// Prices the likeliest failure states, or all of them. Gives nothing for horizons and demand
/// noise, or where more than 1% of the probability would be left out.
std::optional<Enumeration> enumerate_outcomes(const Model& model, Workers& workers);

/// The gap of a model with plain options: exact where it can be, else from so many trials.
CostGap find_gap(const Model& plain, std::uint64_t trials, Workers& workers);

/// Checks the terms and loads in `formula`, and `total`, on trials under plain options.
Validation check_formula(const Model& plain, const Evaluation& formula, double total,
                         Workers& workers);

/// Checks the formula's total at each of a model's probability draws.
ProbabilityDraws check_draws(const Model& model, const Design& design, Workers& workers);

}  // namespace redoubt::simulate
