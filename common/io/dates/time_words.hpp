#pragma once

#include <string_view>

// The nouns for units of time, in lower case and separated by spaces. Each reader of dates or
// headings adds the abbreviations that are unambiguous where it looks.

namespace redoubt::io::time_nouns {

constexpr std::string_view day = "day tag jour día dia giorno dag";
constexpr std::string_view week = "week wk woche semaine semana settimana";
constexpr std::string_view month = "month monat mois mes mese maand";
constexpr std::string_view quarter = "quarter qtr quartal trimestre";
constexpr std::string_view year = "year yr jahr année año ano anno jaar";

}  // namespace redoubt::io::time_nouns
