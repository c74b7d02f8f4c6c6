#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "common/io/dates/date.hpp"

namespace redoubt::io {

/// Remembers what the latest few thousand date texts mean. It is a compact, open-addressed hash
/// table, since it is searched twice for every row.
class DateCache {
 public:
  struct Entry {
    std::string key;
    DateReadings readings;
    bool counted = false;  ///< For the caller, to skip work that it has done for this key.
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
