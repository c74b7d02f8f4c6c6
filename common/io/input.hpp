#pragma once

#include <optional>

#include "common/io/files.hpp"
#include "common/io/table/table_set_writer.hpp"
#include "common/io/workbook/sheets.hpp"
#include "common/notice.hpp"
#include "common/stop.hpp"

// The readers and writers of files.hpp, for tables that need not be in files.

namespace redoubt::io {

/// What to read: a file or folder, or tables in memory.
struct Input {
  std::filesystem::path path;  ///< With `held`, this is only a name for messages.
  /// Tables in memory. They are read as the sheets of a workbook in the current folder would be.
  std::optional<Sheets> held = {};
  StopCheck stop = {};  ///< Reading a scenario polls it, and throws Interrupted.
};

/// A sink that records each notice about the file `path` in `scenario`, and then calls `notify`.
NoticeSink notices_into(Scenario& scenario, const std::filesystem::path& path, NoticeSink notify);

/// `notify` receives the notices after reading ends, the most severe first.
Scenario scenario_from(const Input& input, const NoticeSink& notify, const WarningSink& note);
Design design_from(const Input& input, const Scenario& scenario, const NoticeSink& notify);
std::vector<Warehouse> warehouses_from(const Input& input, const Scenario& scenario,
                                       const NoticeSink& notify);
Design baseline_from(const Input& input, const Scenario& scenario, const NoticeSink& notify);
std::vector<Hazard> hazards_from(const Input& input, const Scenario& scenario,
                                 const NoticeSink& notify);

// These add the tables that a workbook would have, and do not commit them.

void add_scenario_tables(TableSetWriter& tables, const ScenarioData& data);
void add_design_tables(TableSetWriter& tables, const Scenario& scenario, const Design& design);

}  // namespace redoubt::io
