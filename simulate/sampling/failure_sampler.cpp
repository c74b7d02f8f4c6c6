#include "simulate/sampling/failure_sampler.hpp"

#include <Random123/philox.h>
#include <fmt/core.h>

#include <Random123/MicroURNG.hpp>
#include <bit>
#include <boost/random/bernoulli_distribution.hpp>
#include <boost/random/uniform_01.hpp>
#include <set>
#include <utility>

#include "common/errors.hpp"

namespace redoubt::simulate {
namespace {

/// A Philox generator for one stream, for use with Boost's distributions.
r123::MicroURNG<r123::Philox4x64> keyed_engine(std::uint64_t key, std::uint64_t draw,
                                               std::uint64_t block) {
  return {{{draw, block, 0, 0}}, {{key, 0}}};
}

/// Throws InputError if the site's recovery time is too short for it to be down with this
/// probability, even if it failed again after every single period up.
void require_long_enough(const Site& site, double probability) {
  const double shortest = probability / (1 - probability);
  if (site.recovery_periods.value_or(shortest) * (1 + 1e-12) >= shortest) return;
  throw InputError(
      fmt::format("{}: a site that is down {:.4g} of the time needs recovery_periods of at least "
                  "{:.4g}, not {}",
                  site.name, probability, shortest, *site.recovery_periods));
}

}  // namespace

double drawn_probability(const Scenario& scenario, SiteId site, std::uint64_t seed,
                         std::uint64_t draw) {
  const FailureRange& range = scenario.settings().failure;
  auto engine = keyed_engine(stream_key(seed, "probability", scenario.sites()[site].name), draw, 0);
  return range.min + (range.max - range.min) * boost::random::uniform_01<double>()(engine);
}

FailureSampler::FailureSampler(const Scenario& scenario, FailureModel failures,
                               const Options& options)
    : scenario_(scenario), options_(options), failures_(std::move(failures)) {
  for (std::size_t w = 0; w < failures_.sites.size(); ++w) outages_.push_back({w, 0});
  for (const RelevantHazard& relevant : failures_.relevant_hazards) {
    for (const std::size_t w : relevant.exposed) outages_.push_back({w, relevant.availability()});
  }
  std::sort(outages_.begin(), outages_.end());
  outages_.erase(std::unique(outages_.begin(), outages_.end()), outages_.end());

  for (std::size_t w = 0; w < failures_.sites.size(); ++w) add_sources(w);
  for (const RelevantHazard& relevant : failures_.relevant_hazards) {
    HazardStreams& streams = hazard_streams_.emplace_back(
        HazardStreams{relevant.hazard, stream_key(options.seed, "hazard", relevant.hazard->name)});
    for (const std::size_t w : relevant.exposed) {
      streams.exposures.emplace_back(
          stream_key(streams.key, "hit", scenario.sites()[failures_.sites[w]].name),
          bit_of({w, relevant.availability()}));
    }
  }
  set_probabilities(0);

  const std::size_t periods = Schedule(options).block_trials() * options.periods;
  words_ = std::max<std::size_t>(1, (outages_.size() + 63) / 64);
  states_.resize(periods * words_);
  disrupted_.resize(periods + 1);
}

/// Adds the random streams of the warehouse's own failures: one for each failure factor at its site
/// up to its own. A size thus has every failure of the more reliable sizes, and some more.
void FailureSampler::add_sources(std::size_t warehouse) {
  const Site& site = scenario_.sites()[failures_.sites[warehouse]];
  const double own = failures_.factors[warehouse].own;
  Source source{warehouse, stream_key(options_.seed, "failure", site.name), bit_of({warehouse, 0})};
  if (options_.periods > 1) {
    source.recovery_periods = site.recovery_periods;
    require_long_enough(site, options_.probability_draws > 0
                                  ? scenario_.settings().failure.max * own
                                  : failures_.probability[warehouse]);
  }
  std::set<double> factors{own};
  for (const Size& size : site.sizes) {
    // Outages laid over each other would last longer than the recovery time.
    if (size.failure_factor < own && !source.recovery_periods) factors.insert(size.failure_factor);
  }
  factors.erase(0);
  double stronger = 0;
  for (const double factor : factors) {
    source.layer = {stronger, factor};
    stronger = factor;
    sources_.push_back(source);
    source.key = stream_key(source.key, "hardening", site.name);
  }
}

/// Gives each stream its probability in this probability draw.
void FailureSampler::set_probabilities(std::uint32_t draw) {
  draw_ = draw;
  for (Source& source : sources_) {
    const double unhardened =
        options_.probability_draws > 0
            ? drawn_probability(scenario_, failures_.sites[source.warehouse], options_.seed, draw)
            : failures_.probability[source.warehouse] / failures_.factors[source.warehouse].own;
    const double before = unhardened * source.layer.first;
    const double down = (unhardened * source.layer.second - before) / (1 - before);
    source.down = Chance(down);
    if (source.recovery_periods) {
      source.fails = Chance(std::min(1.0, down / ((1 - down) * *source.recovery_periods)));
    }
  }
}

void FailureSampler::sample(const TrialChunk& chunk) {
  // Clearing all of the last chunk is quicker, unless it had very few failures.
  if (32 * disruptions_ > periods_) {
    std::fill_n(states_.begin(), periods_ * words_, 0);
  } else {
    for (const std::uint32_t period : disrupted())
      std::fill_n(&states_[period * words_], words_, 0);
  }
  disruptions_ = 0;
  periods_ = chunk.trials * options_.periods;
  if (chunk.draw != draw_) set_probabilities(chunk.draw);
  for (const Source& source : sources_) {
    if (!source.down.possible()) continue;
    if (source.recovery_periods) {
      sample_recovering(source, chunk);
    } else {
      sample_independent(source, chunk);
    }
  }
  for (const HazardStreams& streams : hazard_streams_) sample_hazard(streams, chunk);
}

/// Sets the bit in the states of the periods [first, last), and lists the newly disrupted ones.
void FailureSampler::mark(std::uint64_t first, std::uint64_t last, std::size_t bit) {
  for (std::uint64_t period = first; period < last; ++period) {
    std::uint64_t* state = &states_[period * words_];
    std::uint64_t before = 0;
    for (std::size_t word = 0; word < words_; ++word) before |= state[word];
    disrupted_[disruptions_] = static_cast<std::uint32_t>(period);
    disruptions_ += before == 0 ? 1 : 0;
    state[bit / 64] |= std::uint64_t{1} << (bit % 64);
  }
}

/// Draws failures that are independent from period to period, by the geometric gaps between them.
void FailureSampler::sample_independent(const Source& source, const TrialChunk& chunk) {
  const auto periods = static_cast<std::int32_t>(chunk.trials * options_.periods);
  std::int32_t period = -1 - static_cast<std::int32_t>(chunk.offset * options_.periods);
  std::array<std::int32_t, batch_words> failures;
  for (std::uint32_t batch = 0; period < periods; ++batch) {
    sample_gaps({source.key, chunk.draw, chunk.block}, batch, source.down.scale(), failures);
    for (std::int32_t& failure : failures) {  // from gaps to periods
      period += 1 + failure;
      failure = period;
    }
    const std::int32_t *first = failures.data(), *last = first + failures.size();
    if (failures.front() < 0) first = std::lower_bound(first, last, 0);
    if (period >= periods) last = std::lower_bound(first, last, periods);
    mark_each({first, last}, source.bit);
  }
}

/// Does `mark` for each of `periods`. This is the simulator's innermost loop. Many CPUs delay a
/// load until the addresses of all earlier stores are known, so it reads four states before writing
/// any.
void FailureSampler::mark_each(std::span<const std::int32_t> periods, std::size_t bit) {
  constexpr std::size_t group = 4;
  if (words_ == 1) {
    const std::uint64_t mask = std::uint64_t{1} << bit;
    std::uint64_t* const states = states_.data();
    std::uint32_t* next = disrupted_.data() + disruptions_;
    for (; periods.size() >= group; periods = periods.subspan(group)) {
      std::array<std::uint32_t, group> at{};
      std::array<std::uint64_t, group> before{};
      for (std::size_t k = 0; k < group; ++k) {
        at[k] = periods[k];
        before[k] = states[at[k]];
      }
      for (std::size_t k = 0; k < group; ++k) {
        states[at[k]] = before[k] | mask;
        *next = at[k];
        next += before[k] == 0 ? 1 : 0;
      }
    }
    disruptions_ = next - disrupted_.data();
  }
  for (const std::int32_t period : periods) mark(period, period + 1, bit);
}

/// Draws failures with a recovery time, as a Markov chain of two states that starts each trial in
/// its steady state. Times up and down are geometric, so the first needs no special treatment.
void FailureSampler::sample_recovering(const Source& source, const TrialChunk& chunk) {
  GapStream gaps({source.key, chunk.draw, chunk.block});
  const Chance recovers(1 / source.recovery_periods.value_or(1));
  const std::uint64_t horizon = options_.periods;
  for (std::uint64_t trial = 0; trial < chunk.offset + chunk.trials; ++trial) {
    bool down = gaps.next(source.down) == 0;
    for (std::uint64_t period = 0; period < horizon; down = !down) {
      const std::uint64_t stay = 1 + gaps.next(down ? recovers : source.fails);
      const std::uint64_t end = std::min(horizon, period + stay);
      if (down && trial >= chunk.offset) {
        const std::uint64_t start = (trial - chunk.offset) * horizon;
        mark(start + period, start + end, source.bit);
      }
      period = end;
    }
  }
}

/// Draws a hazard's events, and then which warehouses each one hits. An event that began shortly
/// before a trial still reaches into it, so each trial has warm-up periods.
void FailureSampler::sample_hazard(const HazardStreams& streams, const TrialChunk& chunk) {
  const std::uint64_t horizon = options_.periods;
  const std::uint64_t warm_up = streams.hazard->duration_periods - 1;
  const std::uint64_t span = warm_up + horizon;
  const Chance starts(streams.hazard->probability);
  GapStream gaps({streams.key, chunk.draw, chunk.block});
  events_.clear();
  std::size_t earlier_events = 0;
  const std::uint64_t end = (chunk.offset + chunk.trials) * span;
  for (std::uint64_t at = gaps.next(starts); at < end; at += 1 + gaps.next(starts)) {
    if (at / span < chunk.offset) {
      ++earlier_events;
      continue;
    }
    const std::uint64_t start = (at / span - chunk.offset) * horizon;
    const std::uint64_t begun = at % span;
    events_.emplace_back(start + std::max(begun, warm_up) - warm_up,
                         start + std::min(begun + 1, horizon));
  }

  const boost::random::bernoulli_distribution<double> hits(streams.hazard->hit_probability);
  for (const auto& [key, bit] : streams.exposures) {
    auto engine = keyed_engine(key, chunk.draw, chunk.block);
    const auto hit = [&] { return hits.p() == 1 || hits(engine); };
    for (std::size_t k = 0; k < earlier_events; ++k) hit();
    for (const auto& [first, last] : events_) {
      if (hit()) mark(first, last, bit);
    }
  }
}

void FailureSampler::decode(const std::uint64_t* state, std::vector<Outage>& outages) const {
  outages.clear();
  for (std::size_t word = 0; word < words_; ++word) {
    for (std::uint64_t bits = state[word]; bits != 0; bits &= bits - 1) {
      // A warehouse's largest loss has its lowest bit.
      const Outage& outage = outages_[64 * word + std::countr_zero(bits)];
      if (outages.empty() || outages.back().warehouse != outage.warehouse)
        outages.push_back(outage);
    }
  }
}

}  // namespace redoubt::simulate
