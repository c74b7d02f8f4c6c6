#include "common/io/places/postal_codes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/io/csv/csv_source.hpp"
#include "common/io/limits.hpp"
#include "common/io/table/layout.hpp"
#include "common/io/table/number.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// Spreadsheets drop leading zeros.
std::string postal_key(std::string_view code) {
  std::string key = place_key(code);
  return key.erase(0, key.find_first_not_of('0'));
}

constexpr std::size_t latitude_at = 9, longitude_at = 10;

std::optional<Coordinates> place_in(const Row& row) {
  if (row.cells.size() <= longitude_at) return std::nullopt;
  const auto latitude = parse_degrees(trim(row.cells[latitude_at].text));
  const auto longitude = parse_degrees(trim(row.cells[longitude_at].text));
  if (!latitude || !longitude || std::abs(*latitude) > 90) return std::nullopt;
  return Coordinates{*latitude, *longitude};
}

/// The file has tabs and no header, until a spreadsheet saves it. Returns the separator, and the
/// first row with a place.
std::pair<char, std::size_t> start_of_codes(const Source& source) {
  for (const char separator : source.separators) {
    try {
      const auto reader = source.open(separator);
      for (Row row; reader->next(row) && row.number <= limits::header_rows;) {
        if (place_in(row)) return {separator, row.number};
      }
    } catch (const InputError&) {
      continue;  // most likely not its separator
    }
  }
  return {'\t', 1};
}

}  // namespace

PostalCodes::PostalCodes(const std::filesystem::path& file, Problems& problems) {
  const Source source = csv_source(file, problems, "");
  const auto [separator, first_row] = start_of_codes(source);
  const auto reader = source.open(separator);
  for (Row row; reader->next(row);) {
    if (row.number < first_row || is_blank(row) ||
        (row.cells.size() > longitude_at && is_blank(row.cells[latitude_at])))
      continue;
    const auto place = place_in(row);
    if (!place) {
      throw InputError(fmt::format(
          "{}, row {}: is not as in a GeoNames file of postal codes, which has a latitude and "
          "longitude in its 10th and 11th columns",
          file.string(), row.number));
    }
    const Country* country = find_country(row.cells[0].text);
    std::vector<Area>& areas = areas_[postal_key(row.cells[1].text)];
    auto area = std::ranges::find(areas, country, &Area::country);
    if (area == areas.end()) area = areas.insert(area, {country});
    area->sum = {area->sum.latitude + place->latitude, area->sum.longitude + place->longitude};
    ++area->places;
  }
}

std::optional<Coordinates> PostalCodes::find(std::string_view code, const Country* country) const {
  std::vector<std::string_view> forms{code, code.substr(0, code.find_first_of(" -"))};
  // The British, Canadian and Dutch files list districts, which leave out the last signs.
  if (code.size() >= 5 && std::ranges::any_of(code, is_letter))
    forms.push_back(code.substr(0, code.size() - (is_digit(code[0]) ? 2 : 3)));
  for (const std::string_view form : forms) {
    const auto found = areas_.find(postal_key(form));
    if (found == areas_.end() || found->first.empty()) continue;
    for (const auto& [its_country, sum, places] : found->second) {
      if (country != nullptr ? its_country == country : found->second.size() == 1)
        return Coordinates{sum.latitude / places, sum.longitude / places};
    }
  }
  return std::nullopt;
}

}  // namespace redoubt::io
