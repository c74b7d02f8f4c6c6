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

  /// `usual` is the country where a row names none, or null for any.
  PlaceCorrections(Draft& draft, const Country* usual);

  /// The correction for this address, or null. If there is none for the whole address, the postal
  /// code, the country and the region are dropped in turn.
  const Correction* find(const Address& address) const;

 private:
  std::map<Address, Correction> by_key_;
};

}  // namespace redoubt::io
