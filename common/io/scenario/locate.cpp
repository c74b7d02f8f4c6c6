// Finds the coordinates that are blank, where the settings ask for that.

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "common/format.hpp"
#include "common/io/names.hpp"
#include "common/io/places/postal_codes.hpp"
#include "common/io/scenario/draft.hpp"
#include "common/io/scenario/roster.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// What became of an address, and who has it.
struct Finding {
  std::optional<Coordinates> location;
  bool left_out = false;
  TownMatch match = {};
  std::string where = {};  // of the first row
  double demand = 0;
  bool only_branches = true;
};

std::string towns_text(const std::vector<const Town*>& towns) {
  constexpr std::size_t most = 4;
  std::vector<std::string> texts;
  for (std::size_t k = 0; k < std::min(most, towns.size()); ++k) {
    texts.push_back(towns[k]->text());
    if (towns[k]->population > 0)
      texts.back() += fmt::format(" ({} people)", format_count(towns[k]->population));
  }
  if (towns.size() > most) texts.push_back(fmt::format("{} more", towns.size() - most));
  return fmt::format("{}", fmt::join(texts, " or "));
}

class Locator {
 public:
  explicit Locator(Draft& draft) : draft_(draft), usual_(find_country(draft.raw.country)) {
    if (!draft.raw.postal_codes.empty()) codes_ = {draft.raw.postal_codes, draft.problems};
    read_corrections();
  }

  template <class Id, class Place>
  void locate(IndexedVector<Id, Place>& places, const Origins& rows,
              const std::vector<double>& demand = {}) {
    for (std::size_t k = 0; k < rows.addresses.size(); ++k) {
      Place& place = places[Id(k)];
      if (place.location) continue;
      const Address& address = rows.addresses[k];
      const auto [entry, is_new] = findings_.try_emplace(address);
      Finding& finding = entry->second;
      if (is_new) {
        finding = look_up(address);
        finding.where = rows.place(k);
      }
      finding.demand += demand.empty() ? 0 : demand[k];
      finding.only_branches = finding.only_branches && !demand.empty();
      place.location = finding.location;
      if (place.location) {
        draft_.provenance.looked_up.emplace_back(place.name, *place.location);
      } else if (!demand.empty() && may_skip(finding)) {
        draft_.left_out.emplace_back(k);
      }
    }
  }

  /// The doubtful ones, those with the most demand first.
  void report(double total) {
    std::vector<const std::pair<const Address, Finding>*> doubtful;
    for (const auto& entry : findings_) {
      const Finding& finding = entry.second;
      if (finding.location ? finding.match.kind == TownMatch::Kind::likely
                           : !(may_skip(finding) && finding.only_branches)) {
        doubtful.push_back(&entry);
      }
    }
    std::ranges::stable_sort(doubtful, std::greater(),
                             [](const auto* entry) { return entry->second.demand; });
    bool any_refused = false;
    for (const auto* entry : doubtful) {
      const auto& [address, finding] = *entry;
      std::string cause = address == Address{} ? "a blank address" : in_quotes(address.text());
      if (finding.demand > 0)
        cause += fmt::format(", with {} of the demand,", format_percent(finding.demand / total));
      const std::string doubt = doubt_about(address, finding);
      cause += ' ' + doubt;
      finding.location ? draft_.problems.notify(NoticeKind::guessed_place, finding.where, cause,
                                                finding.demand / total)
                       : draft_.problems.add(finding.where, cause);
      draft_.doubtful_places.push_back({address, finding.demand / total, doubt});
      any_refused = any_refused || !finding.location;
    }
    if (!any_refused) return;
    draft_.problems.add(draft_.tables.path().string(),
                        "correct such places in places.csv, whose columns are city, region, and "
                        "either latitude and longitude, or use: another town, or x to leave a "
                        "branch out. unknown_places = \"skip\" leaves out all such branches");
  }

 private:
  bool may_skip(const Finding& finding) const {
    return finding.left_out || draft_.raw.skip_unknown_places;
  }

  void read_corrections() {
    auto table =
        draft_.tables.open({.name = "places",
                            .required = {Field::city},
                            .optional = {Field::latitude, Field::longitude, Field::use},
                            .details = {Field::region, Field::country, Field::postal_code}});
    while (table && table->next()) {
      const Address address = address_in(*table, table->current());
      const std::string use(table->text(Field::use));
      Finding finding{table->location(), is_among(name_key(use), "x skip")};
      if (use.empty() && !finding.location) continue;
      if (!use.empty() && finding.location) {
        table->reject(Field::use, "stands beside coordinates; give one or the other");
      } else if (!use.empty() && !finding.left_out) {
        finding = found(find_town({use, "", address.country}, usual_));
        // It may lie abroad, or be a plain respelling within the row's region.
        if (!finding.location)
          finding = found(find_town({use, address.region, address.country}, usual_));
        if (!finding.location) table->reject(Field::use, doubt_about({use}, finding));
        if (finding.match.kind == TownMatch::Kind::likely)
          draft_.problems.notify(NoticeKind::guessed_place, table->place(Field::use),
                                 doubt_about({use}, finding));
        finding.match = {};
      }
      if (!corrections_.emplace(address.key(), finding).second)
        table->reject(Field::city, "is corrected twice");
    }
  }

