#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "common/format.hpp"
#include "common/io/csv_writer.hpp"
#include "common/io/proposal/candidates.hpp"
#include "common/io/proposal/plan.hpp"
#include "common/io/table/number.hpp"

namespace redoubt::io {
namespace {

constexpr std::size_t max_rows_sampled = 2000;

std::string cell_of(const Role& role, Field field, std::size_t row) {
  return role.has(field) ? role[field]->cells[row] : "";
}

/// The addresses of the rows without coordinates. The column `town` holds their towns.
std::set<Address> addresses_in(const Role& role, Field town) {
  std::set<Address> addresses;
  for (std::size_t row = 0; row < role.table->rows.size() && addresses.size() < max_rows_sampled;
       ++row) {
    if (!cell_of(role, Field::latitude, row).empty() || cell_of(role, town, row).empty()) continue;
    addresses.insert({cell_of(role, town, row), cell_of(role, Field::region, row),
                      cell_of(role, Field::country, row)});
  }
  return addresses;
}

bool are_mostly_towns(const std::set<Address>& addresses) {
  const auto known = std::ranges::count_if(addresses, [](const Address& address) {
    return find_town(address, nullptr).kind != TownMatch::Kind::unknown;
  });
  return 5 * known >= 4 * std::ssize(addresses);
}

/// The country that has a matching town for at least 90% of the recognized addresses that name no
/// country, or null. A tie goes to the country whose towns have more people.
const Country* common_country(const std::set<Address>& addresses) {
  std::map<const Country*, std::pair<std::size_t, double>> votes;
  std::size_t known = 0;
  for (const Address& address : addresses) {
    const TownMatch match = find_town(address, nullptr);
    if (!address.country.empty() || match.kind == TownMatch::Kind::unknown) continue;
    ++known;
    std::set<const Country*> seen;
    for (const Town* town : match.towns) {
      auto& [count, people] = votes[town->region->country];
      count += seen.insert(town->region->country).second ? 1 : 0;
      people += town->population;
    }
  }
  const auto best =
      std::ranges::max_element(votes, {}, [](const auto& entry) { return entry.second; });
  return best != votes.end() && 10 * best->second.first >= 9 * known ? best->first : nullptr;
}

/// Scales the longitudes of the table `name` by -1 if its points lie in towns only when negated.
void negate_western_longitudes(Plan& plan, const std::string& name) {
  Role& role = plan.roles.at(name);
  std::vector<Coordinates> given, negated;
  for (std::size_t row = 0; row < std::min(role.table->rows.size(), max_rows_sampled); ++row) {
    const auto latitude = parse_degrees(cell_of(role, Field::latitude, row));
    const auto longitude = parse_degrees(cell_of(role, Field::longitude, row));
    if (!latitude || !longitude) continue;
    if (*longitude <= 0) return;
    given.push_back({*latitude, *longitude});
    negated.push_back({*latitude, -*longitude});
  }
  if (given.size() < 3 || share_in_towns(negated) < 0.9 || share_in_towns(given) > 0.6) return;
  role.scale[Field::longitude] = -1;
  if (name != "sites" && plan.table("sites") == role.table) return;  // A file is named only once.
  plan.proposal.decided.push_back(fmt::format(
      "The longitudes in {} are to the west, since only then do its places lie in towns.",
      role.table->title));
}

}  // namespace

void plan_places(Plan& plan) {
  if (!has_gazetteer()) return;
  const bool has_lanes = plan.roles.contains("lanes") || plan.roles.contains("distances");
  std::set<Address> wanted;
  bool has_codes = false;
  for (const std::string name :
       {"sites", plan.roles.contains("branches") ? "branches" : "demand"}) {
    if (!plan.roles.contains(name)) continue;
    negate_western_longitudes(plan, name);
    has_codes = has_codes || plan.gives(name, Field::postal_code);
    const bool has_towns = plan.gives(name, Field::city);
    const Field names = name == "sites" ? Field::site : Field::branch;
    std::set<Address> own = addresses_in(plan.roles.at(name), has_towns ? Field::city : names);
    if (has_towns || (!has_lanes && are_mostly_towns(own))) wanted.merge(own);
  }
  if (!wanted.empty())
    plan.settings.push_back({"locate", "true", "Find the places by their towns."});
  if (has_codes) {
    plan.settings.push_back(
        {"postal_codes", "\"US.txt\"", "With locate, a GeoNames file of them.", false});
  }
  if (wanted.empty()) return;
  const Country* country = common_country(wanted);
  plan.settings.push_back({"country", toml_text(country != nullptr ? country->code : "US"),
                           "Where a row names none.", country != nullptr});
  plan.settings.push_back(
      {"unknown_places", "\"skip\"", "Leave out the branches that are not found.", false});
  plan.proposal.decided.push_back(
      "Places are found by their towns" +
      (country != nullptr
           ? fmt::format(", in the country {}, which has nearly all of them.", country->code)
           : "."));
}

void plan_corrections(Plan& plan, const ScenarioBuilder& builder) {
  if (builder.uncertain_places.empty()) return;
  CsvWriter table({"city", "region", "country", "use", "latitude", "longitude", "of all", "note"});
  std::set<Address> listed;
  for (const auto& [address, share, doubt] : builder.uncertain_places) {
    if (!listed.insert(Address{address.city, address.region, address.country}.key()).second)
      continue;
    table.text(address.city).text(address.region).text(address.country).text("").text("").text("");
    table.text(format_percent(share)).text(doubt).end_row();
  }
  plan.new_files["places.csv"] = table.content(true);
  plan.proposal.undecided.push_back(
      fmt::format("places.csv lists {} in doubt. Under use, write the town that is meant, or x to "
                  "leave it out; or give its coordinates.",
                  counted(listed.size(), "place")));
}

}  // namespace redoubt::io
