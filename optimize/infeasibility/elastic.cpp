#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "common/format.hpp"
#include "common/stopwatch.hpp"
#include "optimize/infeasibility/reasons.hpp"
#include "optimize/mip/solver.hpp"
#include "optimize/models/compact_model.hpp"

namespace redoubt::optimize {
namespace {

/// The most coefficients in a model that is built only to explain infeasibility.
constexpr double explanation_coefficients = 1e7;

/// Formats the amount rounded up, so that a user who adds the figure shown has enough.
std::string format_enough(double amount) {
  const double step = amount >= 1000 ? 1 : std::pow(10.0, std::floor(std::log10(amount)) - 4);
  return format_amount(std::ceil(amount / step - 1e-4) * step);
}

/// The reason, if max_warehouses is too low to give every demand its lanes, whatever the
/// capacities. That is a set covering problem.
std::optional<std::string> limit_too_low_for_lanes(const CompiledProblem& problem,
                                                   const mip::Limits& limits) {
  const auto limit = problem.max_warehouses;
  if (!limit) return std::nullopt;
  const bool one_will_do = problem.optional_backups;
  mip::LinearModel model;
  for (const SiteChoice& choice : problem.choices) {
    model.add_column({.cost = 1, .lower = choice.forced ? 1.0 : 0.0, .upper = 1, .integer = true});
  }
  std::set<std::vector<SiteId>> lane_sets;
  for (const DemandId demand : problem.demands) lane_sets.insert(problem.sites_reaching(demand));
  for (const std::vector<SiteId>& sites : lane_sets) {
    mip::Terms built;
    for (const SiteId site : sites) built.push_back({static_cast<int>(site.value()), 1});
    model.add_row(built, mip::Sense::at_least, one_will_do ? 1 : 2);
  }
  const double needed = std::ceil(mip::solve_in_child(model, limits).bound - 1e-3);
  if (needed <= static_cast<double>(*limit)) return std::nullopt;
  return fmt::format(
      "max_warehouses is {}, but it takes at least {} warehouses to give every demand {}.", *limit,
      needed, one_will_do ? "a lane" : "two lanes. With backup = \"optional\", one lane is enough");
}

/// Says how much extra capacity the elastic model's solution needs, and where.
std::string describe_extra_capacity(const Scenario& scenario, const CompactModel& model,
                                    const mip::Outcome& outcome) {
  std::vector<std::string> places;
  for (const auto& [warehouse, column] : model.extra_capacity) {
    const double extra = (*outcome.values)[column];
    if (extra <= 1e-7 * outcome.objective) continue;
    const Site& site = scenario.sites()[warehouse.site];
    places.push_back(fmt::format("{} at {} ({})", format_enough(extra), site.name,
                                 site.sizes[warehouse.size].name));
  }
  const std::string amount =
      fmt::format("{}: {}.", format_enough(outcome.objective), fmt::join(places, ", "));
  if (outcome.finished()) return "The smallest extra capacity that would do is " + amount;
  const std::string floor =
      outcome.bound > 0 ? fmt::format(" Less than {} would not.", format_amount(outcome.bound))
                        : "";
  return "The smallest extra capacity found in time that would do is " + amount + floor;
}

/// Explains a lack of capacity. An elastic model, in which each warehouse may exceed its capacity,
/// gives the least extra that would do.
std::string capacity_reason(const CompiledProblem& problem, const Options& options) {
  const Stopwatch stopwatch;
  const auto limits = [&] {
    return mip::Limits{
        .relative_gap = 1e-6,
        .time_limit = std::min(options.time_limit, explanation_seconds) - stopwatch.seconds(),
        .should_stop = options.should_stop,
        .program = options.cbc_program};
  };
  CompiledProblem largest = problem.with_largest_sizes();
  if (auto reason = limit_too_low_for_lanes(largest, limits())) return *reason;

  std::string reason = fmt::format("No {}assignment along the lanes fits the capacities{}.",
                                   options.sourcing == Sourcing::single ? "single-sourced " : "",
                                   options.capacity == CapacityRule::n_minus_1 ? " under n-1" : "");
  Options split = options;
  split.sourcing = Sourcing::split;
  if (options.sourcing == Sourcing::single &&
      has_design(largest, split, limits().time_limit / 2) == true) {
    reason += " With `sourcing=split`, which shares a demand among warehouses, there is a design.";
  }
  if (compact_coefficients(largest, options.capacity) > explanation_coefficients) {
    return reason + " The scenario is too large to work out how much more would do.";
  }
  if (!problem.max_warehouses) {
    for (SiteChoice& choice : largest.choices) {
      if (!choice.sizes.empty()) choice.force(choice.sizes.front());
    }
  }
  const CompactModel model =
      compact_model(largest, options.sourcing, options.capacity, CompactGoal::extra_capacity);
  const mip::Outcome outcome = mip::solve_in_child(model.linear, limits());
  if (!outcome.values) return reason + " There was no time to work out how much more would do.";
  if (outcome.objective <= 0) return reason + " They fall short by no more than rounding.";
  return reason + ' ' + describe_extra_capacity(problem.scenario, model, outcome);
}

}  // namespace

std::string elastic_reason(const Scenario& scenario, const Options& options) {
  const std::vector<RuleRelaxation> relaxations = rule_relaxations(scenario);
  if (relaxations.empty()) return capacity_reason(CompiledProblem(scenario, options.keep), options);
  const Scenario relaxed(without_rules(scenario.data(), relaxations));
  const CompiledProblem problem(relaxed, options.keep);
  const auto counted = structural_reason(problem, options);
  return "There is none without the business rules either. " +
         (counted ? *counted : capacity_reason(problem, options));
}

}  // namespace redoubt::optimize
