#pragma once

#include <optional>
#include <string>
#include <vector>

#include "simulate/pricing/model.hpp"
#include "simulate/results.hpp"

namespace redoubt::simulate {

/// The name of the last input, which only a run with `demand_history` has.
constexpr const char* history_input = "demand history";
constexpr const char* scenario_input = "scenario";

/// A hash of the scenario as text, which is the value of the input named `scenario_input`.
std::string scenario_digest(const Scenario& scenario);

/// Everything that decides a run's results, except which shard is run.
std::vector<RunInput> run_inputs(const Model& model);

/// The first difference in words, such as "seed: 1 against 2", or nothing where there is none.
std::optional<std::string> first_difference(const std::vector<RunInput>& one,
                                            const std::vector<RunInput>& other);

}  // namespace redoubt::simulate
