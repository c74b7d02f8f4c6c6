#include "simulate/compare.hpp"

#include <cmath>
#include <deque>

#include "common/errors.hpp"
#include "simulate/run/parallel_runner.hpp"

namespace redoubt::simulate {
namespace {

constexpr std::uint64_t trials_per_comparison = std::uint64_t{1} << 18;

/// One number for each compared figure: cost, shortage probability, unserved demand, and CVaR at
/// each risk level. Each figure is a mean over trials. For CVaR it is the mean excess over VaR,
/// since the error in VaR itself is of second order.
using ByFigure = std::array<double, 3 + risk_levels.size()>;

/// The simulation of one of the compared designs, with the outcomes of its latest trials.
struct DesignRun {
  DesignRun(const Scenario& scenario, const Design& design, const Options& options,
            Workers& workers)
      : model(scenario, resolve_network(scenario, design), options), runner(model, workers) {}

  Model model;
  ParallelRunner runner;
  Summary summary;
  std::vector<double> cost;
  std::vector<double> unserved;
  ByFigure squares{};  ///< By figure: the sum of (own deviation - first design's deviation)^2.
};

/// How far one of the run's latest trials lies from the mean in each figure.
ByFigure deviations(const DesignRun& run, std::size_t trial) {
  const double cost = run.cost[trial], unserved = run.unserved[trial];
  ByFigure errors{cost - run.summary.mean,
                  (unserved > 0 ? 1 : 0) - run.summary.shortage_probability,
                  unserved - run.summary.mean_unserved};
  for (std::size_t k = 0; k < risk_levels.size(); ++k) {
    const TailFigures& tail = run.summary.tails[k];
    errors[3 + k] = std::max(0.0, cost - tail.var) - (tail.cvar - tail.var) * (1 - tail.level);
  }
  return errors;
}

/// Adds to `run.squares` the squared differences between the two designs' latest trials.
void add_squares(const DesignRun& first, DesignRun& run) {
  for (std::size_t trial = 0; trial < first.cost.size(); ++trial) {
    const ByFigure base = deviations(first, trial), own = deviations(run, trial);
    for (std::size_t k = 0; k < own.size(); ++k)
      run.squares[k] += (own[k] - base[k]) * (own[k] - base[k]);
  }
}

/// The run's figures, and their differences from `first` with the standard errors.
ComparedDesign compare_with(const Summary& first, const DesignRun& run, const Evaluation& formula) {
  const Summary& own = run.summary;
  const auto trials = static_cast<double>(first.trials);
  const auto error = [&](std::size_t k) {
    return trials > 1 ? std::sqrt(run.squares[k] / (trials - 1) / trials) : 0;
  };
  const double trial_demand =
      run.runner.shape().demand_bound * static_cast<double>(run.model.options.periods);
  ComparedDesign design{.formula = formula.cost, .summary = own, .warnings = formula.warnings};
  design.mean = {own.mean - first.mean, error(0)};
  design.shortage_probability = {own.shortage_probability - first.shortage_probability, error(1)};
  design.fill_rate = {own.fill_rate - first.fill_rate, error(2) / trial_demand};
  for (std::size_t k = 0; k < risk_levels.size(); ++k) {
    design.cvar.push_back(
        {own.tails[k].cvar - first.tails[k].cvar, error(3 + k) / (1 - risk_levels[k])});
  }
  return design;
}

}  // namespace

std::vector<ComparedDesign> compare_designs(const Scenario& scenario,
                                            const std::vector<Design>& designs,
                                            const Options& options, const Control& control) {
  if (options.probability_draws > 0 || options.precision || options.shards > 1) {
    throw InputError("a comparison takes no probability draws, precision or shard");
  }
  Workers workers(control);
  std::deque<DesignRun> runs;
  for (const Design& design : designs) runs.emplace_back(scenario, design, options, workers);

  // The errors need each design's VaR, so all trials are drawn twice rather than stored.
  std::uint64_t done = 0;
  const auto for_each_piece = [&](const auto& visit) {
    for (std::uint64_t first = 0; first < options.trials; first += trials_per_comparison) {
      const TrialRange piece{first, std::min(options.trials, first + trials_per_comparison)};
      visit(piece);
      done += piece.size();
      workers.report(done / 2, options.trials);
    }
  };
  for_each_piece([&](TrialRange piece) {
    for (DesignRun& design : runs) design.runner.run(piece);
  });
  for (DesignRun& run : runs) run.summary = summarize(run.runner.take_tally(), options);
  for_each_piece([&](TrialRange piece) {
    for (DesignRun& run : runs) {
      run.cost.resize(piece.size());
      run.unserved.resize(piece.size());
      run.runner.run(piece, {piece.first, run.cost, run.unserved});
      if (&run != &runs[0]) add_squares(runs[0], run);
    }
  });
  std::vector<ComparedDesign> compared(runs.size());
  for (std::size_t k = 0; k < runs.size(); ++k)
    compared[k] = compare_with(runs[0].summary, runs[k], evaluate(scenario, designs[k]));
  return compared;
}

}  // namespace redoubt::simulate
