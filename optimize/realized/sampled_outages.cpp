#include "optimize/realized/sampled_outages.hpp"

#include <algorithm>
#include <boost/random/binomial_distribution.hpp>

#include "common/model/random.hpp"

namespace redoubt::optimize::realized {
namespace {

/// A geometric variate: how many tries fail before one succeeds.
double gap_to_next(Random& random, double probability) {
  if (probability <= 0) return unlimited;
  if (probability >= 1) return 0;
  return std::floor(random.exponential() / -std::log1p(-probability));
}

/// A trial in which at least one event of a hazard is under way.
struct Exposure {
  std::size_t trial = 0;
  double hit_probability = 0;  ///< The chance that any of them hits a given exposed site.
};

/// The trials in which the hazard is under way. An event reaches a trial if it began in any of the
/// last `duration_periods` periods.
std::vector<Exposure> draw_exposures(const RelevantHazard& relevant, std::size_t count,
                                     Random random) {
  const Hazard& hazard = *relevant.hazard;
  const auto periods = static_cast<double>(hazard.duration_periods);
  std::vector<Exposure> exposures;
  for (std::size_t trial = 0;; ++trial) {
    const double gap = gap_to_next(random, hazard.probability);
    if (gap >= static_cast<double>(count - trial) * periods) return exposures;
    trial += static_cast<std::size_t>(gap / periods);
    const auto later = static_cast<std::int64_t>(periods - 1 - std::fmod(gap, periods));
    const boost::random::binomial_distribution<std::int64_t> more(later, hazard.probability);
    exposures.push_back({trial, relevant.hit_probability(static_cast<double>(1 + more(random)))});
  }
}

/// The trials in which a site fails by itself, without a hazard.
std::vector<SampledOutage> draw_own_failures(double probability, std::size_t count, Random random) {
  std::vector<SampledOutage> sampled;
  for (std::size_t trial = 0;; ++trial) {
    const double gap = gap_to_next(random, probability);
    if (gap >= static_cast<double>(count - trial)) return sampled;
    trial += static_cast<std::size_t>(gap);
    sampled.push_back({trial, 0});
  }
}

}  // namespace

std::vector<std::vector<SampledOutage>> sample_outages(const CompiledProblem& problem,
                                                       const FailureModel& model, std::size_t count,
                                                       std::uint64_t key) {
  const auto stream = [&](std::uint64_t parent, std::size_t w) {
    return Random(subkey(parent, hash_name(problem.site_name(model.sites[w]))));
  };
  std::vector<std::vector<SampledOutage>> sampled(model.sites.size());
  for (std::size_t w = 0; w < sampled.size(); ++w) {
    // A more reliable size suffers a random subset of the failures of the site's least reliable.
    const double acceptance_probability = model.factors[w].acceptance_probability();
    sampled[w] =
        draw_own_failures(model.probability[w] / acceptance_probability, count, stream(key, w));
    if (!(acceptance_probability < 1)) continue;
    Random random = stream(subkey(key, hash_name("hardened")), w);
    std::erase_if(sampled[w],
                  [&](const SampledOutage&) { return !random.chance(acceptance_probability); });
  }
  for (const RelevantHazard& relevant : model.relevant_hazards) {
    const std::vector<Exposure> exposures =
        draw_exposures(relevant, count, Random(subkey(key, relevant.index)));
    for (const std::size_t w : relevant.exposed) {
      Random random = stream(subkey(key, relevant.index), w);
      for (const auto [trial, chance] : exposures) {
        if (random.chance(chance)) sampled[w].push_back({trial, relevant.availability()});
      }
    }
  }
  if (model.relevant_hazards.empty()) return sampled;
  for (auto& outages : sampled) {  // Only the worst outage of each trial stays.
    std::ranges::sort(outages, {}, [](auto one) { return std::pair(one.trial, one.availability); });
    const auto same_trial = [](const auto& a, const auto& b) { return a.trial == b.trial; };
    outages.erase(std::unique(outages.begin(), outages.end(), same_trial), outages.end());
  }
  return sampled;
}

}  // namespace redoubt::optimize::realized
