#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "common/failure_states.hpp"
#include "common/model/compiled_problem.hpp"

namespace redoubt {

/// A hazard that can take capacity from some of the warehouses.
struct RelevantHazard {
  const Hazard* hazard = nullptr;
  std::size_t index = 0;             ///< In the list of hazards.
  std::vector<std::size_t> exposed;  ///< Ascending positions in the list of sites.

  /// The share of its capacity that a warehouse keeps when the hazard hits it.
  double availability() const { return 1 - hazard->capacity_loss; }
  /// The probability that at least one of so many events hits an exposed warehouse.
  double hit_probability(double events) const {
    return 1 - std::pow(1 - hazard->hit_probability, events);
  }
};

/// The failure factor of the size that is built, and the largest at its site. Samplers draw the
/// failures of the site's least reliable size, and a more reliable one fails in a subset of those.
struct FailureFactors {
  double own = 1;
  double largest = 1;  ///< Among the site's sizes.

  /// The share of the least reliable size's failures that this size has too; 1 if `own` is 0.
  double acceptance_probability() const { return own > 0 ? own / largest : 1; }
};

/// How a design's warehouses fail, on their own and through hazards. `sites`, `probability` and
/// `factors` have one entry for each warehouse. The hazards must outlive the model.
struct FailureModel {
  FailureModel(std::span<const SiteId> its_sites, std::span<const double> its_probability,
               std::span<const Hazard> hazards)
      : sites(its_sites.begin(), its_sites.end()),
        probability(its_probability.begin(), its_probability.end()),
        factors(sites.size()) {
    for (std::size_t h = 0; h < hazards.size(); ++h) {
      const Hazard& hazard = hazards[h];
      RelevantHazard relevant{&hazard, h};
      for (std::size_t w = 0; w < sites.size(); ++w) {
        if (std::ranges::binary_search(hazard.sites, sites[w])) relevant.exposed.push_back(w);
      }
      const bool harms =
          hazard.probability > 0 && hazard.hit_probability > 0 && hazard.capacity_loss > 0;
      if (harms && !relevant.exposed.empty()) relevant_hazards.push_back(std::move(relevant));
    }
  }

  std::vector<SiteId> sites;
  std::vector<double> probability;      ///< Of being down by itself in a period.
  std::vector<FailureFactors> factors;  ///< `probability` includes the factor `own` already.
  std::vector<RelevantHazard> relevant_hazards;
};

inline FailureModel failure_model(const CompiledProblem& problem,
                                  std::span<const Warehouse> warehouses,
                                  std::span<const Hazard> hazards) {
  std::vector<SiteId> sites;
  std::vector<double> probability;
  for (const Warehouse warehouse : warehouses) {
    sites.push_back(warehouse.site);
    probability.push_back(problem.candidate(warehouse).failure_probability);
  }
  FailureModel model(sites, probability, hazards);
  for (std::size_t w = 0; w < sites.size(); ++w) {
    const auto& sizes = problem.scenario.sites()[sites[w]].sizes;
    model.factors[w] = {sizes[warehouses[w].size].failure_factor,
                        std::ranges::max_element(sizes, {}, &Size::failure_factor)->failure_factor};
  }
  return model;
}

/// Lists the model's `max_states` likeliest failure states; see `enumerate_failure_states`.
FailureStates likeliest_states(const FailureModel& model, std::size_t max_states);

}  // namespace redoubt
