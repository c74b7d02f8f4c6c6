#pragma once

#include "study/study.hpp"

// The notices that `run` adds to the results of its designs, once they are simulated.

namespace redoubt::study {

/// A notice about a design, as opposed to one about how the scenario was read.
inline Notice design_notice(NoticeKind kind, std::string text) {
  return {kind, std::move(text), std::nullopt, false};
}

/// Says what the peaks of past periods and the worst hazard would do to the recommended design.
void add_peak_and_hazard_notices(const Scenario& scenario, const Options& options, Study& study);

/// Says where the baseline and the existing sites of `given` disagree, and what had to be filled in
/// or given up to assign its branches. The recommended design's results get these notices too,
/// since the workbook is about that design.
void add_baseline_notices(const Scenario& given, const optimize::Options& options, Study& study);

}  // namespace redoubt::study
