#pragma once

#include "report/changes.hpp"
#include "report/findings.hpp"
#include "report/wording.hpp"

// What to do, what it saves, what risk remains, and how far the advice can be trusted.

namespace redoubt::simulate::report {

/// What one design saves against another that was simulated with the same settings.
struct Gain {
  double saving = 0;  ///< In the realized mean of a trial. Negative if it costs more.
  std::optional<double> yearly_saving;  ///< Nothing if the length of a period is not known.
  bool is_zero = false;                 ///< The saving is no more than a rounding error.
  bool is_noise = false;                ///< The saving is within the sampling error.
  double outlay = 0;                    ///< Paid once, for building and for closing sites.
  /// The yearly saving without the capital charges, which spread one-off amounts over the years.
  std::optional<double> yearly_running_saving;
  /// The outlay over the yearly running saving, if both are positive.
  std::optional<double> payback_years;
};

/// What the design `to` saves against `from`, and what the change costs once.
Gain gain_between(const Results& from, const Results& to);
/// What the recommended design saves against the one at position `against`, and its outlay.
std::string saving_finding(const DesignSet& design_set, std::size_t against);

/// The changes from today's network, or else from the existing sites, to `design_set.lead()`.
std::vector<SiteChange> planned_changes(const DesignSet& design_set);

/// The name of the warehouse that is down in a single failure.
inline const std::string& failed_name(const Results& results, const StressEvent& event) {
  return results.warehouse_name(event.failed.at(0));
}

/// The report calls a design proven best only if its gap is within this, the searches' default.
constexpr double proof_gap = 1.000001e-4;

/// The findings "Recommendation", "Saving", "Risk" and "Trust", where there is something to say.
/// `design_set` must have a recommended design.
std::vector<Finding> decision_findings(const DesignSet& design_set);

/// " at mean demand" if the scenario has a demand history that was not simulated, and else empty.
std::string_view at_mean_demand(const Results& results);
/// A sentence on the share of demand without a backup. Empty if every demand has a backup.
std::string backup_finding(const Results& results);
/// Sentences on whether the branches' stock lasts through each single failure. Empty if unknown.
std::string stock_finding(const Results& results);
/// The notices, broken rules and caveats to read before relying on the figures. May be empty.
std::string caution_finding(const DesignSet& design_set);
/// Sentences on how the design fares in the sensitivity cases. Empty if there were none.
std::string sensitivity_finding(const Results& results);

/// How often the cases of a sensitivity run build at a site.
struct SiteShare {
  std::string site;
  double share = 0;  ///< Of the cases whose best design builds there.
  bool in_design = false;
};
/// The sites that the design or some case builds, the most often built first.
std::vector<SiteShare> site_shares(const Results& results);

}  // namespace redoubt::simulate::report
