#pragma once

#include "study/study.hpp"

// The notices that `run` adds to the results of its designs, once they are simulated.

namespace redoubt::study {

/// A notice about a design, as opposed to one about how the scenario was read.
inline Notice design_notice(NoticeKind kind, std::string text) {
  return {kind, std::move(text), std::nullopt, false};
}

/// Adds notices on what past peaks in demand and the worst hazard do to the recommended design.
void add_peak_and_hazard_notices(const Scenario& scenario, const Options& options, Study& study);

/// Adds notices on where the baseline differs from the existing sites of `given`, which assignments
/// were filled in, and which rules were relaxed. Each goes to the results of the design concerned,
/// and to those of the recommended design, which the workbook is about.
void add_baseline_notices(const Scenario& given, const optimize::Options& options, Study& study);

}  // namespace redoubt::study
