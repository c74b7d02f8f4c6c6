// Reading the rows' dates. What they come to as a whole is in settle_dates.cpp.

#include "common/io/dates/date_column.hpp"

#include <algorithm>
#include <cstdlib>

#include "common/io/dates/calendar.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {

DateUnit unit_of(Field field) {
  switch (field) {
    case Field::week:
      return DateUnit::week;
    case Field::month:
      return DateUnit::month;
    case Field::quarter:
      return DateUnit::quarter;
    case Field::year:
      return DateUnit::year;
    default:
      return DateUnit::day;
  }
}

DateColumn::DateColumn(Table& table, std::optional<DateOrder> stated)
    : table_(table), stated_(stated) {
  std::optional<Field> unreadable;
  for (const Field field : date_fields) {
    if (!table.has(field) || field_) continue;
    takes_year_ = field != Field::year && table.has(Field::year) &&
                  (field != Field::date || !dates_have_own_years());
    // A quarter may be a part of a town.
    bool meant_as_date = field != Field::quarter || table.is_mapped(field);
    table.look_ahead([&](const Row& row) {
      if (readings_in(row, field) != DateReadings{}) field_ = field;
      meant_as_date = meant_as_date || std::ranges::any_of(table.text(row, field), is_digit);
      return !field_ && row.number < table.header().row + limits::header_rows;
    });
    if (!unreadable && meant_as_date) unreadable = field;
  }
  if (field_) return;
  field_ = unreadable;
  takes_year_ = field_ != Field::year && table.has(Field::year);
}

std::optional<int> DateColumn::year_in(const Row& row) const {
  const auto days = parse_date(table_.text(row, Field::year))[day_first];
  return days ? std::optional(year_of(days->first)) : std::nullopt;
}

/// Beside the year 2023, "Jan-23" is a month if the first rows all agree, and otherwise a day.
bool DateColumn::dates_have_own_years() const {
  bool agree = true;
  table_.look_ahead([&](const Row& row) {
    const std::string_view text = table_.text(row, Field::date);
    const std::optional<int> year = year_in(row);
    if (const auto own = parse_date(text); own != parse_date(text, year))
      agree = year && own[day_first] && std::abs(year_of(own[day_first]->first) - *year) <= 1;
    return agree && row.number < table_.header().row + limits::header_rows;
  });
  return agree;
}

DateReadings DateColumn::readings_in(const Row& row, Field field) const {
  std::optional<int> year;
  if (takes_year_) {
    year = year_in(row);
  } else if (field != Field::year && field != Field::date) {
    year = unknown_year;
  }
  return parse_date(table_.text(row, field), year, unit_of(field));
}

DateCache::Entry& DateColumn::recall(const Row& row) {
  std::string_view key = date_key(table_.text(row, *field_), key_);
  if (takes_year_)
    key = with_year_.assign(key).append(1, '\0').append(table_.text(row, Field::year));
  return by_spelling_.find(key, [&] {
    DateReadings readings = readings_in(row, *field_);
    if (is_settled_) readings[order_] = settled(readings);
    return readings;
  });
}

bool DateColumn::is_return(const Row& row) const {
  const Readings quantity = parse_number(table_.text(row, Field::demand));
  const Header& header = table_.header();
  return quantity.with_point.value_or(quantity.with_comma.value_or(0)) *
             header.headings[header.column(Field::demand).value_or(0)].scale.value_or(1) <
         0;
}

void DateColumn::see_all() {
  table_.look_ahead([&](const Row& row) { return see(row, true), true; });
}

void DateColumn::see(const Row& row, bool may_be_total) {
  auto& [key, readings, ordered] = recall(row);
  if (ordered) return;
  const bool unread = readings == DateReadings{};
  if (may_be_total && table_.is_total(row, unread)) return;
  const auto example = [&] { return Example{row.number, std::string(table_.text(row, *field_))}; };
  if (unread) {
    if (unread_++ == 0) first_unread_ = example();
    return;
  }
  ordered = !is_return(row);
  const std::optional<Days> usual = readings[day_first];
  if (usual && std::ranges::count(readings, usual) == date_orders) {
    if (plain_days_.empty()) first_plain_ = example();
    plain_days_[*usual] |= ordered;
    return;
  }
  for (std::size_t order = 0; order < date_orders; ++order) {
    if (const auto& days = readings[order]) {
      tallies_[order].days[*days] |= ordered;
      if (first_unclear_.row == 0 && days != usual) first_unclear_ = example();
    } else if (tallies_[order].misfits++ == 0) {
      tallies_[order].first_misfit = example();
    }
  }
}

std::string DateColumn::label(int day) const { return format_day(day).substr(yearless_ ? 5 : 0); }

}  // namespace redoubt::io
