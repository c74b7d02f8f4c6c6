#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "common/io/names.hpp"
#include "common/io/scenario/builder.hpp"
#include "common/io/scenario/name_column.hpp"
#include "common/io/scenario/pair_table.hpp"
#include "common/io/scenario/status_words.hpp"
#include "common/io/scenario/table.hpp"
#include "common/io/scenario/warnings.hpp"
#include "common/io/table/column_fit.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// Splits a list such as "tyres | rims", unless the whole is the name of a product.
std::vector<std::string_view> product_names(std::string_view list, NameIndex& products) {
  return !list.empty() && products.find(list) ? std::vector{list} : entries_of(list);
}

/// Why `list` does not name known products, or an empty cause if it does. Suggesting a spelling
/// searches every product, so it uses up one of `suggestions_left`.
Misfit products_misfit(std::string_view list, NameIndex& products, int& suggestions_left) {
  Misfit misfit;
  for (const std::string_view name : product_names(list, products)) {
    if (products.find(name)) {
      misfit.near = true;
    } else if (misfit.cause.empty()) {
      const std::string nearest =
          suggestions_left-- > 0 ? nearest_name(name, products.names()).value_or("") : "";
      misfit.near = misfit.near || resembles_name(name, nearest) ||
                    std::ranges::any_of(words_of(name), [&](std::string_view word) {
                      return products.find(word).has_value();
                    });
      misfit.cause =
          fmt::format("{} not a product{}",
                      name == list ? "is" : fmt::format("holds {}, which is", in_quotes(name)),
                      suggestion(name, {nearest}));
    }
  }
  return misfit;
}

Site read_site(ScenarioBuilder& builder, Table& table, TimeColumn& recovery) {
  NameIndex& products = builder.products;
  Site site;
  site.location = table.location();
  site.build_cost = table.number(Field::build_cost, bounds::amount).value_or(0);
  site.land_cost = table.number(Field::land_cost, bounds::amount).value_or(0);
  site.failure_probability = table.number(Field::failure_probability, bounds::failure);
  site.recovery_periods = recovery.periods(bounds::periods);
  site.recovery_days = table.number(Field::recovery_days, bounds::amount);
  if (site.recovery_periods && *site.recovery_periods < 1) {
    // A simulated outage lasts at least a period, but a stress test can count its days.
    const double days = *site.recovery_periods * builder.data.settings.period_days.value_or(0);
    site.recovery_days = site.recovery_days.value_or(days);
    site.recovery_periods = 1;
  }
  site.status = status_in(table.text(Field::status)).value_or(SiteStatus::as_it_is);
  site.closing_cost = table.number(Field::closing_cost, bounds::amount).value_or(0);
  site.resale_value = table.number(Field::resale_value, bounds::amount).value_or(0);
  site.closing_outlay = table.number(Field::closing_outlay, bounds::amount).value_or(0);
  std::set<ProductId> listed;
  for (const std::string_view name : product_names(table.text(Field::products), products))
    listed.emplace(products.find(name).value());
  site.products.assign(listed.begin(), listed.end());
  return site;
}

Schema sites_schema(std::string_view table, NameIndex& products) {
  Schema schema{table,
                {Field::site},
                {Field::latitude, Field::longitude, Field::build_cost, Field::land_cost,
                 Field::failure_probability, Field::existing_size, Field::recovery_periods}};
  schema.optional.insert(schema.optional.end(), size_fields.begin(), size_fields.end());
  const auto odd_product = [&products, suggestions_left = 100](std::string_view list) mutable {
    return products_misfit(list, products, suggestions_left);
  };
  schema.added = added_size_columns();
  schema.added.insert(schema.added.end(), {{Field::status, nullptr, status_misfit},
                                           {Field::closing_cost, &bounds::amount},
                                           {Field::resale_value, &bounds::amount},
                                           {Field::closing_outlay, &bounds::amount},
                                           {Field::recovery_days, &bounds::amount},
                                           {Field::products, nullptr, odd_product}});
  schema.details = place_details;
  return schema;
}

/// Adds the sites that the tables lanes and distances name, where there is no table of sites.
void take_sites_from_pairs(ScenarioBuilder& builder, bool sizes_elsewhere) {
  Problems real_problems =
      std::exchange(builder.problems, Problems());  // each is read again in its turn
  for (const Schema& schema : {lanes_schema(), distances_schema()}) {
    if (!builder.tables.has(schema.name)) continue;
    PairTable pairs{schema, builder.sites, builder.branches, "", "", true};
    std::map<std::size_t, std::size_t> first_entries;
    const auto table = read_pairs(builder, pairs, [&](const PairEntry& entry) {
      first_entries.emplace(entry.from, pairs.rows.rows.size());
    });
    if (!table) builder.sites.mark_incomplete();
    for (std::size_t k = builder.data.sites.size(); k < builder.sites.names().size(); ++k) {
      Site site{builder.sites.names()[k]};
      if (!sizes_elsewhere) site.sizes.push_back({.name = "standard", .operating_cost = {0.0}});
      if (builder.site_rows.rows.empty()) builder.site_rows.title = pairs.rows.title;
      builder.site_rows.rows.push_back(first_entries.contains(k) ? pairs.rows.rows[first_entries[k]]
                                                                 : 1);
      builder.site_rows.addresses.push_back({site.name});
      builder.data.sites.push_back(std::move(site));
    }
  }
  builder.problems = std::move(real_problems);
  builder.problems.notify(
      NoticeKind::inferred_table, builder.site_rows.title,
      fmt::format(
          "gives the sites, since there is no table of them{}",
          sizes_elsewhere ? "" : ", so their capacity is unlimited and their fixed cost is 0"));
}

