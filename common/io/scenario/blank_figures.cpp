#include "common/io/scenario/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/format.hpp"
#include "common/io/names.hpp"
#include "common/io/scenario/status_words.hpp"
#include "common/io/table/units.hpp"

namespace redoubt::io {
namespace {

bool all_blank(const Table& table, Field field) { return table.blanks(field) == table.rows_read(); }

bool has_costs_per_area(const ScenarioData& data) {
  return std::ranges::any_of(data.sites,
                             [](const Site& site) { return site.build_cost + site.land_cost > 0; });
}

/// `meaning` says what a blank cell is read as.
void warn_if_partly_blank(ScenarioBuilder& builder, const Table& table, Field field,
                          NoticeKind kind, std::string_view meaning) {
  if (table.blanks(field) == 0 || all_blank(table, field)) return;
  std::size_t first = 0;
  table.look_ahead([&](const Row& row) {
    first = row.number;
    return !table.text(row, field).empty();
  });
  builder.problems.notify(
      kind, fmt::format("{}, row {}", table.title(), first),
      fmt::format("{} is blank in {} of {} rows, and so is {}", field_name(field),
                  format_count(table.blanks(field)), format_count(table.rows_read()), meaning));
}

/// Warns if some existing warehouses that may close have a closing cost or outlay, and others none.
void warn_of_blank_closing_costs(ScenarioBuilder& builder, const Table& sites) {
  if (all_blank(sites, Field::closing_cost) && all_blank(sites, Field::closing_outlay)) return;
  std::size_t filled = 0, first = 0;
  std::vector<std::string> blank;
  sites.look_ahead([&](const Row& row) {
    const auto given = [&](Field field) { return !sites.text(row, field).empty(); };
    const auto status = status_in(sites.text(row, Field::status));
    if (!given(Field::existing_size) || status.value_or(SiteStatus::open) == SiteStatus::open)
      return true;
    if (given(Field::closing_cost) || given(Field::closing_outlay)) {
      ++filled;
    } else {
      if (blank.empty()) first = row.number;
      blank.emplace_back(sites.text(row, Field::site));
    }
    return true;
  });
  if (filled == 0 || blank.empty()) return;
  builder.problems.notify(
      NoticeKind::blank_figure, fmt::format("{}, row {}", sites.title(), first),
      fmt::format(
          "{} is blank for {}, and so is 0; write 0 if closing costs nothing",
          field_name(sites.has(Field::closing_cost) ? Field::closing_cost : Field::closing_outlay),
          quoted_list(blank)));
}

void warn_if_only_other_has(ScenarioBuilder& builder, const Table& table, const Table& other,
                            Field field) {
  if (table.rows_read() == 0 || !all_blank(table, field) || all_blank(other, field)) return;
  builder.problems.notify(
      NoticeKind::blank_figure, table.title(),
      fmt::format("gives no {}, so it is 0, although other sites have one", field_name(field)));
}

/// Reports the `unused` headings, and the figures that the table is `lacking`. If nothing is
/// lacking here or in another table (`others_lack`), only headings that look like costs are named.
void warn_of_unused_figures(ScenarioBuilder& builder, const Table& table,
                            std::vector<std::string> unused,
                            const std::vector<std::string>& lacking, bool others_lack) {
  const auto is_cost = [](const std::string& heading) { return suggests_cost(name_key(heading)); };
  if (lacking.empty() && !others_lack) std::erase_if(unused, std::not_fn(is_cost));
  const std::string gives = fmt::format("gives {}", fmt::join(lacking, ", and "));
  if (!unused.empty()) {
    builder.problems.notify(
        NoticeKind::unused_column, table.title(),
        fmt::format("{}the figures under {} are not used; rename a column if it should be",
                    lacking.empty() ? "" : gives + ", while ", quoted_list(unused, 8)));
  } else if (!lacking.empty()) {
    builder.problems.notify(NoticeKind::default_figure, table.title(), gives);
  }
}

}  // namespace

void warn_of_blank_cells(ScenarioBuilder& builder, const Table& table, Field field) {
  warn_if_partly_blank(builder, table, field, NoticeKind::blank_figure,
                       "0; write 0 if that is meant");
}

void warn_of_blank_site_costs(ScenarioBuilder& builder, const std::optional<Table>& sites,
                              const std::optional<Table>& candidates,
                              const std::optional<Table>& sizes) {
  const auto warn = [&](Field field, bool in_sizes) {
    if (in_sizes) return warn_of_blank_cells(builder, *sizes, field);
    if (sites) warn_of_blank_cells(builder, *sites, field);
    if (candidates) warn_of_blank_cells(builder, *candidates, field);
    if (!sites || !candidates) return;
    warn_if_only_other_has(builder, *candidates, *sites, field);
    warn_if_only_other_has(builder, *sites, *candidates, field);
  };
  warn(Field::build_cost, false);
  warn(Field::land_cost, false);
  warn(Field::fixed_cost, sizes.has_value());
  if (!builder.tables.has("operating_costs")) warn(Field::operating_cost, sizes.has_value());
  if (has_costs_per_area(builder.data)) warn(Field::area, sizes.has_value());
  if (sites) warn_of_blank_closing_costs(builder, *sites);
}

void warn_of_missing_figures(ScenarioBuilder& builder, const Table& sites, const Table& sizes) {
  const bool priced = !all_blank(sites, Field::build_cost) || !all_blank(sites, Field::land_cost);
  const bool has_area = !all_blank(sizes, Field::area);
  warn_if_partly_blank(builder, sizes, Field::capacity, NoticeKind::default_figure, "unlimited");
  if (builder.tables.has("operating_costs")) {
    warn_if_partly_blank(builder, sizes, Field::operating_cost, NoticeKind::default_figure,
                         "0 where operating_costs gives none");
  }
  if (!has_area && has_costs_per_area(builder.data)) {
    builder.problems.notify(
        NoticeKind::blank_figure, sizes.title(),
        "gives no area, so build_cost and land_cost, which are per unit of area, are never paid");
  }

  const bool one_table = &sizes == &sites;
  std::vector<std::string> sizes_lack, sites_lack;
  if (all_blank(sizes, Field::capacity)) sizes_lack.emplace_back("no capacity, so it is unlimited");
  if (all_blank(sizes, Field::fixed_cost) && !(priced && has_area))
    sizes_lack.emplace_back("no fixed cost, so it is 0");
  const std::vector<std::string> unused = sites.unused_figures();
  if (!unused.empty() && all_blank(sites, Field::failure_probability))
    (one_table ? sizes_lack : sites_lack).emplace_back("no failure probability, so it is drawn");
  warn_of_unused_figures(builder, sizes, one_table ? unused : sizes.unused_figures(), sizes_lack,
                         all_blank(sites, Field::failure_probability));
  if (!one_table) warn_of_unused_figures(builder, sites, unused, sites_lack, !sizes_lack.empty());
}

}  // namespace redoubt::io
