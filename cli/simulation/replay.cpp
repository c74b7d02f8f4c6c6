#include <fmt/format.h>

#include "cli/inputs.hpp"
#include "cli/simulation/text.hpp"
#include "common/format.hpp"
#include "study/requests/simulations.hpp"

namespace redoubt::cli {
namespace {

void print_replay(std::uint64_t number, const simulate::ReplayedTrial& trial,
                  const std::vector<std::string>& names) {
  fmt::print("Trial {} costs {} and leaves {} unserved.\n\n", number, format_amount(trial.cost),
             format_amount(trial.unserved));
  std::vector<std::vector<std::string>> rows{{"Period", "Demand", "Cost", "Unserved", "Down"}};
  for (const simulate::ReplayedPeriod& period : trial.periods) {
    std::vector<std::string> down;
    for (const auto [warehouse, left] : period.outages) {
      down.push_back(names[warehouse] + (left > 0 ? " (" + format_percent(left) + " left)" : ""));
    }
    rows.push_back({std::to_string(rows.size()), format_amount(period.demand),
                    format_amount(period.cost), format_amount(period.unserved),
                    fmt::format("{}", fmt::join(down, ", "))});
  }
  print_table(rows, "rrrrl");
}

}  // namespace

void show_replay(const Arguments& arguments, const Scenario& scenario, const Design& design,
                 const simulate::Options& options) {
  const auto [number, trial] = study::replay(arguments, scenario, design, options);
  if (arguments.json()) return print_json(study::replay_document(scenario, design, number, trial));
  std::vector<std::string> names;
  for (const Warehouse& warehouse : design.warehouses)
    names.push_back(scenario.sites()[warehouse.site].name);
  print_replay(number, trial, names);
  print_notices(scenario);
}

}  // namespace redoubt::cli
