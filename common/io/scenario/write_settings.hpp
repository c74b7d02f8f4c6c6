#pragma once

#include <string>

#include "common/io/csv_writer.hpp"
#include "common/scenario_data.hpp"

// Both leave out what has its default value, and turn check_plausibility off where the scenario
// would not read back with it on.

namespace redoubt::io {

/// With `hints`, comments show the settings and tables of the business rules.
std::string settings_as_toml(const ScenarioData& data, bool hints);
/// Rows of a key and a value. With `hints`, those of the business rules follow, without a value.
void write_settings_rows(TableWriter& table, const ScenarioData& data, bool hints);

/// In quotation marks, with TOML's escapes.
std::string toml_text(std::string_view text);

}  // namespace redoubt::io
