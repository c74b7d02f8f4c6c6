#include <fmt/format.h>

#include <filesystem>

#include "cli/inputs.hpp"
#include "common/errors.hpp"

namespace redoubt::cli {
namespace {

/// Invented figures at real towns, which use the most common columns and settings.
ScenarioData starter_scenario(std::string name) {
  ScenarioData data;
  data.settings = {.name = std::move(name),
                   .period_days = 30,
                   .max_warehouses = 4,
                   .transport_rate = 0.002,
                   .circuity = 1.25,
                   .shortage_cost = 10,
                   .amortization = Amortization{15, 0.04}};
  const IndexedVector<SizeId, Size> sizes{{"small", 5000, 60000, 5000, {0.3}},
                                          {"large", 10000, 140000, 8000, {0.25}}};
  const std::optional<double> blank;
  data.sites = {{"Chicago", Coordinates{41.85, -87.65}, 800, 250, 0.02, blank, SizeId(1), sizes},
                {"Atlanta", Coordinates{33.75, -84.39}, 700, 150, 0.03, blank, {}, sizes},
                {"Dallas", Coordinates{32.78, -96.81}, 650, 120, 0.04, blank, {}, sizes},
                {"Reno", Coordinates{39.53, -119.81}, 750, 140, 0.01, blank, {}, sizes},
                {"Harrisburg", Coordinates{40.27, -76.88}, 780, 180, 0.02, blank, {}, sizes}};
  data.products = {Product{}};
  const auto add_branch = [&](const char* branch, Coordinates location, double demand) {
    data.demands.push_back({BranchId(data.branches.size()), ProductId(0), demand});
    data.branches.push_back({branch, location});
  };
  add_branch("New York", {40.71, -74.01}, 45000);
  add_branch("Los Angeles", {34.05, -118.24}, 35000);
  add_branch("Houston", {29.76, -95.36}, 24000);
  add_branch("Miami", {25.77, -80.19}, 18000);
  add_branch("Detroit", {42.33, -83.05}, 16000);
  add_branch("Seattle", {47.61, -122.33}, 14000);
  add_branch("Minneapolis", {44.98, -93.26}, 12000);
  add_branch("Denver", {39.74, -104.98}, 10000);
  return data;
}

void print_list(std::string_view title, const std::vector<std::string>& entries) {
  if (!entries.empty()) fmt::print("{}\n  {}\n\n", title, fmt::join(entries, "\n  "));
}

Exit init_from_data(const Arguments& arguments, const std::string& path) {
  if (arguments.has("--from")) throw InputError("--data and --from do not go together");
  const std::vector<std::string> files = arguments.texts("--data");
  const Proposal proposal =
      propose_scenario(path, {{files.begin(), files.end()},
                              arguments.count("--candidates", 0, max_proposed_sites),
                              arguments.number("--period-days", {.min = 1e-9})});
  if (arguments.json()) {
    print_json(study::proposal_document(proposal, path));
    return Exit::done;
  }
  print_list("Decided", proposal.decided);
  print_list("Not decided", proposal.undecided);
  print_list("Made up, and marked (placeholder) until you replace them", proposal.placeholders);
  print_list("To settle before it runs", proposal.problems);
  fmt::print(
      "Wrote {0}. See to {0}/scenario.toml, then run:\n  redoubt check {0}\n  redoubt run {0} -o "
      "out\n",
      path);
  return Exit::done;
}

Scenario scenario_to_copy(const Arguments& arguments) {
  Scenario scenario = load_scenario(arguments, {}, {}, "--from");
  require_copyable(arguments, scenario);
  return scenario;
}

Exit run_init_command(const Arguments& arguments) {
  namespace fs = std::filesystem;
  const fs::path path = arguments.text("PATH");
  std::error_code error;
  if (path.empty()) throw InputError("PATH is empty");
  if (fs::exists(path, error) && !(fs::is_directory(path, error) && fs::is_empty(path, error))) {
    throw InputError(path.string() + ": exists already; name a new folder or workbook");
  }
  if (arguments.has("--scale") && !arguments.has("--from"))
    throw InputError("--scale needs --from");
  if (arguments.has("--data")) return init_from_data(arguments, path.string());
  for (const char* option : {"--candidates", "--period-days"}) {
    if (arguments.has(option)) throw InputError(fmt::format("{} needs --data", option));
  }
  const fs::path whole = fs::absolute(path).lexically_normal();
  const std::string name = (whole.has_filename() ? whole : whole.parent_path()).stem().string();
  const Scenario scenario =
      arguments.has("--from") ? scenario_to_copy(arguments) : Scenario(starter_scenario(name));
  (arguments.has("--from") ? write_scenario : write_starter_scenario)(path, scenario.data());
  if (arguments.json()) {
    print_json(study::scenario_document(scenario, path.string()));
  } else {
    print_notices(scenario);
    fmt::print("Wrote {0}. Edit it, then run:\n  redoubt check {0}\n  redoubt run {0} -o out\n",
               path.string());
  }
  return Exit::done;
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
      run_init_command};
}

}  // namespace redoubt::cli
