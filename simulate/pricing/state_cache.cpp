#include "simulate/pricing/state_cache.hpp"

namespace redoubt::simulate {

StateCache::StateCache(std::size_t state_bits, std::size_t state_words)
    : words_(state_words),
      shift_(64 - static_cast<int>(std::clamp<std::size_t>(state_bits + 4, 12, 18))),
      slots_(std::size_t{1} << (64 - shift_)) {}

/// Takes a free slot for the state, and returns the index of its entry.
std::uint32_t StateCache::place(const std::uint64_t* state) {
  const std::uint64_t tag = tag_of(state);
  std::size_t at = first_slot(tag);
  while (slots_[at].entry != absent) at = (at + 1) & (slots_.size() - 1);
  slots_[at] = {tag, size_};
  states_.insert(states_.end(), state, state + words_);
  if (entries_.size() == size_) entries_.emplace_back();
  return size_++;
}

void StateCache::clear() {
  // Entries keep their memory for the next states, unless it is what filled the cache.
  if (parts_ > max_parts) entries_.clear();
  std::ranges::fill(slots_, Slot{});
  states_.clear();
  size_ = 0;
  parts_ = 0;
}

}  // namespace redoubt::simulate
