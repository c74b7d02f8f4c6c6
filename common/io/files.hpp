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

/// A sink that records each warning about the file `path` in `scenario`, and then calls `warn`.
WarningSink noting_in(Scenario& scenario, const std::filesystem::path& path, WarningSink warn = {});

/// `path` is a folder or a workbook. `note` receives how each table was understood. The scenario
/// keeps the warnings, and the defaults that were assumed, as its notices.
Scenario read_scenario(const std::filesystem::path& path, const WarningSink& warn = {},
                       const WarningSink& note = {});
/// Writes a workbook if `path` ends in .xlsx, and otherwise a folder, whose earlier tables are
/// replaced. Refuses, with InputError, names that would not read back: blank or repeated ones.
void write_scenario(const std::filesystem::path& path, const ScenarioData& data);

/// Like `write_scenario`, but shows unused business rules as blank columns and hints to fill in.
void write_starter_scenario(const std::filesystem::path& path, const ScenarioData& data);

/// Reads a design, checking names and numbers. Only `evaluate` checks the model's rules.
Design read_design(const std::filesystem::path& path, const Scenario& scenario,
                   const WarningSink& warn = {});
/// Reads a design's warehouses alone; its assignments may be missing or out of date.
std::vector<Warehouse> read_warehouses(const std::filesystem::path& path, const Scenario& scenario,
                                       const WarningSink& warn = {});
/// Reads today's network. Assignments may be left out, and so may the size of a site that has an
/// existing size or only one size. `path` is a folder, a workbook or the table of warehouses.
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
