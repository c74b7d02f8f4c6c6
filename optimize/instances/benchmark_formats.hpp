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

/// A scenario called `name` in which nothing fails. `text` is UTF-8, and its line breaks mean
/// nothing. `capacity` replaces every site's, and is needed where the text has the word "capacity"
/// for one. Throws InputError with the name, the line and the value.
ScenarioData parse_benchmark(BenchmarkFormat format, std::string_view text, const std::string& name,
                             std::optional<double> capacity = std::nullopt);

}  // namespace redoubt::optimize
