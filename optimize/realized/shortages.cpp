#include "optimize/realized/shortages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/format.hpp"
#include "optimize/realized/search/allocation.hpp"
#include "optimize/realized/search/search.hpp"

namespace redoubt::optimize::realized {
namespace {

/// The shortage probability if it is exact, and otherwise its upper confidence limit.
double shortage_probability_at_most(const Score& score) {
  const double share = score.shortage_probability;
  if (score.exact()) return share;
  return share + tuning.shortages.standard_errors *
                     std::sqrt(share * (1 - share) / static_cast<double>(score.trials));
}

/// The designs that a search has found, with their scores.
class SolutionPool {
 public:
  struct Entry {
    Design design;
    Score score;
  };

  SolutionPool(const RealizedResult& result, const Scenario& scenario,
               const RealizedOptions& options)
      : all{{result.design.value(), result.score.value()}}, scenario_(scenario), options_(options) {
    for (const Design& start : options.starts) add(start);
  }

  /// Scores and adds the design, if there is one and the options allow it. Returns whether it did.
  bool add(const std::optional<Design>& design) {
    if (!design || !is_allowed(scenario_, options_, *design)) return false;
    all.push_back({*design, score_design(scenario_, *design, options_.goal, options_.seed)});
    return true;
  }

  std::vector<Design> designs() const {
    std::vector<Design> list(all.size());
    std::ranges::transform(all, list.begin(), &Entry::design);
    return list;
  }
  /// The entry with the least objective, preferring entries that meet `max_shortage_probability`.
  const Entry& cheapest() const {
    return *std::ranges::min_element(all, {}, [&](const Entry& entry) {
      return std::pair(!keeps_shortage_limit(entry.score, options_), entry.score.objective);
    });
  }
  /// The entry with the least shortage probability among those with an objective of at most
  /// `max_objective`. Ties go to the cheaper entry.
  const Entry& least_often_short(double max_objective) const {
    const Entry* best = &cheapest();
    for (const Entry& entry : all) {
      const double gain = best->score.shortage_probability - entry.score.shortage_probability;
      const bool is_alike = std::abs(gain) <= tolerance::probability;
      if (entry.score.objective <= max_objective &&
          (is_alike ? entry.score.objective < best->score.objective : gain > 0))
        best = &entry;
    }
    return *best;
  }

  std::vector<Entry> all;

