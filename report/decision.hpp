#pragma once

#include "report/changes.hpp"
#include "report/findings.hpp"

// What to do, what it saves, what risk remains, and how far the advice can be trusted.

namespace redoubt::simulate::report {

/// What one design saves against another that is fit to compare.
struct Gain {
  double saving = 0;  ///< In the mean cost of a trial; negative where it costs more.
  std::optional<double> yearly_saving;
  bool is_nil = false;    ///< No more than rounding.
  bool is_noise = false;  ///< Within sampling error.
  double outlay = 0;
  /// The outlay over the yearly saving in all but the charges for one-off amounts. Nothing
  /// without an outlay, or where that saving is none.
  std::optional<double> payback_years;
  std::optional<double> yearly_running_saving;  ///< That saving.
};

Gain gain_between(const Results& from, const Results& to);
/// "saves 416,000 a period (8.71%), or about 3.38 million a year", or "costs 5 more a period".
std::string saving_in_words(const Results& from, const Gain& gain);

/// What the leading design changes in today's network, or else in the sites that exist.
std::vector<SiteChange> planned_changes(const Lineup& lineup);

/// "Recommendation", "Saving", "Risk" and "Trust", as far as they are known. Needs a recommended
/// design.
std::vector<Finding> decision_findings(const Lineup& lineup);

/// " at mean demand", where the scenario has past periods that the results do not draw on.
std::string_view at_mean_demand(const Results& results);
/// How much of the demand has no backup. Empty if all has one.
std::string backup_finding(const Results& results);
/// Whether the branches' stock lasts through each single failure. Empty where that is not known.
std::string stock_finding(const Results& results);
/// For results that have a sensitivity.
std::string sensitivity_finding(const Results& results);

struct SiteShare {
  std::string site;
  double share = 0;  ///< Of the cases whose best design builds there.
  bool in_design = false;
};
/// The sites that the design or some case builds, the most often built first.
std::vector<SiteShare> site_shares(const Results& results);

}  // namespace redoubt::simulate::report
