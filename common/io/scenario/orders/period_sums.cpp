#include "common/io/scenario/orders/period_sums.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/format.hpp"

namespace redoubt::io {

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

/// One mistyped year stretches the span, and so shrinks all demand.
void PeriodSums::tell_longest_gap(const DateColumn& dates, const std::string& title,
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

DemandHistory PeriodSums::finish(const std::vector<double>& means, const DateColumn& dates,
                                 const std::string& title, Problems& problems) {
  add_pending();
  tell_longest_gap(dates, title, problems);
  DemandHistory history{static_cast<std::size_t>(span_.count())};
  for (std::size_t period = 0; period < periods_; ++period) {
    history.starts.push_back(
        dates.label(span_.first + static_cast<int>(static_cast<double>(period) * period_days_)));
  }
  if (!too_many_) quantities_.resize(means.size() * periods_);
  for (std::size_t cell = 0; cell < quantities_.size(); ++cell) {
    quantities_[cell] = means[cell / periods_] > 0 ? std::max(0.0, quantities_[cell]) : 0;
    totals_[cell % periods_] += quantities_[cell];
  }
  history.totals = std::move(totals_);
  if (!too_many_) history.quantities = std::move(quantities_);
  return history;
}

}  // namespace redoubt::io
