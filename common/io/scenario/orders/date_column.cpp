// Scanning the dates of the rows. resolve_dates.cpp decides how they are read.

#include "common/io/scenario/orders/date_column.hpp"

#include <algorithm>
#include <cstdlib>

#include "common/io/dates/date.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {

DateUnit unit_of(Field field) {
  if (field == Field::week) return DateUnit::week;
  if (field == Field::month) return DateUnit::month;
  if (field == Field::quarter) return DateUnit::quarter;
  return field == Field::year ? DateUnit::year : DateUnit::day;
}

DateColumn::DateColumn(Table& table, std::optional<DateOrder> stated)
    : table_(table), stated_(stated) {
  choose_field(std::nullopt);
}

void DateColumn::choose_field(std::optional<Field> skipped) {
  std::optional<Field> unreadable;
  field_.reset();
  for (const Field field : date_fields) {
    if (!table_.has(field) || field_ || field == skipped) continue;
    unit_ = unit_of(field);
    takes_year_ = field != Field::year && table_.has(Field::year) &&
                  (field != Field::date || !dates_have_own_years());
    // A column "Quarter" may hold districts of a town.
    bool meant_as_date = field != Field::quarter || table_.is_mapped(field);
    table_.look_ahead([&](const Row& row) {
      if (readings_in(row, field) != DateReadings{}) field_ = field;
      meant_as_date = meant_as_date || std::ranges::any_of(table_.text(row, field), is_digit);
      return !field_ && row.number < table_.header().row + limits::header_rows;
    });
    if (!unreadable && meant_as_date) unreadable = field;
  }
  if (field_) return;
  field_ = unreadable;
  unit_ = unit_of(field_.value_or(Field::date));
  takes_year_ = field_ != Field::year && table_.has(Field::year);
}

std::optional<int> DateColumn::year_in(const Row& row) const {
  const auto days = parse_date(table_.text(row, Field::year))[day_first];
  return days ? std::optional(year_of(days->first)) : std::nullopt;
}

/// Whether dates such as "Jan-23" hold a year, and not a day. They do if, in the first rows, that
/// year is within one of the column year.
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
  return parse_date(table_.text(row, field), year, unit_);
}

DateCache::Entry& DateColumn::cached_readings(const Row& row) {
  std::string_view key = date_key(table_.text(row, *field_), key_);
  if (takes_year_)
    key = with_year_.assign(key).append(1, '\0').append(table_.text(row, Field::year));
  return cache_.find(key, [&] {
    DateReadings readings = readings_in(row, *field_);
    if (is_resolved_) readings[order_] = resolved_days(readings);
    if (!is_resolved_) note_new_text(row, readings);
    return readings;
  });
}

/// Records unreadable texts, spreadsheet date cells, and single days in a column of longer units.
void DateColumn::note_new_text(const Row& row, const DateReadings& readings) {
  const std::string_view text = table_.text(row, *field_);
  if (text.empty()) return;
  if (readings == DateReadings{}) {
    constexpr std::size_t most_texts = 400;
    if (unread_texts_.size() < most_texts) unread_texts_.emplace(text);
    return;
  }
  const std::size_t column = table_.header().column(*field_).value_or(0);
  has_date_cells_ = has_date_cells_ || row.cells[column].kind == Cell::Kind::date;
  // Six digits are a week or a month here.
  if (unit_ == DateUnit::day || has_six_digits(text)) return;
  const DateReadings days = parse_date(text);
  for (std::size_t order = 0; order < date_orders; ++order) {
    if (const auto& day = days[order]; day && day->count() == 1) widened_[order].insert(day->first);
  }
}

double DateColumn::quantity_in(const Row& row) const {
  const Readings quantity = parse_number(table_.text(row, Field::demand));
  const Header& header = table_.header();
  return quantity.with_point.value_or(quantity.with_comma.value_or(0)) *
         header.headings[header.column(Field::demand).value_or(0)].scale.value_or(1);
}

void DateColumn::scan_all() {
  table_.look_ahead([&](const Row& row) {
    scan(row, true);
    return true;
  });
}

void DateColumn::scan_again() {
  cache_.clear();
  unambiguous_days_.clear();
  tallies_ = {};
  widened_ = {};
  unread_ = 0;
  unread_texts_.clear();
  first_unread_ = first_ambiguous_ = first_unambiguous_ = {};
  has_date_cells_ = false;
  scan_all();
}

void DateColumn::scan(const Row& row, bool may_be_total) {
  auto& [key, readings, has_order] = cached_readings(row);
  if (has_order) return;  // a further line of this date adds nothing
  const bool unread = readings == DateReadings{};
  if (may_be_total && table_.is_total(row, unread)) return;
  const auto example = [&] { return Example{row.number, std::string(table_.text(row, *field_))}; };
  if (unread) {
    if (unread_++ == 0) first_unread_ = example();
    return;
  }
  has_order = quantity_in(row) >= 0;
  const std::optional<Days> usual = readings[day_first];
  if (usual && std::ranges::count(readings, usual) == date_orders) {
    if (unambiguous_days_.empty()) first_unambiguous_ = example();
    unambiguous_days_[*usual] |= has_order;
    return;
  }
  for (std::size_t order = 0; order < date_orders; ++order) {
    if (const auto& days = readings[order]) {
      tallies_[order].days[*days] |= has_order;
      if (first_ambiguous_.row == 0 && days != usual) first_ambiguous_ = example();
    } else if (tallies_[order].misfits++ == 0) {
      tallies_[order].first_misfit = example();
    }
  }
}

std::string DateColumn::label(int day) const { return format_day(day).substr(yearless_ ? 5 : 0); }

}  // namespace redoubt::io
