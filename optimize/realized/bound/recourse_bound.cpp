#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "optimize/realized/bound/bound.hpp"

// Best-first branching on sites. Once a site is sure to be built, its failure becomes a case of its
// own, which is what lifts the bound above the formula's.

namespace redoubt::optimize::realized {
namespace {

/// The chance of at least one event within the hazard's duration, at `probability` per period.
double in_any_period(const Hazard& hazard, double probability) {
  return -std::expm1(static_cast<double>(hazard.duration_periods) * std::log1p(-probability));
}

/// A hazard, with its effect on any one site.
struct SiteHazard {
  const Hazard* hazard;
  double chance;  ///< That it hits an exposed site.
};

/// The Case with this probability, in which each hazard in `exposures` hits with its own chance.
Case make_case(const CompiledProblem& problem, std::vector<SiteHazard> exposures,
               double probability) {
  // With the largest loss first, the first hazard that hits decides what is lost.
  std::ranges::stable_sort(exposures, std::greater(), [](const SiteHazard& exposure) {
    return exposure.hazard->capacity_loss;
  });
  Case made{probability};
  for (const SiteId site : problem.choices.ids()) {
    double spared = 1 - problem.min_failure_probability(site);
    SiteAvailability expected{spared, spared};
    for (const auto [hazard, chance] : exposures) {
      if (!std::ranges::binary_search(hazard->sites, site)) continue;
      if (hazard->capacity_loss >= 1) expected.up -= spared * chance;
      expected.availability -= spared * chance * hazard->capacity_loss;
      spared *= 1 - chance;
    }
    made.sites.push_back({std::max(0.0, expected.up), std::max(0.0, expected.availability)});
  }
  return made;
}

/// A partition of all periods. The hazards are ranked by the capacity that they can be expected to
/// take. Case k holds the periods in which hazard k is under way and no earlier one is. The last
/// case holds the rest.
std::vector<Case> hazard_cases(const CompiledProblem& problem, const std::vector<Hazard>& hazards) {
  std::vector<SiteHazard> exposures;
  for (const Hazard& hazard : hazards) {
    const double chance = in_any_period(hazard, hazard.probability * hazard.hit_probability);
    if (chance > 0) exposures.push_back({&hazard, chance});
  }
  std::ranges::stable_sort(exposures, std::greater(), [](const SiteHazard& exposure) {
    const auto exposed = static_cast<double>(exposure.hazard->sites.size());
    return exposure.chance * exposure.hazard->capacity_loss * exposed;
  });

  std::vector<Case> cases;
  double none_yet = 1;
  for (std::size_t h = 0; h < std::min(exposures.size(), tuning.recourse.max_hazard_cases); ++h) {
    const double under_way = in_any_period(*exposures[h].hazard, exposures[h].hazard->probability);
    exposures[h].chance = std::min(1.0, exposures[h].chance / under_way);
    cases.push_back(make_case(problem, exposures, none_yet * under_way));
    exposures[h].chance = 0;
    none_yet *= 1 - under_way;
  }
  cases.push_back(make_case(problem, exposures, none_yet));
  return cases;
}

/// A node of the branching: what may still be built, and its multipliers and bound.
struct Node {
  SiteChoices choices;
  std::vector<PricedCase> cases;
  AscentResult ascent;
};

/// Makes the node build the site at this size. Splits each case in two by whether the site is down,
/// unless the new case would have too little weight or there are `max_cases` already.
void force_open(const Instance& instance, Node& node, SiteId site, SizeId size) {
  node.choices[site].sizes = {size};
  node.choices[site].force(size);
  const double down = instance.problem.min_failure_probability(site);
  for (std::size_t c = node.cases.size();
       c-- > 0 && node.cases.size() < tuning.recourse.max_cases;) {
    PricedCase& whole = node.cases[c];
    if (down * instance.goal.blend(whole.periods.probability, whole.tail_weight) <
        tuning.recourse.min_case_weight)
      continue;
    PricedCase failed = whole;
    failed.periods.probability *= down;
    failed.periods.sites[site] = {0, 0};
    failed.tail_weight *= down;
    whole.periods.probability *= 1 - down;
    whole.periods.sites[site].up /= 1 - down;
    whole.periods.sites[site].availability /= 1 - down;
    whole.tail_weight -= failed.tail_weight;
    node.cases.insert(node.cases.begin() + static_cast<std::ptrdiff_t>(c), std::move(failed));
  }
}

/// The root node, in which each demand's price is a little above the cost of its cheapest lane.
Node make_root(const Instance& instance) {
  std::vector<double> prices;
  for (const DemandPart& part : instance.parts) {
    const double nearest = instance.transport(part, instance.nearest_sites[part.demand][0]);
    prices.push_back(
        std::min(part.shortage_cost, nearest + instance.unit_scale * tuning.recourse.first_margin));
  }
  Node root{instance.choices};
  for (const Case& periods : hazard_cases(instance.problem, instance.goal.hazards)) {
    root.cases.push_back({periods, periods.probability, prices});
  }
  for (const SiteId site : root.choices.ids()) {
    if (const auto size = root.choices[site].forced) force_open(instance, root, site, *size);
  }
  return root;
}

/// Branches on the undecided site that the relaxation builds most often. One child closes it, and
/// one builds each size. There are no children where all sites are decided.
std::vector<Node> branch(const Instance& instance, const Node& node) {
  std::optional<SiteId> chosen;
  std::size_t forced = 0;
  for (const SiteId site : node.choices.ids()) {
    if (node.choices[site].forced) {
      ++forced;
    } else if (!node.choices[site].sizes.empty() &&
               (!chosen || node.ascent.built_share[site] > node.ascent.built_share[*chosen])) {
      chosen = site;
    }
  }
  if (!chosen || forced == instance.problem.max_warehouses) return {};
  std::vector<Node> children;
  if (!node.choices[*chosen].must_open) children.emplace_back(node).choices[*chosen].sizes.clear();
  for (const SizeId size : node.choices[*chosen].sizes) {
    force_open(instance, children.emplace_back(node), *chosen, size);
  }
  return children;
}

}  // namespace

double recourse_bound(const Instance& instance, double upper_bound, double effort,
                      const StopCheck& should_stop) {
  Node root = make_root(instance);
  root.ascent =
      ascend(instance, root.choices, root.cases, upper_bound, tuning.recourse.root, should_stop);
  double work = root.ascent.work;
  std::multimap<double, Node> open;
  open.emplace(root.ascent.bound, std::move(root));
  while (work < effort * tuning.recourse.work && open.size() < tuning.recourse.max_nodes &&
         open.begin()->first < upper_bound && !stop_requested(should_stop)) {
    const double parent_bound = open.begin()->first;
    std::vector<Node> children = branch(instance, open.begin()->second);
    if (children.empty()) break;
    open.erase(open.begin());
    tbb::parallel_for(std::size_t{0}, children.size(), [&](std::size_t k) {
      Node& child = children[k];
      child.ascent = ascend(instance, child.choices, child.cases, upper_bound, tuning.recourse.node,
                            should_stop);
    });
    for (Node& child : children) {
      work += child.ascent.work;
      open.emplace(std::max(parent_bound, child.ascent.bound), std::move(child));
    }
  }
  return std::max(0.0, open.begin()->first);
}

}  // namespace redoubt::optimize::realized
