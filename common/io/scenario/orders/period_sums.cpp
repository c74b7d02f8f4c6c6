#include "common/io/scenario/orders/read_orders.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/format.hpp"
#include "common/io/dates/date.hpp"

namespace redoubt::io {
namespace {

/// Whether lines that span less than a period are a record of only those days. They may instead be
/// a whole period's, with no order on its first or last days, or have dates that are mere labels.
bool records_part_of_period(const ScenarioBuilder& builder, const DateColumn& dates, Days span,
                            double period) {
  constexpr int fewest_days = 5;
  constexpr double nearly_whole = 0.8;
  constexpr int weekend = 2;
  int covered = 0;
  for (const Days days : dates.days_with_orders()) covered += days.count();
  const bool are_series =
      covered > std::ssize(dates.days_with_orders()) ||
      std::ranges::any_of(builder.demand_lines, [](const LineCount& one) { return one.lines > 1; });
  return are_series && span.count() >= fewest_days && 2 * covered >= span.count() &&
         span.count() < std::min(nearly_whole * period, period - weekend);
}

/// The days of the calendar that a record of working days stands for: seven for Monday to Friday.
/// Nothing if there are lines on Sundays, or if many working days have none.
std::optional<double> days_with_weekends(const DateColumn& dates, Days span) {
  constexpr int saturday = 5, sunday = 6;
  int per_week = 5;
  for (const Days days : dates.days_with_orders()) {
    if (days.count() > 1 || weekday_of(days.first) == sunday) return std::nullopt;
    if (weekday_of(days.first) == saturday) per_week = 6;
  }
  int working = 0;
  for (int day = span.first; day < span.end; ++day) working += weekday_of(day) < per_week ? 1 : 0;
  if (working < per_week || 4 * std::ssize(dates.days_with_orders()) < 3 * working)
    return std::nullopt;
  return 7.0 * working / per_week;
}

}  // namespace

double average_over_span(ScenarioBuilder& builder, const Table& orders, const DateColumn& dates,
                         Days span) {
  const auto report = [&](NoticeKind kind, const std::string& consequence) {
    builder.problems.notify(
        kind, orders.title(),
        fmt::format("its dates span {}, from {} to {}, {}", counted(span.count(), "day"),
                    dates.label(span.first), dates.label(span.end - 1), consequence));
  };
  const auto period_days = builder.data.settings.period_days;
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
  } else if (records_part_of_period(builder, dates, span, period)) {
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
  for (Demand& demand : builder.data.demands) demand.quantity = demand.quantity * period / days;
  return days / period;
}

PeriodSums::PeriodSums(Days span, double period_days)
    : span_(span), period_days_(period_days), ends_(span.count()) {
  const double whole = std::floor(span.count() / period_days + 1e-9);
  periods_ = whole <= limits::periods ? static_cast<std::size_t>(whole) : 0;
  totals_.resize(periods_);
}

void PeriodSums::add(std::size_t demand, Days days, double quantity) {
  const int first = std::clamp(days.first - span_.first, 0, span_.count() - 1);
  const int end = std::clamp(days.end - span_.first, first + 1, span_.count());
  ends_[first] = std::max(ends_[first], end);
  if (const std::size_t cells = (demand + 1) * periods_; cells > quantities_.size() && !too_many_) {
    too_many_ = cells > limits::history_cells;
    if (!too_many_) quantities_.resize(cells);
  }
  for (auto period = static_cast<std::size_t>(first / period_days_); period < periods_; ++period) {
    const double start = static_cast<double>(period) * period_days_;
    if (start >= end) break;
    const double overlap =
        std::min<double>(end, start + period_days_) - std::max<double>(first, start);
    pending_.emplace_back(demand * periods_ + period, quantity * (overlap / (end - first)));
  }
  if (pending_.size() >= 256) add_pending();
}

void PeriodSums::add_pending() {
  for (const auto& [cell, amount] : pending_)
    (cell < quantities_.size() ? quantities_[cell] : totals_[cell % periods_]) += amount;
  pending_.clear();
}

/// Reports a long run of days without lines. A mistyped year causes such a run, and shrinks demand.
void PeriodSums::warn_of_longest_gap(const DateColumn& dates, const std::string& title,
                                     Problems& problems) const {
  constexpr int remarkable_days = 60;
  Days gap;
  for (int day = 0, covered = 0; day < span_.count(); ++day) {
    if (ends_[day] > 0 && day - covered > gap.count()) gap = {covered, day};
    covered = std::max(covered, ends_[day]);
  }
  if (gap.count() < std::max<double>(remarkable_days, 2 * period_days_)) return;
  const std::string cause =
      fmt::format("has no line from {} to {}, and those {} days count as days without demand",
                  dates.label(span_.first + gap.first), dates.label(span_.first + gap.end - 1),
                  format_count(gap.count()));
  if (gap.count() > 365 && 2 * gap.count() > span_.count()) {
    problems.suspect(title, cause + "; is a date mistyped?");
  } else {
    problems.notify(NoticeKind::date_gap, title, cause);
  }
}

DemandHistory PeriodSums::finish(ScenarioBuilder& builder, const DateColumn& dates,
                                 const std::string& title) {
  const auto& demands = builder.data.demands;
  add_pending();
  warn_of_longest_gap(dates, title, builder.problems);
  DemandHistory history{static_cast<std::size_t>(span_.count())};
  for (std::size_t period = 0; period < periods_; ++period) {
    history.starts.push_back(
        dates.label(span_.first + static_cast<int>(static_cast<double>(period) * period_days_)));
  }
  if (!too_many_) quantities_.resize(demands.size() * periods_);
  for (std::size_t cell = 0; cell < quantities_.size(); ++cell) {
    const bool has_demand = demands[DemandId(cell / periods_)].quantity > 0;
    quantities_[cell] = has_demand ? std::max(0.0, quantities_[cell]) : 0;
    totals_[cell % periods_] += quantities_[cell];
  }
  history.totals = std::move(totals_);
  if (!too_many_) history.quantities = std::move(quantities_);
  return history;
}

}  // namespace redoubt::io
