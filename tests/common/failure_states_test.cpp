#include "common/failure_states.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

namespace redoubt {
namespace {

using StateLaw = std::map<std::vector<double>, double>;

std::vector<SiteId> first_sites(std::size_t count) {
  std::vector<SiteId> sites;
  for (const SiteId site : IndexRange<SiteId>(count)) sites.push_back(site);
  return sites;
}

/// The law after `site` is cut to `left` with `chance`.
StateLaw after_threat(const StateLaw& law, std::size_t site, double left, double chance) {
  StateLaw next;
  for (const auto& [before, probability] : law) {
    std::vector<double> state = before;
    if (chance < 1) next[state] += probability * (1 - chance);
    state[site] = std::min(state[site], left);
    if (chance > 0) next[state] += probability * chance;
  }
  return next;
}

/// Plays every period in which a hazard could have begun, one after the other.
StateLaw law_by_playing(const std::vector<double>& failure, const std::vector<Hazard>& hazards) {
  StateLaw law{{std::vector<double>(failure.size(), 1.0), 1.0}};
  for (std::size_t w = 0; w < failure.size(); ++w) law = after_threat(law, w, 0, failure[w]);
  for (const Hazard& hazard : hazards) {
    for (std::size_t period = 0; period < hazard.duration_periods; ++period) {
      StateLaw struck = law;
      for (const SiteId site : hazard.sites) {
        struck =
            after_threat(struck, site.value(), 1 - hazard.capacity_loss, hazard.hit_probability);
      }
      for (auto& entry : law) entry.second *= 1 - hazard.probability;
      for (const auto& [state, share] : struck) law[state] += share * hazard.probability;
    }
  }
  return law;
}

TEST(FailureStates, OverlappingHazardsMatchPlayingThemOut) {
  const std::vector<double> failure{0.1, 0, 0.7, 0.02};
  const std::vector<Hazard> hazards{{"quake", 0.05, {SiteId(0), SiteId(1)}, 0.6, 1, 3},
                                    {"storm", 0.2, {SiteId(1), SiteId(2), SiteId(3)}, 0.5, 0.25, 2},
                                    {"strike", 0.1, {SiteId(0), SiteId(3)}, 1, 0.5, 4}};
  const StateLaw expected = law_by_playing(failure, hazards);
  const FailureStates found = enumerate_failure_states(first_sites(4), failure, hazards, 1000);
  EXPECT_EQ(found.probability_left_out, 0);
  ASSERT_EQ(found.states.size(), expected.size());
  for (const FailureState& state : found.states) {
    EXPECT_NEAR(state.probability, expected.at(availability_of(state.outages, 4)), 1e-14);
  }
}

TEST(FailureStates, KeepsTheLikeliestAndStatesTheRest) {
  const std::vector<double> failure{0.01, 0.3, 0.04, 0.6, 0.002, 0.11, 0.07};
  std::vector<double> all;
  for (const auto& entry : law_by_playing(failure, {})) all.push_back(entry.second);
  std::ranges::sort(all, std::greater());

  const FailureStates found = enumerate_failure_states(first_sites(7), failure, {}, 20);
  ASSERT_EQ(found.states.size(), 20);
  double rest = 1;
  for (std::size_t k = 0; k < 20; ++k) {
    EXPECT_NEAR(found.states[k].probability, all[k], 1e-15);
    rest -= all[k];
  }
  EXPECT_NEAR(found.probability_left_out, rest, 1e-14);
  EXPECT_EQ(enumerate_failure_states(first_sites(7), failure, {}, 128).probability_left_out, 0);
}

}  // namespace
}  // namespace redoubt
