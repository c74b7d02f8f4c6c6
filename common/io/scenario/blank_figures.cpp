#include "common/io/scenario/blank_figures.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/format.hpp"
#include "common/io/names.hpp"
#include "common/io/scenario/status_words.hpp"
#include "common/io/table/units.hpp"

namespace redoubt::io {
namespace {

bool all_blank(const Table& table, Field field) { return table.blanks(field) == table.rows_read(); }

void tell_partly_blank(Draft& draft, const Table& table, Field field, NoticeKind kind,
                       std::string_view meaning) {
  if (table.blanks(field) == 0 || all_blank(table, field)) return;
  std::size_t first = 0;
  table.look_ahead([&](const Row& row) {
    first = row.number;
    return !table.text(row, field).empty();
  });
  draft.problems.notify(
      kind, fmt::format("{}, row {}", table.title(), first),
      fmt::format("{} is blank in {} of {} rows, and so is {}", field_name(field),
                  format_count(table.blanks(field)), format_count(table.rows_read()), meaning));
}

/// Only a warehouse that stands and may close needs a cost of closing, and of either kind.
void tell_blank_closing_costs(Draft& draft, const Table& sites) {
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
  draft.problems.notify(
      NoticeKind::blank_figure, fmt::format("{}, row {}", sites.title(), first),
      fmt::format(
          "{} is blank for {}, and so is 0; write 0 if closing costs nothing",
          field_name(sites.has(Field::closing_cost) ? Field::closing_cost : Field::closing_outlay),
          quoted_list(blank)));
}

void tell_blank_beside(Draft& draft, const Table& table, const Table& other, Field field) {
  if (table.rows_read() == 0 || !all_blank(table, field) || all_blank(other, field)) return;
  draft.problems.notify(
      NoticeKind::blank_figure, table.title(),
      fmt::format("gives no {}, so it is 0, although other sites have one", field_name(field)));
}

/// An unused column matters if it is a cost, or may have been meant for a figure that is lacking.
void tell_unused_figures(Draft& draft, const Table& table, std::vector<std::string> unused,
                         const std::vector<std::string>& lacking, bool others_lack) {
  const auto is_cost = [](const std::string& heading) { return suggests_cost(name_key(heading)); };
  if (lacking.empty() && !others_lack) std::erase_if(unused, std::not_fn(is_cost));
  const std::string gives = fmt::format("gives {}", fmt::join(lacking, ", and "));
  if (!unused.empty()) {
    draft.problems.notify(
        NoticeKind::unused_column, table.title(),
        fmt::format("{}the figures under {} are not used; rename a column if it should be",
                    lacking.empty() ? "" : gives + ", while ", quoted_list(unused, 8)));
  } else if (!lacking.empty()) {
    draft.problems.notify(NoticeKind::default_figure, table.title(), gives);
  }
}

}  // namespace

void tell_blank_among_filled(Draft& draft, const Table& table, Field field) {
  tell_partly_blank(draft, table, field, NoticeKind::blank_figure, "0; write 0 if that is meant");
}

void tell_blank_site_costs(Draft& draft, const std::optional<Table>& sites,
                           const std::optional<Table>& candidates,
                           const std::optional<Table>& sizes) {
  const auto tell = [&](Field field, bool in_sizes) {
    if (in_sizes) return tell_blank_among_filled(draft, *sizes, field);
    if (sites) tell_blank_among_filled(draft, *sites, field);
    if (candidates) tell_blank_among_filled(draft, *candidates, field);
    if (!sites || !candidates) return;
    tell_blank_beside(draft, *candidates, *sites, field);
    tell_blank_beside(draft, *sites, *candidates, field);
  };
  tell(Field::build_cost, false);
  tell(Field::land_cost, false);
  tell(Field::fixed_cost, sizes.has_value());
  if (!draft.tables.has("operating_costs")) tell(Field::operating_cost, sizes.has_value());
  const auto priced = [](const Site& site) { return site.build_cost + site.land_cost > 0; };
  if (std::ranges::any_of(draft.data.sites, priced)) tell(Field::area, sizes.has_value());
  if (sites) tell_blank_closing_costs(draft, *sites);
}

void tell_blank_figures(Draft& draft, const Table& sites, const Table& sizes) {
  const bool priced = !all_blank(sites, Field::build_cost) || !all_blank(sites, Field::land_cost);
  const bool has_area = !all_blank(sizes, Field::area);
  tell_partly_blank(draft, sizes, Field::capacity, NoticeKind::default_figure, "unlimited");
  if (draft.tables.has("operating_costs")) {
    tell_partly_blank(draft, sizes, Field::operating_cost, NoticeKind::default_figure,
                      "0 where operating_costs gives none");
  }
  if (!has_area && std::ranges::any_of(draft.data.sites, [](const Site& site) {
        return site.build_cost + site.land_cost > 0;
      })) {
    draft.problems.notify(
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
  tell_unused_figures(draft, sizes, one_table ? unused : sizes.unused_figures(), sizes_lack,
                      all_blank(sites, Field::failure_probability));
  if (!one_table) tell_unused_figures(draft, sites, unused, sites_lack, !sizes_lack.empty());
}

}  // namespace redoubt::io
