#include <fmt/core.h>

#include "cli/command.hpp"

namespace redoubt::cli {

Command export_command() {
  const auto print_export = [](const study::Outcome& outcome) {
    const auto& [tables, path] = std::get<study::ExportOutcome>(outcome);
    fmt::print("Wrote {} tables to {}. The last, {}, gives each column's meaning and unit.\n",
               tables.size(), path, tables.back().name);
  };
  return {"export",
          130,
          "Write the report's tables as a workbook or as CSV files",
          {result_files_parameter,
           output_parameter("FILE.xlsx|DIR", "Workbook, or folder of CSV files, to write")},
          {"redoubt export results.h5 -o results.xlsx", "redoubt export results.h5 -o tables"},
          print_export};
}

}  // namespace redoubt::cli
