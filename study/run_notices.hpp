#pragma once

#include <optional>
#include <vector>

#include "study/study.hpp"

// What the figures of a `run` leave unsaid.

namespace redoubt::study {

/// The scenario of the whole run, if that is another than the given one: an existing site that the
/// baseline lacks counts as empty. One that must stay at its size keeps that rule.
std::optional<Scenario> scenario_for_baseline(const Scenario& scenario, const Design& today);
/// The scenario in which today's network is priced, if that is another still: it is not charged for
/// closing a site that must stay.
std::optional<Scenario> scenario_for_today(const Scenario& scenario, const Design& today);

/// Where the baseline and the existing sites disagree, with what that does to the saving.
std::vector<Notice> baseline_notices(const Scenario& given, const Design& today,
                                     const Design& recommended);

/// The names of the rules that the design breaks, each once.
std::vector<std::string> broken_rules(const Scenario& scenario, const Design& design,
                                      CapacityRule capacity);

/// What the past periods would do to a design that was made for their mean.
std::vector<Notice> history_notices(const Scenario& scenario, const simulate::Results& at_mean,
                                    const Design& recommended, const Options& options);

/// Of the hazards whose recovery outlasts the branches' stock, the one that needs the most.
std::optional<Notice> hazard_notice(const Scenario& scenario, const Design& recommended,
                                    const std::vector<Hazard>& hazards);

}  // namespace redoubt::study
