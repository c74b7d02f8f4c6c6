#include "optimize/realized/search/search.hpp"

#include <tbb/parallel_for.h>

#include <numeric>

#include "common/model/assertion.hpp"
#include "common/model/random.hpp"
#include "optimize/realized/search/allocation.hpp"

namespace redoubt::optimize::realized {
namespace {

/// Improves the plan's assignments by hot annealing, `reassign_all` and cold annealing, as far as
/// `settings` ask. Leaves the best result in `plan`, and returns the work done.
double polish_plan(const Instance& instance, Plan& plan, const PolishSettings& settings,
                   std::uint64_t key, const StopCheck& should_stop) {
  Allocation allocation(instance, plan, settings.detail);
  plan = allocation.plan();
  if (!allocation.covered()) return 0;
  const auto anneal_and_record = [&](Cooling cooling, int sweeps) {
    cooling.sweeps = sweeps;
    key = subkey(key, 0);
    anneal(allocation, cooling, key, should_stop);
    Plan found = allocation.plan();
    if (found.sort_key() < plan.sort_key()) plan = std::move(found);
  };

  const std::size_t restarts =
      std::max<std::size_t>(1, tuning.annealing.few_parts / allocation.size());
  for (std::size_t k = 0; k < restarts && !stop_requested(should_stop); ++k)
    anneal_and_record(tuning.annealing.hot, settings.hot_sweeps);
  if (settings.cold_sweeps == 0 || stop_requested(should_stop)) return allocation.objective.work();
  if (restarts == 1 && allocation.size() <= tuning.polish.max_model_parts) {
    const bool branch = allocation.size() <= tuning.polish.max_branched_parts;
    reassign_all(allocation, branch ? settings.integer_parts : 0, should_stop);
    allocation.objective.set_penalty(tuning.penalty.lenient);
    descend(allocation, should_stop);
  }
  anneal_and_record(tuning.annealing.cold, settings.cold_sweeps);
  return allocation.objective.work();
}

}  // namespace

double polish_plans(const Instance& instance, std::span<Plan* const> plans,
                    const PolishSettings& settings, std::uint64_t key,
                    const StopCheck& should_stop) {
  std::vector<double> work(plans.size());
  tbb::parallel_for(std::size_t{0}, plans.size(), [&](std::size_t k) {
    work[k] = polish_plan(instance, *plans[k], settings, subkey(key, k), should_stop);
  });
  return std::accumulate(work.begin(), work.end(), 0.0);
}

void clear_slight_shortages(const Instance& instance, Plan& plan, double share, double effort,
                            const StopCheck& should_stop) {
  Cooling cooling = tuning.shortages.clearing;
  cooling.sweeps = static_cast<int>(cooling.sweeps * effort);
  Allocation before(instance, plan, fine_detail);
  const double most = before.objective.value() * (1 + share);
  if (before.objective.shortage_probability() <= 0 || share == 0) return;
  std::array<std::pair<double, Plan>, tuning.shortages.clearing_tries> found;
  tbb::parallel_for(0, tuning.shortages.clearing_tries, [&](int k) {
    Allocation allocation(instance, plan, fine_detail);
    const auto& penalties = tuning.shortages.clearing_penalties;
    allocation.objective.shortage_penalty = share * most * penalties[k % penalties.size()];
    anneal(allocation, cooling, subkey(instance.seed, k), should_stop);
    allocation.objective.shortage_penalty = 0;
    found[k] = {allocation.objective.shortage_probability(), allocation.plan()};
  });
  double least = before.objective.shortage_probability();
  for (auto& [chance, cleared] : found) {
    if (!cleared.feasible || cleared.value > most ||
        chance > least - tuning.shortages.min_probability)
      continue;
    least = chance;
    plan = std::move(cleared);
  }
}

Plan successive_halving(const Instance& instance, std::vector<Plan> plans, double effort,
                        const SearchControl& control) {
  if (plans.empty()) return {};
  REDOUBT_ASSERT(std::ranges::all_of(plans, &Plan::feasible) &&
                 std::ranges::is_sorted(plans, {}, &Plan::value));
  const auto done = [&] {
    return plans[0].value <= control.good_enough || stop_requested(control.should_stop);
  };
  std::uint64_t key = subkey(instance.seed, hash_name("race"));
  for (const HalvingRound& halving_round : tuning.polish.halving_rounds) {
    if (done()) break;
    const std::size_t sets = std::min(halving_round.sets, plans.size());
    plans.resize(sets * halving_round.tries);
    std::vector<Plan*> polished;
    for (std::size_t k = 0; k < plans.size(); ++k) {
      if (k >= sets) plans[k] = plans[k - sets];
      polished.push_back(&plans[k]);
    }
    const auto [hot, integer_parts, cold, detail] = halving_round.settings;
    const auto whole = std::size_t(static_cast<double>(integer_parts) * std::min(1.0, effort));
    const PolishSettings scaled{int(std::ceil(hot * effort)), whole, int(std::ceil(cold * effort)),
                                detail};
    polish_plans(instance, polished, scaled, ++key, control.should_stop);
    std::ranges::stable_sort(plans, {}, &Plan::sort_key);
    if (control.on_progress) control.on_progress(plans[0].value);
  }
  if (!done()) {
    clear_slight_shortages(instance, plans[0], control.tolerance, effort, control.should_stop);
  }
  return std::move(plans[0]);
}

}  // namespace redoubt::optimize::realized
