#pragma once

#include "simulate/pricing/model.hpp"
#include "simulate/results.hpp"
#include "simulate/run/workers.hpp"

namespace redoubt::simulate {

/// Computes the results that do not depend on the run's own trials, such as the tables of the
/// design, the single failures and the validation. Throws Interrupted.
Results describe_run(const Model& model, const Design& design, Workers& workers);

/// The distribution of cost from listing failure states, without sampling.
struct Enumeration {
  ExactFigures figures;
  CostGap gap;  ///< Meaningful only if the model's options pass `is_plain`.
};

/// Prices the likeliest failure states, or all of them. Returns nothing if a trial has several
/// periods, if demand varies, or if more than 1% of the probability would be left out.
std::optional<Enumeration> enumerate_outcomes(const Model& model, Workers& workers);

/// The realized mean's excess over the formula cost, by cause. It is exact if all failure states
/// can be listed, and else estimated from `trials` trials. `plain` must have `plain_options`.
CostGap excess_over_formula(const Model& plain, std::uint64_t trials, Workers& workers);

/// Tests each cost term and load of `formula`, and the claimed `total`, against its mean over
/// sampled periods. `plain` must have `plain_options`.
Validation check_formula(const Model& plain, const Evaluation& formula, double total,
                         Workers& workers);

/// Tests the formula's total against sampled periods at each probability draw (see `Options`).
ProbabilityDraws check_draws(const Model& model, const Design& design, Workers& workers);

}  // namespace redoubt::simulate
