#include "optimize/realized/bound/bound.hpp"

namespace redoubt::optimize::realized {

// The capacity rule lets a working primary ship all its demand, as the formula assumes. While the
// primary is down, a unit costs either the backup's price, as in the formula, or the shortage cost.
// So the mean lies below the formula cost by at most what shortages save, and CVaR is no lower.
double bound_from_formula(const Instance& instance, double formula_bound) {
  if (!instance.goal.hazards.empty()) return 0;
  double max_saved = 0;
  for (const DemandPart& part : instance.parts) {
    double max_probability = 0;
    double highest_cost = 0;
    for (const int position : instance.nearest_sites[part.demand]) {
      const SiteId site(position);
      max_probability = std::max(max_probability, instance.problem.failure_probability(site));
      for (const SizeId size : instance.choices[site].sizes) {
        highest_cost =
            std::max(highest_cost, instance.transport(part, position) +
                                       instance.problem.operating({site, size}, part.demand));
      }
    }
    max_saved += part.quantity * max_probability * std::max(0.0, highest_cost - part.shortage_cost);
  }
  return std::max(0.0, formula_bound - max_saved);
}

}  // namespace redoubt::optimize::realized
