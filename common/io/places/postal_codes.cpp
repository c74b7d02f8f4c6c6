#include "common/io/places/postal_codes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/io/csv/csv_source.hpp"
#include "common/io/table/number.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// Spreadsheets drop leading zeros.
std::string postal_key(std::string_view code) {
  std::string key = place_key(code);
  return key.erase(0, key.find_first_not_of('0'));
}

}  // namespace

PostalCodes::PostalCodes(const std::filesystem::path& file, Problems& problems) {
  constexpr std::size_t latitude_at = 9, longitude_at = 10;
  const auto reader = csv_source(file, problems, "").open('\t');
  for (Row row; reader->next(row);) {
    if (row.cells.size() == 1 && trim(row.cells[0].text).empty()) continue;
    const auto degrees = [&](std::size_t at, double most) {
      const auto value =
          at < row.cells.size() ? parse_number(trim(row.cells[at].text)).with_point : std::nullopt;
      if (value && std::abs(*value) <= most) return *value;
      throw InputError(fmt::format(
          "{}, row {}: is not as in a GeoNames file of postal codes, which has no header, tabs "
          "between its columns, and a latitude and longitude in the 10th and 11th",
          file.string(), row.number));
    };
    if (row.cells.size() > longitude_at && row.cells[latitude_at].text.empty()) continue;
    const Coordinates place{degrees(latitude_at, 90), degrees(longitude_at, 180)};
    const Country* country = find_country(row.cells[0].text);
    std::vector<Area>& areas = areas_[postal_key(row.cells[1].text)];
    auto area = std::ranges::find(areas, country, &Area::country);
    if (area == areas.end()) area = areas.insert(area, {country});
    area->sum = {area->sum.latitude + place.latitude, area->sum.longitude + place.longitude};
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
