#include "optimize/realized/trials.hpp"

#include <algorithm>
#include <boost/random/binomial_distribution.hpp>
#include <tuple>

#include "optimize/realized/random.hpp"

namespace redoubt::optimize::realized {
namespace {

/// How many tries fail before one succeeds.
double gap_to_next(Random& random, double probability) {
  if (probability <= 0) return unlimited;
  if (probability >= 1) return 0;
  return std::floor(random.exponential() / -std::log1p(-probability));
}

struct Exposure {
  std::size_t trial = 0;
  double hit_probability = 0;  ///< By any of the events under way.
};

/// Each trial has `duration_periods` periods in which an event that it feels could have begun.
std::vector<Exposure> draw_exposures(const Hazard& hazard, std::size_t count, Random random) {
  const auto periods = static_cast<double>(hazard.duration_periods);
  std::vector<Exposure> exposures;
  for (std::size_t trial = 0;; ++trial) {
    const double gap = gap_to_next(random, hazard.probability);
    if (gap >= static_cast<double>(count - trial) * periods) return exposures;
    trial += static_cast<std::size_t>(gap / periods);
    const auto later = static_cast<std::int64_t>(periods - 1 - std::fmod(gap, periods));
    const boost::random::binomial_distribution<std::int64_t> more(later, hazard.probability);
    const auto events = static_cast<double>(1 + more(random));
    exposures.push_back({trial, 1 - std::pow(1 - hazard.hit_probability, events)});
  }
}

std::vector<Hit> draw_own_failures(double probability, std::size_t count, Random random) {
  std::vector<Hit> hits;
  for (std::size_t trial = 0;; ++trial) {
    const double gap = gap_to_next(random, probability);
    if (gap >= static_cast<double>(count - trial)) return hits;
    trial += static_cast<std::size_t>(gap);
    hits.push_back({trial, 0});
  }
}

void keep_largest_losses(std::vector<Hit>& hits) {
  std::ranges::sort(hits, {}, [](const Hit& hit) { return std::tie(hit.trial, hit.availability); });
  const auto same_trial = [](const Hit& a, const Hit& b) { return a.trial == b.trial; };
  hits.erase(std::unique(hits.begin(), hits.end(), same_trial), hits.end());
}

}  // namespace

std::vector<std::vector<Hit>> draw_hits(const Scenario& scenario, std::span<const SiteId> sites,
                                        std::span<const Hazard> hazards, std::size_t count,
                                        std::uint64_t key) {
  const auto stream = [&](std::uint64_t parent, SiteId site) {
    return Random(subkey(parent, hash_name(scenario.sites()[site].name)));
  };
  std::vector<std::vector<Hit>> hits;
  for (const SiteId site : sites) {
    hits.push_back(draw_own_failures(scenario.failure_probability(site), count, stream(key, site)));
  }
  for (std::size_t h = 0; h < hazards.size(); ++h) {
    const Hazard& hazard = hazards[h];
    if (hazard.capacity_loss == 0) continue;
    const std::vector<Exposure> exposures = draw_exposures(hazard, count, Random(subkey(key, h)));
    for (std::size_t w = 0; w < sites.size(); ++w) {
      if (!std::ranges::binary_search(hazard.sites, sites[w])) continue;
      Random random = stream(subkey(key, h), sites[w]);
      for (const auto [trial, chance] : exposures) {
        if (random.uniform() < chance) hits[w].push_back({trial, 1 - hazard.capacity_loss});
      }
    }
  }
  if (!hazards.empty()) std::ranges::for_each(hits, keep_largest_losses);
  return hits;
}

}  // namespace redoubt::optimize::realized
