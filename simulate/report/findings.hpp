#pragma once

#include <string>
#include <vector>

#include "simulate/report/lineup.hpp"

namespace redoubt::simulate::report {

/// A few plain sentences, as text without markup.
struct Finding {
  std::string topic;  ///< Such as "Cost".
  std::string text;
};

/// Of the finding that comes before all others, where figures are placeholders.
constexpr const char* notice_topic = "Placeholders";

/// What the first design costs and risks, how the alternative differs, and then, under the topic
/// "Caution", whatever a reader must know before relying on that.
std::vector<Finding> findings(const Lineup& lineup);

/// What the design at position `alternative` changes and saves against the first.
std::string weigh_alternative(const Lineup& lineup, std::size_t alternative);

}  // namespace redoubt::simulate::report
