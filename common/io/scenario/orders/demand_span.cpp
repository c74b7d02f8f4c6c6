#include "common/io/scenario/orders/period_sums.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/format.hpp"
#include "common/io/dates/calendar.hpp"

namespace redoubt::io {
namespace {

/// Whether lines that span less than a period are a record of only those days. They may instead be
/// a whole period's, with no order on its first or last days, or have dates that are mere labels.
bool records_part_of_period(const Draft& draft, const DateColumn& dates, Days span, double period) {
  constexpr int fewest_days = 5;
  constexpr double nearly_whole = 0.8;
  constexpr int weekend = 2;
  int covered = 0;
  for (const Days days : dates.ordering_days()) covered += days.count();
  const bool are_series =
      covered > std::ssize(dates.ordering_days()) ||
      std::ranges::any_of(draft.demand_lines, [](const LineCount& one) { return one.lines > 1; });
  return are_series && span.count() >= fewest_days && 2 * covered >= span.count() &&
         span.count() < std::min(nearly_whole * period, period - weekend);
}

/// The days of the calendar that a record of working days stands for: seven for Monday to Friday.
/// Nothing if there are lines on Sundays, or if many working days have none.
std::optional<double> days_with_weekends(const DateColumn& dates, Days span) {
  constexpr int saturday = 5, sunday = 6;
  int per_week = 5;
  for (const Days days : dates.ordering_days()) {
    if (days.count() > 1 || weekday_of(days.first) == sunday) return std::nullopt;
    if (weekday_of(days.first) == saturday) per_week = 6;
  }
  int working = 0;
  for (int day = span.first; day < span.end; ++day) working += weekday_of(day) < per_week ? 1 : 0;
  if (working < per_week || 4 * std::ssize(dates.ordering_days()) < 3 * working)
    return std::nullopt;
  return 7.0 * working / per_week;
}

}  // namespace

double average_over_span(Draft& draft, const Table& orders, const DateColumn& dates, Days span) {
  const auto report = [&](NoticeKind kind, const std::string& consequence) {
    draft.problems.notify(
        kind, orders.title(),
        fmt::format("its dates span {}, from {} to {}, {}", counted(span.count(), "day"),
                    dates.label(span.first), dates.label(span.end - 1), consequence));
  };
  const auto period_days = draft.data.settings.period_days;
  if (!period_days) {
    if (span.count() > 1) {
      report(NoticeKind::date_span,
             "and all rows are added into one period; set period_days for the demand in a shorter "
             "one");
    }
    return 1;
  }
  const double period = *period_days;
  if (span.count() == period) return 1;
  double days = span.count();
  if (const auto with_weekends = days_with_weekends(dates, span)) {
    // Past a period, only a few whole weeks clearly lack their last weekend.
    constexpr int most_days = 8 * 7;
    if (days < period) {
      days = std::min(*with_weekends, period);
    } else if (days < most_days && period >= 7 && weekday_of(span.first) == 0 &&
               std::fmod(*with_weekends, 7) == 0) {
      days = *with_weekends;
    }
  }
  const std::string scaled = fmt::format(
      "so the demand in a period is the sum times {}/{:g}{}", period, days,
      days == span.count() ? "" : ", which counts the working days with their share of weekends");
  if (span.count() > period) {
    report(NoticeKind::averaged_demand, scaled);
  } else if (records_part_of_period(draft, dates, span, period)) {
    report(NoticeKind::date_span,
           fmt::format("which is less than a period, {}; if the lines are a whole period's, leave "
                       "their dates unused with columns = {{ {} = \"\" }}",
                       scaled, field_name(dates.field().value_or(Field::date))));
  } else {
    // February is a month, and Monday to Friday is a week.
    const bool usual = span.count() == 1 || span.count() >= std::max(period - 2, 0.7 * period);
    report(
        usual ? NoticeKind::averaged_demand : NoticeKind::date_span,
        fmt::format("and their sum is taken as the demand of a whole period of {} days{}", period,
                    usual ? "" : "; if they cover only a part of one, the demand is too low"));
    return 1;
  }
  for (Demand& demand : draft.data.demands) demand.quantity = demand.quantity * period / days;
  return days / period;
}

}  // namespace redoubt::io
