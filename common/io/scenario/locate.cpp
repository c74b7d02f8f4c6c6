// Finds the coordinates that are blank, where the settings ask for that.

#include <fmt/format.h>

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <map>
#include <numeric>
#include <unordered_map>

#include "common/format.hpp"
#include "common/io/names.hpp"
#include "common/io/scenario/builder.hpp"
#include "common/io/scenario/name_column.hpp"
#include "common/io/scenario/place_notices.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// A row of the table places, which says where an address lies or that its branch is left out.
struct Correction {
  std::optional<Coordinates> location;
  bool left_out = false;
};

/// The location of the town in the column `use`. `corrected` is the address in the same row.
std::optional<Coordinates> town_to_use(Table& table, const Address& corrected,
                                       const Country* default_country, Problems& problems) {
  // A country that is not known may be the very thing to correct, so the town may lie in any.
  const Country* country = country_of(corrected, default_country);
  const std::string use(table.text(Field::use));
  TownMatch match = find_town({use}, country);
  // The town may lie in another region, so the row's region is only the second try.
  if (match.town() == nullptr) match = find_town({use, corrected.region}, country);
  if (match.kind == TownMatch::Kind::certain) return match.towns[0]->location;
  const std::string doubt = doubt_about({use}, country, match, !problems.full());
  if (match.town() == nullptr) {
    table.reject(Field::use, doubt);
    return std::nullopt;
  }
  problems.notify(NoticeKind::guessed_place, table.place(Field::use), doubt);
  return match.towns[0]->location;
}

/// Reads the table places. Each correction is stored under the `Address::key` of its row.
std::map<Address, Correction> read_corrections(ScenarioBuilder& builder,
                                               const Country* default_country) {
  auto table =
      builder.tables.open({.name = "places",
                           .required = {Field::city},
                           .optional = {Field::latitude, Field::longitude, Field::use},
                           .details = {Field::region, Field::country, Field::postal_code}});
  std::map<Address, Correction> corrections;
  while (table && table->next()) {
    const Address address = address_in(*table, table->current());
    const std::string use(table->text(Field::use));
    Correction correction{table->location(), is_among(name_key(use), "x skip")};
    if (use.empty() && !correction.location) continue;
    if (!use.empty() && correction.location) {
      table->reject(Field::use, "stands beside coordinates; give one or the other");
    } else if (!use.empty() && !correction.left_out) {
      correction.location = town_to_use(*table, address, default_country, builder.problems);
    }
    if (!corrections.emplace(address.key(), correction).second)
      table->reject(Field::city, "is corrected twice");
  }
  return corrections;
}

struct AddressHash {
  std::size_t operator()(const Address& address) const {
    return boost::hash_value(
        std::tie(address.city, address.region, address.country, address.postal_code));
  }
};

/// Fills in blank locations, and looks up each distinct address only once.
class Locator {
 public:
  explicit Locator(ScenarioBuilder& builder)
      : builder_(builder),
        default_country_(find_country(builder.raw.country)),
        corrections_(read_corrections(builder, default_country_)) {
    if (!builder.raw.postal_codes.empty()) codes_ = {builder.raw.postal_codes, builder.problems};
  }

  /// Fills in the blank locations of a list of sites, branches or sources. `shares` holds each
  /// branch's share of the demand, and is empty for sites and sources.
  template <class Id, class Place>
  void locate(IndexedVector<Id, Place>& places, const Origins& rows,
              const std::vector<double>& shares = {}) {
    finding_index_.reserve(findings_.size() + rows.addresses.size());
    bool by_town = false;
    for (std::size_t k = 0; k < rows.addresses.size(); ++k) {
      Place& place = places[Id(k)];
      if (place.location) continue;
      PlaceFinding& finding = finding_for(rows, k);
      by_town = by_town || !finding.lookup.match.towns.empty();
      ++finding.rows;
      finding.share += shares.empty() ? 0 : shares[k];
      finding.only_branches = finding.only_branches && !shares.empty();
      place.location = finding.lookup.location;
      if (place.location) {
        builder_.provenance.looked_up.emplace_back(place.name, *place.location);
      } else if (!shares.empty() && finding.may_skip(builder_)) {
        builder_.left_out.emplace_back(k);
      }
    }
    if (by_town) warn_of_county_column(rows);
  }

  void report() { report_places(builder_, findings_, default_country_); }

 private:
  void warn_of_county_column(const Origins& rows) {
    constexpr std::string_view keys =
        "county countyname shire district borough parish kreis landkreis département departement";
    const auto county = std::ranges::find_if(rows.headings, [&](const Heading& heading) {
      return !heading.field && is_among(heading.key, keys);
    });
    if (county == rows.headings.end()) return;
    builder_.problems.notify(
        NoticeKind::unused_column, rows.title,
        fmt::format("the column {} is not used to find towns, since the list of towns has states "
                    "and provinces but no counties. A village may be taken for a larger town of "
                    "its name; give its postal code or coordinates",
                    in_quotes(county->text)));
  }

