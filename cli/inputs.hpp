#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "study/documents.hpp"
#include "study/requests/inputs.hpp"

// The files that commands read and write.

namespace redoubt::cli {

/// Warns, but for the notices that head the printed result.
NoticeSink scenario_notices(const Arguments& arguments);
/// The one that `parameter` names, as --scale, --open and --close change it.
Scenario load_scenario(const Arguments& arguments, const NoticeSink& sink = {},
                       const WarningSink& note = {}, const std::string& parameter = "SCENARIO");

/// Reads the files of `result_files_parameter`. A design whose label is blank or not its alone is
/// named by its file. Throws InputError, also where --output would replace a result file.
std::vector<simulate::Results> read_result_files(const Arguments& arguments);

/// Writes a scenario that a command has made to --output, and says so, in JSON if asked.
void write_and_announce(const Arguments& arguments, ScenarioData data);

/// All but those that head the result.
void print_notices(const std::vector<Notice>& notices);
inline void print_notices(const Scenario& scenario) {
  print_notices(abridged(all_notices(scenario)));
}
void print_reconciliation(const Scenario& scenario);

}  // namespace redoubt::cli
