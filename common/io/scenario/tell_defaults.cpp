#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/format.hpp"
#include "common/io/names.hpp"
#include "common/io/scenario/draft.hpp"
#include "common/io/scenario/plausibility.hpp"
#include "common/io/table/units.hpp"
#include "common/io/text.hpp"
#include "common/stand_in_costs.hpp"

namespace redoubt::io {
namespace {

bool all_blank(const Table& table, Field field) { return table.blanks(field) == table.rows_read(); }

void tell_partly_blank(Draft& draft, const Table& table, Field field, std::string_view meaning) {
  if (table.blanks(field) == 0 || all_blank(table, field)) return;
  draft.problems.notify(
      NoticeKind::default_figure, table.title(),
      fmt::format("{} is blank in {} of {} rows, and so is {}", field_name(field),
                  format_count(table.blanks(field)), format_count(table.rows_read()), meaning));
}

/// "pallets" for "pallets per week".
std::string measure_in(const std::string& unit) {
  const auto words = words_of(unit);
  if (words.empty() || days_in_unit(words[0]) > 0 || is_among(words[0], "per pro par por max in"))
    return "";
  std::string measure(words[0]);
  if (measure.ends_with('s')) measure.pop_back();
  return is_among(measure, "unit pc piece qty period") ? "unit" : measure;
}

void tell_unlike_units(Draft& draft) {
  const auto tell = [&](const Heading& heading, const std::string& other) {
    draft.problems.notify(
        NoticeKind::unit, draft.tables.path().string(),
        fmt::format("the column {} does not agree with {}, and no figure is converted",
                    in_quotes(heading.text), other));
  };
  const auto differ = [](double a, double b) {
    return a > 0 && b > 0 && std::abs(a / b - 1) > 0.1;
  };
  const double period = draft.data.settings.period_days.value_or(0);
  const bool converts_units = std::ranges::any_of(
      draft.data.products, [](const Product& product) { return product.capacity_use != 1; });
  for (auto one = draft.amounts.begin(); one != draft.amounts.end(); ++one) {
    const double days = days_in_unit(one->unit);
    const auto other = std::find_if(draft.amounts.begin(), one, [&](const Heading& earlier) {
      const std::string a = measure_in(one->unit), b = measure_in(earlier.unit);
      const bool unlike = one->field != Field::fixed_cost && !a.empty() && !b.empty() && a != b;
      return (unlike && !converts_units) || differ(days, days_in_unit(earlier.unit));
    });
    if (differ(days, period)) {
      tell(*one, fmt::format("period_days = {}", period));
    } else if (other != one) {
      tell(*one, in_quotes(other->text));
    }
  }
}

void tell_stand_ins(Draft& draft) {
  const ScenarioData& data = draft.data;
  const auto huge = find_stand_in_costs(data);
  const double least = std::ranges::min(huge, {}, &StandInCosts::transport).transport;
  const auto stands_in = [&](const Lane& lane) {
    return lane.cost != barred &&
           lane.cost >= (lane.product ? huge[*lane.product].transport : least);
  };
  if (const auto first = std::ranges::find_if(data.lanes, stands_in); first != data.lanes.end()) {
    draft.problems.notify(
        NoticeKind::stand_in_cost, draft.lane_rows.place(first - data.lanes.begin()),
        fmt::format(
            "a cost of {} lies far above the others, as it does in {} lanes in all; write x "
            "to bar a lane. These are priced as listed, but set no default shortage cost",
            first->cost, format_count(std::ranges::count_if(data.lanes, stands_in))));
  }
  if (const double cost = std::ranges::min(huge, {}, &StandInCosts::inbound).inbound;
      cost < unlimited) {
    draft.problems.notify(NoticeKind::stand_in_cost, draft.tables.path().string(),
                          fmt::format("an inbound cost of {} lies far above the others; write x to "
                                      "bar a lane. It sets no default shortage cost",
                                      cost));
  }
  if (const double cost = std::ranges::min(huge, {}, &StandInCosts::operating).operating;
      cost < unlimited) {
    draft.problems.notify(
        NoticeKind::stand_in_cost, draft.tables.path().string(),
        fmt::format("an operating cost of {} lies far above the others; write x in "
                    "the lanes to bar them. It sets no default shortage cost",
                    cost));
  }
}

/// The pairs that a table of lanes leaves to the rate.
void tell_unlisted_lanes(Draft& draft) {
  const ScenarioData& data = draft.data;
  if (data.lanes.empty() || !has_transport_rate(data)) return;
  const auto located = [](const auto& place) { return place.location.has_value(); };
  std::vector<std::pair<SiteId, BranchId>> listed;
  for (const Lane& lane : data.lanes) {
    if (located(data.sites[lane.site]) && located(data.branches[lane.branch]))
      listed.emplace_back(lane.site, lane.branch);
  }
  std::sort(listed.begin(), listed.end());
  const std::size_t unlisted =
      std::ranges::count_if(data.sites, located) * std::ranges::count_if(data.branches, located) -
      (std::unique(listed.begin(), listed.end()) - listed.begin());
  const auto is_priced = [](const Lane& lane) { return lane.cost != barred; };
  if (unlisted == 0 || std::ranges::none_of(data.lanes, is_priced)) return;
  draft.problems.notify(
      NoticeKind::unlisted_pairs, draft.lane_rows.title,
      fmt::format("gives no cost for {} of {} pairs of site and branch, which are priced by "
                  "distance; x would bar them",
                  format_count(unlisted), format_count(data.sites.size() * data.branches.size())));
}

}  // namespace

void tell_blank_figures(Draft& draft, const Table& sites, const Table& sizes) {
  const bool priced = !all_blank(sites, Field::build_cost) || !all_blank(sites, Field::land_cost);
  const bool has_area = !all_blank(sizes, Field::area);
  tell_partly_blank(draft, sizes, Field::capacity, "unlimited");
  for (const Field field : {Field::build_cost, Field::land_cost})
    tell_partly_blank(draft, sites, field, "0");
  for (const Field field : {Field::area, Field::fixed_cost, Field::operating_cost})
    tell_partly_blank(draft, sizes, field, "0");
  if (!has_area && std::ranges::any_of(draft.data.sites, [](const Site& site) {
        return site.build_cost + site.land_cost > 0;
      })) {
    draft.problems.notify(
        NoticeKind::blank_figure, sizes.title(),
        "gives no area, so build_cost and land_cost, which are per unit of area, are never paid");
  }

  std::vector<std::string> unused = sites.unused_figures();
  if (&sizes != &sites) std::ranges::move(sizes.unused_figures(), std::back_inserter(unused));
  std::vector<std::string> defaulted;
  if (all_blank(sizes, Field::capacity)) defaulted.emplace_back("no capacity, so it is unlimited");
  if (all_blank(sizes, Field::fixed_cost) && !(priced && has_area))
    defaulted.emplace_back("no fixed cost, so it is 0");
  if (!unused.empty() && all_blank(sites, Field::failure_probability))
    defaulted.emplace_back("no failure probability, so it is drawn");
  const auto is_cost = [](const std::string& heading) { return suggests_cost(name_key(heading)); };
  if (defaulted.empty()) std::erase_if(unused, std::not_fn(is_cost));
  const std::string gives = fmt::format("gives {}", fmt::join(defaulted, ", and "));
  if (!unused.empty()) {
    draft.problems.notify(
        NoticeKind::unused_column, sizes.title(),
        fmt::format("{}{}the figures under {} are not used; rename a column if it should be",
                    defaulted.empty() ? "" : gives, defaulted.empty() ? "" : ", while ",
                    quoted_list(unused, 8)));
  } else if (!defaulted.empty()) {
    draft.problems.notify(NoticeKind::default_figure, sizes.title(), gives);
  }
}

void tell_of_whole(Draft& draft) {
  tell_unlike_units(draft);
  tell_stand_ins(draft);
  tell_unlisted_lanes(draft);
}

}  // namespace redoubt::io
