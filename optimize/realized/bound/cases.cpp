#include <algorithm>
#include <cmath>

#include "optimize/realized/bound/relaxation.hpp"
#include "optimize/realized/parameters.hpp"

namespace redoubt::optimize::realized {
namespace {

/// The probability of at least one event within the hazard's duration, given that of one period.
double in_any_period(const Hazard& hazard, double probability) {
  return -std::expm1(static_cast<double>(hazard.duration_periods) * std::log1p(-probability));
}

/// A hazard, with its effect on any one site.
struct SiteHazard {
  const Hazard* hazard;
  double chance;  ///< That it hits an exposed site.
};

/// `threats` must descend by loss, so that the first one that hits decides what is lost.
SiteAvailability availability_under(const std::vector<SiteHazard>& threats, SiteId site,
                                    double failure_probability) {
  double spared = 1 - failure_probability;
  SiteAvailability expected{spared, spared};
  for (const auto [hazard, chance] : threats) {
    if (!std::ranges::binary_search(hazard->sites, site)) continue;
    if (hazard->capacity_loss >= 1) expected.up -= spared * chance;
    expected.availability -= spared * chance * hazard->capacity_loss;
    spared *= 1 - chance;
  }
  return {std::max(0.0, expected.up), std::max(0.0, expected.availability)};
}

/// The case with this probability, in which each of the `threats` hits with its own chance.
Case make_case(const CompiledProblem& problem, std::vector<SiteHazard> threats,
               double probability) {
  std::ranges::stable_sort(threats, std::greater(),
                           [](const SiteHazard& threat) { return threat.hazard->capacity_loss; });
  Case made{probability};
  for (const SiteId site : problem.choices.ids()) {
    made.sites.push_back(availability_under(threats, site, problem.min_failure_probability(site)));
  }
  return made;
}

}  // namespace

std::vector<Case> hazard_cases(const CompiledProblem& problem, const std::vector<Hazard>& hazards) {
  std::vector<SiteHazard> threats;
  for (const Hazard& hazard : hazards) {
    const double chance = in_any_period(hazard, hazard.probability * hazard.hit_probability);
    if (chance > 0) threats.push_back({&hazard, chance});
  }
  std::ranges::stable_sort(threats, std::greater(), [](const SiteHazard& threat) {
    const auto exposed = static_cast<double>(threat.hazard->sites.size());
    return threat.chance * threat.hazard->capacity_loss * exposed;
  });

  std::vector<Case> cases;
  double none_yet = 1;
  for (std::size_t h = 0; h < std::min(threats.size(), tuning.recourse.max_hazard_cases); ++h) {
    const double under_way = in_any_period(*threats[h].hazard, threats[h].hazard->probability);
    threats[h].chance = std::min(1.0, threats[h].chance / under_way);
    cases.push_back(make_case(problem, threats, none_yet * under_way));
    threats[h].chance = 0;
    none_yet *= 1 - under_way;
  }
  cases.push_back(make_case(problem, threats, none_yet));
  return cases;
}

Case split_off_failure(Case& rest, const CompiledProblem& problem, SiteId site) {
  const double down = problem.min_failure_probability(site);
  Case failed = rest;
  failed.probability *= down;
  failed.sites[site] = {0, 0};
  rest.probability *= 1 - down;
  rest.sites[site].up /= 1 - down;
  rest.sites[site].availability /= 1 - down;
  return failed;
}

}  // namespace redoubt::optimize::realized
