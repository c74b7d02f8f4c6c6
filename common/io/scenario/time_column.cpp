#include "common/io/scenario/time_column.hpp"

#include <fmt/core.h>

#include <cmath>

#include "common/io/names.hpp"

namespace redoubt::io {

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
