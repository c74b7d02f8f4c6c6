#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "common/model/failure_model.hpp"
#include "simulate/sampling/schedule.hpp"
#include "simulate/sampling/streams.hpp"

namespace redoubt::simulate {

/// The site's random failure probability in probability draw number `draw`; see `Options`.
double drawn_probability(const Scenario& scenario, SiteId site, std::uint64_t seed,
                         std::uint64_t draw);

/// Draws which warehouses fail in each period of a chunk. A period's *state* is a set of bits,
/// one for each warehouse and degree of loss. Periods are numbered from 0 through the chunk,
/// trial after trial. The work grows with the number of failures, not of periods.
class FailureSampler {
 public:
  /// Keeps references to `scenario` and `options`. Throws InputError where a site cannot be down
  /// as often as its probability says in outages as short as its recovery time.
  FailureSampler(const Scenario& scenario, FailureModel failures, const Options& options);

  /// Draws the chunk's periods, in place of those drawn before.
  void sample(const TrialChunk& chunk);

  /// The periods with any outage, unsorted. A trial's periods keep their order in any chunk.
  std::span<const std::uint32_t> disrupted() const { return {disrupted_.data(), disruptions_}; }
  const std::uint64_t* state(std::size_t period) const { return &states_[period * words_]; }
  std::size_t state_words() const { return words_; }
  std::size_t state_bits() const { return outages_.size(); }
  const Outage& outage_of(std::size_t bit) const { return outages_[bit]; }
  /// Lists a state's outages by warehouse, with only the worst of each.
  void decode(const std::uint64_t* state, std::vector<Outage>& outages) const;

 private:
  /// One random stream of a warehouse's own failures (not a source of goods). A warehouse has
  /// several streams if its site has more reliable sizes.
  struct Source {
    std::size_t warehouse;
    std::uint64_t key;
    std::size_t bit;
    std::optional<double> recovery_periods;  // only where it matters
    Chance down{0};                          // in any one period
    Chance fails{0};                         // after a period up, with a recovery time
    /// The stream adds the failures that a size with the second failure factor has beyond one with
    /// the first.
    std::pair<double, double> layer{0, 1};
  };
  /// The random streams of one hazard. `key` is for its events. `exposures` has, for each exposed
  /// warehouse, the key of the stream that decides its hits and its bit in a state.
  struct HazardStreams {
    const Hazard* hazard;
    std::uint64_t key;
    std::vector<std::pair<std::uint64_t, std::size_t>> exposures;
  };

  std::size_t bit_of(Outage outage) const {
    return std::lower_bound(outages_.begin(), outages_.end(), outage) - outages_.begin();
  }
  void set_probabilities(std::uint32_t draw);
  void add_sources(std::size_t warehouse);
  void mark(std::uint64_t first, std::uint64_t last, std::size_t bit);
  void mark_each(std::span<const std::int32_t> periods, std::size_t bit);
  void sample_independent(const Source& source, const TrialChunk& chunk);
  void sample_recovering(const Source& source, const TrialChunk& chunk);
  void sample_hazard(const HazardStreams& streams, const TrialChunk& chunk);

  const Scenario& scenario_;
  const Options& options_;
  FailureModel failures_;
  std::vector<Outage> outages_;  // by bit, ascending
  std::vector<Source> sources_;
  std::vector<HazardStreams> hazard_streams_;
  std::uint32_t draw_ = 0;
  std::size_t words_ = 1;
  std::vector<std::uint64_t> states_;
  std::vector<std::uint32_t> disrupted_;
  std::size_t disruptions_ = 0;
  std::size_t periods_ = 0;
  std::vector<std::pair<std::uint64_t, std::uint64_t>> events_;  // of one hazard; first and last
};

}  // namespace redoubt::simulate
