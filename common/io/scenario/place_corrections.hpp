#pragma once

#include <map>
#include <optional>

#include "common/io/places/countries.hpp"
#include "common/io/scenario/draft.hpp"

namespace redoubt::io {

/// The table places, which says where an address lies or that its branch is left out.
class PlaceCorrections {
 public:
  struct Correction {
    std::optional<Coordinates> location;
    bool left_out = false;
  };

  /// A null `default_country` allows any.
  PlaceCorrections(Draft& draft, const Country* default_country);

  /// The correction for this address, or null. If there is none for the whole address, the postal
  /// code, the country and the region are dropped in turn.
  const Correction* find(const Address& address) const;

 private:
  std::map<Address, Correction> by_key_;
};

}  // namespace redoubt::io
