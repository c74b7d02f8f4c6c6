#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "common/errors.hpp"
#include "common/io/csv_writer.hpp"
#include "common/io/files.hpp"
#include "common/io/staged_file.hpp"
#include "common/scenario_invariants.hpp"

namespace redoubt {
namespace {

CsvWriter& add_location(CsvWriter& csv, const std::optional<Coordinates>& location) {
  if (!location) return csv.text("").text("");
  return csv.number(location->latitude).number(location->longitude);
}

std::string sites_csv(const ScenarioData& data) {
  CsvWriter csv({"site", "latitude", "longitude", "build_cost", "land_cost", "failure_probability",
                 "existing_size", "recovery_periods"});
  for (const Site& site : data.sites) {
    add_location(csv.text(site.name), site.location).number(site.build_cost).number(site.land_cost);
    csv.number(site.failure_probability)
        .text(site.existing_size ? site.sizes[*site.existing_size].name : "");
    csv.number(site.recovery_periods).end_row();
  }
  return csv.content();
}

std::string settings_toml(const Settings& settings) {
  std::string text = "name = \"";
  for (const unsigned char byte : settings.name) {
    text += byte < ' ' || byte == '"' || byte == '\\' || byte == 0x7F
                ? fmt::format("\\u{:04X}", byte)
                : std::string(1, byte);
  }
  text += "\"\n";
  const auto add = [&](std::string_view key, const auto& value) {
    if (value) text += fmt::format("{} = {}\n", key, *value);
  };
  add("period_days", settings.period_days);
  add("max_warehouses", settings.max_warehouses);
  add("transport_rate", settings.transport_rate);
  add("circuity", &settings.circuity);
  add("shortage_cost", settings.shortage_cost);
  if (const auto& terms = settings.amortization) {
    text += fmt::format("\n[amortization]\nyears = {}\ninterest_rate = {}\n", terms->years,
                        terms->interest_rate);
  }
  const FailureRange& range = settings.failure;
  return text + fmt::format("\n[failure]\nmin = {}\nmax = {}\nseed = {}\n", range.min, range.max,
                            range.seed);
}

}  // namespace

void write_scenario(const std::filesystem::path& path, const ScenarioData& data) {
  check_invariants(data);
  CsvWriter sizes({"size", "area", "capacity", "operating_cost", "fixed_cost", "site"});
  CsvWriter costs({"size", "product", "operating_cost", "site"});
  const bool alike = std::ranges::all_of(
      data.sites, [&](const Site& site) { return site.sizes == data.sites.front().sizes; });
  for (const Site& site : data.sites) {
    const std::string owner = alike ? "" : site.name;
    for (const Size& size : site.sizes) {
      sizes.text(size.name)
          .number(size.area)
          .number(size.capacity)
          .number(size.operating_cost.front());
      sizes.number(size.fixed_cost).text(owner).end_row();
      for (const ProductId product : data.products.ids()) {
        if (size.operating_cost[product] == size.operating_cost.front()) continue;
        costs.text(size.name)
            .text(data.products[product].name)
            .number(size.operating_cost[product])
            .text(owner)
            .end_row();
      }
    }
    if (alike) break;
  }
  CsvWriter branches({"branch", "latitude", "longitude"});
  for (const Branch& branch : data.branches)
    add_location(branches.text(branch.name), branch.location).end_row();
  CsvWriter products({"product", "transport_rate", "shortage_cost"});
  for (const Product& product : data.products) {
    products.text(product.name)
        .number(product.transport_rate)
        .number(product.shortage_cost)
        .end_row();
  }
  CsvWriter demand({"branch", "product", "demand"});
  for (const Demand& entry : data.demands) {
    demand.text(data.branches[entry.branch].name)
        .text(data.products[entry.product].name)
        .number(entry.quantity)
        .end_row();
  }
  CsvWriter lanes({"site", "branch", "product", "cost"});
  for (const Lane& lane : data.lanes) {
    lanes.text(data.sites[lane.site].name).text(data.branches[lane.branch].name);
    lanes.text(lane.product ? data.products[*lane.product].name : "").number(lane.cost).end_row();
  }
  write_files(path, {{"sites.csv", sites_csv(data)},
                     {"sizes.csv", sizes.content()},
                     {"operating_costs.csv", costs.content()},
                     {"branches.csv", branches.content()},
                     {"products.csv", products.content()},
                     {"demand.csv", demand.content()},
                     {"lanes.csv", lanes.content()},
                     {"scenario.toml", settings_toml(data.settings)}});
}

}  // namespace redoubt
