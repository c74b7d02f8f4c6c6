#pragma once

#include <array>
#include <functional>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "simulate/pricing/pricer.hpp"
#include "simulate/pricing/state_cache.hpp"
#include "simulate/sampling/failure_sampler.hpp"

namespace redoubt::simulate {

/// Counts how often each failure state is met, and prices it only when it is new.
class StateCounter {
 public:
  using Sink = std::function<void(const StateCache::Entry& state, std::uint64_t visits)>;

  /// Keeps references to `sampler` and `pricer`. `sink` gets the counts at `flush` or a full cache.
  StateCounter(const FailureSampler& sampler, Pricer& pricer, Sink sink)
      : sampler_(sampler),
        pricer_(pricer),
        sink_(std::move(sink)),
        cache_(sampler.state_bits(), sampler.state_words()),
        visits_(cache_.capacity()),
        is_visited_(cache_.capacity()) {}

  /// Counts `state_of(k)` for k below `states`, and calls `use(k, outcome)` for each in turn.
  template <class StateOf, class Use>
  void count(std::size_t states, StateOf state_of, Use use) {
    std::array<std::uint32_t, batch_size> entries;
    for (std::size_t first = 0; first < states; first += batch_size) {
      const std::size_t size = std::min(batch_size, states - first);
      if (!cache_.has_room(size)) {
        flush();
        cache_.clear();
      }
      for (std::size_t k = 0; k < size; ++k) {
        const std::uint64_t* state = state_of(first + k);
        std::uint32_t entry = cache_.find(state);
        if (entry == StateCache::absent || is_visited_[entry] == 0) [[unlikely]] {
          entry = first_visit(state, entry);
        }
        entries[k] = entry;
      }
      add_visits({entries.data(), size});
      for (std::size_t k = 0; k < size; ++k) use(first + k, cache_[entries[k]].outcome);
    }
  }

  /// Passes all counts to the sink, and sets them to 0.
  void flush() {
    for (const std::uint32_t entry : visited_) {
      const auto visits = std::exchange(visits_[entry], {});
      is_visited_[entry] = 0;
      sink_(cache_[entry], std::accumulate(visits.begin(), visits.end(), std::uint64_t{0}));
    }
    visited_.clear();
  }

 private:
  static constexpr std::size_t batch_size = 256;
  /// Each state has several counters, so that an increment need not wait for the one before it.
  static constexpr std::size_t counters = 4;

  /// Marks a state as met since the last flush, and prices it if it is new. Returns its entry.
  [[gnu::noinline]] std::uint32_t first_visit(const std::uint64_t* state, std::uint32_t entry) {
    if (entry == StateCache::absent) {
      entry = cache_.add(state, [&](StateCache::Entry& added) {
        sampler_.decode(state, added.outages);
        pricer_.price(added.outages, added.outcome);
      });
    }
    is_visited_[entry] = 1;
    visited_.push_back(entry);
    return entry;
  }

  void add_visits(std::span<const std::uint32_t> entries) {
    auto* const visits = visits_.data();
    for (; entries.size() >= counters; entries = entries.subspan(counters)) {
      std::array<std::uint64_t, counters> before{};
      for (std::size_t k = 0; k < counters; ++k) before[k] = visits[entries[k]][k];
      for (std::size_t k = 0; k < counters; ++k) visits[entries[k]][k] = before[k] + 1;
    }
    for (const std::uint32_t entry : entries) ++visits[entry][0];
  }

  const FailureSampler& sampler_;
  Pricer& pricer_;
  Sink sink_;
  StateCache cache_;
  std::vector<std::array<std::uint64_t, counters>> visits_;  // by entry of the cache
  std::vector<std::uint8_t> is_visited_;
  std::vector<std::uint32_t> visited_;
};

}  // namespace redoubt::simulate
