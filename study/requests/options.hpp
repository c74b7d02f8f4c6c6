#pragma once

#include "optimize/method.hpp"
#include "simulate/simulate.hpp"
#include "study/requests/request.hpp"
#include "study/study.hpp"

// The options of searches and simulations. An option that a request lacks keeps its default. All
// throw InputError, and WriteError for an `output` that cannot be written.

namespace redoubt::study {

CapacityRule chosen_capacity_rule(const Request& request);

/// What `optimize` minimizes, and how.
struct SearchKind {
  optimize::Method method = optimize::Method::exact;
  bool is_realized = false;
};
/// Reads `method` and `objective`, and throws if other options conflict with them. Reads no file.
SearchKind chosen_search(const Request& request);

/// The options of a search, without callbacks. Reads the files that `keep` and `hazards` name.
optimize::RealizedOptions search_options(const Request& request, Scenario& scenario);
/// The options of `run`, `frontier` and `sensitivity`, without callbacks. Also checks `output`.
Options study_options(const Request& request, Scenario& scenario);

/// Throws if the copy of the baseline that `run` writes in `output` would replace the user's own.
void require_baseline_elsewhere(const Request& request);

Policy chosen_policy(const Request& request);
simulate::Options simulation_options(const Request& request, Scenario& scenario);
/// Where and how a simulation writes its result file, from `output`, `resume` and related options.
simulate::Output simulation_output(const Request& request);

}  // namespace redoubt::study
