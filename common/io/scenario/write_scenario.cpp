#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <span>
#include <variant>

#include "common/io/input.hpp"
#include "common/io/names.hpp"
#include "common/io/scenario/table_set.hpp"
#include "common/io/scenario/write_settings.hpp"
#include "common/io/table/table_set_writer.hpp"
#include "common/scenario_invariants.hpp"

namespace redoubt {
namespace {

template <class Items>
void require_readable_names(const Items& items, const std::string& kind) {
  io::NameIndex names(kind);
  for (const auto& item : items) {
    const std::string_view fault =
        names.find(item.name) ? "is listed twice" : name_fault(clean_name(item.name));
    if (!fault.empty())
      throw InputError(fmt::format("the {} {} {}", kind, in_quotes(item.name), fault));
    names.add(item.name);
  }
}

TableWriter& add_location(TableWriter& table, const std::optional<Coordinates>& location) {
  if (!location) return table.text("").text("");
  return table.number(location->latitude).number(location->longitude);
}

TableWriter& number_or(TableWriter& table, double value, std::string_view if_infinite) {
  return value == unlimited ? table.text(if_infinite) : table.number(value);
}

using RuleCell = std::variant<std::optional<double>, std::string>;

/// Appends `columns` to `header`, omitting those that are blank in all `rows` unless `keep_blank`
/// is set. Returns a function that writes a row's cells for these columns and ends the row.
template <class Row>
auto add_rule_columns(
    std::vector<std::string>& header, const std::vector<Row>& rows, bool keep_blank,
    std::vector<std::pair<std::string, std::function<RuleCell(const Row&)>>> columns) {
  const auto is_blank = [](const auto& cell) { return cell == RuleCell() || cell == RuleCell(""); };
  std::erase_if(columns, [&](const auto& column) {
    return !keep_blank && std::ranges::all_of(rows, is_blank, column.second);
  });
  for (const auto& column : columns) header.push_back(column.first);
  return [columns](TableWriter& table, const Row& row) {
    for (const auto& column : columns) {
      const RuleCell cell = column.second(row);
      if (const auto* number = std::get_if<std::optional<double>>(&cell)) table.number(*number);
      if (const auto* text = std::get_if<std::string>(&cell)) table.text(*text);
    }
    table.end_row();
  };
}

/// A function that gives a row's `field`, or nothing where that equals the default `value`.
template <class Row>
auto blank_if_default(double Row::*field, double value) {
  return [=](const Row& row) {
    return row.*field == value ? std::nullopt : std::optional(row.*field);
  };
}

std::string product_name(const ScenarioData& data, std::optional<ProductId> product) {
  return product ? data.products[*product].name : "";
}

std::string product_list(const ScenarioData& data, const Site& site) {
  std::string list;
  for (const ProductId product : site.products) {
    const std::string& name = data.products[product].name;
    if (site.products.size() > 1 && name.find('|') != std::string::npos) {
      throw InputError(fmt::format("the product {} cannot be listed for {}, since it holds a bar",
                                   in_quotes(name), in_quotes(site.name)));
    }
    list += (list.empty() ? "" : "|") + name;
  }
  return list;
}

void write_site_table(io::TableSetWriter& tables, const ScenarioData& data, bool hints) {
  std::vector<std::string> header{"site",          "latitude",        "longitude",
                                  "build_cost",    "land_cost",       "failure_probability",
                                  "existing_size", "recovery_periods"};
  const auto end_row = add_rule_columns<Site>(
      header, data.sites, hints,
      {{"status", [](const Site& site) { return std::string(status_name(site.status)); }},
       {"closing_cost", blank_if_default(&Site::closing_cost, 0)},
       {"resale_value", blank_if_default(&Site::resale_value, 0)},
       {"closing_outlay", blank_if_default(&Site::closing_outlay, 0)},
       {"products", [&](const Site& site) { return product_list(data, site); }},
       {"recovery_days", &Site::recovery_days}});
  TableWriter& table = tables.add("sites", header);
  for (const Site& site : data.sites) {
    add_location(table.text(site.name), site.location);
    table.number(site.build_cost).number(site.land_cost).number(site.failure_probability);
    table.text(site.existing_size ? site.sizes[*site.existing_size].name : "");
    end_row(table.number(site.recovery_periods), site);
  }
}

/// Writes sizes and operating_costs: once if all sites have the same sizes, or else site by site.
void write_size_tables(io::TableSetWriter& tables, const ScenarioData& data, bool hints) {
  const bool alike = !data.sites.empty() && std::ranges::all_of(data.sites, [&](const Site& site) {
    return site.sizes == data.sites.front().sizes;
  });
  const std::span sites(data.sites.data(), alike ? 1 : data.sites.size());
  std::vector<Size> all_sizes;
  for (const Site& site : sites) std::ranges::copy(site.sizes, std::back_inserter(all_sizes));
  std::vector<std::string> header{"size",           "area",       "capacity",
                                  "operating_cost", "fixed_cost", "site"};
  const auto end_row =
      add_rule_columns<Size>(header, all_sizes, hints,
                             {{"min_throughput", blank_if_default(&Size::min_throughput, 0)},
                              {"failure_factor", blank_if_default(&Size::failure_factor, 1)}});
  TableWriter& sizes = tables.add("sizes", header);
  TableWriter* costs = nullptr;
  for (const Site& site : sites) {
    require_readable_names(site.sizes, "size");
    const std::string owner = alike ? "" : site.name;
    for (const Size& size : site.sizes) {
      const double cost = size.operating_cost.front();
      number_or(sizes.text(size.name).number(size.area), size.capacity, "unlimited").number(cost);
      end_row(sizes.number(size.fixed_cost).text(owner), size);
      if (std::ranges::count(size.operating_cost, cost) == std::ssize(data.products)) continue;
      if (costs == nullptr)
        costs = &tables.add("operating_costs", {"size", "product", "operating_cost", "site"});
      for (const ProductId product : data.products.ids()) {
        costs->text(size.name).text(data.products[product].name);
        costs->number(size.operating_cost[product]).text(owner).end_row();
      }
    }
  }
}

void write_product_table(io::TableSetWriter& tables, const ScenarioData& data) {
  if (data.products.size() == 1 && data.products.front() == Product{}) return;
  std::vector<std::string> header{"product", "transport_rate", "shortage_cost"};
  const auto end_row =
      add_rule_columns<Product>(header, data.products, false,
                                {{"capacity_use", blank_if_default(&Product::capacity_use, 1)}});
  TableWriter& table = tables.add("products", header);
  for (const Product& product : data.products) {
    table.text(product.name).number(product.transport_rate).number(product.shortage_cost);
    end_row(table, product);
  }
}

/// Writes the branches, products and demand. Demand is a column of the branches where that fits.
void write_demand_tables(io::TableSetWriter& tables, const ScenarioData& data, bool hints) {
  bool as_column = data.products.size() == 1 && data.demands.size() == data.branches.size();
  for (const DemandId id : data.demands.ids())
    as_column &= data.demands[id].branch.value() == id.value();

  std::vector<std::string> header{"branch", "latitude", "longitude"};
  if (as_column) header.emplace_back("demand");
  const auto name_of = [&](std::optional<SiteId> site) {
    return site ? data.sites[*site].name : "";
  };
  const auto end_row = add_rule_columns<Branch>(
      header, data.branches, hints,
      {{"shortage_cost", &Branch::shortage_cost},
       {"max_distance", &Branch::max_distance},
       {"fixed_primary", [&](const Branch& branch) { return name_of(branch.fixed_primary); }},
       {"fixed_backup", [&](const Branch& branch) { return name_of(branch.fixed_backup); }},
       {"stock_days", &Branch::stock_days}});
  TableWriter& branches = tables.add("branches", header);
  for (const BranchId id : data.branches.ids()) {
    add_location(branches.text(data.branches[id].name), data.branches[id].location);
    if (as_column) branches.number(data.demands[DemandId(id.value())].quantity);
    end_row(branches, data.branches[id]);
  }
  write_product_table(tables, data);
  if (as_column) return;
  TableWriter& demands = tables.add("demand", {"branch", "product", "demand"});
  for (const auto& [branch, product, quantity] : data.demands) {
    demands.text(data.branches[branch].name).text(data.products[product].name);
    demands.number(quantity).end_row();
  }
}

void write_lane_table(io::TableSetWriter& tables, const ScenarioData& data) {
  if (data.lanes.empty()) return;
  TableWriter& table = tables.add("lanes", {"site", "branch", "product", "cost"});
  for (const auto& [site, branch, product, cost] : data.lanes) {
    table.text(data.sites[site].name).text(data.branches[branch].name);
    number_or(table.text(product_name(data, product)), cost, "x").end_row();
  }
}

void write_distance_tables(io::TableSetWriter& tables, const ScenarioData& data) {
  if (!data.distances.empty()) {
    TableWriter& table = tables.add("distances", {"site", "branch", "distance"});
    for (const auto& [site, branch, distance] : data.distances) {
      table.text(data.sites[site].name).text(data.branches[branch].name);
      number_or(table, distance, "x").end_row();
    }
  }
  if (data.service.empty()) return;
  TableWriter& table = tables.add("service", {"within", "share"});
  for (const auto [within, share] : data.service) table.number(within).number(share).end_row();
}

void write_source_tables(io::TableSetWriter& tables, const ScenarioData& data) {
  if (data.sources.empty()) return;
  require_readable_names(data.sources, "source");
  TableWriter& sources =
      tables.add("sources", {"source", "latitude", "longitude", "product", "cost", "capacity"});
  for (const auto& [name, location, supplies] : data.sources) {
    for (const auto& [product, cost, capacity] : supplies) {
      add_location(sources.text(name), location).text(product_name(data, product));
      sources.number(cost).number(capacity).end_row();
    }
  }
  if (data.inbound.empty()) return;
  TableWriter& inbound = tables.add("inbound", {"source", "site", "product", "cost"});
  for (const auto& [source, site, product, cost] : data.inbound) {
    inbound.text(data.sources[source].name).text(data.sites[site].name);
    number_or(inbound.text(product_name(data, product)), cost, "x").end_row();
  }
}

void write_scenario_tables(io::TableSetWriter& tables, const ScenarioData& data, bool hints) {
  write_site_table(tables, data, hints);
  write_size_tables(tables, data, hints);
  write_demand_tables(tables, data, hints);
  write_lane_table(tables, data);
  write_distance_tables(tables, data);
  write_source_tables(tables, data);
}

/// Writes all tables, with the settings as a further table, as in a workbook.
void write_sheets(io::TableSetWriter& tables, const ScenarioData& data, bool hints) {
  write_scenario_tables(tables, data, hints);
  io::write_settings_rows(tables.add("settings", {"setting", "value"}), data, hints);
}

void write_all(const std::filesystem::path& path, const ScenarioData& data, bool hints) {
  check_invariants(data);
  require_readable_names(data.sites, "site");
  require_readable_names(data.branches, "branch");
  if (data.products.size() > 1 || !data.products.front().name.empty())
    require_readable_names(data.products, "product");

  if (io::names_workbook(path)) {
    const auto workbook = io::workbook_writer(path, "settings");
    write_sheets(*workbook, data, hints);
    workbook->commit();
  } else {
    io::FolderWriter folder(path, {"operating_costs", "products", "demand", "lanes", "settings",
                                   "distances", "service", "sources", "inbound"});
    write_scenario_tables(folder, data, hints);
    folder.add_file("scenario.toml", io::settings_as_toml(data, hints));
    folder.commit();
  }
}

}  // namespace

void write_scenario(const std::filesystem::path& path, const ScenarioData& data) {
  write_all(path, data, false);
}

void io::add_scenario_tables(TableSetWriter& tables, const ScenarioData& data) {
  write_sheets(tables, data, false);
}

void write_starter_scenario(const std::filesystem::path& path, const ScenarioData& data) {
  write_all(path, data, true);
}

}  // namespace redoubt