  static Finding found(TownMatch match) {
    const bool usable = match.kind <= TownMatch::Kind::likely;
    return {usable ? std::optional(match.towns[0]->location) : std::nullopt, false,
            std::move(match)};
  }

  Finding look_up(const Address& address) const {
    Address key = address.key();
    if (const auto whole = corrections_.find(key); whole != corrections_.end())
      return whole->second;
    for (std::string* part : {&key.postal_code, &key.country, &key.region}) {
      part->clear();
      if (const auto fewer = corrections_.find(key); fewer != corrections_.end())
        return fewer->second;
    }
    if (const auto middle = codes_.find(address.postal_code, country_of(address, usual_)))
      return {middle};
    return found(find_town(address, usual_));
  }

  std::string doubt_about(const Address& address, const Finding& finding) const {
    const std::vector<const Town*>& towns = finding.match.towns;
    if (finding.left_out) return "is to be left out, which only a branch can be";
    if (finding.location) {
      return "was taken for " + towns_text({towns[0]}) +
             (towns.size() == 1 ? ", though its region is not known"
                                : ", and not " + towns_text({towns.begin() + 1, towns.end()}));
    }
    if (finding.match.kind == TownMatch::Kind::ambiguous) return "may be " + towns_text(towns);
    if (!address.country.empty() && find_country(address.country) == nullptr)
      return "names a country that is not known";
    const auto alike = draft_.problems.full() ? towns : towns_spelt_like(address, usual_);
    const auto& hints = alike.empty() ? towns : alike;
    return "is not known" + (hints.empty() ? "" : "; there is " + towns_text(hints));
  }

  Draft& draft_;
  const Country* usual_;
  PostalCodes codes_;
  std::map<Address, Finding> corrections_;  // by key
  std::map<Address, Finding> findings_;
};

/// Alone, mirrored longitudes leave every distance as it is, so older scenarios may have them.
template <class Places>
void check_western_longitudes(Draft& draft, const Places& places, const Origins& rows) {
  constexpr double margin = 2;
  // Asking for a country unpacks their list.
  const Country* usual = draft.raw.country.empty() ? nullptr : find_country(draft.raw.country);
  std::optional<std::size_t> first;
  for (std::size_t k = 0; k < rows.addresses.size(); ++k) {
    const auto& location = places.begin()[k].location;
    if (!location || (rows.addresses[k].country.empty() && usual == nullptr)) continue;
    if (location->longitude < 0) return;
    const Country* country = country_of(rows.addresses[k], usual);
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
  draft.raw.locate || !draft.raw.country.empty()
      ? draft.problems.suspect(rows.place(*first), cause)
      : draft.problems.notify(NoticeKind::coordinates, rows.place(*first), cause);
}

}  // namespace

void locate_places(Draft& draft) {
  ScenarioData& data = draft.data;
  check_western_longitudes(draft, data.sites, draft.site_rows);
  check_western_longitudes(draft, data.branches, draft.branch_rows);
  check_western_longitudes(draft, data.sources, draft.source_rows);
  if (!draft.raw.locate) return;
  std::vector<double> demand(data.branches.size());
  for (const Demand& one : data.demands) demand[one.branch.value()] += one.quantity;
  const double total = std::max(1e-300, std::reduce(demand.begin(), demand.end()));
  try {
    Locator locator(draft);
    locator.locate(data.sites, draft.site_rows);
    locator.locate(data.branches, draft.branch_rows, demand);
    if (data.settings.inbound_rate) locator.locate(data.sources, draft.source_rows);
    locator.report(total);
  } catch (const InputProblems&) {
    throw;
  } catch (const InputError& error) {
    draft.problems.add("", error.what());
  }
  if (draft.left_out.empty()) return;
  std::vector<std::string> names;
  double lost = 0;
  for (const BranchId branch : draft.left_out) {
    names.push_back(data.branches[branch].name);
    lost += demand[branch.value()];
  }
  const std::string cause = fmt::format(
      "{} with {} of the demand {} left out: {}", counted(names.size(), "branch", "branches"),
      format_percent(lost / total), names.size() == 1 ? "is" : "are", quoted_list(names, 5));
  if (names.size() == data.branches.size()) draft.problems.stop(draft.branch_rows.title, cause);
  draft.problems.notify(NoticeKind::demand_left_out, draft.branch_rows.title, cause, lost / total);
  remove_left_out(draft);
}

}  // namespace redoubt::io
