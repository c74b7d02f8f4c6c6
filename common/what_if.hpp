#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "common/hazard.hpp"

// A scenario with some of its inputs changed, as if its files had been edited.

namespace redoubt {

class Scenario;

/// A kind of input that can be multiplied as a whole.
enum class Factor {
  demand,
  failure,  ///< The sites' probabilities and the range that blank ones are drawn from; no hazards.
  transport,  ///< Rates and lanes to the branches; not inbound freight.
  fixed,      ///< Building, land, fixed and closing costs.
  capacity,   ///< Of the sizes.
  shortage,   ///< Every shortage cost, the default one included.
  hazards,    ///< Every hazard's probability. Only `scaled_hazards` applies it.
};
inline constexpr std::array factor_names{"demand",   "failure",  "transport", "fixed",
                                         "capacity", "shortage", "hazards"};

inline std::string_view factor_name(Factor factor) {
  return factor_names.at(static_cast<std::size_t>(factor));
}
/// For a sentence: "failure rates", "fixed costs".
std::string_view factor_in_words(Factor factor);
/// The factor with this name. Throws InputError if there is none.
Factor find_factor(std::string_view name);

/// "failure rates times 4".
std::string case_in_words(Factor factor, double multiple);

struct Scaling {
  static constexpr double max_multiple = 1e6;

  Factor factor = Factor::demand;
  double multiple = 1;  ///< 0 or more.
  bool operator==(const Scaling&) const = default;
};

struct WhatIf {
  std::vector<Scaling> scalings = {};   ///< Two of one factor multiply.
  std::vector<std::string> open = {};   ///< Sites that take the status open.
  std::vector<std::string> close = {};  ///< Sites that take the status closed.
  bool operator==(const WhatIf&) const = default;
};

/// A copy of the scenario with the changes applied, and recorded in its provenance and in a notice.
/// Throws InputError for an unknown site, or a probability that would reach 1.
Scenario what_if(const Scenario& scenario, const WhatIf& changes);
/// Multiplies each hazard's probability as `changes` says. Throws InputError if one would pass 1.
std::vector<Hazard> scaled_hazards(std::vector<Hazard> hazards, const WhatIf& changes);

}  // namespace redoubt
