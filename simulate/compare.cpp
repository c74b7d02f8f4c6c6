#include "simulate/compare.hpp"

#include <cmath>
#include <deque>

#include "common/errors.hpp"
#include "simulate/run/parallel_runner.hpp"
#include "simulate/statistics/summary.hpp"

namespace redoubt::simulate {
namespace {

constexpr std::uint64_t trials_per_comparison = std::uint64_t{1} << 18;

/// The simulation of one of the compared designs, with the outcomes of its latest trials.
struct DesignRun {
  DesignRun(const Scenario& scenario, const Design& design, const Options& options,
            Workers& workers)
      : model(scenario, resolve_network(scenario, design), options), runner(model, workers) {}

  Model model;
  ParallelRunner runner;
  std::vector<double> cost;
  std::vector<double> unserved;
};

/// Finds the standard errors of the differences between two designs, from their paired trials. Each
/// figure is a mean over the trials. For CVaR that is of the excess over VaR, whose own error is of
/// second order.
class PairedErrors {
 public:
  PairedErrors(const Summary& first, const Summary& other) : first_(first), other_(other) {}

  /// Adds the latest trials of both.
  void add(const DesignRun& first, const DesignRun& other) {
    for (std::size_t t = 0; t < first.cost.size(); ++t) {
      const auto base = deviations(first_, first.cost[t], first.unserved[t]);
      const auto own = deviations(other_, other.cost[t], other.unserved[t]);
      for (std::size_t k = 0; k < figures; ++k)
        squares_[k] += (own[k] - base[k]) * (own[k] - base[k]);
    }
  }

  /// Writes the differences with their standard errors.
  void fill(ComparedDesign& design, double trial_demand) const {
    const auto trials = static_cast<double>(first_.trials);
    const auto error = [&](std::size_t k) {
      return trials > 1 ? std::sqrt(squares_[k] / (trials - 1) / trials) : 0;
    };
    design.mean = {other_.mean - first_.mean, error(0)};
    design.shortage_probability = {other_.shortage_probability - first_.shortage_probability,
                                   error(1)};
    design.fill_rate = {other_.fill_rate - first_.fill_rate, error(2) / trial_demand};
    for (std::size_t k = 0; k < risk_levels.size(); ++k) {
      design.cvar.push_back(
          {other_.tails[k].cvar - first_.tails[k].cvar, error(3 + k) / (1 - risk_levels[k])});
    }
  }

 private:
  static constexpr std::size_t figures = 3 + risk_levels.size();

  /// How far one trial lies from the mean in each figure: cost, shortage, unserved demand and each
  /// CVaR.
  static std::array<double, figures> deviations(const Summary& summary, double cost,
                                                double unserved) {
    std::array<double, figures> errors{cost - summary.mean,
                                       (unserved > 0 ? 1 : 0) - summary.shortage_probability,
                                       unserved - summary.mean_unserved};
    for (std::size_t k = 0; k < risk_levels.size(); ++k) {
      const TailFigures& tail = summary.tails[k];
      errors[3 + k] = std::max(0.0, cost - tail.var) - (tail.cvar - tail.var) * (1 - tail.level);
    }
    return errors;
  }

  const Summary& first_;
  const Summary& other_;
  std::array<double, figures> squares_{};
};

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
  std::vector<ComparedDesign> compared;
  for (std::size_t k = 0; k < designs.size(); ++k) {
    const Evaluation evaluation = evaluate(scenario, designs[k]);
    compared.push_back({.formula = evaluation.cost,
                        .summary = summarize(runs[k].runner.take_tally(), options),
                        .warnings = evaluation.warnings});
  }

  std::vector<PairedErrors> errors;
  errors.reserve(compared.size());
  for (const ComparedDesign& design : compared)
    errors.emplace_back(compared[0].summary, design.summary);
  for_each_piece([&](TrialRange piece) {
    for (std::size_t k = 0; k < runs.size(); ++k) {
      DesignRun& run = runs[k];
      run.cost.resize(piece.size());
      run.unserved.resize(piece.size());
      run.runner.run(piece, {piece.first, run.cost, run.unserved});
      if (k > 0) errors[k].add(runs[0], run);
    }
  });
  for (std::size_t k = 0; k < compared.size(); ++k) {
    errors[k].fill(compared[k],
                   runs[k].runner.shape().demand_bound * static_cast<double>(options.periods));
  }
  return compared;
}

}  // namespace redoubt::simulate
