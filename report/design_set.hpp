#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "simulate/results.hpp"

namespace redoubt::simulate::report {

/// Whether enough failure states were enumerated to give exact figures, without sampling.
inline bool is_exact(const Results& results) { return results.exact && results.exact->complete(); }

/// The summary that reports show: the exact figures if `is_exact`, and else the sampled figures.
inline const Summary& reported_summary(const Results& results) {
  return results.exact && results.exact->complete() ? results.exact->summary : results.summary;
}

/// Returns `results.network`, or an empty record for an old result file that lacks it.
inline const NetworkFacts& facts_of(const Results& results) {
  static const NetworkFacts none;
  return results.network ? *results.network : none;
}

/// Multiplies an amount per period by the number of periods in a trial.
inline double over_trial(const Results& results, double per_period) {
  return per_period * static_cast<double>(results.options.periods);
}

/// What one trial is called: "period" or "horizon".
inline std::string trial_word(const Results& results) {
  return results.options.periods == 1 ? "period" : "horizon";
}

/// The warehouse's share of the extra cost in the worst 5% of trials; nothing if there is none.
std::optional<double> tail_share(const Results& results, const WarehouseRow& warehouse);

/// The setting in which two simulations differ, such as "policy". Nothing if they are comparable.
std::optional<std::string> differing_setting(const Results& one, const Results& other);

struct Findings;

/// The designs of one report and their roles. A design has a role only if it was simulated with the
/// same settings as the first. The results are not copied, and must stay alive and unchanged.
class DesignSet {
 public:
  /// Throws InputError if `results` is empty.
  explicit DesignSet(std::span<const Results> results);

  std::span<const Results> designs;
  std::vector<std::string> names;                             ///< Distinct and not empty.
  std::optional<std::size_t> recommended, today, reassigned;  ///< Positions in `designs`.
  /// The position of the design that `lead()` is compared with: today's network, or else the first
  /// other design. If no design is recommended, it is the other design with the least realized
  /// mean.
  std::optional<std::size_t> against;

  /// The design that the report is about: the recommended design, or else the first.
  const Results& lead() const { return designs[recommended.value_or(0)]; }
  /// The report's findings, which the first call computes and later calls reuse.
  const Findings& findings() const;

 private:
  mutable std::shared_ptr<const Findings> findings_;
};

}  // namespace redoubt::simulate::report
