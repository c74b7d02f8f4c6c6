#pragma once

#include <cstddef>
#include <cstdint>

// How the studies divide their time and effort. A share is of the time that is left when its step
// begins, unless its comment says otherwise.

namespace redoubt::study::parameters {

/// The time limits in seconds, where the caller gives none.
constexpr double run_seconds = 60;
constexpr double frontier_seconds = 120;
constexpr double sensitivity_seconds = 120;
/// After an interruption, each design that was found is simulated for at most this many trials.
constexpr std::uint64_t trials_after_stop = 100'000;

// The steps of `run`, in their order.

/// The search for the least formula cost goes on beyond this share while it has no design.
constexpr double formula_share = 0.5;
constexpr double baseline_share = 0.2;
/// The search for the least realized cost leaves these shares for `optimize::reconcile` and the
/// sensitivity cases. The first applies only if the search by formula reached its time limit.
constexpr double reconcile_reserve = 0.15;
constexpr double sensitivity_reserve = 0.1;
constexpr double reconcile_share = 0.6;
/// If the sensitivity cases find a better design, `run` recommends again, provided that no more
/// than this share of the whole time limit has passed.
constexpr double second_recommendation_deadline = 0.5;
constexpr double second_recommendation_share = 0.2;

// The steps for today's network, within `baseline_share`.

/// For finding the rules that today's warehouses can keep, and for each attempt within that step.
constexpr double kept_rules_share = 0.6;
constexpr double rule_attempt_share = 0.4;
/// For assigning the branches of a baseline that lists only its warehouses.
constexpr double first_assignment_share = 0.4;
constexpr double reassignment_share = 0.9;
/// Multiplies the effort of the search that reassigns today's branches, which is otherwise brief.
constexpr double reassignment_effort = 3;

// Sensitivity. The cases have equal parts of the time.

/// The turning points get the time of this many cases.
constexpr std::size_t turning_point_cases = 2;
/// The shares of a case's time for the best design, and for reassigning the given warehouses.
constexpr double case_best_share = 0.7;
constexpr double case_kept_share = 0.3;
/// For each search on the way to a turning point.
constexpr double turning_search_share = 0.1;
/// Multiplies the effort of each search in the brief form, which `run` uses.
constexpr double brief_effort = 0.3;

}  // namespace redoubt::study::parameters
