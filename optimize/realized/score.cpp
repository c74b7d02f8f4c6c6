#include "optimize/realized/score.hpp"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <cmath>
#include <map>

#include "common/model/pools.hpp"
#include "common/model/random.hpp"
#include "common/risk.hpp"
#include "optimize/realized/parameters.hpp"
#include "optimize/realized/sampled_outages.hpp"

namespace redoubt::optimize {
namespace {

using realized::tuning;

/// The design's network, with all routes that share a primary and a backup merged into one.
Network pooled_network(const CompiledProblem& problem, const Design& design) {
  Network network = resolve_network(problem.scenario, design);
  const std::vector<Pool> pools = pool_demand(problem, network);
  network.routes.clear();
  for (const Pool& pool : pools) {
    const auto [quantity, primary, backup, shortage, units] = pool.totals;
    network.routes.push_back({{},
                              quantity,
                              pool.primary,
                              pool.backup,
                              {0, primary / quantity},
                              {0, backup / quantity},
                              shortage / quantity});
  }
  return network;
}

/// The costs of some periods, each weighted by its probability or by its count of trials.
struct Periods {
  std::vector<Atom> costs;
  double short_weight = 0;  ///< The total weight of those with a shortage.

  void add(const Network& network, std::span<const double> availability, double weight) {
    const RealizedCost cost = price(network, ship(network, Policy::backup, availability));
    costs.push_back({cost.total(), weight});
    if (cost.unserved > 0) short_weight += weight;
  }
};

/// Prices one block of trials, given each warehouse's outages. Equal trials are priced once.
Periods price_block(const Network& network,
                    const std::vector<std::vector<realized::SampledOutage>>& sampled) {
  std::vector<std::vector<Outage>> outages(tuning.states.block_trials);
  for (std::size_t w = 0; w < sampled.size(); ++w) {
    for (const auto [trial, availability] : sampled[w]) outages[trial].push_back({w, availability});
  }
  std::map<std::vector<Outage>, double> counts;
  for (auto& state : outages) ++counts[std::move(state)];
  Periods periods;
  for (const auto& [state, count] : counts) {
    periods.add(network, availability_of(state, sampled.size()), count);
  }
  return periods;
}

/// Computes the score of the periods. `trials` is 0 if their weights are exact probabilities.
Score summarize(Periods periods, const RiskGoal& goal, std::size_t trials) {
  const std::vector<Atom> atoms = sorted_atoms(std::move(periods.costs));
  const TailRisk tail = tail_risk(atoms, goal.risk_level);
  Score score{.mean = mean_of(atoms), .cvar = tail.cvar, .trials = trials};
  score.objective = goal.blend(score.mean, score.cvar);
  score.shortage_probability = periods.short_weight / std::max(1.0, static_cast<double>(trials));
  if (trials == 0) return score;

  // CVaR is the mean of VaR + (cost - VaR)+ / (1 - level), and an error in VaR is of second order.
  double squares = 0;
  for (const auto [cost, count] : atoms) {
    const double in_tail = tail.var + std::max(0.0, cost - tail.var) / (1 - goal.risk_level);
    squares += count * std::pow(goal.blend(cost, in_tail) - score.objective, 2);
  }
  score.std_error = std::sqrt(squares) / static_cast<double>(trials);
  return score;
}

}  // namespace

std::optional<Score> exact_score(const Scenario& scenario, const Design& design,
                                 const RiskGoal& goal, std::size_t max_states) {
  const CompiledProblem problem(scenario, design.warehouses);
  const FailureModel model = failure_model(problem, design.warehouses, goal.hazards);
  const auto fallible = std::ssize(model.sites) - std::ranges::count(model.probability, 0.0);
  if (std::exp2(fallible) > static_cast<double>(max_states)) return std::nullopt;
  const FailureStates listed = likeliest_states(model, max_states);
  if (listed.probability_left_out > 0) return std::nullopt;

  const Network network = pooled_network(problem, design);
  Periods periods;
  for (const auto& [probability, outages] : listed.states) {
    periods.add(network, availability_of(outages, model.sites.size()), probability);
  }
  return summarize(std::move(periods), goal, 0);
}

Score sampled_score(const Scenario& scenario, const Design& design, const RiskGoal& goal,
                    std::uint64_t seed) {
  const CompiledProblem problem(scenario, design.warehouses);
  const Network network = pooled_network(problem, design);
  const FailureModel model = failure_model(problem, design.warehouses, goal.hazards);
  const std::uint64_t key = subkey(seed, hash_name("fresh trials"));
  std::vector<Periods> blocks(std::clamp(tuning.states.route_blocks / (network.routes.size() + 1),
                                         tuning.states.min_blocks, tuning.states.max_blocks));
  tbb::parallel_for(std::size_t{0}, blocks.size(), [&](std::size_t b) {
    blocks[b] = price_block(
        network,
        realized::sample_outages(problem, model, tuning.states.block_trials, subkey(key, b)));
  });
  Periods all;
  for (const Periods& block : blocks) {
    all.costs.insert(all.costs.end(), block.costs.begin(), block.costs.end());
    all.short_weight += block.short_weight;
  }
  return summarize(std::move(all), goal, blocks.size() * tuning.states.block_trials);
}

Score score_design(const Scenario& scenario, const Design& design, const RiskGoal& goal,
                   std::uint64_t seed) {
  const std::optional<Score> exact = exact_score(scenario, design, goal);
  return exact ? *exact : sampled_score(scenario, design, goal, seed);
}

std::string describe_goal(const RiskGoal& goal) {
  if (goal.risk_weight == 0) return "realized mean";
  if (goal.risk_weight == 1) return fmt::format("CVaR {}", goal.risk_level);
  return fmt::format("{:g} realized mean + {:g} CVaR {}", 1 - goal.risk_weight, goal.risk_weight,
                     goal.risk_level);
}

}  // namespace redoubt::optimize
