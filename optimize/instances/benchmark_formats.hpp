#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/scenario_data.hpp"

namespace redoubt::optimize {

/// Public test sets for capacitated facility location. Both begin with the number of sites m, the
/// number of customers n, and m pairs of capacity and fixed cost. A cost is for a whole demand.
enum class BenchmarkFormat {
  orlib,     ///< Then, for each customer, its demand and m costs.
  holmberg,  ///< Then n demands, and for each site n costs.
};

/// Parses a benchmark file's UTF-8 `text` into a scenario called `name`, in which nothing fails.
/// `capacity` replaces every site's capacity, and is required if the text has the word "capacity"
/// in place of a number. Throws InputError with the name, the line and the value.
ScenarioData parse_benchmark(BenchmarkFormat format, std::string_view text, const std::string& name,
                             std::optional<double> capacity = std::nullopt);

}  // namespace redoubt::optimize
