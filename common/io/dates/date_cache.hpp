#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "common/io/dates/date.hpp"

namespace redoubt::io {

/// The readings of the latest few thousand spellings. It is open-addressed and compact, since
/// every order line comes here twice.
class DateCache {
 public:
  struct Entry {
    std::string key;
    DateReadings readings;
    bool ordered = false;  ///< It was seen on a line that is not a return.
  };

  /// Calls `read` for the readings of a new key. The entry lasts until the next call.
  template <class Read>
  Entry& find(std::string_view key, Read read) {
    if (entries_.size() == most_entries) clear();
    for (std::size_t at = std::hash<std::string_view>()(key);; ++at) {
      std::uint16_t& slot = slots_[at % slot_count];
      if (slot == vacant) {
        entries_.push_back({std::string(key), read()});
        slot = static_cast<std::uint16_t>(entries_.size() - 1);
      }
      if (entries_[slot].key == key) return entries_[slot];
    }
  }

  void clear() {
    entries_.clear();
    slots_.assign(slot_count, vacant);
  }

 private:
  static constexpr std::size_t most_entries = 8192, slot_count = 2 * most_entries;
  static constexpr std::uint16_t vacant = UINT16_MAX;

  std::vector<Entry> entries_;
  std::vector<std::uint16_t> slots_ = std::vector<std::uint16_t>(slot_count, vacant);
};

}  // namespace redoubt::io
