#pragma once

#include "report/design_set.hpp"
#include "study/study.hpp"

// Overloads of functions in study.hpp and documents.hpp, for a caller that makes several outputs of
// one study. They take values that each would otherwise compute again: `adjusted` is the result of
// `scenario_for_baseline`, and `design_set` holds the results and their findings.

namespace redoubt::study {

using simulate::report::DesignSet;

Study run(const Scenario& given, const std::optional<Scenario>& adjusted, const Options& options);
void write_study(const std::filesystem::path& folder, const Scenario& scenario, Study& study,
                 const DesignSet& design_set);
/// `scenario` has been through `scenario_for_baseline`. `design_set` is null without designs.
std::string run_document(const Scenario& scenario, const Study& study, const DesignSet* design_set);
std::string difference_sentence(const DesignSet& design_set);
std::string report_document(const DesignSet& design_set, const std::string& path);

}  // namespace redoubt::study