/// Warns and returns true if a column of one-off closing costs must be ignored, because the
/// settings have no amortization. A column that is named or mapped closing_outlay is refused later.
bool lacks_amortization(ScenarioBuilder& builder, const Table& table) {
  const auto column = table.header().column(Field::closing_outlay);
  if (!column || builder.data.settings.amortization) return false;
  const Heading& heading = table.header().headings[*column];
  if (heading.mapped || heading.key == heading_key(field_name(Field::closing_outlay))) return false;
  builder.problems.notify(
      NoticeKind::unit, table.title(),
      fmt::format("the column {} is a one-off amount, a closing_outlay, and is left out of the "
                  "costs; add [amortization] to the settings to spread it over the periods",
                  in_quotes(heading.text)));
  return true;
}

void read_site_rows(ScenarioBuilder& builder, std::optional<Table>& table, bool sizes_elsewhere,
                    std::vector<ExistingSize>& existing) {
  if (!table) return;
  auto& sites = builder.data.sites;
  NameColumn names(*table, Field::site, builder.sites);
  TimeColumn recovery(*table, Field::recovery_periods, builder.data.settings.period_days,
                      builder.problems);
  const bool without_outlays = lacks_amortization(builder, *table);
  check_status_words(*table, builder.problems);
  while (table->next()) {
    auto name = names.define();
    Site site = read_site(builder, *table, recovery);
    if (without_outlays) site.closing_outlay = 0;
    if (!sizes_elsewhere) site.sizes.push_back(read_size(*table, "standard"));
    if (!name) continue;
    site.name = std::move(*name);
    if (const auto size = table->text(Field::existing_size); !size.empty()) {
      existing.push_back(
          {SiteId(sites.size()), std::string(size), table->place(Field::existing_size)});
    }
    sites.push_back(std::move(site));
    builder.site_rows.add(*table);
    builder.site_rows.addresses.push_back(names.address());
    table->check_limit(sites.size(), limits::sites, "sites");
  }
  names.finish(builder.provenance.sites);
  if (!table->intact()) return builder.sites.mark_incomplete();
  std::vector<Field> of_sizes(size_fields.begin(), size_fields.end());
  for (const AddedColumn& added : added_size_columns()) of_sizes.push_back(added.field);
  for (const Field field : of_sizes) {
    if (!sizes_elsewhere || !table->has(field)) continue;
    builder.problems.notify(NoticeKind::unused_column, table->title(),
                            fmt::format("the column {} is not used, because there is a sizes table",
                                        field_name(field)));
  }
}

}  // namespace

void read_sites(ScenarioBuilder& builder) {
  auto sizes = builder.tables.open(sizes_schema());
  // An older scenario may hold any file of this name, so only the settings bring it in.
  const bool has_candidates = builder.tables.is_mapped("candidates");
  const bool has_pairs = builder.tables.has("lanes") || builder.tables.has("distances");
  const Schema of_sites = sites_schema("sites", builder.products);
  auto sites = has_candidates || has_pairs ? builder.tables.open(of_sites)
                                           : builder.tables.require(of_sites);
  std::vector<ExistingSize> existing;
  read_site_rows(builder, sites, sizes.has_value(), existing);
  auto candidates = has_candidates
                        ? builder.tables.open(sites_schema("candidates", builder.products))
                        : std::nullopt;
  read_site_rows(builder, candidates, sizes.has_value(), existing);
  if (!sites && has_pairs) take_sites_from_pairs(builder, sizes.has_value());
  if (!sites && !has_pairs && !has_candidates) builder.sites.mark_incomplete();
  if (builder.data.sites.empty() && builder.sites.complete())
    builder.problems.add(sites ? sites->title() : builder.tables.path().string(), "lists no sites");
  if (sizes) {
    read_size_rows(builder, *sizes);
  } else {
    check_model_size(builder, builder.data.sites.size());
  }
  spread_over_products(builder);
  if (sizes && !sizes->intact()) return;
  if (sizes && !builder.data.sites.empty() &&
      std::ranges::all_of(builder.data.sites,
                          [](const Site& site) { return site.sizes.empty(); })) {
    builder.problems.add(sizes->title(), "lists no sizes, so nothing can be built");
    return;
  }
  for (const ExistingSize& entry : existing) resolve_existing(builder, entry);
  if (builder.problems.count() > 0) return;
  warn_of_blank_site_costs(builder, sites, candidates, sizes);
  for (const auto* listed : {&sites, &candidates}) {
    if (!*listed || (listed == &candidates && sites && sizes)) continue;
    const Table& figures = sizes ? *sizes : **listed;
    for (const Field field : {Field::capacity, Field::fixed_cost})
      builder.remember_unit(figures, field);
    warn_of_missing_figures(builder, **listed, figures);
  }
}

}  // namespace redoubt::io
