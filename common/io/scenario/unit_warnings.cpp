#include "common/io/scenario/unit_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/io/dates/date_column.hpp"
#include "common/io/names.hpp"
#include "common/io/table/time_unit.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// How a column's figures relate to time: per period, per dated line, one-off, and so on.
enum class TimeBasis { none, period, dated_line, once, unit_shipped, days, share_of_time };

TimeBasis time_basis(const OpenedTable& table, Field field, const Settings& settings) {
  const auto present = [&](Field other) { return table.header.column(other).has_value(); };
  const auto is_one_of = [&](std::initializer_list<Field> fields) {
    return std::ranges::count(fields, field) > 0;
  };
  if (field == Field::demand)
    return std::ranges::any_of(date_fields, present) ? TimeBasis::dated_line : TimeBasis::period;
  if (is_one_of({Field::capacity, Field::min_throughput, Field::fixed_cost, Field::closing_cost}))
    return TimeBasis::period;
  if (is_one_of({Field::build_cost, Field::land_cost}))
    return settings.amortization ? TimeBasis::once : TimeBasis::period;
  if (is_one_of({Field::resale_value, Field::closing_outlay})) return TimeBasis::once;
  if (is_one_of({Field::operating_cost, Field::transport_rate, Field::shortage_cost, Field::cost,
                 Field::price}))
    return TimeBasis::unit_shipped;
  if (is_one_of({Field::stock_days, Field::recovery_days})) return TimeBasis::days;
  return field == Field::failure_probability ? TimeBasis::share_of_time : TimeBasis::none;
}

std::string scale_advice(const OpenedTable& table, Field field, double scale) {
  return fmt::format("write scale = {{ {} = {:.6g} }} under [tables.{}]", field_name(field), scale,
                     table.name);
}

/// Why the unit of time in a heading does not fit `basis`, to follow "the column X" in a message.
/// Empty if it fits.
std::string time_mismatch(const OpenedTable& table, const Heading& heading, TimeBasis basis,
                          std::optional<double> period) {
  const Field field = *heading.field;
  const auto unit =
      basis == TimeBasis::days ? duration_unit_in(heading.text) : rate_unit_in(heading.text);
  const auto read_as = [&](std::string_view meaning, std::string_view advice) {
    return fmt::format("is read as {}, which is {}, and no figure is converted; {}",
                       field_name(field), meaning, advice);
  };
  if (basis == TimeBasis::period && says_one_off(heading.text)) {
    return read_as("paid in every period",
                   field == Field::closing_cost
                       ? "a one-off amount belongs in closing_outlay, with [amortization]"
                       : "a one-off price belongs in build_cost, with an area and [amortization]");
  }
  if (!unit) return "";
  const bool is_period = period && unit->is_about(*period);
  switch (basis) {
    case TimeBasis::period:
      if (!period || is_period) return "";
      return fmt::format(
          "does not agree with period_days = {}, and no figure is converted; if its figures are "
          "per {}, {}",
          *period, unit->name,
          unit->working ? "give them for a period"
                        : scale_advice(table, field, *period / unit->days));
    case TimeBasis::dated_line:
      // "Weekly sales" only says how the lines are dated, but "Sales (per week)" may be a rate.
      if (!period || is_period || !rate_unit_in('(' + heading.unit + ')')) return "";
      return read_as("added up over the dates", "each line must hold the total for its own date");
    case TimeBasis::once:
      return read_as("a one-off amount", field == Field::build_cost || field == Field::land_cost
                                             ? "a rent belongs in fixed_cost"
                                             : "a recurring one belongs in closing_cost");
    case TimeBasis::unit_shipped:
      return read_as(fmt::format("per unit and not per {}", unit->name),
                     "if it is a total, divide it by the units in that time");
    case TimeBasis::days:
      return unit->is_about(1) ? "" : read_as("in days", scale_advice(table, field, unit->days));
    case TimeBasis::share_of_time:
      if (is_period) return "";
      return read_as("the share of time that a site is down",
                     fmt::format("multiply the outages per {} by the days that one lasts, and "
                                 "divide by {:.4g}",
                                 unit->name, unit->days));
    default:
      return "";
  }
}

void warn_of_time_units(Draft& draft) {
  const Settings& settings = draft.data.settings;
  std::string first_rate;  // Without period_days, later headings are compared with this one.
  for (OpenedTable table : draft.tables.opened()) {
    // The first heading of a matrix may give the unit of its costs.
    if (table.header.matrix && table.name != "distances")
      table.header.headings[0].field = Field::cost;
    for (const Heading& heading : table.header.headings) {
      if (!heading.field || heading.scale) continue;
      const TimeBasis basis = time_basis(table, *heading.field, settings);
      std::string mismatch = time_mismatch(table, heading, basis, settings.period_days);
      const auto unit = rate_unit_in(heading.text);
      if (unit && basis == TimeBasis::period && !settings.period_days) {
        if (first_rate.empty()) first_rate = heading.text;
        if (!unit->is_about(rate_unit_in(first_rate).value_or(*unit).days)) {
          mismatch = fmt::format("does not agree with {}, and no figure is converted",
                                 in_quotes(first_rate));
        }
      }
      if (mismatch.empty()) continue;
      draft.problems.notify(NoticeKind::unit, table.title,
                            fmt::format("the column {} {}", in_quotes(heading.text), mismatch));
    }
  }
}

/// "pallet" for "pallets per week".
std::string measure_in(const std::string& unit) {
  const auto words = words_of(unit);
  if (words.empty() || is_among(words[0], "per pro par por max in p") || is_digit(words[0][0]) ||
      rate_unit_in(fmt::format("({})", words[0])))
    return "";
  std::string measure(words[0]);
  if (measure.ends_with('s')) measure.pop_back();
  return is_among(measure, "unit pc piece qty period") ? "unit" : measure;
}

void warn_of_mixed_measures(Draft& draft) {
  const auto converts = [](const Product& product) { return product.capacity_use != 1; };
  if (std::ranges::any_of(draft.data.products, converts)) return;
  const Heading* first = nullptr;
  for (const Heading& heading : draft.amounts) {
    const std::string measure = measure_in(heading.unit);
    if (heading.field == Field::fixed_cost || measure.empty()) continue;
    if (first == nullptr) first = &heading;
    if (measure == measure_in(first->unit)) continue;
    draft.problems.notify(
        NoticeKind::unit, draft.tables.path().string(),
        fmt::format("the column {} does not agree with {}, and no figure is converted",
                    in_quotes(heading.text), in_quotes(first->text)));
  }
}

}  // namespace

void warn_of_unit_mismatches(Draft& draft) {
  warn_of_time_units(draft);
  warn_of_mixed_measures(draft);
}

}  // namespace redoubt::io
