#include "common/io/scenario/place_notices.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>

#include "common/format.hpp"
#include "common/io/names.hpp"

namespace redoubt::io {
namespace {

struct PlaceRemark {
  const PlaceFinding* finding;
  std::string detail = {};  // follows the address in a message
};
using PlaceRemarks = std::vector<PlaceRemark>;

/// The findings that pass `test`, by descending demand and then by address.
template <class Test>
PlaceRemarks places_where(const PlaceFindings& findings, Test test) {
  PlaceRemarks remarks;
  for (const PlaceFinding& finding : findings) {
    if (test(finding)) remarks.push_back({&finding});
  }
  std::ranges::sort(remarks, {}, [](const PlaceRemark& remark) {
    return std::make_pair(-remark.finding->share, std::cref(remark.finding->address));
  });
  return remarks;
}

std::string with_demand_share(double share) {
  return share > 0 ? fmt::format(", with {} of the demand,", format_percent(share)) : "";
}

std::string whole_km_text(double km) { return format_count(std::llround(km)) + " km"; }

/// Gives one notice for all the addresses in `remarks`, at the file and row of the first. The
/// message counts their rows, and goes on with the wording `one` or, for several, `many`.
void notify_of_places(ScenarioBuilder& builder, NoticeKind kind, const PlaceRemarks& remarks,
                      std::string_view one, std::string_view many, std::string_view advice) {
  constexpr std::size_t max_named = 4;
  if (remarks.empty()) return;
  std::size_t rows = 0;
  double share = 0;
  std::vector<std::string> named;
  for (const auto& [finding, detail] : remarks) {
    rows += finding->rows;
    share += finding->share;
    if (named.size() < max_named) named.push_back(in_quotes(finding->address.text()) + detail);
  }
  if (remarks.size() > max_named)
    named.push_back(fmt::format("and {} more", format_count(remarks.size() - max_named)));
  builder.problems.notify(
      kind, remarks[0].finding->where(),
      fmt::format("{}{} {}: {}. {}", counted(rows, "place"), with_demand_share(share),
                  rows == 1 ? one : many, fmt::join(named, "; "), advice),
      share);
}

bool has_unknown_region(const PlaceFinding& finding) {
  return finding.lookup.match.unknown_region && finding.lookup.match.abroad == nullptr;
}

void warn_of_unknown_regions(ScenarioBuilder& builder, const PlaceFindings& findings) {
  PlaceRemarks remarks = places_where(findings, has_unknown_region);
  for (PlaceRemark& remark : remarks) {
    if (const Town* town = remark.finding->lookup.match.town())
      remark.detail = " was taken for " + town->text();
  }
  notify_of_places(builder, NoticeKind::guessed_place, remarks,
                   "has a region that is not known, and was looked up without it",
                   "have regions that are not known, and were looked up without them",
                   "The list of towns has states and provinces, but no counties");
}

void report_doubtful_towns(ScenarioBuilder& builder, const PlaceFindings& findings,
                           const Country* default_country) {
  const auto is_doubtful = [&](const PlaceFinding& finding) {
    return finding.lookup.location ? finding.lookup.match.kind == TownMatch::Kind::likely
                                   : !(finding.may_skip(builder) && finding.only_branches);
  };
  bool any_refused = false;
  for (const PlaceRemark& remark : places_where(findings, is_doubtful)) {
    const PlaceFinding& finding = *remark.finding;
    const Address& address = finding.address;
    const Lookup& lookup = finding.lookup;
    const std::string doubt = finding.left_out ? "is to be left out, which only a branch can be"
                                               : doubt_about(address, default_country, lookup.match,
                                                             !builder.problems.full());
    std::string cause = address == Address{} ? "a blank address" : in_quotes(address.text());
    cause.append(with_demand_share(finding.share)).append(" ").append(doubt);
    builder.uncertain_places.push_back({address, finding.share, doubt});
    if (lookup.location) {
      const TownMatch& match = lookup.match;
      // The warning about unknown regions has said all there is to say about such a place.
      if (has_unknown_region(finding) && match.towns.size() == 1 && match.also_names.empty())
        continue;
      builder.problems.notify(NoticeKind::guessed_place, finding.where(), cause, finding.share);
      continue;
    }
    if (lookup.code_use == CodeUse::unused) {
      cause += builder.raw.postal_codes.empty() ? " (postal codes need the setting postal_codes)"
                                                : " (its postal code was not found)";
    }
    builder.problems.add(finding.where(), cause);
    any_refused = true;
  }
  if (!any_refused) return;
  builder.problems.add(builder.tables.path().string(),
                       "correct such places in places.csv, whose columns are city, region, and "
                       "either latitude and longitude, or use: another town, or x to leave a "
                       "branch out. unknown_places = \"skip\" leaves out all such branches");
}

void warn_of_postal_codes(ScenarioBuilder& builder, const PlaceFindings& findings) {
  const auto with_use = [&](CodeUse use) {
    return places_where(findings, [use](const PlaceFinding& finding) {
      return finding.lookup.location && finding.lookup.code_use == use;
    });
  };
  const std::string file = builder.raw.postal_codes.filename().string();
  notify_of_places(
      builder, NoticeKind::postal_code, with_use(CodeUse::unused),
      "was found by its town, and its postal code was not used",
      "were found by their towns, and their postal codes were not used",
      file.empty() ? "To use postal codes, name a GeoNames file of them in the setting postal_codes"
                   : "Such a code is not in " + file + ", or not for certain");
  notify_of_places(builder, NoticeKind::postal_code, with_use(CodeUse::guessed),
                   "has a short postal code, which was taken to have lost its leading zeros",
                   "have short postal codes, which were taken to have lost their leading zeros",
                   "If that is wrong, give the whole code or the town");
  PlaceRemarks contradicted = with_use(CodeUse::contradicted);
  for (PlaceRemark& remark : contradicted)
    remark.detail = fmt::format(" ({} apart)", whole_km_text(remark.finding->lookup.code_km));
  notify_of_places(builder, NoticeKind::postal_code, contradicted,
                   "has a postal code that lies far from its town",
                   "have postal codes that lie far from their towns",
                   "The postal code was used; correct whichever is wrong");
}

/// The addresses that may have been taken for a distant town of the same name. An address that
/// names a country with no other town of the network is expected to lie far away, and is omitted.
PlaceRemarks possible_namesakes(const PlaceFindings& findings, const Country* default_country) {
  std::unordered_map<std::string_view, std::size_t> in_country;
  for (const PlaceFinding& finding : findings) {
    if (const Town* town = finding.lookup.match.town()) ++in_country[town->region->country->code];
  }
  if (default_country != nullptr) ++in_country[default_country->code];
  return places_where(findings, [&](const PlaceFinding& finding) {
    if (!may_be_namesake(finding.lookup.match)) return false;
    const Country* own = find_country(finding.address.country);
    return own == nullptr || (in_country[own->code] != 1 && own->only_region.empty());
  });
}

void warn_of_distant_places(ScenarioBuilder& builder, const PlaceFindings& findings,
                            const Country* default_country) {
  const PlaceRemarks doubtful = possible_namesakes(findings, default_country);
  if (doubtful.empty()) return;
  std::multiset<Coordinates> rows_in_doubt;
  for (const PlaceRemark& remark : doubtful) {
    for (std::size_t row = 0; row < remark.finding->rows; ++row)
      rows_in_doubt.insert(remark.finding->lookup.match.town()->location);
  }
  std::vector<NetworkPlace> places;
  const auto add_places = [&](const auto& list) {
    for (const auto& item : list) {
      const std::optional<Coordinates>& at = item.location;
      if (at) places.push_back({*at, !rows_in_doubt.extract(*at).empty()});
    }
  };
  add_places(builder.data.sites);
  add_places(builder.data.branches);
  add_places(builder.data.sources);
  const std::map<Coordinates, double> outliers = find_outliers(std::move(places));
  PlaceRemarks distant;
  for (const PlaceRemark& remark : doubtful) {
    const Town& town = *remark.finding->lookup.match.town();
    if (!outliers.contains(town.location)) continue;
    const std::string doubt = fmt::format("was taken for {}, {} from the rest", town.text(),
                                          whole_km_text(outliers.at(town.location)));
    distant.push_back({remark.finding, ' ' + doubt});
    builder.uncertain_places.push_back({remark.finding->address, remark.finding->share, doubt});
  }
  notify_of_places(
      builder, NoticeKind::distant_place, distant, "lies far from all the others",
      "lie far from all the others",
      "Another town of the same name may be meant; give the region or the coordinates");
}

}  // namespace

void report_places(ScenarioBuilder& builder, const PlaceFindings& findings,
                   const Country* default_country) {
  warn_of_unknown_regions(builder, findings);
  report_doubtful_towns(builder, findings, default_country);
  warn_of_postal_codes(builder, findings);
  warn_of_distant_places(builder, findings, default_country);
}

}  // namespace redoubt::io
