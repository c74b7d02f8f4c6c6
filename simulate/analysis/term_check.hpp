#pragma once

#include <cstdint>
#include <vector>

#include "simulate/figures.hpp"

namespace redoubt::simulate {

/// A quantity under the `paper` policy. Each failure adds its own amount, whatever else is down.
struct PaperTerm {
  double normal = 0;
  std::vector<double> added_by_failure;  ///< By warehouse.
};

/// How often each warehouse was down in so many independent trials.
struct FailureSample {
  std::uint64_t trials = 0;
  std::vector<std::uint64_t> down;
  std::vector<double> probability;  ///< What it was drawn with.
};

/// Tests a term's sample mean against `expected`. A true value fails with a probability of at most
/// `false_alarm`, by Chernoff's bound on the sample's own law. Unlike a z-test, that holds for
/// terms without variance and for failures that are rarely or never drawn. Leaves the names empty.
Check check_term(const PaperTerm& term, const FailureSample& sample, double expected,
                 double false_alarm);

}  // namespace redoubt::simulate
