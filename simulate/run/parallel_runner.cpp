#include "simulate/run/parallel_runner.hpp"

#include "common/errors.hpp"
#include "common/stopwatch.hpp"

namespace redoubt::simulate {
namespace {

constexpr double round_seconds = 0.1;
constexpr std::uint64_t tasks_per_worker = 128;
constexpr std::uint64_t short_tasks_per_worker = 4;

/// The dimensions and the bounds of a model's tally. Throws InputError for costs too large to sum.
TallyShape tally_shape(const Model& model) {
  Outcome normal;
  make_pricer(model)->price({}, normal);
  double costliest = model.network.fixed_cost;
  for (const Route& route : model.network.routes) {
    costliest += route.quantity * std::max({route.primary_cost.total(), route.backup_cost.total(),
                                            route.shortage_cost});
  }
  const auto periods = static_cast<double>(model.options.periods);
  if (!(costliest * periods < 1e100)) throw InputError("the costs are too large to simulate");
  const double demand = model.mean_demand;
  return {model.warehouses(), model.group_of_branch, normal.cost * periods,
          costliest > 0 ? costliest * periods : 1, demand > 0 ? demand : 1};
}

}  // namespace

void RoundSizer::record(TrialRange round, double seconds) {
  const double fitting =
      static_cast<double>(round.size()) * round_seconds / std::max(seconds, 1e-9);
  // A round that was cut short says little about the speed, unless it was slow all the same.
  if (round.size() < trials_ && seconds < round_seconds) return;
  trials_ = static_cast<std::uint64_t>(std::clamp(fitting, 16.0, 4 * static_cast<double>(trials_)));
}

ParallelRunner::ParallelRunner(const Model& model, Workers& workers)
    : workers_(workers),
      block_trials_(Schedule(model.options).block_trials()),
      shape_(tally_shape(model)),
      runners_(workers, [this, &model] { return std::make_unique<TrialRunner>(model, shape_); }) {
  runners_[0];  // so that input it cannot use is refused now
}

void ParallelRunner::run_round(TrialRange range, const RowWindow& rows) {
  if (range.size() == 0) return;
  // A task that begins inside a block draws the block's earlier failures again, so tasks are whole
  // blocks where there are enough of them, and few where there are not.
  const std::uint64_t few = workers_.size() * short_tasks_per_worker;
  const std::uint64_t unit = range.size() >= few * block_trials_ ? block_trials_ : 1;
  const TrialRange units{range.first / unit, (range.last + unit - 1) / unit};
  const std::uint64_t tasks =
      std::min(units.size(), unit == block_trials_ ? workers_.size() * tasks_per_worker : few);
  workers_.run(tasks, [&](std::size_t task, std::size_t worker) {
    const TrialRange part = units.part(task, tasks);
    runners_[worker].run(
        {std::max(range.first, part.first * unit), std::min(range.last, part.last * unit)}, rows);
  });
}

void ParallelRunner::run(TrialRange range, const RowWindow& rows) {
  while (range.size() > 0) {
    workers_.check_stop();
    const TrialRange round = round_sizer_.next(range);
    const Stopwatch watch;
    run_round(round, rows);
    round_sizer_.record(round, watch.seconds());
    range.first = round.last;
  }
}

Tally ParallelRunner::take_tally() {
  Tally total(shape_);
  for (const auto& runner : runners_.items()) {
    if (runner) total.merge(runner->take_tally());
  }
  return total;
}

}  // namespace redoubt::simulate
