#include "common/io/places/postal_codes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/io/csv/csv_source.hpp"
#include "common/io/limits.hpp"
#include "common/io/places/postal_forms.hpp"
#include "common/io/table/layout.hpp"
#include "common/io/table/number.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// Spreadsheets drop leading zeros, from the file of codes as well as from the addresses.
std::string without_zeros(std::string key) { return key.erase(0, key.find_first_not_of('0')); }

constexpr std::size_t latitude_at = 9, longitude_at = 10;

std::optional<Coordinates> place_in(const Row& row) {
  if (row.cells.size() <= longitude_at) return std::nullopt;
  const auto latitude = parse_degrees(trim(row.cells[latitude_at].text));
  const auto longitude = parse_degrees(trim(row.cells[longitude_at].text));
  if (!latitude || !longitude || std::abs(*latitude) > 90) return std::nullopt;
  return Coordinates{*latitude, *longitude};
}

/// Returns the separator and the first row with a place. GeoNames writes tabs and no header, but a
/// spreadsheet may have changed both.
std::pair<char, std::size_t> start_of_codes(const Source& source) {
  for (const char separator : source.separators) {
    try {
      const auto reader = source.open(separator);
      for (Row row; reader->next(row) && row.number <= limits::header_rows;) {
        if (place_in(row)) return {separator, row.number};
      }
    } catch (const InputError&) {
      continue;  // The file most likely has another separator.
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
    add(row.cells[0].text, row.cells[1].text, row.cells[2].text, *place);
  }
}

void PostalCodes::add(std::string_view country_name, std::string_view code, std::string_view town,
                      Coordinates place) {
  const Country* known = find_country(country_name);
  const std::string_view country = known != nullptr ? known->code : "";
  const std::string key = listed_postal_key(trim(code), country);
  if (without_zeros(key).empty()) return;
  std::vector<PostalArea>& areas = areas_[without_zeros(key)];
  auto area = std::ranges::find(areas, country, &PostalArea::country);
  if (area == areas.end()) area = areas.insert(area, {country});
  area->length = std::max(area->length, key.size());
  area->places.emplace_back(town, place);
}

PostalMatch PostalCodes::find(std::string_view code, const Country* country) const {
  if (areas_.empty()) return {};
  for (const PostalForm& form : postal_forms(code)) {
    const auto found = areas_.find(without_zeros(form.key));
    if (found == areas_.end()) continue;
    std::vector<PostalMatch> matches;
    for (const PostalArea& area : found->second) {
      const std::size_t zeros = area.length - std::min(area.length, form.key.size());
      if ((country == nullptr || area.country == country->code) &&
          (form.countries.empty() || is_among(area.country, form.countries)) &&
          (zeros == 0 || form.may_lack_zeros)) {
        matches.push_back({&area, zeros});
      }
    }
    if (matches.size() == 1) return matches[0];
  }
  return {};
}

Coordinates PostalArea::middle() const {
  Coordinates sum;
  for (const auto& [name, place] : places)
    sum = {sum.latitude + place.latitude, sum.longitude + place.longitude};
  const auto count = static_cast<double>(places.size());
  return {sum.latitude / count, sum.longitude / count};
}

bool PostalArea::has_town(std::string_view name) const {
  const std::string key = place_key(name);
  return std::ranges::any_of(places, [&](const auto& one) { return place_key(one.first) == key; });
}

double PostalArea::km_from(Coordinates place) const {
  double nearest = HUGE_VAL;
  for (const auto& one : places) nearest = std::min(nearest, distance_km(one.second, place));
  return nearest;
}

}  // namespace redoubt::io
