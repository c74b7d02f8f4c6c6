#pragma once

#include "simulate/simulate.hpp"
#include "study/requests/request.hpp"

// The options of the jobs that simulate. An option that a request lacks keeps its default. All
// throw InputError.

namespace redoubt::study {

Policy chosen_policy(const Request& request);
/// `trials`, for trials of so many periods.
std::optional<std::uint64_t> chosen_trials(const Request& request, std::uint64_t periods = 1);

simulate::Options simulation_options(const Request& request, Scenario& scenario);
/// From `output`, `resume` and `checkpoint_every`, with the label of `design`.
simulate::Output simulation_output(const Request& request);

}  // namespace redoubt::study
