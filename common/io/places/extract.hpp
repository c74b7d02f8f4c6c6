#pragma once

#include <algorithm>
#include <charconv>
#include <string_view>

// These lists are defined in the file that extract/extract.js writes. Tabs separate the cells of a
// line, and bars separate the names in a cell.

namespace redoubt::io {

/// Lines of: code, west, east, names.
extern const std::string_view extracted_countries;
/// Packed with zlib. Lines of a region (country, names), each followed by those of its towns (an
/// empty cell, latitude, longitude, population, 1 for a seat of government, names, short names).
extern const std::string_view extracted_towns;
extern const std::size_t extracted_towns_bytes;  ///< Unpacked.

/// Removes the text up to and including the first `mark`, and returns the part before the mark.
inline std::string_view take_until(std::string_view& text, char mark) {
  const std::string_view part = text.substr(0, text.find(mark));
  text.remove_prefix(std::min(text.size(), part.size() + 1));
  return part;
}

/// Removes the first tab-separated cell from `line`, and returns its number, or 0 if it is blank.
inline double take_number(std::string_view& line) {
  const std::string_view cell = take_until(line, '\t');
  double value = 0;
  std::from_chars(cell.data(), cell.data() + cell.size(), value);
  return value;
}

}  // namespace redoubt::io
