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

  /// That of the whole address, or else of as many of its first parts as have one. May be null.
  const Correction* find(const Address& address) const;

 private:
  std::map<Address, Correction> by_key_;
};

}  // namespace redoubt::io
