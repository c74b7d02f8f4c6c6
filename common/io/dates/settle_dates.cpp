// What the dates of a table come to as a whole.

#include <fmt/core.h>

#include <algorithm>

#include "common/format.hpp"
#include "common/io/dates/calendar.hpp"
#include "common/io/dates/date_column.hpp"
#include "common/io/dates/frequency.hpp"
#include "common/io/names.hpp"

namespace redoubt::io {
namespace {

void extend(std::optional<Days>& span, Days days) {
  span = span ? Days{std::min(span->first, days.first), std::max(span->end, days.end)} : days;
}

Days swapped_if(bool swapped, Days days) {
  return swapped ? with_day_and_month_swapped(days.first).value_or(days) : days;
}

int length_of(const std::optional<Days>& span) { return span ? span->count() : 0; }

/// The days that may be the dates of totals: all of them if each is single, or else the edges of
/// months that each start, or each end, a quarter.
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

}  // namespace

std::string DateColumn::place(const Example& example) const {
  return fmt::format("{}: {}", table_.place(*field_, example.row), in_quotes(example.text));
}

std::optional<Days> DateColumn::span_in(DateOrder order, bool swapped) const {
  std::optional<Days> span;
  for (const auto& entry : plain_days_) extend(span, swapped_if(swapped, entry.first));
  for (const auto& entry : tallies_[order].days) extend(span, entry.first);
  return span;
}

/// A spreadsheet that expects the other order converts the dates up to the 12th, with their day and
/// month swapped, and leaves the rest as text.
bool DateColumn::looks_half_converted() const {
  const auto converts = [](const auto& entry) {
    return entry.first.count() == 1 && day_of_month(entry.first.first) <= 12;
  };
  const auto changes = [](const auto& entry) {
    return swapped_if(true, entry.first) != entry.first;
  };
  const SeenDays &by_day = tallies_[day_first].days, &by_month = tallies_[month_first].days;
  return by_day.empty() != by_month.empty() && std::ranges::all_of(plain_days_, converts) &&
         std::ranges::any_of(plain_days_, changes);
}

bool DateColumn::is_swapped_in(DateOrder order) const {
  return looks_half_converted() &&
         length_of(span_in(order, true)) <= length_of(span_in(order, false));
}

/// Nearly any two-digit day could be a year, so that order counts only where it gives less span.
std::vector<DateOrder> DateColumn::possible_orders() const {
  if (stated_)
    return tallies_[*stated_].misfits == 0 ? std::vector{*stated_} : std::vector<DateOrder>{};
  const auto days = [&](DateOrder one) { return length_of(span_in(one, is_swapped_in(one))); };
  std::vector<DateOrder> orders;
  for (const DateOrder order : {day_first, month_first, year_first}) {
    const auto no_longer = [&](DateOrder other) { return days(other) <= days(order); };
    if (tallies_[order].misfits > 0 || (first_unclear_.row == 0 && !orders.empty()) ||
        (order == year_first && std::ranges::any_of(orders, no_longer))) {
      continue;
    }
    orders.push_back(order);
  }
  return orders;
}

std::string DateColumn::fault(const std::vector<DateOrder>& orders) const {
  if (unread_ > 0) {
    return fmt::format("{} is not a date{}", place(first_unread_),
                       unread_ > 1 ? fmt::format(", like {} more", format_count(unread_ - 1)) : "");
  }
  if (orders.empty() && stated_)
    return place(tallies_[*stated_].first_misfit) + " does not fit the setting date_order";
  if (orders.empty()) {
    const Example& other = tallies_[month_first].first_misfit;
    return fmt::format("{} has the month first, but {} in row {} does not; write all dates one way",
                       place(tallies_[day_first].first_misfit), in_quotes(other.text), other.row);
  }
  if (orders.size() == 1) return "";
  constexpr std::array names{"day-first", "month-first", "year-first"};
  return fmt::format(
      "{} is ambiguous, and no other date settles it; set date_order = \"{}\" or \"{}\"",
      place(first_unclear_), names[orders[0]], names[orders[1]]);
}

void DateColumn::list_ordering_days() {
  SeenDays all = tallies_[order_].days;
  for (const auto& [days, ordered] : plain_days_) all[swapped_if(swapped_, days)] |= ordered;
  const bool only_returns = std::ranges::none_of(all, &SeenDays::value_type::second);
  for (const auto& [days, ordered] : all) {
    if (ordered || only_returns) ordering_days_.push_back(days);
  }
}

void DateColumn::widen_totals(bool matters, Problems& problems) {
  const std::vector<int> dates = dates_of_totals(ordering_days_);
  const auto frequency = infer_frequency(dates);
  if (!frequency) return;
  const bool were_months = ordering_days_[0].count() > 1;
  for (std::size_t k = 0; k < dates.size(); ++k)
    covered_[ordering_days_[k]] = frequency->covered.at(dates[k]);
  for (Days& days : ordering_days_) days = covered_.at(days);
  if (!matters) return;
  // Two dates may fall so by chance, and a month may mean no more than it says.
  problems.notify(
      dates.size() == 2 || were_months ? NoticeKind::date_reading : NoticeKind::averaged_demand,
      table_.title(),
      fmt::format("its {} dates are each {}, so each line is taken to cover that "
                  "whole {}",
                  format_count(dates.size()), frequency->dates, frequency->stretch));
}

void DateColumn::tell_doubts(Days span, Problems& problems) const {
  if (looks_half_converted()) {
    problems.notify(
        NoticeKind::date_reading, table_.title(),
        fmt::format("the dates up to the 12th of a month are real dates and the later ones are "
                    "text, as when a spreadsheet has swapped day and month on opening a file. {}; "
                    "check them against the original export",
                    swapped_ ? "They were swapped back"
                             : "Swapping them back would lengthen the span, so they were kept"));
  }
  if (yearless_) {
    problems.notify(NoticeKind::date_reading, table_.title(),
                    fmt::format("its {}s have no year, and are taken to be {}", field_name(*field_),
                                span.count() > 371 ? "counted on from the first" : "of one"));
  }
  // "Mar 14" reads as March 2014. Days in that form give 31 years, or the same few months of each.
  const auto as_month = parse_date(first_plain_.text)[day_first];
  const auto as_day = parse_date(first_plain_.text, 2000)[day_first];
  if (!as_month || !as_day || as_month == as_day || takes_year_) return;
  const int years = year_of(span.end - 1) - year_of(span.first) + 1;
  if (years > 20 || (years > 2 && std::ssize(ordering_days_) < 3 * years)) {
    problems.suspect("", fmt::format("{} reads as a month of {}, and the dates then span {} years; "
                                     "if they are days, give their year",
                                     place(first_plain_), year_of(as_month->first), years));
  }
}

std::optional<Days> DateColumn::settled(const DateReadings& readings) const {
  const std::optional<Days>& read = readings[order_];
  if (!read) return read;
  const Days day = swapped_if(swapped_ && std::ranges::count(readings, read) == date_orders, *read);
  const auto total = covered_.find(day);
  return total == covered_.end() ? day : total->second;
}

std::optional<Days> DateColumn::settle(std::optional<double> period_days, Problems& problems) {
  const std::vector<DateOrder> orders = possible_orders();
  const auto likeliest = std::ranges::min_element(tallies_, {}, &Tally::misfits) - tallies_.begin();
  order_ = orders.empty() ? static_cast<DateOrder>(likeliest) : orders[0];
  std::optional<Days> span = span_in(order_, false);
  const auto is_long = [&](DateOrder order) {
    return period_days && length_of(span_in(order, false)) > *period_days;
  };
  if (const std::string cause = fault(orders); !cause.empty()) {
    if (is_long(order_) || std::ranges::any_of(orders, is_long) ||
        (!span && table_.is_mapped(*field_))) {
      problems.add("", cause);
    } else if (period_days ? unread_ > 0 || length_of(span) > 1 : span.has_value()) {
      problems.notify(NoticeKind::date_reading, "",
                      cause + ". All rows are added into one period" +
                          (period_days ? "" : ", since there is no period_days"));
    }
    return std::nullopt;
  }
  if (!span) return span;
  yearless_ = field_ != Field::date && std::abs(year_of(span->first) - unknown_year) <= 1;
  swapped_ = is_swapped_in(order_);
  list_ordering_days();
  widen_totals(period_days.has_value(), problems);
  is_settled_ = true;
  by_spelling_.clear();
  span.reset();
  for (const Days days : ordering_days_) extend(span, days);
  if (span && period_days && (!yearless_ || span->count() > *period_days))
    tell_doubts(*span, problems);
  return span;
}

}  // namespace redoubt::io
