#include <fmt/format.h>

#include "cli/summaries/summaries.hpp"

namespace redoubt::cli {
namespace {

void print_list(std::string_view title, const std::vector<std::string>& entries) {
  if (!entries.empty()) fmt::print("{}\n  {}\n\n", title, fmt::join(entries, "\n  "));
}

void print_init(const study::Outcome& outcome) {
  const auto print_next_steps = [](const std::string& path, const std::string& first_step) {
    fmt::print("Wrote {0}. {1}, then run:\n  redoubt check {0}\n  redoubt run {0} -o out\n", path,
               first_step);
  };
  if (const auto* written = std::get_if<study::WrittenScenario>(&outcome)) {
    print_notices(written->scenario);
    return print_next_steps(written->path, "Edit it");
  }
  const auto& [proposal, path] = std::get<study::ProposalOutcome>(outcome);
  print_list("Decided", proposal.decided);
  print_list("Not decided", proposal.undecided);
  print_list("Made up, and marked (placeholder) until you replace them", proposal.placeholders);
  print_list("To settle before it runs", proposal.problems);
  print_next_steps(path, "See to " + path + "/scenario.toml");
}

}  // namespace

Command init_command() {
  return {
      "init",
      20,
      "Write a scenario to edit: a small one, or one that points at your own files",
      {{"PATH", "", "A new folder, or a new workbook if it ends in .xlsx"},
       {"--from", "SCENARIO", "Copy this scenario in place of the small one"},
       scale_parameter,
       {"--data", "FILE...", "Work out the tables in these files, which stay as they are", "",
        false, true},
       {"--candidates", "N", "With --data, propose N sites in real towns, spread by demand"},
       {"--period-days", "D", "With --data, the days in a period (default 30 for dated lines)"}},
      {"redoubt init plan", "redoubt init plan.xlsx",
       "redoubt init canada.xlsx --from scenarios/canada",
       "redoubt init my-network --data scenarios/exports/orders.csv "
       "scenarios/exports/warehouses.csv "
       "--candidates 12"},
      print_init,
      [](const study::Request& arguments, Terminal&) {
        return arguments.has("data") ? "propose" : "init";
      }};
}

}  // namespace redoubt::cli
