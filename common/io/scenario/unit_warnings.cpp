#include <fmt/core.h>

#include <algorithm>

#include "common/io/names.hpp"
#include "common/io/scenario/orders/date_column.hpp"
#include "common/io/scenario/warnings.hpp"
#include "common/io/table/time_unit.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

bool is_one_of(Field field, std::initializer_list<Field> fields) {
  return std::ranges::count(fields, field) > 0;
}

bool is_per_period(const OpenedTable& table, Field field, const Settings& settings) {
  using enum Field;
  const auto present = [&](Field other) { return table.header.column(other).has_value(); };
  if (field == demand) return std::ranges::none_of(date_fields, present);
  if (field == build_cost || field == land_cost) return !settings.amortization;
  return is_one_of(field, {capacity, min_throughput, fixed_cost, closing_cost});
}

std::string scale_advice(const OpenedTable& table, Field field, double scale) {
  return fmt::format("write scale = {{ {} = {:.6g} }} under [tables.{}]", field_name(field), scale,
                     table.name);
}

/// Why a heading's unit of time does not fit its field, to follow "the column X" in a message.
/// Empty if it fits.
std::string time_mismatch(const OpenedTable& table, const Heading& heading, bool per_period,
                          std::optional<double> period) {
  using enum Field;
  const Field field = *heading.field;
  const bool in_days = field == stock_days || field == recovery_days;
  const auto unit = in_days ? duration_unit_in(heading.text) : rate_unit_in(heading.text);
  const auto read_as = [&](std::string_view meaning, std::string_view advice) {
    return fmt::format("is read as {}, which is {}, and no figure is converted; {}",
                       field_name(field), meaning, advice);
  };
  if (per_period && says_one_off(heading.text)) {
    return read_as("paid in every period",
                   field == closing_cost
                       ? "a one-off amount belongs in closing_outlay, with [amortization]"
                       : "a one-off price belongs in build_cost, with an area and [amortization]");
  }
  if (!unit) return "";
  const bool is_period = period && unit->is_about(*period);
  if (per_period) {
    if (!period || is_period) return "";
    return fmt::format(
        "does not agree with period_days = {}, and no figure is converted; if its figures are "
        "per {}, {}",
        *period, unit->name,
        unit->working ? "give them for a period"
                      : scale_advice(table, field, *period / unit->days));
  }
  // "Weekly sales" only says how the lines are dated, but "Sales (per week)" may be a rate.
  if (field == demand && period && !is_period && rate_unit_in('(' + heading.unit + ')'))
    return read_as("added up over the dates", "each line must hold the total for its own date");
  if (field == build_cost || field == land_cost)
    return read_as("a one-off amount", "a rent belongs in fixed_cost");
  if (field == resale_value || field == closing_outlay)
    return read_as("a one-off amount", "a recurring one belongs in closing_cost");
  if (is_one_of(field, {operating_cost, transport_rate, shortage_cost, cost, price})) {
    return read_as(fmt::format("per unit and not per {}", unit->name),
                   "if it is a total, divide it by the units in that time");
  }
  if (in_days && !unit->is_about(1))
    return read_as("in days", scale_advice(table, field, unit->days));
  if (field != failure_probability || is_period) return "";
  return read_as("the share of time that a site is down",
                 fmt::format("multiply the outages per {} by the days that one lasts, and "
                             "divide by {:.4g}",
                             unit->name, unit->days));
}

/// What a heading's unit counts, such as "pallet" for "pallets per week". Empty if it does not say.
std::string measure_in(const std::string& unit) {
  const auto words = words_of(unit);
  if (words.empty() || is_among(words[0], "per pro par por max in p") || is_digit(words[0][0]) ||
      rate_unit_in(fmt::format("({})", words[0])))
    return "";
  std::string measure(words[0]);
  if (measure.ends_with('s')) measure.pop_back();
  return is_among(measure, "unit pc piece qty period") ? "unit" : measure;
}

}  // namespace

void warn_of_time_units(ScenarioBuilder& builder) {
  const Settings& settings = builder.data.settings;
  std::string first_rate;  // Without period_days, later headings are compared with this one.
  for (OpenedTable table : builder.tables.opened()) {
    // The first heading of a matrix may give the unit of its costs.
    if (table.header.matrix && table.name != "distances")
      table.header.headings[0].field = Field::cost;
    for (const Heading& heading : table.header.headings) {
      if (!heading.field || heading.scale) continue;
      const bool per_period = is_per_period(table, *heading.field, settings);
      std::string mismatch = time_mismatch(table, heading, per_period, settings.period_days);
      const auto unit = rate_unit_in(heading.text);
      if (unit && per_period && !settings.period_days) {
        if (first_rate.empty()) first_rate = heading.text;
        if (!unit->is_about(rate_unit_in(first_rate).value_or(*unit).days)) {
          mismatch = fmt::format("does not agree with {}, and no figure is converted",
                                 in_quotes(first_rate));
        }
      }
      if (mismatch.empty()) continue;
      builder.problems.notify(NoticeKind::unit, table.title,
                              fmt::format("the column {} {}", in_quotes(heading.text), mismatch));
    }
  }
}

void warn_of_mixed_measures(ScenarioBuilder& builder) {
  const auto converts = [](const Product& product) { return product.capacity_use != 1; };
  if (std::ranges::any_of(builder.data.products, converts)) return;
  const Heading* first = nullptr;
  for (const Heading& heading : builder.amounts) {
    const std::string measure = measure_in(heading.unit);
    if (heading.field == Field::fixed_cost || measure.empty()) continue;
    if (first == nullptr) first = &heading;
    if (measure == measure_in(first->unit)) continue;
    builder.problems.notify(
        NoticeKind::unit, builder.tables.path().string(),
        fmt::format("the column {} does not agree with {}, and no figure is converted",
                    in_quotes(heading.text), in_quotes(first->text)));
  }
}

}  // namespace redoubt::io
