#pragma once

#include <array>
#include <optional>
#include <string_view>

// The numbers and words of a date, before they are given a meaning.

namespace redoubt::io {

/// A word's meaning: these, or else a month from 1 to 12.
enum DateWord { no_word = 0, quarter_word = 13, week_word, half_year_word, month_word };

struct DateParts {
  std::array<int, 3> numbers{};
  std::array<std::size_t, 3> digits{};
  std::size_t count = 0;
  int word = no_word;
  std::size_t before_word = 0;  ///< How many of the numbers.
  int weekday = 0;              ///< The 4 of 2024-W11-4.
};

/// Nothing if the text holds more than one date, its weekday and its time.
std::optional<DateParts> date_parts(std::string_view text);

}  // namespace redoubt::io
