#include "optimize/realized/search/instance.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "common/model/random.hpp"

namespace redoubt::optimize::realized {
namespace {

/// Makes a DemandPart of each assignment in `first`, or under split sourcing several smaller ones.
std::vector<DemandPart> split_demands(const CompiledProblem& problem, const Design& first,
                                      Sourcing sourcing) {
  const double largest = problem.total_quantity() / tuning.descent.parts_per_warehouse /
                         static_cast<double>(first.warehouses.size());
  IndexedVector<DemandId, double> taken(problem.demand_count(), 0.0);
  std::vector<DemandPart> parts;
  for (const Assignment& assignment : first.assignments) {
    const double quantity = problem.quantity(assignment.demand) * assignment.share;
    if (!(quantity > 0)) continue;
    const int pieces =
        sourcing == Sourcing::split ? static_cast<int>(std::ceil(quantity / largest)) : 1;
    for (int piece = 0; piece < pieces; ++piece) {
      parts.push_back({assignment.demand, problem.product(assignment.demand),
                       taken[assignment.demand], assignment.share / pieces, quantity / pieces,
                       problem.shortage_cost(assignment.demand),
                       quantity / pieces * problem.units(assignment.demand),
                       problem.needs_backup(assignment.demand)});
      taken[assignment.demand] += parts.back().share;
    }
  }
  // Large parts choose first, and small ones fill the room that is left.
  std::ranges::stable_sort(parts, std::greater(), &DemandPart::quantity);
  return parts;
}

/// Fills the demand's row of costs and of roles, and its list of nearest sites.
void list_lanes(Instance& instance, DemandId demand) {
  const std::size_t first = demand.value() * instance.choices.size();
  double* row = &instance.transport_rows[first];
  std::vector<int>& nearest = instance.nearest_sites[demand];
  for (const SiteId site : instance.choices.ids()) {
    if (instance.choices[site].sizes.empty()) continue;
    const Link link = instance.problem.link(site, demand);
    row[site.value()] = link.transport;
    if (!instance.role_rows.empty()) instance.role_rows[first + site.value()] = link.roles;
    if (row[site.value()] < unlimited) nearest.push_back(static_cast<int>(site.value()));
  }
  std::ranges::stable_sort(nearest, {}, [row](int site) { return row[site]; });
}

/// Fills `similar_sites[site]`, by comparing the sites' lanes to a sample of the demands.
void list_similar_sites(Instance& instance, SiteId site) {
  // A lane that only one of two sites has sets them further apart than any difference in cost.
  std::vector<std::pair<int, double>> distance(instance.choices.size());
  const std::size_t stride = instance.parts.size() / tuning.sets.compared_demands + 1;
  for (std::size_t i = 0; i < instance.parts.size(); i += stride) {
    const double own = instance.transport(instance.parts[i], static_cast<int>(site.value()));
    for (std::size_t other = 0; other < distance.size(); ++other) {
      const double theirs = instance.transport(instance.parts[i], static_cast<int>(other));
      if ((own == unlimited) != (theirs == unlimited)) {
        ++distance[other].first;
      } else if (own < unlimited) {
        distance[other].second += std::abs(own - theirs);
      }
    }
  }
  std::vector<SiteId>& similar = instance.similar_sites[site];
  for (const SiteId other : instance.choices.ids()) {
    if (other != site && !instance.choices[other].sizes.empty()) similar.push_back(other);
  }
  std::ranges::stable_sort(similar, {}, [&](SiteId other) { return distance[other.value()]; });
}

/// Samples the outages on which all plans are priced. Equally reliable sizes of a site share them.
void draw_trials(Instance& instance) {
  std::vector<Warehouse> distinct;
  for (const auto& at_site : instance.problem.candidates) {
    std::map<double, std::size_t> rows;
    auto& outage_rows = instance.outage_rows.emplace_back();
    for (const Candidate& candidate : at_site) {
      const auto [row, is_new] = rows.emplace(candidate.failure_probability, distinct.size());
      if (is_new) distinct.push_back(candidate.warehouse);
      outage_rows.push_back(row->second);
    }
  }
  instance.sampled = sample_outages(
      instance.problem, failure_model(instance.problem, distinct, instance.goal.hazards),
      tuning.states.trials, subkey(instance.seed, hash_name("search")));
}

}  // namespace

Instance::Instance(const Scenario& source, const RiskGoal& risk_goal, const Options& options,
                   const Design& first, std::uint64_t search_seed)
    : problem(source, options.keep),
      goal(risk_goal),
      capacity(options.capacity),
      seed(search_seed),
      unit_scale(evaluate(source, first).cost.total() / problem.total_quantity()),
      parts(split_demands(problem, first, options.sourcing)),
      transport_rows(problem.demand_count() * choices.size(), unlimited),
      nearest_sites(problem.demand_count()),
      similar_sites(choices.size()) {
  if (!(unit_scale > 0)) unit_scale = 1;
  if (problem.roles_differ || !problem.max_far_units.empty())
    role_rows.resize(transport_rows.size());
  tbb::parallel_for(std::size_t{0}, nearest_sites.size(),
                    [&](std::size_t demand) { list_lanes(*this, DemandId(demand)); });
  tbb::parallel_for(std::size_t{0}, choices.size(),
                    [&](std::size_t site) { list_similar_sites(*this, SiteId(site)); });
  draw_trials(*this);
}

Plan Instance::to_plan(const Design& design) const {
  IndexedVector<DemandId, std::vector<Assignment>> by_demand(nearest_sites.size());
  for (const Assignment& assignment : design.assignments) {
    by_demand[assignment.demand].push_back(assignment);
  }
  Plan plan{design.warehouses, std::vector<Pair>(parts.size())};
  std::ranges::sort(plan.warehouses);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    double ahead = parts[i].first_share + parts[i].share / 2;
    for (const Assignment& assignment : by_demand[parts[i].demand]) {
      plan.pairs[i] = {static_cast<int>(assignment.primary.value()),
                       assignment.backup ? static_cast<int>(assignment.backup->value()) : no_site};
      ahead -= assignment.share;
      if (ahead < 0) break;
    }
  }
  return plan;
}

Design Instance::to_design(const Plan& plan) const {
  IndexedVector<DemandId, std::map<std::pair<int, int>, double>> shares(nearest_sites.size());
  for (std::size_t i = 0; i < parts.size(); ++i) {
    shares[parts[i].demand][{plan.pairs[i].primary, plan.pairs[i].backup}] += parts[i].share;
  }
  Design design{plan.warehouses};
  for (const DemandId demand : shares.ids()) {
    for (const auto& [pair, share] : shares[demand]) {
      design.assignments.push_back(
          {demand, SiteId(pair.first),
           pair.second == no_site ? std::nullopt : std::optional(SiteId(pair.second)),
           shares[demand].size() == 1 ? 1 : share});
    }
  }
  complete_design(problem, design);
  return design;
}

}  // namespace redoubt::optimize::realized
