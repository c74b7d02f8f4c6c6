#pragma once

#include <string>

#include "common/io/csv_writer.hpp"
#include "common/scenario_data.hpp"

// Writes a scenario's settings, except those at their defaults. Turns check_plausibility off if the
// scenario could not otherwise be read back.

namespace redoubt::io {

/// With `hints`, comments show the settings and tables of the business rules.
std::string settings_as_toml(const ScenarioData& data, bool hints);
/// Writes a row for each key and value. With `hints`, the business rules' keys follow, left blank.
void write_settings_rows(TableWriter& table, const ScenarioData& data, bool hints);

/// The text as a TOML string, quoted and escaped.
std::string toml_text(std::string_view text);

}  // namespace redoubt::io
