#pragma once

#include <cstdint>
#include <vector>

#include "simulate/figures.hpp"

namespace redoubt::simulate {

/// A cost or load under the `paper` policy: `normal`, plus a fixed amount for each failure.
struct PaperTerm {
  double normal = 0;
  std::vector<double> added_by_failure;  ///< By warehouse.
};

/// For each warehouse, in how many of `trials` independent trials it was down.
struct FailureSample {
  std::uint64_t trials = 0;
  std::vector<std::uint64_t> down;
  std::vector<double> probability;  ///< The failure probability that each was sampled with.
};

/// Tests a term's sample mean against `expected`. By Chernoff's bound, a correct value fails with a
/// probability of at most `false_alarm`. Unlike a z-test, this holds even for terms without
/// variance and for very rare failures. The result's `name` and `equation` are left empty.
Check check_term(const PaperTerm& term, const FailureSample& sample, double expected,
                 double false_alarm);

}  // namespace redoubt::simulate
