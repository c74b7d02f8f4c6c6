#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "common/failure_states.hpp"
#include "common/hash.hpp"
#include "simulate/pricing/outcome.hpp"

namespace redoubt::simulate {

/// The outcomes of the failure states met so far, in a hash table with linear probing and bounded
/// memory. Its owner empties it when it is full, after which the likely states soon return.
class StateCache {
 public:
  static constexpr std::uint32_t absent = ~std::uint32_t{0};
  struct Entry {
    std::vector<Outage> outages;
    Outcome outcome;
  };

  StateCache(std::size_t state_bits, std::size_t state_words)
      : words_(state_words),
        shift_(64 - static_cast<int>(std::clamp<std::size_t>(state_bits + 4, 12, 18))),
        slots_(std::size_t{1} << (64 - shift_)) {}

  /// The index of the state's entry, or `absent`. The state must have at least one bit set.
  std::uint32_t find(const std::uint64_t* state) const {
    const std::uint64_t tag = tag_of(state);
    for (std::size_t at = first_slot(tag);; at = (at + 1) & (slots_.size() - 1)) {
      const Slot& slot = slots_[at];
      if (slot.tag == tag &&
          (words_ == 1 || std::equal(state, state + words_, &states_[slot.entry * words_]))) {
        return slot.entry;
      }
      if (slot.entry == absent) return absent;
    }
  }

  /// Adds a state that is not in the cache, and returns its index. `fill(entry)` must overwrite the
  /// whole entry, which may hold old data.
  template <class Fill>
  std::uint32_t add(const std::uint64_t* state, Fill fill) {
    const std::uint64_t tag = tag_of(state);
    std::size_t at = first_slot(tag);
    while (slots_[at].entry != absent) at = (at + 1) & (slots_.size() - 1);
    slots_[at] = {tag, size_};
    states_.insert(states_.end(), state, state + words_);
    if (entries_.size() == size_) entries_.emplace_back();
    Entry& entry = entries_[size_];
    fill(entry);
    parts_ += entry.outages.capacity() + entry.outcome.losses.capacity() +
              entry.outcome.shortages.capacity();
    return size_++;
  }

  const Entry& operator[](std::uint32_t index) const { return entries_[index]; }
  /// The most entries that the cache can hold.
  std::size_t capacity() const { return slots_.size() / 4; }
  /// Whether `states` more can be added.
  bool has_room(std::size_t states) const {
    return size_ + states <= capacity() && parts_ <= max_parts;
  }
  void clear() {
    // Entries keep their memory for the next states, unless it is what filled the cache.
    if (parts_ > max_parts) entries_.clear();
    std::ranges::fill(slots_, Slot{});
    states_.clear();
    size_ = 0;
    parts_ = 0;
  }

 private:
  static constexpr std::size_t max_parts = std::size_t{1} << 21;
  struct Slot {
    std::uint64_t tag = 0;
    std::uint32_t entry = absent;
  };

  /// A hash of the state, which for one word is the state itself.
  std::uint64_t tag_of(const std::uint64_t* state) const {
    std::uint64_t tag = state[0];
    for (std::size_t word = 1; word < words_; ++word) tag = mix_bits(tag) + state[word];
    return tag;
  }
  std::size_t first_slot(std::uint64_t tag) const { return (tag * 0x9E3779B97F4A7C15) >> shift_; }

  std::size_t words_;
  int shift_;
  std::vector<Slot> slots_;
  std::vector<std::uint64_t> states_;  // by entry
  std::vector<Entry> entries_;
  std::uint32_t size_ = 0;
  std::size_t parts_ = 0;
};

}  // namespace redoubt::simulate
