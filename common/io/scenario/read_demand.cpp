#include <fmt/core.h>

#include <utility>

#include "common/io/names.hpp"
#include "common/io/scenario/builder.hpp"
#include "common/io/scenario/name_column.hpp"
#include "common/io/scenario/orders/date_column.hpp"
#include "common/io/scenario/plausibility.hpp"
#include "common/io/table/units.hpp"

namespace redoubt::io {
namespace {

void read_products(ScenarioBuilder& builder) {
  auto table = builder.tables.open({.name = "products",
                                    .required = {Field::product},
                                    .optional = {Field::transport_rate, Field::shortage_cost},
                                    .added = {{Field::capacity_use, &bounds::positive}},
                                    .details = {Field::id, Field::name}});
  if (!table) return;
  NameColumn names(*table, Field::product, builder.products);
  auto& products = builder.data.products;
  while (table->next()) {
    Product product{"", table->number(Field::transport_rate, bounds::amount),
                    table->number(Field::shortage_cost, bounds::amount),
                    table->number(Field::capacity_use, bounds::positive).value_or(1)};
    if (products.empty() && table->text(Field::product).empty()) {
      builder.products.add("");
    } else if (auto name = names.define()) {
      builder.remember_totals_label(*table, *name);
      product.name = std::move(*name);
    } else {
      continue;
    }
    products.push_back(std::move(product));
    table->check_limit(products.size(), limits::products, "products");
  }
  names.finish(builder.provenance.products);
  if (!table->intact()) builder.products.mark_incomplete();
  if (table->intact() && !(table->has(Field::transport_rate) && table->has(Field::shortage_cost))) {
    std::vector<std::string> unused = table->unused_figures();
    std::erase_if(unused,
                  [](const std::string& heading) { return !suggests_cost(name_key(heading)); });
    if (!unused.empty()) {
      builder.problems.notify(NoticeKind::unused_column, table->title(),
                              fmt::format("the figures under {} are not used; a product has only a "
                                          "transport_rate, a shortage_cost and a capacity_use",
                                          quoted_list(unused)));
    }
  }
  if (products.size() > 1 && products.front().name.empty())
    builder.problems.add(table->title(), "the first product has no name");
}

void note_fixed_assignment(const Table& table, Field field, BranchId branch,
                           std::vector<FixedAssignment>& parts) {
  if (const auto site = table.text(field); !site.empty())
    parts.push_back({branch, std::string(site), table.place(field)});
}

void read_branches(ScenarioBuilder& builder, const std::optional<Table>& orders) {
  const bool demand_elsewhere = orders.has_value();
  auto table =
      builder.tables.require({.name = "branches",
                              .required = {Field::branch},
                              .optional = {Field::latitude, Field::longitude, Field::demand},
                              .added = {{Field::shortage_cost, &bounds::amount},
                                        {Field::max_distance, &bounds::amount},
                                        {Field::stock_days, &bounds::amount},
                                        {Field::fixed_primary},
                                        {Field::fixed_backup}},
                              .details = place_details});
  if (!table) return builder.branches.mark_incomplete();
  builder.check_distance_unit(*table, Field::max_distance);
  NameColumn names(*table, Field::branch, builder.branches);
  ScenarioData& data = builder.data;
  bool demand_here = false;
  std::vector<std::string> left_blank;
  std::string first_blank;
  while (table->next()) {
    auto name = names.define();
    Branch branch{.location = table->location(),
                  .shortage_cost = table->number(Field::shortage_cost, bounds::amount),
                  .max_distance = table->number(Field::max_distance, bounds::amount),
                  .stock_days = table->number(Field::stock_days, bounds::amount)};
    const auto demand = table->number(Field::demand, bounds::amount);
    const bool blank = table->text(Field::demand).empty();
    demand_here = demand_here || !blank;
    if (!name) continue;
    const BranchId id(data.branches.size());
    note_fixed_assignment(*table, Field::fixed_primary, id, builder.fixed_primaries);
    note_fixed_assignment(*table, Field::fixed_backup, id, builder.fixed_backups);
    if (!demand_elsewhere) {
      data.demands.push_back({id, ProductId(0), demand.value_or(0)});
      builder.demand_lines.push_back({1, demand.value_or(0)});
      if (blank && table->has(Field::demand)) {
        if (left_blank.empty()) first_blank = table->place(Field::demand);
        left_blank.push_back(*name);
      }
    }
    branch.name = std::move(*name);
    data.branches.push_back(std::move(branch));
    builder.branch_rows.add(*table);
    builder.branch_rows.addresses.push_back(names.address());
    table->check_limit(data.branches.size(), limits::branches, "branches");
  }
  if (!left_blank.empty())
    builder.problems.notify(NoticeKind::no_demand, first_blank,
                            "is blank, so " + without_demand("branch", left_blank));
  names.finish(builder.provenance.branches);
  if (!demand_elsewhere) {
    builder.remember_unit(*table, Field::demand);
    reconcile_demand(builder, *table);
  }
  if (!table->intact()) {
    builder.branches.mark_incomplete();
  } else if (data.branches.empty()) {
    builder.problems.add(table->title(), "lists no branches");
  } else if (demand_elsewhere) {
    if (demand_here)
      builder.problems.notify(NoticeKind::unused_column, table->title(),
                              "its demand column is replaced by " + orders->title());
  } else if (!demand_here) {
    builder.problems.add(table->title(), "gives no demand, and there is no demand table");
  } else if (!builder.only_product()) {
    builder.problems.add(table->title(),
                         "its demand is for one product, but several are listed; give demand by "
                         "product in the demand table");
  }
}

}  // namespace

std::optional<ProductId> ScenarioBuilder::only_product() {
  if (data.products.empty()) data.products.push_back({products.names()[products.add("")]});
  if (data.products.size() > 1) return std::nullopt;
  return ProductId(0);
}

void read_demand(ScenarioBuilder& builder) {
  read_products(builder);
  Schema schema{
      "demand", {Field::branch, Field::demand}, {Field::product}, {}, "orders sales forecast"};
  schema.details = place_details;
  schema.details.insert(schema.details.end(), date_fields.begin(), date_fields.end());
  const bool gives_branches = !builder.tables.has("branches") && builder.tables.has("demand");
  if (gives_branches) {
    builder.tables.source("branches");  // for one that is misspelt
    schema.optional.insert(schema.optional.end(), {Field::latitude, Field::longitude});
  }
  auto orders = builder.tables.open(schema);
  if (!gives_branches) read_branches(builder, orders);
  if (orders) read_orders(builder, *orders, gives_branches);
  builder.only_product();
}

}  // namespace redoubt::io
