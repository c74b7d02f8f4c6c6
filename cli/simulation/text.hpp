#pragma once

#include <string>

#include "cli/command.hpp"

// Simulation results in plain words.

namespace redoubt::cli {

/// Prints the sampled figures beside the exact ones, the riskiest warehouses, and the notices.
void print_simulation(const simulate::Results& results);
void print_stress(const study::Outcome& outcome);

void print_checks(const simulate::Validation& validation);
/// Whether the formula held.
std::string verdict_sentence(const simulate::Validation& validation);
/// How far the realized mean lies above the formula cost, and why.
std::string gap_sentence(double formula_cost, const simulate::CostGap& gap);

/// "10,000,000 trials of 122 periods under the backup policy, with 3 hazards, seed 1".
std::string run_phrase(const simulate::Options& options, std::uint64_t trials);

}  // namespace redoubt::cli
