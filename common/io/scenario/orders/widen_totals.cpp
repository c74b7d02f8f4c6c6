// Recognizes lines that carry one day's date but are totals for a week, a month or the like.

#include <fmt/core.h>

#include <algorithm>

#include "common/format.hpp"
#include "common/io/dates/date.hpp"
#include "common/io/scenario/orders/date_column.hpp"

namespace redoubt::io {
namespace {

/// One day for each of `all`, if they may date totals: the day itself where all are single days, or
/// the quarter's first or last day where all are months that start, or all end, a quarter.
std::vector<int> dates_of_totals(const std::vector<Days>& all) {
  std::vector<int> singles, starts, ends;
  for (const Days days : all) {
    if (days.count() == 1) singles.push_back(days.first);
    if (all.size() < 3 || days != unit_around(days.first, DateUnit::month)) continue;
    const Days quarter = unit_around(days.first, DateUnit::quarter);
    if (days.first == quarter.first) starts.push_back(days.first);
    if (days.end == quarter.end) ends.push_back(days.end - 1);
  }
  for (const std::vector<int>* dates : {&singles, &starts, &ends}) {
    if (dates->size() == all.size()) return *dates;
  }
  return {};
}

/// The message that says how the totals are read. `dates` is the number of distinct dates.
std::string reading_of(const DatedTotals& totals, std::size_t dates) {
  const Frequency& frequency = totals.frequency;
  const std::size_t regular = frequency.covered.size() - (totals.partial ? 1 : 0);
  std::string text =
      fmt::format("{}its {} dates are each {}, so each {}line is taken to cover that whole {}",
                  regular < dates ? format_count(regular) + " of " : "", format_count(dates),
                  frequency.dates, regular < dates ? "such " : "", frequency.interval);
  if (totals.partial) {
    const Days part = frequency.covered.at(*totals.partial);
    text +=
        fmt::format(". The lines of {} are taken to cover {} from {}", format_day(*totals.partial),
                    counted(part.count(), "day"), format_day(part.first));
  }
  if (frequency.covered.size() < dates)
    text += ". The small quantities on other dates are added, and do not lengthen the span";
  return text;
}

}  // namespace

/// Sums the lines, except returns, on each of the ascending `dates`. This reads the table again.
std::vector<DatedSum> DateColumn::sums_by_date(const std::vector<int>& dates) {
  std::vector<DatedSum> sums;
  sums.reserve(dates.size());
  for (const int day : dates) sums.push_back({day});
  table_.look_ahead([&](const Row& row) {
    const auto days = resolved_days(cached_readings(row).readings);
    const double quantity = quantity_in(row);
    if (!days || quantity < 0) return true;
    const auto sum = std::ranges::lower_bound(sums, days->first, {}, &DatedSum::day);
    if (sum != sums.end() && sum->day == days->first) {
      ++sum->lines;
      sum->quantity += quantity;
    }
    return true;
  });
  return sums;
}

void DateColumn::widen_totals(std::optional<double> period_days, Problems& problems) {
  const std::vector<int> dates = dates_of_totals(ordering_days_);
  if (dates.empty()) return;
  const bool were_months = ordering_days_[0].count() > 1;
  std::optional<DatedTotals> totals;
  if (auto frequency = infer_frequency(dates))
    totals = DatedTotals{std::move(*frequency), std::nullopt};
  if (period_days && !were_months && !(totals && fills_span(totals->frequency)) &&
      may_be_totals(dates)) {
    const std::vector<DatedSum> sums = sums_by_date(dates);
    if (auto found = infer_totals(sums)) totals = std::move(found);
    const int length = dates.back() - dates.front();
    const int step = length / static_cast<int>(dates.size() - 1);
    // A span that stays below a period is warned of elsewhere.
    if (!totals && length + step > *period_days && resemble_totals(sums)) {
      problems.notify(NoticeKind::date_span, table_.title(),
                      fmt::format("has only {} dates, about {} days apart and in no known rhythm, "
                                  "so each line counts for its own day. If the lines are totals, "
                                  "the span is short by about as many days and the demand is too "
                                  "high; date them with intervals such as 2024-03-01/2024-03-20",
                                  dates.size(), step));
    }
  }
  if (!totals) return;
  const std::map<int, Days>& covered = totals->frequency.covered;
  std::vector<Days> widened;
  for (std::size_t k = 0; k < dates.size(); ++k) {
    const auto total = covered.find(dates[k]);
    if (total == covered.end()) continue;
    covered_[ordering_days_[k]] = total->second;
    widened.push_back(total->second);
  }
  ordering_days_ = std::move(widened);
  if (!period_days) return;
  // Two dates may be regular by chance, and months that start quarters may be just those months.
  const bool is_guess = covered.size() == 2 || were_months || totals->partial.has_value();
  problems.notify(is_guess ? NoticeKind::date_reading : NoticeKind::averaged_demand, table_.title(),
                  reading_of(*totals, dates.size()));
}

}  // namespace redoubt::io
