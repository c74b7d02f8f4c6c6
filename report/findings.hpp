#pragma once

#include <string>
#include <vector>

#include "report/design_set.hpp"

namespace redoubt::simulate::report {

/// One conclusion of a report: a topic and a few sentences, without markup.
struct Finding {
  std::string topic;  ///< Such as "Cost".
  std::string text;
};

struct Findings {
  std::vector<Finding> notices;  ///< Says that inputs are placeholders, or changed by a what-if.
  /// The findings in `decision` or, if no design is recommended, the costs and risks of the first
  /// design. A last finding, "Caution", follows if there are caveats.
  std::vector<Finding> headline;
  std::vector<Finding> details;   ///< What a recommended design costs and risks.
  std::vector<Finding> decision;  ///< The start of `headline`, for a recommended design.

  std::vector<Finding> all() const;
};

/// Computes the findings on every call. Prefer `DesignSet::findings`, which keeps the result.
Findings findings(const DesignSet& design_set);

/// What the design at position `alternative` changes and saves against the first.
std::string describe_alternative(const DesignSet& design_set, std::size_t alternative);

}  // namespace redoubt::simulate::report
