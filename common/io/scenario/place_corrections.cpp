#include "common/io/scenario/place_corrections.hpp"

#include "common/io/names.hpp"
#include "common/io/places/lookup.hpp"
#include "common/io/scenario/roster.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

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

}  // namespace

PlaceCorrections::PlaceCorrections(Draft& draft, const Country* default_country) {
  auto table = draft.tables.open({.name = "places",
                                  .required = {Field::city},
                                  .optional = {Field::latitude, Field::longitude, Field::use},
                                  .details = {Field::region, Field::country, Field::postal_code}});
  while (table && table->next()) {
    const Address address = address_in(*table, table->current());
    const std::string use(table->text(Field::use));
    Correction correction{table->location(), is_among(name_key(use), "x skip")};
    if (use.empty() && !correction.location) continue;
    if (!use.empty() && correction.location) {
      table->reject(Field::use, "stands beside coordinates; give one or the other");
    } else if (!use.empty() && !correction.left_out) {
      correction.location = town_to_use(*table, address, default_country, draft.problems);
    }
    if (!by_key_.emplace(address.key(), correction).second)
      table->reject(Field::city, "is corrected twice");
  }
}

const PlaceCorrections::Correction* PlaceCorrections::find(const Address& address) const {
  if (by_key_.empty()) return nullptr;
  Address key = address.key();
  auto found = by_key_.find(key);
  for (std::string* part : {&key.postal_code, &key.country, &key.region}) {
    if (found != by_key_.end()) break;
    part->clear();
    found = by_key_.find(key);
  }
  return found == by_key_.end() ? nullptr : &found->second;
}

}  // namespace redoubt::io
