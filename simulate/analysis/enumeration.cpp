#include "simulate/analysis/analysis.hpp"

#include <cmath>

#include "common/risk.hpp"
#include "simulate/run/parallel_runner.hpp"

namespace redoubt::simulate {
namespace {

constexpr std::size_t max_enumerated_states = std::size_t{1} << 16;
constexpr double max_left_out = 0.01;

/// Fills in the distribution and its statistics, from atoms that ascend by cost.
void describe_costs(const std::vector<Atom>& atoms, ExactFigures& figures) {
  Summary& summary = figures.summary;
  summary.mean = mean_of(atoms);
  summary.min = atoms.front().value;
  summary.max = atoms.back().value;
  double variance = 0;
  for (const auto [cost, probability] : atoms) {
    variance += probability * (cost - summary.mean) * (cost - summary.mean);
    figures.distribution.cost.push_back(cost);
    figures.distribution.probability.push_back(probability);
  }
  summary.std_dev = std::sqrt(variance);
  for (const double level : risk_levels) {
    const auto [var, cvar] = tail_risk(atoms, level);
    summary.tails.push_back({level, var, var, var, cvar, cvar, cvar});
  }
}

}  // namespace

std::optional<Enumeration> enumerate_outcomes(const Model& model, Workers& workers) {
  if (model.options.periods > 1 || model.options.demand_varies()) return std::nullopt;
  const auto [states, left_out] = likeliest_states(
      model.mean_failures(), std::min(max_enumerated_states, affordable_states(model)));
  if (left_out > max_left_out) return std::nullopt;
  const auto outages_of = [&all = states](std::size_t k) -> auto& { return all[k].outages; };
  const auto keep = [](const Outcome& out) { return Outcome{out.cost, out.unserved, out.gap}; };
  const auto priced = ParallelPricer(model, workers).price_each(states.size(), outages_of, keep);

  Enumeration result{{states.size(), left_out}};
  Summary& summary = result.figures.summary;
  std::vector<Atom> atoms;
  for (std::size_t k = 0; k < states.size(); ++k) {
    const double probability = states[k].probability / (1 - left_out);
    atoms.push_back({priced[k].cost, probability});
    summary.mean_unserved += probability * priced[k].unserved;
    summary.shortage_probability += priced[k].unserved > 0 ? probability : 0;
    for (const auto cause : gap_causes) result.gap.*cause += probability * priced[k].gap.*cause;
  }
  describe_costs(sorted_atoms(std::move(atoms)), result.figures);
  summary.shortage_probability = std::min(1.0, summary.shortage_probability);
  summary.period_shortage_probability = summary.shortage_probability;
  if (summary.mean_unserved > 0) {
    summary.fill_rate = std::max(0.0, 1 - summary.mean_unserved / model.scenario.total_demand());
  }
  result.gap.exact = result.figures.complete();
  return result;
}

CostGap excess_over_formula(const Model& plain, std::uint64_t trials, Workers& workers) {
  const auto enumerated = enumerate_outcomes(plain, workers);
  if (enumerated && enumerated->gap.exact) return enumerated->gap;
  ParallelRunner runner(plain, workers);
  runner.run({0, trials});
  return runner.take_tally().mean_gap();
}

}  // namespace redoubt::simulate
