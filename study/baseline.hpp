#pragma once

#include <optional>
#include <string>
#include <vector>

#include "optimize/realized/realized.hpp"

namespace redoubt::study {

struct Baseline {
  Design today;          ///< It serves every demand, and may break rules.
  std::string assigned;  ///< A sentence, if some of its assignments had to be made for it.
  /// The same warehouses with the best assignments found. It breaks the rules that the warehouses
  /// themselves do, and others only as far as nothing was found that keeps them.
  std::optional<Design> reassigned;
};

/// `given` is today's network as far as it is on record. Throws InputError where it has no cost, as
/// with a branch that none of its warehouses can reach.
Baseline study_baseline(const Scenario& scenario, const Design& given,
                        const optimize::RealizedOptions& options);

}  // namespace redoubt::study
