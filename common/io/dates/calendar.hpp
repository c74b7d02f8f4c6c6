#pragma once

#include "common/io/dates/date.hpp"

// Arithmetic on days, which are counted from 1970-01-01.

namespace redoubt::io {

// These give nothing for a date that does not exist, or lies outside 1900 to 2199.

std::optional<Days> one_day(int year, int month, int day);
std::optional<Days> some_months(int year, int first, int count = 1);
/// By ISO 8601, whose first week starts on the Monday up to 4 January.
std::optional<Days> one_week(int year, int number);
/// 3 February for 2 March.
std::optional<Days> with_day_and_month_swapped(int day);

int year_of(int day);
int day_of_month(int day);
/// From 0 for Monday to 6.
int weekday_of(int day);
/// Counts months from January of the year 0.
int month_number(int day);
/// `count` months from the one with this number.
Days months_from(int number, int count);
/// The calendar's week, month, quarter or year that holds the day.
Days unit_around(int day, DateUnit unit);

}  // namespace redoubt::io
