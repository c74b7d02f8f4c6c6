#include "common/policy.hpp"
#include "optimize/realized/search/goal_tracker.hpp"

namespace redoubt::optimize::realized {
namespace {

/// Tracks the realized mean under independent failures, as a sum of one term for each warehouse.
class MeanTracker final : public GoalTracker {
 public:
  MeanTracker(const std::vector<WarehouseLoad>& loads, double cutoff)
      : loads_(loads), cutoff_(cutoff), costs_(loads.size()) {}

  double price(std::span<const int> changed, bool commit) override {
    double total = total_;
    for (const int w : changed) {
      const double cost = mean_cost(loads_[w]);
      total += cost - costs_[w];
      if (commit) costs_[w] = cost;
    }
    if (commit) total_ = total;
    return total;
  }

  double update_weights(std::vector<double>& both_down) override {
    if (!both_down.empty()) return total_;  // They never change.
    for (const WarehouseLoad& first : loads_) {
      for (const WarehouseLoad& second : loads_) {
        both_down.push_back(first.failure_probability *
                            (&first == &second ? 1 : second.failure_probability));
      }
    }
    return total_;
  }

 private:
  /// The expected cost of the warehouse's own demand, less what it saves as a backup.
  double mean_cost(const WarehouseLoad& load) {
    double diverted = 0;
    double saving = 0;
    for (const BackupFlow& flow : load.backup_flows) {
      diverted += flow.quantity;
      saving += loads_[flow.primary].failure_probability * flow.saving;
    }
    if (backup_share(load.own, diverted, load.capacity) < 1) saving = mean_saving(load, 0, {}, 1);
    work += tuning.work.mean_of_warehouse;
    const double down = load.failure_probability;
    return (1 - down) * (load.own_cost - saving) + down * load.own_shortage;
  }

  /// The expected saving as a backup, summed over which primaries of `backup_flows[next]` onward
  /// fail. Earlier flows have diverted `sent` with the probability `reach`, which weights the
  /// result.
  double mean_saving(const WarehouseLoad& load, std::size_t next, const BackupFlow& sent,
                     double reach) {
    const auto saved = [&](const BackupFlow& diverted) {
      return diverted.saving * backup_share(load.own, diverted.quantity, load.capacity);
    };
    double sum = 0;
    for (std::size_t k = next; k < load.backup_flows.size(); ++k) {
      const BackupFlow& flow = load.backup_flows[k];
      const double fails = reach * loads_[flow.primary].failure_probability;
      const BackupFlow more{.quantity = sent.quantity + flow.quantity,
                            .saving = sent.saving + flow.saving};
      const bool follow = fails > cutoff_ && k + 1 < load.backup_flows.size();
      sum += follow ? mean_saving(load, k + 1, more, fails) : fails * saved(more);
      reach -= fails;
    }
    work += tuning.work.mean_of_flow * static_cast<double>(load.backup_flows.size() - next + 1);
    return sum + reach * saved(sent);
  }

  const std::vector<WarehouseLoad>& loads_;
  /// Joint failures less likely than this are priced as if no further warehouse failed with them.
  double cutoff_;
  std::vector<double> costs_;
  double total_ = 0;
};

}  // namespace

std::unique_ptr<GoalTracker> mean_tracker(const std::vector<WarehouseLoad>& loads,
                                          std::size_t detail) {
  return std::make_unique<MeanTracker>(loads, detail > coarse_detail
                                                  ? tuning.states.fine_joint_failure_cutoff
                                                  : tuning.states.joint_failure_cutoff);
}

}  // namespace redoubt::optimize::realized
