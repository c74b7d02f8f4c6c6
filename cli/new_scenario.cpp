#include "cli/new_scenario.hpp"

#include <fmt/core.h>

#include "cli/console.hpp"
#include "cli/json.hpp"
#include "common/format.hpp"
#include "common/io/files.hpp"

namespace redoubt::cli {

void write_and_announce(const Arguments& arguments, const ScenarioData& data) {
  const std::string& path = arguments.text("--output");
  write_scenario(path, data);
  double total_demand = 0;
  for (const Demand& demand : data.demands) total_demand += demand.quantity;
  if (arguments.json()) {
    print_json({{"path", path},
                {"name", data.settings.name},
                {"sites", data.sites.size()},
                {"branches", data.branches.size()},
                {"products", data.products.size()},
                {"total_demand", total_demand}});
    return;
  }
  print_paragraph(fmt::format("Wrote {}: {} sites, {} branches and a total demand of {}.", path,
                              data.sites.size(), data.branches.size(),
                              format_amount(total_demand)));
}

}  // namespace redoubt::cli
