#include "optimize/realized/search/polish.hpp"

#include <tbb/parallel_for.h>

#include <numeric>

#include "common/random.hpp"
#include "optimize/realized/search/improve.hpp"

namespace redoubt::optimize::realized {
namespace {

double polish_plan(const Instance& instance, Plan& plan, const Recipe& recipe, std::uint64_t key,
                   const StopCheck& should_stop) {
  Allocation allocation(instance, plan, recipe.detail);
  plan = allocation.plan();
  if (!allocation.covered()) return 0;
  const auto anneal_and_record = [&](Cooling cooling, int sweeps) {
    cooling.sweeps = sweeps;
    anneal(allocation, cooling, key = subkey(key, 0), should_stop);
    Plan found = allocation.plan();
    if (found.standing() < plan.standing()) plan = std::move(found);
  };

  // A few parcels are quick to anneal, and their plans lie far apart.
  const std::size_t restarts =
      std::max<std::size_t>(1, tuning.annealing.few_parcels / allocation.size());
  for (std::size_t k = 0; k < restarts && !stop_requested(should_stop); ++k)
    anneal_and_record(tuning.annealing.hot, recipe.hot_sweeps);
  if (recipe.cold_sweeps == 0 || stop_requested(should_stop)) return allocation.ledger.work();
  if (restarts == 1 && allocation.size() <= tuning.polish.max_model_parcels) {
    const bool branch = allocation.size() <= tuning.polish.max_branched_parcels;
    reassign_all(allocation, branch ? recipe.whole_parcels : 0, should_stop);
    allocation.ledger.set_penalty(tuning.penalty.lenient);
    descend(allocation, should_stop);
  }
  anneal_and_record(tuning.annealing.cold, recipe.cold_sweeps);
  return allocation.ledger.work();
}

}  // namespace

Recipe Recipe::scaled(double effort) const {
  const auto scale = [effort](int sweeps) { return static_cast<int>(std::ceil(sweeps * effort)); };
  const auto whole =
      static_cast<std::size_t>(static_cast<double>(whole_parcels) * std::min(1.0, effort));
  return {scale(hot_sweeps), whole, scale(cold_sweeps), detail};
}

double polish_plans(const Instance& instance, std::span<Plan* const> plans, const Recipe& recipe,
                    std::uint64_t key, const StopCheck& should_stop) {
  std::vector<double> work(plans.size());
  tbb::parallel_for(std::size_t{0}, plans.size(), [&](std::size_t k) {
    work[k] = polish_plan(instance, *plans[k], recipe, subkey(key, k), should_stop);
  });
  return std::accumulate(work.begin(), work.end(), 0.0);
}

void clear_slight_shortages(const Instance& instance, Plan& plan, double share, double effort,
                            const StopCheck& should_stop) {
  constexpr std::size_t detail = 2;
  Cooling cooling = tuning.shortages.clearing;
  cooling.sweeps = static_cast<int>(cooling.sweeps * effort);
  Allocation before(instance, plan, detail);
  const double most = before.ledger.value() * (1 + share);
  if (before.ledger.short_chance() <= 0 || share == 0) return;
  std::array<std::pair<double, Plan>, tuning.shortages.clearing_tries> found;
  tbb::parallel_for(0, tuning.shortages.clearing_tries, [&](int k) {
    Allocation allocation(instance, plan, detail);
    allocation.ledger.shortage_fee = share * most * (tuning.shortages.clearing_penalty << (k % 3));
    anneal(allocation, cooling, subkey(instance.seed, k), should_stop);
    allocation.ledger.shortage_fee = 0;
    found[k] = {allocation.ledger.short_chance(), allocation.plan()};
  });
  double least = before.ledger.short_chance();
  for (auto& [chance, cleared] : found) {
    if (!cleared.feasible || cleared.value > most || chance > least - 1e-9) continue;
    least = chance;
    plan = std::move(cleared);
  }
}

}  // namespace redoubt::optimize::realized
