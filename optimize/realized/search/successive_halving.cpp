#include "optimize/realized/search/successive_halving.hpp"

#include <algorithm>
#include <array>

#include "common/model/random.hpp"
#include "optimize/realized/search/polish.hpp"

namespace redoubt::optimize::realized {

Plan successive_halving(const Instance& instance, std::vector<Plan> plans, double effort,
                        const SearchControl& control) {
  if (plans.empty()) return {};
  const auto done = [&] {
    return plans[0].value <= control.good_enough || stop_requested(control.should_stop);
  };
  std::uint64_t key = subkey(instance.seed, hash_name("race"));
  for (const Rung& rung : tuning.polish.rungs) {
    if (done()) break;
    const std::size_t sets = std::min(rung.sets, plans.size());
    plans.resize(sets * rung.tries);
    std::vector<Plan*> polished;
    for (std::size_t k = 0; k < plans.size(); ++k) {
      if (k >= sets) plans[k] = plans[k - sets];
      polished.push_back(&plans[k]);
    }
    polish_plans(instance, polished, rung.settings.scaled(effort), ++key, control.should_stop);
    std::ranges::stable_sort(plans, {}, [](const Plan& plan) { return plan.sort_key(); });
    if (control.on_progress) control.on_progress(plans[0].value);
  }
  if (!done()) {
    clear_slight_shortages(instance, plans[0], control.tolerance, effort, control.should_stop);
  }
  return std::move(plans[0]);
}

double halving_sweeps() {
  double sweeps = 0;
  for (const auto& [sets, tries, settings] : tuning.polish.rungs) {
    sweeps += static_cast<double>(sets * tries) * (settings.hot_sweeps + settings.cold_sweeps);
  }
  return sweeps;
}

}  // namespace redoubt::optimize::realized
