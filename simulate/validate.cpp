#include "simulate/validate.hpp"

#include "simulate/analysis/analysis.hpp"

namespace redoubt::simulate {

Verdict validate(const Scenario& scenario, const Design& design, const Evaluation& formula,
                 const ValidateOptions& options, const Control& control) {
  constexpr std::uint64_t max_gap_trials = 10'000'000;
  const Model plain(scenario, resolve_network(scenario, design),
                    {.trials = options.trials, .seed = options.seed});
  Workers workers(control);
  return {check_formula(plain, formula, options.claim.value_or(formula.cost.total()), workers),
          excess_over_formula(plain, std::min(options.trials, max_gap_trials), workers)};
}

}  // namespace redoubt::simulate
