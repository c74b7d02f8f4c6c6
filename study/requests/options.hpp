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
/// Refuses options that do not go together, without reading any file.
SearchKind chosen_search(const Request& request);

/// Both leave the callbacks empty. The second is for `run`, `frontier` and `sensitivity`.
optimize::RealizedOptions search_options(const Request& request, Scenario& scenario);
Options study_options(const Request& request, Scenario& scenario);

/// A run's `output` gets a baseline of its own, which must not replace the `baseline` of the user.
void require_baseline_elsewhere(const Request& request);

Policy chosen_policy(const Request& request);
simulate::Options simulation_options(const Request& request, Scenario& scenario);
/// From `output`, `resume` and `checkpoint_every`, with the label of `design`.
simulate::Output simulation_output(const Request& request);

}  // namespace redoubt::study