  /// The address's correction or null, tried also without postal code, then country, then region.
  const Correction* correction_for(const Address& address) const {
    if (corrections_.empty()) return nullptr;
    Address key = address.key();
    auto found = corrections_.find(key);
    for (std::string* part : {&key.postal_code, &key.country, &key.region}) {
      if (found != corrections_.end()) break;
      part->clear();
      found = corrections_.find(key);
    }
    return found == corrections_.end() ? nullptr : &found->second;
  }

  /// The finding for the address at position `item` in `rows`, which is looked up if it is new.
  PlaceFinding& finding_for(const Origins& rows, std::size_t item) {
    const Address& address = rows.addresses[item];
    const auto [entry, is_new] = finding_index_.try_emplace(address, findings_.size());
    if (!is_new) return findings_[entry->second];
    PlaceFinding& finding = findings_.emplace_back(PlaceFinding{address, rows, item});
    if (const Correction* correction = correction_for(address)) {
      finding.lookup.location = correction->location;
      finding.left_out = correction->left_out;
    } else {
      finding.lookup = look_up(address, default_country_, codes_);
    }
    return finding;
  }

  ScenarioBuilder& builder_;
  const Country* default_country_;
  std::map<Address, Correction> corrections_;
  PostalCodes codes_;
  PlaceFindings findings_;
  std::unordered_map<std::reference_wrapper<const Address>, std::size_t, AddressHash,
                     std::equal_to<Address>>
      finding_index_;
};

/// Reports a list whose longitudes are all positive though its country lies to the west. That alone
/// changes no distance, so it is only a warning unless the settings have locate or country.
template <class Places>
void check_western_longitudes(ScenarioBuilder& builder, const Places& places, const Origins& rows) {
  constexpr double margin = 2;  // degrees
  const Country* default_country = find_country(builder.raw.country);
  std::optional<std::size_t> first;
  for (std::size_t k = 0; k < rows.addresses.size(); ++k) {
    const auto& location = places.begin()[k].location;
    if (!location || (rows.addresses[k].country.empty() && default_country == nullptr)) continue;
    if (location->longitude < 0) return;
    const Country* country = country_of(rows.addresses[k], default_country);
    if (!first && country != nullptr && location->longitude > country->east + margin &&
        -location->longitude >= country->west - margin &&
        -location->longitude <= country->east + margin) {
      first = k;
    }
  }
  if (!first) return;
  const std::string cause =
      "the longitudes are all positive, but this country lies to the west; give the table "
      "scale = { longitude = -1 } in the settings";
  if (!builder.raw.locate && builder.raw.country.empty())
    return builder.problems.notify(NoticeKind::coordinates, rows.place(*first), cause);
  builder.problems.suspect(rows.place(*first), cause);
}

}  // namespace

void locate_places(ScenarioBuilder& builder) {
  ScenarioData& data = builder.data;
  check_western_longitudes(builder, data.sites, builder.site_rows);
  check_western_longitudes(builder, data.branches, builder.branch_rows);
  check_western_longitudes(builder, data.sources, builder.source_rows);
  if (!builder.raw.locate) return;
  std::vector<double> demand(data.branches.size());
  for (const Demand& one : data.demands) demand[one.branch.value()] += one.quantity;
  const double total = std::max(1e-300, std::reduce(demand.begin(), demand.end()));
  std::vector<double> shares = demand;
  for (double& share : shares) share /= total;
  try {
    Locator locator(builder);
    locator.locate(data.sites, builder.site_rows);
    locator.locate(data.branches, builder.branch_rows, shares);
    if (data.settings.inbound_rate) locator.locate(data.sources, builder.source_rows);
    locator.report();
  } catch (const InputProblems&) {
    throw;
  } catch (const InputError& error) {
    builder.problems.add("", error.what());
  }
  if (builder.left_out.empty()) return;
  std::vector<std::string> names;
  double lost = 0;
  for (const BranchId branch : builder.left_out) {
    names.push_back(data.branches[branch].name);
    lost += demand[branch.value()];
  }
  const std::string cause = fmt::format(
      "{} with {} of the demand {} left out: {}", counted(names.size(), "branch", "branches"),
      format_percent(lost / total), names.size() == 1 ? "is" : "are", quoted_list(names, 5));
  if (names.size() == data.branches.size()) builder.problems.stop(builder.branch_rows.title, cause);
  builder.problems.notify(NoticeKind::demand_left_out, builder.branch_rows.title, cause,
                          lost / total);
  remove_left_out(builder);
}

}  // namespace redoubt::io
