#pragma once

#include <vector>

#include "cli/command.hpp"

// What the summaries say of a scenario.

namespace redoubt::cli {

/// Prints all but those that head the result, which `Terminal` has shown.
void print_notices(const std::vector<Notice>& notices);
inline void print_notices(const Scenario& scenario) {
  print_notices(abridged(all_notices(scenario)));
}
void print_reconciliation(const Scenario& scenario);

/// The summary of `generate` and `import`.
void print_written_scenario(const study::Outcome& outcome);

}  // namespace redoubt::cli
