#include "common/io/dates/date_column.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/format.hpp"
#include "common/io/names.hpp"

namespace redoubt::io {
namespace {

constexpr int common_year = 1901;  // stands in where months have none

bool any_reading(const DateReadings& readings) {
  return std::ranges::any_of(readings, [](const auto& days) { return days.has_value(); });
}

}  // namespace

DateColumn::DateColumn(const Table& table, std::optional<DateOrder> stated)
    : table_(table), stated_(stated) {
  std::optional<Field> unreadable;
  for (const Field field : {Field::date, Field::month, Field::year}) {
    if (!table.has(field) || field_) continue;
    if (!unreadable) unreadable = field;
    table.look_ahead([&](const Row& row) {
      if (any_reading(readings_in(row, field))) field_ = field;
      return !field_ && row.number < table.header().row + limits::header_rows;
    });
  }
  if (!field_) field_ = unreadable;
}

DateReadings DateColumn::readings_in(const Row& row, Field field) const {
  std::optional<int> year;
  if (field != Field::year && table_.has(Field::year)) {
    if (const auto days = parse_date(table_.text(row, Field::year))[0]) year = year_of(days->first);
  } else if (field == Field::month) {
    year = common_year;
  }
  const std::string_view text = table_.text(row, field);
  if (field == Field::date) return parse_date(text, text.size() > 2 ? year : std::nullopt);
  DateReadings readings = parse_date(text, year);
  for (auto& days : readings) {
    if (days && days->count() == 1)
      days = field == Field::month ? month_around(days->first) : year_around(days->first);
  }
  return readings;
}

std::pair<const DateReadings&, bool> DateColumn::recall(const Row& row) {
  constexpr std::size_t most_remembered = 8192;
  spelling_ = without_time(table_.text(row, *field_));
  if (table_.has(Field::year)) spelling_.append(1, '\0').append(table_.text(row, Field::year));
  if (const auto known = by_spelling_.find(spelling_); known != by_spelling_.end())
    return {known->second, false};
  if (by_spelling_.size() == most_remembered) by_spelling_.clear();
  return {by_spelling_[spelling_] = readings_in(row, *field_), true};
}

void DateColumn::see(const Row& row) {
  const auto recalled = recall(row);
  const DateReadings& readings = recalled.first;
  if (!recalled.second && any_reading(readings)) return;
  const auto example = [&] { return Example{row.number, std::string(table_.text(row, *field_))}; };
  if (!any_reading(readings)) {
    if (unread_++ == 0) first_unread_ = example();
    return;
  }
  for (std::size_t order = 0; order < date_orders; ++order) {
    auto& [span, misfits, first_misfit] = tallies_[order];
    if (const auto& days = readings[order]) {
      span = span ? Days{std::min(span->first, days->first), std::max(span->end, days->end)} : days;
    } else if (misfits++ == 0) {
      first_misfit = example();
    }
  }
  const auto differs = [&](const auto& days) { return days && days != readings[day_first]; };
  if (first_unclear_.row == 0 && std::ranges::any_of(readings, differs)) first_unclear_ = example();
  only_firsts_ = only_firsts_ && std::ranges::any_of(readings, starts_month);
}

/// Nearly any two-digit day could be a year, so that order counts only where it gives less span.
std::vector<DateOrder> DateColumn::possible_orders() const {
  if (stated_)
    return tallies_[*stated_].misfits == 0 ? std::vector{*stated_} : std::vector<DateOrder>{};
  const auto days = [&](DateOrder order) { return tallies_[order].span.value_or(Days{}).count(); };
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

std::string DateColumn::place(const Example& example) const {
  return fmt::format("{}: {}", table_.place(*field_, example.row), in_quotes(example.text));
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

std::optional<Days> DateColumn::settle(std::optional<double> period_days, Problems& problems) {
  const std::vector<DateOrder> orders = possible_orders();
  const auto likeliest = std::ranges::min_element(tallies_, {}, &Tally::misfits) - tallies_.begin();
  order_ = orders.empty() ? static_cast<DateOrder>(likeliest) : orders[0];
  const std::optional<Days> span = tallies_[order_].span;
  const auto is_long = [&](DateOrder order) {
    return period_days && tallies_[order].span.value_or(Days{}).count() > *period_days;
  };
  if (const std::string cause = fault(orders); !cause.empty()) {
    if (is_long(order_) || std::ranges::any_of(orders, is_long) ||
        (!span && table_.is_mapped(*field_))) {
      problems.add("", cause);
      return span;
    }
    if (period_days ? unread_ > 0 : span.has_value()) {
      problems.notify(NoticeKind::date_reading, "",
                      cause + ". All rows are added into one period" +
                          (period_days ? "" : ", since there is no period_days"));
    }
    return std::nullopt;
  }
  if (!span) return span;
  yearless_ = field_ == Field::month && year_of(span->first) == common_year;
  if (yearless_ && is_long(order_))
    problems.notify(NoticeKind::date_reading, table_.title(),
                    "its months have no year, and are taken to be of one");
  if (only_firsts_ && is_long(order_)) {
    problems.notify(
        NoticeKind::date_span, table_.title(),
        "every date is the first of a month, so the last month counts as one day; if they "
        "stand for whole months, make this the column month");
  }
  return span;
}

std::string DateColumn::label(int day) const { return format_day(day).substr(yearless_ ? 5 : 0); }

}  // namespace redoubt::io
