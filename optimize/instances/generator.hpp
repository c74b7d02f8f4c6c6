#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "common/scenario_data.hpp"

namespace redoubt::optimize {

/// How a generated scenario differs from `canada`; docs/guides/test-problems.md says so for each.
enum class ScenarioKind {
  canada,
  tight,
  huge_branches,
  identical_sites,
  high_failure,
  few_lanes,
  small_warehouses,
  many_products,
  no_fixed_costs,
  random_costs,
  tiny_units,
  huge_units,
};
/// The name of each ScenarioKind, in the order of the enumerators.
constexpr std::array<std::string_view, 12> scenario_kind_names{
    "canada",         "tight",        "huge-branches",    "identical-sites",
    "high-failure",   "few-lanes",    "small-warehouses", "many-products",
    "no-fixed-costs", "random-costs", "tiny-units",       "huge-units"};

/// What to generate. The default counts match the bundled `canada`.
struct GeneratorOptions {
  static constexpr std::size_t max_sites = 5'000;
  static constexpr std::size_t max_branches = 100'000;
  static constexpr std::size_t max_products = 100;

  std::size_t sites = 34;  ///< Two or more.
  std::size_t branches = 158;
  std::size_t products = 1;
  std::uint64_t seed = 1;
  ScenarioKind kind = ScenarioKind::canada;
};

/// An invented country: clustered towns with skewed demand, sites in the largest of them, three
/// sizes, two existing large warehouses and failure probabilities from U[0, 0.05]. Total demand is
/// a tenth of what all sites could hold. Throws InputError for a count out of range.
ScenarioData generate_scenario(const GeneratorOptions& options);

}  // namespace redoubt::optimize