 private:
  const Scenario& scenario_;
  const RealizedOptions& options_;
};

/// Makes the entry the result's design. `least` is the score of the cheapest design found.
void adopt(const SolutionPool::Entry& entry, const Score& least, RealizedResult& result) {
  if (!result.least && entry.score.objective > least.objective) result.least = least;
  result.design = entry.design;
  result.score = entry.score;
  result.objective = entry.score.objective;
}

/// Limits a search to `effort` times the main search's work, and to `time_share` of the time left.
/// It tries new sets of warehouses only in the first `tuning.time.new_sets` of that time. The
/// patience is divided by `effort` because the search multiplies it by `effort` again.
SearchControl short_search_control(const RealizedOptions& options, double effort,
                                   TimeBudget& budget, double time_share) {
  return {.effort = effort * options.effort,
          .patience = static_cast<int>(tuning.sets.patience / effort),
          .should_finish = budget.stop_after(tuning.time.new_sets * time_share),
          .should_stop = budget.stop_after(time_share)};
}

}  // namespace

bool keeps_shortage_limit(const Score& score, const RealizedOptions& options) {
  return !options.max_shortage_probability ||
         shortage_probability_at_most(score) <=
             *options.max_shortage_probability + tolerance::probability;
}

void limit_shortages(RealizedResult& result, const Scenario& scenario,
                     const RealizedOptions& options, TimeBudget& budget) {
  const Score least = result.score.value();
  if (keeps_shortage_limit(least, options)) return;
  const double limit = options.max_shortage_probability.value();
  SolutionPool found(result, scenario, options);
  found.add(assigned_for_n_minus_1(scenario, options, result.design->warehouses,
                                   budget.stop_after(tuning.time.limit_n_minus_1)));
  if (!options.keep)
    found.add(assigned_for_n_minus_1(scenario, options, {},
                                     budget.stop_after(tuning.time.limit_n_minus_1)));
  const std::vector<Design> with_reserves =
      designs_with_reserve(scenario, options, budget.stop_after(tuning.time.limit_reserves));

  Instance instance(scenario, options.goal, options, *result.design, options.seed);
  const auto search_for = [&](ShortageTarget target) {
    instance.shortage_target = target;
    std::vector<Design> starts = found.designs();
    starts.insert(starts.end(), with_reserves.begin(), with_reserves.end());
    return found.add(search(instance, starts,
                            short_search_control(options, tuning.shortages.limit_effort, budget,
                                                 tuning.time.limit_search)));
  };
  double target_probability = limit;
  for (int attempt = 0; attempt < tuning.shortages.limit_attempts; ++attempt) {
    if (!search_for({.max_probability = target_probability})) {
      // Where no plan meets the limit as a constraint, a penalty on shortages gets one try.
      const double penalty = least.objective / std::max(limit, tuning.shortages.min_limit);
      if (attempt == 0 && search_for({.penalty = penalty}) &&
          keeps_shortage_limit(found.all.back().score, options))
        continue;
      break;
    }
    const Score& score = found.all.back().score;
    if (keeps_shortage_limit(score, options)) break;
    // The search's own states underestimated the probability, so the next attempt aims lower.
    target_probability *=
        tuning.shortages.limit_margin * limit / shortage_probability_at_most(score);
  }
  if (keeps_shortage_limit(found.cheapest().score, options))
    return adopt(found.cheapest(), least, result);
  result.reason = fmt::format(
      "None that was found is short in at most {} of periods. The best in that is short in {}.",
      format_percent(limit),
      format_percent(found.least_often_short(unlimited).score.shortage_probability));
  result.design.reset();
  result.score.reset();
  result.objective.reset();
}

void break_tie(RealizedResult& result, const Scenario& scenario, const RealizedOptions& options,
               TimeBudget& budget) {
  if (options.tie_share == 0 || !result.score || result.score->shortage_probability == 0 ||
      budget.stop_after(1)())
    return;
  const Design first = result.design.value();
  SolutionPool found(result, scenario, options);
  found.add(assigned_for_n_minus_1(scenario, options, first.warehouses,
                                   budget.stop_after(tuning.time.tie_n_minus_1)));

  Instance instance(scenario, options.goal, options, first, options.seed);
  Plan plan = instance.to_plan(first);
  plan.feasible = true;
  clear_slight_shortages(instance, plan, options.tie_share, options.effort,
                         budget.stop_after(tuning.time.tie_clearing));
  found.add(instance.to_design(plan));

  const auto max_objective = [&] {
    return found.cheapest().score.objective * (1 + options.tie_share);
  };
  if (first.warehouses.size() <= tuning.shortages.max_tie_warehouses) {
    // The search prices plans on its own failure states, so `max_value` is priced on them too.
    instance.shortage_target.emplace();
    const double value =
        Allocation(instance, instance.to_plan(found.cheapest().design), fine_detail).plan().value;
    const double chance =
        std::max(found.least_often_short(max_objective()).score.shortage_probability,
                 tuning.shortages.min_probability);
    instance.shortage_target = {
        .penalty = tuning.shortages.tie_penalty * options.tie_share * value / chance,
        .max_value = value * (1 + tuning.shortages.tie_margin * options.tie_share)};
    found.add(search(instance, found.designs(),
                     short_search_control(options, tuning.shortages.tie_effort, budget,
                                          tuning.time.tie_search)));
  }
  adopt(found.least_often_short(max_objective()), found.cheapest().score, result);
}

}  // namespace redoubt::optimize::realized
