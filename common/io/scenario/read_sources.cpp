
#include <algorithm>

#include "common/io/scenario/name_column.hpp"
#include "common/io/scenario/pair_table.hpp"
#include "common/io/scenario/warnings.hpp"

namespace redoubt::io {
namespace {

/// Adds the current row's supply to its source, which is created if it is new. A source has one row
/// for each product that has its own price or capacity.
void read_source_row(ScenarioBuilder& builder, Table& table, NameIndex& names) {
  const auto location = table.location();
  Supply supply{{},
                table.number(Field::price, bounds::amount).value_or(0),
                table.number(Field::capacity, bounds::capacity).value_or(unlimited)};
  auto& sources = builder.data.sources;
  auto known = names.find(table.text(Field::source));
  if (!known) {
    auto name = table.define(Field::source, names);
    if (!name) return;
    known = sources.size();
    builder.source_rows.add(table);
    builder.source_rows.addresses.push_back(address_in(table, table.current()));
    if (!table.has(Field::city)) builder.source_rows.addresses.back().city = *name;
    sources.push_back({std::move(*name), location, {}});
    table.check_limit(sources.size(), limits::sources, "sources");
  }
  if (!table.text(Field::product).empty()) {
    supply.product = table.find<ProductId>(Field::product, builder.products);
    if (!supply.product) return;
  }
  SupplySource& source = sources[SourceId(*known)];
  if (!source.location) source.location = location;
  if (location && location != source.location)
    table.reject(Field::source, "has other coordinates in an earlier row");
  if (std::ranges::count(source.supplies, supply.product, &Supply::product) > 0)
    table.reject(Field::source,
                 supply.product ? "is listed twice with this product" : "is listed twice");
  source.supplies.push_back(supply);
}

}  // namespace

void read_sources(ScenarioBuilder& builder) {
  NameIndex names("source");
  auto table = builder.tables.open(
      {.name = "sources",
       .required = {Field::source},
       .optional = {Field::latitude, Field::longitude, Field::product, Field::price,
                    Field::capacity},
       .other_names = "supplier",
       .added_after_first_release = true,
       .details = {Field::city, Field::region, Field::country, Field::postal_code}});
  while (table && table->next()) read_source_row(builder, *table, names);
  if (table && !table->intact()) names.mark_incomplete();
  if (table && table->intact()) warn_of_blank_cells(builder, *table, Field::price);

  const Schema inbound{.name = "inbound",
                       .required = {Field::source, Field::receiving_site, Field::cost},
                       .optional = {Field::product},
                       .added_after_first_release = true};
  PairTable pairs{inbound, names, builder.sites, "inbound lane", "costs", !table};
  read_lane_table<SourceId, SiteId>(builder, pairs, builder.data.inbound);
  if (table) return;
  for (const std::string& name : names.names())
    builder.data.sources.push_back({name, {}, {Supply{}}});
}

}  // namespace redoubt::io
