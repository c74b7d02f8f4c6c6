#pragma once

#include <string>
#include <vector>

#include "report/design_set.hpp"

namespace redoubt::simulate::report {

/// A few plain sentences, as text without markup.
struct Finding {
  std::string topic;  ///< Such as "Cost".
  std::string text;
};

struct Findings {
  std::vector<Finding> notices;  ///< Of placeholders and what-ifs.
  /// The decision, or without a recommended design, what the first costs and risks. They end with
  /// "Caution", where a reader must know something before relying on them.
  std::vector<Finding> headline;
  std::vector<Finding> details;   ///< What a recommended design costs and risks.
  std::vector<Finding> decision;  ///< The start of `headline`, for a recommended design.

  std::vector<Finding> all() const;
};

/// Works them out anew. `DesignSet::findings` keeps the result, so call that instead.
Findings findings(const DesignSet& design_set);

/// What the design at position `alternative` changes and saves against the first.
std::string describe_alternative(const DesignSet& design_set, std::size_t alternative);

}  // namespace redoubt::simulate::report
