#include "common/io/scenario/table.hpp"

#include <fmt/core.h>

#include <cmath>

#include "common/io/names.hpp"
#include "common/io/table/layout.hpp"

namespace redoubt::io {

std::optional<Coordinates> Table::location() {
  if (text(Field::latitude).empty() && text(Field::longitude).empty()) return std::nullopt;
  const auto latitude = required_number(Field::latitude, bounds::latitude);
  const auto longitude = required_number(Field::longitude, bounds::longitude);
  if (!latitude || !longitude) return std::nullopt;
  mark_located();
  if (std::abs(*latitude) <= 90) return Coordinates{*latitude, *longitude};
  reject(Field::latitude, std::abs(*longitude) <= 90
                              ? "must be from -90 to 90; latitude and longitude look swapped"
                              : "must be from -90 to 90");
  return std::nullopt;
}

std::optional<std::string> Table::define(Field field, NameIndex& index, std::string_view renamed) {
  if (!holds_name(field)) return std::nullopt;
  std::string name = clean_name(renamed.empty() ? text(field) : renamed);
  const auto quantities = header().column(Field::demand);
  if (const std::string_view fault = name_fault(name); !fault.empty()) {
    reject(field, fault);
  } else if (is_null_mark(name, true) && quantities && header().headings[*quantities].required) {
    reject(field, "is a blank, but an order line needs a name here");
  } else if (const auto earlier = index.find(name)) {
    const auto first = defining_rows_.find({&index, *earlier});
    reject(field, first == defining_rows_.end()
                      ? "is listed in another table too"
                      : fmt::format("is listed twice, first in row {}", first->second));
  } else {
    defining_rows_[{&index, index.add(name)}] = row();
    if (is_null_mark(name, true)) {
      problems().notify(NoticeKind::blank_figure, place(field),
                        in_quotes(name) +
                            " is taken as a name, but is a blank wherever a name may be left out; "
                            "rename it, or remove the row");
    }
    return name;
  }
  return std::nullopt;
}

TimeColumn::TimeColumn(Table& table, Field field, std::optional<double> period_days,
                       Problems& problems)
    : table_(table), field_(field) {
  const auto column = table.header().column(field);
  if (!column || !table.intact()) return;
  const Heading& heading = table.header().headings[*column];
  const bool is_probability = field == Field::probability;
  const auto unit = is_probability ? rate_unit_in(heading.text) : duration_unit_in(heading.text);
  if (heading.scale || !unit || (period_days && unit->is_about(*period_days))) return;
  std::string reading;
  if (!period_days || unit->working) {
    reading = fmt::format("is read as {} and not converted; {}",
                          is_probability ? "the probability in one period" : "a number of periods",
                          period_days ? "give it in calendar time" : "set period_days");
  } else {
    periods_in_unit_ = unit->days / *period_days;
    reading = fmt::format(
        "is converted to periods of {} days: {}", *period_days,
        is_probability
            ? fmt::format("a probability p is read as 1 - (1 - p)^({}/{:.4g})", *period_days,
                          unit->days)
            : fmt::format("each figure is multiplied by {:.4g}/{}", unit->days, *period_days));
  }
  problems.notify(NoticeKind::unit, table.title(),
                  fmt::format("the column {} {}", in_quotes(heading.text), reading));
}

std::optional<double> TimeColumn::periods(const Bounds& bounds) {
  if (!periods_in_unit_) return table_.number(field_, bounds);
  const auto length = table_.number(field_, bounds::positive);
  if (!length) return std::nullopt;
  if (*length * *periods_in_unit_ <= bounds.max) return *length * *periods_in_unit_;
  table_.reject(field_, "is longer than the limit of 1,000,000 periods");
  return std::nullopt;
}

std::optional<double> TimeColumn::probability() {
  const auto given = table_.required_number(field_, bounds::share);
  if (!given || !periods_in_unit_) return given;
  return 1 - std::pow(1 - *given, 1 / *periods_in_unit_);
}

}  // namespace redoubt::io
