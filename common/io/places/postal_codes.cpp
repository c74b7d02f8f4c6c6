#include "common/io/places/postal_codes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "common/io/csv/csv_source.hpp"
#include "common/io/limits.hpp"
#include "common/io/table/layout.hpp"
#include "common/io/table/number.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// One way in which a file may list a postal code.
struct PostalForm {
  std::string key;                  ///< In small letters, and without separators.
  std::string_view countries = {};  ///< The ISO codes of the countries that use it; blank for all.
  bool may_lack_zeros = false;      ///< A spreadsheet may have taken it for a number.
};

/// The files of some countries list only districts. For a code of this `shape`, the district is the
/// `length` characters from `first`, followed by `ending`.
struct DistrictRule {
  std::string_view countries;
  std::string_view shape;  // a for a letter, 9 for a digit, ? for either
  std::size_t first, length;
  std::string_view ending = {};
};

constexpr std::string_view zip_countries = "US PR VI GU AS MP", uk_countries = "GB IM JE GG";
constexpr std::array<DistrictRule, 14> district_rules{{
    {zip_countries, "999999999", 0, 5},
    {zip_countries, "99999999", 0, 4},
    {zip_countries, "9999999", 0, 3},
    {uk_countries, "a99aa", 0, 2},
    {uk_countries, "a??9aa", 0, 3},
    {uk_countries, "aa9?9aa", 0, 4},
    {"CA", "a9a9a9", 0, 3},
    {"IE", "a9?????", 0, 3},
    {"NL", "9999aa", 0, 4},
    {"MT", "aaa9999", 0, 3},
    {"AR", "a9999aaa", 1, 4},
    {"AR", "a9999", 1, 4},
    {"PT", "9999999", 0, 4},
    {"BR", "99999999", 0, 5, "000"},
}};

bool has_shape(std::string_view key, std::string_view shape) {
  return std::ranges::equal(key, shape, [](char sign, char wanted) {
    return wanted == '?' || (wanted == 'a' ? is_letter(sign) : is_digit(sign));
  });
}

/// "2134" for "2134.0".
std::string_view without_decimals(std::string_view code) {
  const std::size_t point = code.find_first_not_of("0123456789");
  const bool has = point != code.npos && is_among(code.substr(point), ".0 ,0 .00 ,00");
  return has ? code.substr(0, point) : code;
}

/// Takes the country off the key of a code such as "D-10115". Returns a blank form if it has none.
PostalForm without_country_prefix(const std::string& key) {
  const std::size_t digits = key.find_first_of("0123456789");
  if (digits == 0 || digits > 3 || key.size() < digits + 3 ||
      !std::ranges::all_of(key.substr(digits), is_digit)) {
    return {};
  }
  // A prefix of one letter is a vehicle registration code, such as D for DE.
  constexpr std::string_view signs = "abdefhilnps", codes = "ATBEDEESFRHUITLUNOPTSE";
  if (const std::size_t at = signs.find(key[0]); digits == 1 && at != signs.npos)
    return {key.substr(1), codes.substr(2 * at, 2)};
  const Country* country = find_country(key.substr(0, digits));
  return country == nullptr ? PostalForm{} : PostalForm{key.substr(digits), country->code};
}

/// The forms to look a code up under: the whole code, then its district. Empty for a blank code.
std::vector<PostalForm> postal_forms(std::string_view code) {
  code = without_decimals(code);
  const std::string key = place_key(code);
  if (key.empty()) return {};
  const std::vector<std::string_view> parts = words_of(code);
  const std::string first = place_key(parts.front());
  // The British sector "N1 1" lies in N1, and not in N11.
  if (parts.size() == 2 && is_letter(key[0]) && parts[1].size() == 1) return {{first}};
  const bool is_number =
      std::ranges::all_of(key, is_digit) && code.find_first_of(" -") == code.npos;
  std::vector<PostalForm> forms{{key, "", is_number && key[0] != '0'}};
  if (PostalForm bare = without_country_prefix(key); !bare.key.empty())
    forms.push_back(std::move(bare));
  for (const auto& [countries, shape, from, length, ending] : district_rules) {
    // A separator shows where the district ends.
    if (!has_shape(key, shape) || (parts.size() > 1 && from == 0 && first.size() != length))
      continue;
    forms.push_back({key.substr(from, length).append(ending), countries,
                     countries == zip_countries && key[0] != '0'});
  }
  if (parts.size() > 1 && (forms.size() == 1 || std::ranges::all_of(key, is_digit)))
    forms.push_back({first});
  return forms;
}

/// Removes leading zeros, since spreadsheets drop them from addresses and from files of codes.
std::string without_zeros(std::string key) { return key.erase(0, key.find_first_not_of('0')); }

constexpr std::size_t latitude_at = 9, longitude_at = 10;

/// The coordinates in a row of a GeoNames file of postal codes, if they are valid.
std::optional<Coordinates> coordinates_in(const Row& row) {
  if (row.cells.size() <= longitude_at) return std::nullopt;
  const auto latitude = parse_degrees(trim(row.cells[latitude_at].text));
  const auto longitude = parse_degrees(trim(row.cells[longitude_at].text));
  if (!latitude || !longitude || std::abs(*latitude) > 90) return std::nullopt;
  return Coordinates{*latitude, *longitude};
}

/// Returns the separator and the number of the first row with coordinates. GeoNames writes tabs and
/// no header, but a spreadsheet may have changed both.
std::pair<char, std::size_t> start_of_codes(const Source& source) {
  for (const char separator : source.separators) {
    try {
      const auto reader = source.open(separator);
      for (Row row; reader->next(row) && row.number <= limits::header_rows;) {
        if (coordinates_in(row)) return {separator, row.number};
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
    const auto place = coordinates_in(row);
    if (!place) {
      throw InputError(fmt::format(
          "{}, row {}: is not as in a GeoNames file of postal codes, which has a latitude and "
          "longitude in its 10th and 11th columns",
          file.string(), row.number));
    }
    const Country* known = find_country(row.cells[0].text);
    const std::string_view country = known != nullptr ? known->code : "";
    std::string key = place_key(without_decimals(trim(row.cells[1].text)));
    // The files of some countries put a prefix before each code.
    if (PostalForm bare = without_country_prefix(key);
        !bare.key.empty() && bare.countries == country)
      key = std::move(bare.key);
    if (without_zeros(key).empty()) continue;
    std::vector<PostalArea>& areas = areas_[without_zeros(key)];
    auto area = std::ranges::find(areas, country, &PostalArea::country);
    if (area == areas.end()) area = areas.insert(area, {country});
    area->length = std::max(area->length, key.size());
    area->places.emplace_back(row.cells[2].text, *place);
  }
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

}  // namespace redoubt::io
