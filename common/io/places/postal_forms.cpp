#include "common/io/places/postal_forms.hpp"

#include <algorithm>
#include <array>

#include "common/io/places/countries.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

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

/// Takes the country off a code such as "D-10115" or "LV1001". The key is blank if there is none.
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

}  // namespace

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

std::string listed_postal_key(std::string_view code, std::string_view country) {
  std::string key = place_key(without_decimals(code));
  PostalForm bare = without_country_prefix(key);
  return !bare.key.empty() && bare.countries == country ? std::move(bare.key) : std::move(key);
}

}  // namespace redoubt::io
