#include "simulate/run/state_counter.hpp"

#include <numeric>
#include <utility>

namespace redoubt::simulate {

StateCounter::StateCounter(const FailureSampler& sampler, Pricer& pricer, Sink sink)
    : sampler_(sampler),
      pricer_(pricer),
      sink_(std::move(sink)),
      cache_(sampler.state_bits(), sampler.state_words()),
      visits_(cache_.capacity()),
      is_visited_(cache_.capacity()) {}

void StateCounter::make_room(std::size_t states) {
  if (cache_.has_room(states)) return;
  flush();
  cache_.clear();
}

/// Marks a state as met since the last flush, and prices it if it has no entry. Returns its entry.
std::uint32_t StateCounter::first_visit(const std::uint64_t* state, std::uint32_t entry) {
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

void StateCounter::add_visits(std::span<const std::uint32_t> entries) {
  auto* const visits = visits_.data();
  for (; entries.size() >= counters; entries = entries.subspan(counters)) {
    std::array<std::uint64_t, counters> before{};
    for (std::size_t k = 0; k < counters; ++k) before[k] = visits[entries[k]][k];
    for (std::size_t k = 0; k < counters; ++k) visits[entries[k]][k] = before[k] + 1;
  }
  for (const std::uint32_t entry : entries) ++visits[entry][0];
}

void StateCounter::flush() {
  for (const std::uint32_t entry : visited_) {
    const auto visits = std::exchange(visits_[entry], {});
    is_visited_[entry] = 0;
    sink_(cache_[entry], std::accumulate(visits.begin(), visits.end(), std::uint64_t{0}));
  }
  visited_.clear();
}

}  // namespace redoubt::simulate
