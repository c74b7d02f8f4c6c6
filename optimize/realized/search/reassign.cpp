#include "optimize/realized/search/allocation.hpp"

#include <map>
#include <set>

#include "optimize/mip/solver.hpp"

namespace redoubt::optimize::realized {
namespace {

/// Builds and solves the model of `reassign_all`. To keep its numbers near 1, the units of quantity
/// and cost are those of an average DemandPart.
class Reassigner {
 public:
  Reassigner(Allocation& allocation, std::size_t integer_parts)
      : allocation_(allocation),
        own_(allocation.warehouse_count()),
        backup_flows_(own_.size()),
        far_(instance_.problem.max_far_units.size()) {
    for (const Pair pair : allocation.pairs()) in_use_.emplace(pair.primary, pair.backup);
    for (std::size_t i = 0; i < allocation.size(); ++i) add_part(i, i < integer_parts);
    for (int v = 0; v < allocation.warehouse_count(); ++v) add_warehouse(v);
    for (std::size_t level = 0; level < far_.size(); ++level) {
      model_.add_row(far_[level], mip::Sense::at_most,
                     instance_.problem.max_far_units[level] / average_);
    }
  }

  /// Solves the model, and moves each part to the primary and backup that got its largest share.
  void run(const StopCheck& should_stop) {
    const mip::Outcome outcome =
        mip::solve_in_process(model_, {.relative_gap = tuning.polish.gap,
                                       .node_limit = tuning.polish.node_limit,
                                       .should_stop = should_stop});
    if (!outcome.values) return;
    std::vector<Pair> pairs = allocation_.pairs();
    std::vector<double> largest(pairs.size());
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const auto [i, pair] = columns_[column];
      if ((*outcome.values)[column] <= largest[i]) continue;
      largest[i] = (*outcome.values)[column];
      pairs[i] = pair;
    }
    for (std::size_t i = 0; i < pairs.size(); ++i) allocation_.move(i, pairs[i]);
  }

 private:
  /// What one primary may divert to one backup.
  struct FlowModel {
    mip::Terms terms;
    int column = 0;       ///< Holds the sum of the terms.
    double quantity = 0;  ///< The weights of its parts, added up.
    double saving = 0;    ///< Their weighted savings per unit, added up.
  };

  /// The pairs of primary and backup that the model offers part `i`, its present pair first. The
  /// primary is its present one or among its nearest few. The backup is none, or already backs up
  /// that primary, or both warehouses are among the nearest few.
  std::vector<Pair> candidates(std::size_t i) const {
    const Pair present = allocation_.pairs()[i];
    const std::span<const int> near = allocation_.near(i);
    std::vector<Pair> pairs{present};
    const auto add = [&](Pair pair) {
      if (pair != present && allocation_.allows(instance_.parts[i], pair)) pairs.push_back(pair);
    };
    for (std::size_t a = 0; a < near.size(); ++a) {
      if (a >= tuning.polish.nearest && near[a] != present.primary) continue;
      for (std::size_t b = 0; b < near.size(); ++b) {
        if (std::max(a, b) < tuning.polish.nearest || in_use_.contains({near[a], near[b]}))
          add({near[a], near[b]});
      }
      add({near[a], no_site});
    }
    return pairs;
  }

