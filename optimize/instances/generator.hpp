#pragma once

#include <cstddef>
#include <cstdint>

#include "common/scenario_data.hpp"

namespace redoubt::optimize {

/// The defaults are the shape of the bundled `canada`.
struct GeneratorOptions {
  static constexpr std::size_t max_sites = 5'000;
  static constexpr std::size_t max_branches = 100'000;
  static constexpr std::size_t max_products = 100;

  std::size_t sites = 34;  ///< Two or more.
  std::size_t branches = 158;
  std::size_t products = 1;
  std::uint64_t seed = 1;
};

/// An invented country: clustered towns with skewed demand, sites in the largest of them, three
/// sizes, two existing large warehouses and failure probabilities from U[0, 0.05]. Total demand is
/// a tenth of what all sites could hold. Throws InputError for a count out of range.
ScenarioData generate_scenario(const GeneratorOptions& options);

}  // namespace redoubt::optimize
