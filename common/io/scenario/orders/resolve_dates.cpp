// Decides from all the dates of a table how they are read.

#include <fmt/core.h>

#include <algorithm>

#include "common/format.hpp"
#include "common/io/dates/date.hpp"
#include "common/io/names.hpp"
#include "common/io/scenario/orders/date_column.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

void extend(std::optional<Days>& span, Days days) {
  span = span ? Days{std::min(span->first, days.first), std::max(span->end, days.end)} : days;
}

Days swapped_if(bool swapped, Days days) {
  return swapped ? with_day_and_month_swapped(days.first).value_or(days) : days;
}

int length_of(const std::optional<Days>& span) { return span ? span->count() : 0; }

}  // namespace

std::string DateColumn::place(const Example& example) const {
  return fmt::format("{}: {}", table_.place(*field_, example.row), in_quotes(example.text));
}

std::optional<Days> DateColumn::span_in(DateOrder order, bool swapped) const {
  std::optional<Days> span;
  for (const auto& entry : unambiguous_days_) extend(span, swapped_if(swapped, entry.first));
  for (const auto& entry : tallies_[order].days) extend(span, entry.first);
  return span;
}

/// Whether a spreadsheet that expected the other order of day and month seems to have opened the
/// file. It converts dates up to the 12th, with day and month swapped, and leaves the rest as text.
bool DateColumn::looks_half_converted() const {
  const auto converts = [](const auto& entry) {
    return entry.first.count() == 1 && day_of_month(entry.first.first) <= 12;
  };
  const auto changes = [](const auto& entry) {
    return swapped_if(true, entry.first) != entry.first;
  };
  const SeenDays &by_day = tallies_[day_first].days, &by_month = tallies_[month_first].days;
  return by_day.empty() != by_month.empty() && std::ranges::all_of(unambiguous_days_, converts) &&
         std::ranges::any_of(unambiguous_days_, changes);
}

/// Whether the dates look half converted, and swapping them back does not lengthen the span.
bool DateColumn::is_swapped_in(DateOrder order) const {
  return looks_half_converted() &&
         length_of(span_in(order, true)) <= length_of(span_in(order, false));
}

/// The orders of day, month and year that fit every date. Nearly any two-digit day could be a year,
/// so year-first counts only where it gives a shorter span.
std::vector<DateOrder> DateColumn::possible_orders() const {
  if (stated_)
    return tallies_[*stated_].misfits == 0 ? std::vector{*stated_} : std::vector<DateOrder>{};
  const auto days = [&](DateOrder one) { return length_of(span_in(one, is_swapped_in(one))); };
  std::vector<DateOrder> orders;
  for (const DateOrder order : {day_first, month_first, year_first}) {
    const auto no_longer = [&](DateOrder other) { return days(other) <= days(order); };
    if (tallies_[order].misfits > 0 || (first_ambiguous_.row == 0 && !orders.empty()) ||
        (order == year_first && std::ranges::any_of(orders, no_longer)))
      continue;
    orders.push_back(order);
  }
  // 240101 to 240229 are two months, and not two days in each of 31 years.
  constexpr int twenty_years = 7305;
  if (orders.size() > 1 && orders.back() == year_first && has_six_digits(first_ambiguous_.text) &&
      days(orders[0]) > std::max(twenty_years, 5 * days(year_first)))
    return {year_first};
  return orders;
}

/// Whether the first unambiguous date was read as YYYYMM (200112 as December 2001), although the
/// column also has days, as 200113 must be (YYMMDD, 13 January 2020).
bool DateColumn::mixes_six_digit_dates() const {
  const auto has_days = [](const OrderTally& tally) { return !tally.days.empty(); };
  const auto plain = parse_date(first_unambiguous_.text)[day_first];
  return unit_ == DateUnit::day && plain && plain->count() > 1 &&
         has_six_digits(first_unambiguous_.text) && std::ranges::any_of(tallies_, has_days);
}