  /// Adds a column for each of `candidates(i)`, and the row that makes part `i` pick one.
  void add_part(std::size_t i, bool integer) {
    const DemandPart& part = instance_.parts[i];
    const double quantity = part.quantity / average_;
    mip::Terms shares;
    for (const Pair pair : candidates(i)) {
      const double down = objective_.both_down(pair.primary, pair.primary);
      const bool backed = pair.backup != no_site;
      const double saving =
          backed ? part.shortage_cost - objective_.unit_cost(part, pair.backup) : 0;
      const double both = backed ? objective_.both_down(pair.primary, pair.backup) : down;
      const double unit = (1 - down) * objective_.unit_cost(part, pair.primary) +
                          down * part.shortage_cost - (down - both) * saving;
      const int column = model_.add_column({quantity * unit / instance_.unit_scale, 0, 1, integer});
      columns_.emplace_back(i, pair);
      shares.push_back({column, 1});
      own_[pair.primary].push_back({column, quantity});
      for (int level = 0; level < objective_.roles(part, pair.primary).levels_missed; ++level)
        far_[level].push_back({column, part.units / average_});
      if (!backed) continue;
      FlowModel& flow = backup_flows_[pair.backup][pair.primary];
      flow.terms.push_back({column, quantity});
      // The parts now in the flow decide what its overflow costs. Other parts barely count.
      const double weight =
          quantity * (pair == allocation_.pairs()[i] ? 1 : tuning.polish.unassigned_weight);
      flow.quantity += weight;
      flow.saving += weight * std::max(0.0, saving) / instance_.unit_scale;
    }
    model_.add_row(shares, mip::Sense::equal, 1);
  }

  /// Adds a column that equals the sum of the terms, and returns it.
  int add_sum(mip::Terms terms) {
    const int sum = model_.add_column(mip::continuous());
    terms.push_back({sum, -1});
    model_.add_row(terms, mip::Sense::equal, 0);
    return sum;
  }

  /// Adds the rows of the warehouse at position `v`: its minimum throughput, its overflow when one
  /// or two primaries that it backs up are down, and the capacity limit on its expected load.
  void add_warehouse(int v) {
    if (const double least = objective_.load(v).min_throughput; least > 0)
      model_.add_row(own_[v], mip::Sense::at_least, least / average_);
    const double capacity = objective_.load(v).capacity / average_;
    if (capacity == unlimited) return;
    const int own = add_sum(own_[v]);
    for (auto& [w, flow] : backup_flows_[v]) flow.column = add_sum(flow.terms);
    const auto add_overflow = [&](mip::Terms row, double cost, double most) {
      row.push_back({own, 1});
      row.push_back({model_.add_column(mip::continuous(cost, most)), -1});
      model_.add_row(row, mip::Sense::at_most, capacity);
    };
    mip::Terms expected{{own, 1}};
    for (const auto& [w, flow] : backup_flows_[v]) {
      expected.push_back({flow.column, objective_.load(w).failure_probability});
      double alone = objective_.both_down(w, w) - objective_.both_down(w, v);
      for (const auto& [u, other] : backup_flows_[v]) {
        if (u == w || !in_use_.contains({u, v})) continue;
        const double both = objective_.both_down(w, u);
        alone -= both;
        if (u < w && in_use_.contains({w, v})) continue;
        const double saving = (flow.saving + other.saving) / (flow.quantity + other.quantity);
        add_overflow({{flow.column, 1}, {other.column, 1}}, both * saving, mip::infinity);
      }
      add_overflow({{flow.column, 1}}, std::max(0.0, alone) * flow.saving / flow.quantity,
                   instance_.n_minus_1 ? 0 : mip::infinity);
    }
    model_.add_row(expected, mip::Sense::at_most, capacity);
  }

  Allocation& allocation_;
  const Instance& instance_ = allocation_.instance;
  const IncrementalObjective& objective_ = allocation_.objective;
  double average_ = instance_.problem.total_quantity() / static_cast<double>(allocation_.size());
  std::set<std::pair<int, int>> in_use_;
  mip::LinearModel model_;
  std::vector<std::pair<std::size_t, Pair>> columns_;  // these precede all other columns
  std::vector<mip::Terms> own_;
  std::vector<std::map<int, FlowModel>> backup_flows_;  // by backup and primary
  std::vector<mip::Terms> far_;                         // by service level
};

}  // namespace

void reassign_all(Allocation& allocation, std::size_t integer_parts, const StopCheck& should_stop) {
  Reassigner(allocation, integer_parts).run(should_stop);
}

}  // namespace redoubt::optimize::realized
