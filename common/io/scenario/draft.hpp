#pragma once

#include <filesystem>

#include "common/io/name_index.hpp"
#include "common/io/problems.hpp"
#include "common/io/table/table_set.hpp"
#include "common/scenario_data.hpp"

namespace redoubt::io {

/// A scenario while its tables are read. Each name index runs parallel to its list in `data`.
struct Draft {
  TableSet& tables;
  Problems& problems;
  ScenarioData data = {};
  NameIndex sites{"site"};
  NameIndex branches{"branch"};
  NameIndex products{"product"};
};

// The steps, in the order in which they must run.

/// scenario.toml.
void read_settings(Draft& draft);
/// The tables products, branches and demand.
void read_demand(Draft& draft);
/// The tables sites and sizes.
void read_sites(Draft& draft);
void read_operating_costs(Draft& draft);
void read_lanes(Draft& draft);

}  // namespace redoubt::io
