#pragma once

#include <filesystem>
#include <vector>

#include "common/design.hpp"
#include "common/hazard.hpp"
#include "common/io/problem_list.hpp"
#include "common/scenario.hpp"

// Readers throw InputError, whose text lists every problem with its file, row, column and value.
// Writers throw WriteError, and leave earlier files whole when they do.

namespace redoubt {

/// Passes on warnings about the design or hazards at `path`, and makes them caveats of `scenario`.
WarningSink noting_in(Scenario& scenario, const std::filesystem::path& path, WarningSink warn = {});

/// `path` is a folder or a workbook. `note` receives how each table was understood. Warnings and
/// defaults become the scenario's caveats.
Scenario read_scenario(const std::filesystem::path& path, const WarningSink& warn = {},
                       const WarningSink& note = {});
/// Writes a workbook if `path` ends in .xlsx, and otherwise a folder, whose earlier tables are
/// replaced. Refuses, with InputError, names that would not read back: blank or repeated ones.
void write_scenario(const std::filesystem::path& path, const ScenarioData& data);

/// The same, for editing: the business rules that it does not use show as blank columns and hints.
void write_starter_scenario(const std::filesystem::path& path, const ScenarioData& data);

/// Resolves names and checks numbers. Whether the design keeps the model's rules is for `evaluate`.
Design read_design(const std::filesystem::path& path, const Scenario& scenario,
                   const WarningSink& warn = {});
/// Reads a design's warehouses alone; its assignments may be missing or out of date.
std::vector<Warehouse> read_warehouses(const std::filesystem::path& path, const Scenario& scenario,
                                       const WarningSink& warn = {});
/// Today's network, as far as it is on record: its assignments may be missing, and so may a size
/// where the site has an existing one, or only one. `path` may be the table of warehouses itself.
Design read_baseline(const std::filesystem::path& path, const Scenario& scenario,
                     const WarningSink& warn = {});
/// Writes today's network, whatever rules it breaks.
void write_baseline(const std::filesystem::path& path, const Scenario& scenario,
                    const Design& design);
/// Refuses, with Error, a design that the evaluator rejects.
void write_design(const std::filesystem::path& path, const Scenario& scenario,
                  const Design& design);

std::vector<Hazard> read_hazards(const std::filesystem::path& path, const Scenario& scenario,
                                 const WarningSink& warn = {});

}  // namespace redoubt
