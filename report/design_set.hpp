#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "simulate/results.hpp"

namespace redoubt::simulate::report {

/// Whether the enumerated states leave out nothing that matters.
inline bool is_exact(const Results& results) { return results.exact && results.exact->complete(); }

/// The figures to quote: the exact ones where they are known, else the sampled ones.
inline const Summary& quoted(const Results& results) {
  return results.exact && results.exact->complete() ? results.exact->summary : results.summary;
}

/// The facts about the network. They are empty for a result file that has none.
inline const NetworkFacts& facts_of(const Results& results) {
  static const NetworkFacts none;
  return results.network ? *results.network : none;
}

/// A cost per period, over the periods of one trial.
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

/// The designs of one report and their roles. Only a design that is comparable with the first can
/// have a role. It refers to the results, which must outlive it and stay unchanged.
class DesignSet {
 public:
  /// Throws InputError if there are none.
  explicit DesignSet(std::span<const Results> results);

  std::span<const Results> designs;
  std::vector<std::string> names;                             ///< Distinct and not empty.
  std::optional<std::size_t> recommended, today, reassigned;  ///< Positions in `designs`.
  /// The design that `lead()` is compared with. For a recommended design, that is today's network
  /// or else the first of the others. Otherwise it is the other with the least realized mean.
  std::optional<std::size_t> against;

  /// The design that the report is about.
  const Results& lead() const { return designs[recommended.value_or(0)]; }
  /// Worked out at the first call, and then shared by the summary, the JSON, the page and the
  /// tables.
  const Findings& findings() const;

 private:
  mutable std::shared_ptr<const Findings> findings_;
};

}  // namespace redoubt::simulate::report
