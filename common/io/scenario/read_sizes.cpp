#include "common/io/scenario/builder.hpp"

#include <fmt/core.h>

#include <map>
#include <tuple>

#include "common/format.hpp"
#include "common/io/names.hpp"

namespace redoubt::io {

const std::vector<AddedColumn>& added_size_columns() {
  static const std::vector<AddedColumn> columns{{Field::min_throughput, &bounds::amount},
                                                {Field::failure_factor, &bounds::factor}};
  return columns;
}

Schema sizes_schema() {
  Schema schema{"sizes", {Field::size}, {size_fields.begin(), size_fields.end()}};
  schema.optional.push_back(Field::site);
  schema.other_names = "capacit";
  schema.added = added_size_columns();
  return schema;
}

Size read_size(Table& table, std::string name) {
  return {std::move(name),
          table.number(Field::area, bounds::amount).value_or(0),
          table.number(Field::capacity, bounds::capacity).value_or(unlimited),
          table.number(Field::fixed_cost, bounds::amount).value_or(0),
          {table.number(Field::operating_cost, bounds::amount).value_or(0)},
          table.number(Field::min_throughput, bounds::amount).value_or(0),
          table.number(Field::failure_factor, bounds::factor).value_or(1)};
}

void check_model_size(ScenarioBuilder& builder, std::size_t sizes) {
  const auto check = [&](std::size_t count, std::size_t limit, std::string_view what) {
    if (count <= limit) return;
    builder.problems.stop(builder.tables.path().string(),
                          fmt::format("{} is {}, over the limit of {}", what, format_count(count),
                                      format_count(limit)));
  };
  check(sizes * builder.data.products.size(), limits::operating_costs,
        "sites times sizes times products");
  check(builder.data.sites.size() * builder.data.demands.size(), limits::site_demand_pairs,
        "sites times demands");
}

void read_size_rows(ScenarioBuilder& builder, Table& table) {
  // The sizes of one site, or under no site those of all.
  struct SizeList {
    NameIndex names{"size"};
    std::vector<Size> sizes;
  };
  std::map<std::optional<SiteId>, SizeList> lists;
  std::size_t rows = 0;  // with a site
  while (table.next()) {
    Size size = read_size(table, "");
    std::optional<SiteId> site;
    if (!table.text(Field::site).empty()) {
      site = table.find<SiteId>(Field::site, builder.sites);
      if (!site) continue;
    }
    if (table.has_only_names()) {
      table.reject(
          Field::size,
          "has no figures; remove the row if it is a note, or else write a fixed_cost of 0");
    }
    SizeList& list = lists[site];
    auto name = table.define(Field::size, list.names);
    if (!name) continue;
    builder.remember_totals_label(table, *name);
    size.name = std::move(*name);
    list.sizes.push_back(std::move(size));
    if (site) ++rows;
    table.check_limit(list.sizes.size(), limits::sizes_per_site, "sizes for a site");
  }
  SizeList& general = lists[std::nullopt];
  check_model_size(builder, general.sizes.size() * builder.data.sites.size() + rows);
  for (const SiteId site : builder.data.sites.ids()) {
    auto& sizes = builder.data.sites[site].sizes;
    sizes.assign(general.sizes.begin(), general.sizes.end());
    for (Size& own : lists[site].sizes) {
      if (const auto overridden = general.names.find(own.name)) {
        own.name = sizes[SizeId(*overridden)].name;
        sizes[SizeId(*overridden)] = std::move(own);
      } else {
        sizes.push_back(std::move(own));
      }
    }
  }
}

void spread_over_products(ScenarioBuilder& builder) {
  for (Site& site : builder.data.sites) {
    for (Size& size : site.sizes) {
      const double cost = size.operating_cost.front();
      size.operating_cost.resize(builder.data.products.size(), cost);
    }
  }
}

void resolve_existing(ScenarioBuilder& builder, const ExistingSize& existing) {
  Site& site = builder.data.sites[existing.site];
  NameIndex sizes("size", site.sizes);
  if (const auto size = sizes.find(existing.name)) {
    site.existing_size = SizeId(*size);
  } else {
    builder.problems.add(existing.place, fmt::format("{} is not a size of {}{}",
                                                     in_quotes(existing.name), in_quotes(site.name),
                                                     suggestion(existing.name, sizes.names())));
  }
}

void read_operating_costs(ScenarioBuilder& builder) {
  auto table = builder.tables.open(
      {"operating_costs", {Field::size, Field::product, Field::operating_cost}, {Field::site}});
  if (!table) return;

  NameIndex names("size");
  std::vector<std::vector<std::pair<SiteId, SizeId>>> offered_at;  // by position in `names`
  for (const SiteId site : builder.data.sites.ids()) {
    const auto& sizes = builder.data.sites[site].sizes;
    for (const SizeId size : sizes.ids()) {
      const auto known = names.find(sizes[size].name);
      if (!known) offered_at.emplace_back();
      offered_at[known ? *known : names.add(sizes[size].name)].emplace_back(site, size);
    }
  }
  if (offered_at.empty()) names.mark_incomplete();

  // Rows without a site sort first, so those with one override them.
  std::map<std::tuple<std::optional<SiteId>, std::size_t, ProductId>, double> costs;
  while (table->next()) {
    const bool general = table->text(Field::site).empty();
    const auto site = general ? std::nullopt : table->find<SiteId>(Field::site, builder.sites);
    const auto size = table->find<std::size_t>(Field::size, names);
    const auto product = table->find<ProductId>(Field::product, builder.products);
    const auto cost = table->required_number(Field::operating_cost, bounds::amount);
    if (!size || !product || !cost || !(general || site)) continue;
    if (site &&
        !NameIndex("size", builder.data.sites[*site].sizes).find(table->text(Field::size))) {
      table->reject(Field::size, "is not a size of this site");
    } else if (costs.try_emplace({site, *size, *product}, *cost).first->second != *cost) {
      table->reject(Field::operating_cost, "differs from an earlier row for this size and product");
    }
  }
  for (const auto& [key, cost] : costs) {
    const auto& [only_site, name, product] = key;
    for (const auto& [site, size] : offered_at[name]) {
      if (only_site.value_or(site) != site) continue;
      builder.data.sites[site].sizes[size].operating_cost[product] = cost;
    }
  }
}

}  // namespace redoubt::io
