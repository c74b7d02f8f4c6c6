#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "simulate/pricing/pricer.hpp"
#include "simulate/run/state_counter.hpp"
#include "simulate/run/state_splitter.hpp"
#include "simulate/sampling/failure_sampler.hpp"
#include "simulate/statistics/tally.hpp"

namespace redoubt::simulate {

/// Buffers for the outcomes of single trials. Row 0 is trial number `first`.
struct RowWindow {
  std::uint64_t first = 0;
  std::span<double> cost;
  std::span<double> unserved;
  /// Stores a trial's outcome, unless `row` lies beyond the window.
  void store(std::size_t row, double its_cost, double its_unserved) const {
    if (row >= cost.size()) return;
    cost[row] = its_cost;
    unserved[row] = its_unserved;
  }
};

/// Samples, prices and tallies trials on one thread. It is aligned to avoid false sharing.
class alignas(128) TrialRunner {
 public:
  TrialRunner(const Model& model, const TallyShape& shape);

  /// Runs the trials, and stores those that fit in `rows`. Requires `range.first >= rows.first`.
  void run(TrialRange range, const RowWindow& rows);
  /// Hands over the tally of all that has run since the last call.
  Tally take_tally();

 private:
  void run_single_periods(const RowWindow& rows);
  void run_split_periods(const RowWindow& rows);
  void run_horizons(const TrialChunk& chunk, const RowWindow& rows);
  void run_varying_demand(const TrialChunk& chunk, const RowWindow& rows);
  void add_horizon(double extra_cost, double unserved, std::span<const double> losses,
                   const RowWindow& rows, std::size_t row);
  void add_trial(double extra_cost, double unserved, const RowWindow& rows, std::size_t row);

  template <class Use>
  void visit_disrupted(Use use);
  void tally_visits();
  void tally_periods(std::span<const Outage> outages, const Outcome& outcome,
                     std::uint64_t periods);

  const Model& model_;
  Schedule schedule_;
  FailureSampler sampler_;
  std::unique_ptr<Pricer> pricer_;
  std::optional<DemandTile> demand_;
  Outcome normal_;
  Tally tally_;
  std::uint64_t segment_ = 0;

  // Periods are only counted by state, and reach the tally in bulk.
  StateCounter counter_;
  std::optional<StateSplitter> splitter_;
  std::uint64_t normal_visits_ = 0;

  std::vector<double> horizon_sums_;
  std::vector<IndexedAmount> losses_;
};

}  // namespace redoubt::simulate