/// Whether the texts that could not be read look like dates that span more than `days`.
bool DateColumn::unread_may_exceed(double days) const {
  constexpr int leap_year = 2000;
  std::optional<Days> yearless;
  std::size_t dates = 0, unknown = 0;
  for (const std::string& text : unread_texts_) {
    const DateReadings readings = parse_date(text, leap_year);
    if (const auto read = readings[day_first] ? readings[day_first] : readings[month_first]) {
      extend(yearless, *read);
      ++dates;
    } else if (std::ranges::count_if(text, is_digit) > (field_ == Field::quarter ? 1 : 0)) {
      ++unknown;
    }
  }
  // A few unreadable texts among readable dates only mark a missing date, as 0000-00-00 does.
  if (dates + unknown <=
      std::max<std::size_t>(1, unambiguous_days_.size() + tallies_[order_].days.size()))
    return false;
  return length_of(yearless) > days ||
         (unknown > 1 && (unit_ != DateUnit::week || 7.0 * static_cast<double>(unknown) > days));
}

std::string DateColumn::describe_fault(const std::vector<DateOrder>& orders) const {
  if (unread_ > 0) {
    return fmt::format("{} is not a date{}", place(first_unread_),
                       unread_ > 1 ? fmt::format(", like {} more", format_count(unread_ - 1)) : "");
  }
  if (mixes_six_digit_dates()) {
    return place(first_unambiguous_) +
           " reads as a month, but other dates are days; write all years with four digits";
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
      place(first_ambiguous_), names[orders[0]], names[orders[1]]);
}

void DateColumn::list_ordering_days() {
  SeenDays all = tallies_[order_].days;
  for (const auto& [days, ordered] : unambiguous_days_) all[swapped_if(swapped_, days)] |= ordered;
  const bool only_returns = std::ranges::none_of(all, &SeenDays::value_type::second);
  for (const auto& [days, ordered] : all) {
    if (ordered || only_returns) ordering_days_.push_back(days);
  }
}

std::optional<Days> DateColumn::resolved_days(const DateReadings& readings) const {
  const std::optional<Days>& read = readings[order_];
  if (!read) return read;
  const Days day = swapped_if(swapped_ && std::ranges::count(readings, read) == date_orders, *read);
  const auto total = covered_.find(day);
  return total == covered_.end() ? day : total->second;
}

std::optional<Days> DateColumn::resolve(std::optional<double> period_days, Problems& problems) {
  compare_with_other_columns(problems);
  if (period_days) check_days_fit_unit(problems);
  const std::vector<DateOrder> orders = possible_orders();
  const auto likeliest =
      std::ranges::min_element(tallies_, {}, &OrderTally::misfits) - tallies_.begin();
  order_ = orders.empty() ? static_cast<DateOrder>(likeliest) : orders[0];
  std::optional<Days> span = span_in(order_, false);
  const auto is_long = [&](DateOrder order) {
    return period_days && length_of(span_in(order, false)) > *period_days;
  };
  if (const std::string cause = describe_fault(orders); !cause.empty()) {
    if (is_long(order_) || std::ranges::any_of(orders, is_long) ||
        (!span && table_.is_mapped(*field_))) {
      problems.add("", cause);
    } else if (period_days && unread_ > 0 && unread_may_exceed(*period_days)) {
      problems.add("",
                   fmt::format("{}, and the lines may span several periods; write dates such as "
                               "2024-03-14, or leave them unused with columns = {{ {} = \"\" }}",
                               cause, field_name(*field_)));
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
  if (period_days) warn_of_possible_swap(problems);
  widen_totals(period_days, problems);
  is_resolved_ = true;
  cache_.clear();
  span.reset();
  for (const Days days : ordering_days_) extend(span, days);
  if (span && period_days && (!yearless_ || span->count() > *period_days))
    warn_of_misread_dates(*span, problems);
  return span;
}

}  // namespace redoubt::io
