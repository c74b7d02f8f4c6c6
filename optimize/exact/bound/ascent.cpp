#include "optimize/exact/bound/ascent.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "common/model/assertion.hpp"
#include "optimize/exact/bound/lagrangian.hpp"
#include "optimize/exact/known_optimum.hpp"

namespace redoubt::optimize::exact {
namespace {

/// Raises a node's bound by the volume algorithm (Barahona and Anbil, 2000) on a fixed schedule of
/// steps. A point is a value for every multiplier. Unlike the original, this version never steps
/// back after a worse value, since far-apart regions converge independently and some are always on
/// a bad step. The running mean of the points tends to give the best bound, and the running mean of
/// the picked candidates, their usage, approximates a fractional optimum.
class VolumeAlgorithm {
 public:
  VolumeAlgorithm(const FlatProblem& problem, Node& node)
      : problem_(problem),
        node_(node),
        lagrangian_(problem, node.domain, node.cells, node.prices.capacity),
        best_(node.multipliers.begin(), node.multipliers.end()) {
    choose_scales();
    best_.insert(best_.end(), node.service_and_design_multipliers.begin(),
                 node.service_and_design_multipliers.end());
    best_.resize(scale_.size(), 0.0);
    best_.insert(best_.end(), node.surcharges.begin(), node.surcharges.end());
  }

  bool possible() const { return lagrangian_.possible(); }
  std::int64_t work() const { return lagrangian_.work(); }

  /// Takes ever longer steps along `direction` while the bound rises. Returns whether the bound
  /// ends far enough above `value`. If not, other candidates became profitable on the line, and
  /// their usage is raised to guide branching.
  bool search_line(const Doubles& direction, double value, double cutoff) {
    const Doubles start = best_;
    const auto [least, most] = std::ranges::minmax(direction);
    double length = std::min(1.0, tuning_.line_step * unit_margin() / std::max(most, -least));
    for (double last = -unlimited; value_ < cutoff && length < tuning_.line_growth;
         length *= tuning_.line_growth) {
      point_ = start;
      point_.resize(best_.size());
      for (std::size_t j = 0; j < direction.size(); ++j) {
        point_[j] = std::max(point_[j] + std::min(length, 1.0) * direction[j],
                             j < std::size_t(free_) ? -unlimited : 0);
      }
      const double at_point = visit(point_, 0);
      if (at_point <= last) break;
      last = at_point;
    }
    if (value_ > value + tuning_.line_min_gain * std::abs(value)) return true;
    blend_usage(static_cast<float>(tuning_.line_usage));
    return false;
  }

  /// Takes the schedule's steps, or fewer if the bound reaches the cutoff.
  void run(StepSchedule schedule, double cutoff) {
    point_ = best_;
    visit(point_, 0);
    node_.usage.assign(problem_.candidates.size(), 0.0F);
    blend_usage(1);
    direction_ = residuals_;
    mean_ = point_;
    const auto size = [&] { return static_cast<int>(point_.size()); };
    double length = schedule.step * unit_margin();
    const double decay = schedule.decay();
    const double accuracy = tuning_.accuracy * std::abs(value_);
    lagrangian_.deactivate(2 * tuning_.inactive_margin * length);
    for (int iteration = 1; iteration <= schedule.iterations && value_ < cutoff; ++iteration) {
      step(length);
      length *= decay;
      if (visit(point_, accuracy) >= cutoff && lagrangian_.has_inactive()) {
        lagrangian_.activate_all();
        visit(point_, accuracy);
      }
      kernels().blend(direction_.data(), residuals_.data(), tuning_.direction_weight, size());
      kernels().blend(mean_.data(), point_.data(),
                      std::max(tuning_.mean_weight, 3.0 / (iteration + 3)), size());
      blend_usage(static_cast<float>(std::max(tuning_.usage_weight, 2.0 / (iteration + 2))));
      if (iteration % tuning_.mean_every != 0 && iteration != schedule.iterations) continue;
      lagrangian_.activate_all();
      visit(mean_, accuracy / 10);
      if (iteration < schedule.iterations && value_ < cutoff)
        lagrangian_.deactivate(tuning_.inactive_margin * length);
      if (problem_.stopped()) break;
    }
  }

  /// Stores the best bound and multipliers in the node. Then forbids each candidate whose building,
  /// and opens each site whose closing, would lift the bound to the cutoff. `known` is null unless
  /// the node holds the known optimum.
  void conclude(double cutoff, KnownOptimum* known) {
    REDOUBT_ASSERT(std::isfinite(value_) && std::ranges::min(std::span(best_).subspan(free_)) >= 0);
    if (known != nullptr) known->check_bound(true, value_, "a node's bound");
    node_.dual_value = value_;
    node_.bound = std::max(node_.bound, value_);
    if (node_.bound >= cutoff) return;
    const auto [value, probes] = lagrangian_.probe(best_);
    node_.dual_value = std::max(value_, value);
    node_.bound = std::max(node_.bound, value);
    const auto counts = best_.begin() + std::ssize(node_.multipliers);
    const auto surcharges = best_.begin() + lagrangian_.first_surcharge();
    node_.multipliers.assign(best_.begin(), counts);
    node_.service_and_design_multipliers.assign(counts, surcharges);
    if (lagrangian_.outages()) node_.cells = lagrangian_.outages()->cells();
    node_.surcharges.assign(surcharges, best_.end());
    node_.prices = lagrangian_.prices();
    node_.picked = lagrangian_.picked();

    if (known != nullptr) check_probes(probes, *known);
    for (int site = 0; site < problem_.site_count(); ++site) {
      if (node_.domain.choices_at(problem_, site) > 0 && probes.if_closed[site] >= cutoff) {
        node_.domain.must_open[site] = 1;
      }
    }
    for (int candidate = 0; candidate < problem_.candidate_count(); ++candidate) {
      if (probes.if_built[candidate] >= cutoff) node_.domain.allowed[candidate] = 0;
    }
  }

 private:
  void check_probes(const ProbingBounds& probes, KnownOptimum& known) const {
    std::vector<double> if_closed = probes.if_closed;
    for (const int candidate : known.warehouses()) {
      known.check_bound(true, probes.if_built[candidate], "the bound with a warehouse built");
      if_closed[problem_.site_of(candidate)] = 0;
    }
    for (int site = 0; site < problem_.site_count(); ++site)
      known.check_bound(node_.domain.choices_at(problem_, site) > 0, if_closed[site],
                        "the bound with a site closed");
  }

  /// Moves the point along the direction. Only the first `free_` multipliers may fall below 0.
  void step(double length) {
    kernels().take_step(point_.data(), scale_.data(), direction_.data(), length, -unlimited, free_);
    kernels().take_step(&point_[free_], &scale_[free_], &direction_[free_], length, 0,
                        static_cast<int>(point_.size()) - free_);
  }

  /// Returns the Lagrangian's value at `point`, and records the point if that value is the best
  /// valid bound so far. An evaluation may add multipliers, which start at 0.
  double visit(Doubles& point, double accuracy) {
    const double value = lagrangian_.evaluate(point, accuracy, residuals_);
    for (Doubles* row : {&best_, &point_, &mean_, &direction_}) row->resize(residuals_.size());
    scale_.resize(residuals_.size(), tuning_.outage_step);
    if (value > value_ && !lagrangian_.has_inactive()) {
      value_ = value;
      best_ = point;
    }
    return value;
  }

  /// The scale of step lengths: how far a unit's mean price lies above its least shipping cost.
  double unit_margin() const {
    if (node_.feasibility_only)
      return tuning_.feasibility_step * problem_.cost_upper_bound / problem_.total_quantity;
    double paid = kernels().weighted_sum(problem_.quantity.data(), best_.data(), problem_.padded);
    if (problem_.has_min_throughputs)
      paid = std::max(paid, node_.dual_value);  // Bonuses pay the rest.
    // A few stand-in costs can lift the upper bound far above any sensible design.
    const double floor =
        std::min(tuning_.min_margin * problem_.cost_upper_bound / problem_.site_count(),
                 paid > 0 ? tuning_.max_margin * paid : unlimited);
    return std::max(paid - problem_.min_shipping_cost, floor) / problem_.total_quantity;
  }

  /// Sets each multiplier's relative step. Steps are in cost per unit, so that large and small
  /// demands converge alike.
  void choose_scales() {
    const int padded = problem_.padded;
    scale_.assign(padded, 1.0);
    for (int k = 0; k < problem_.levels.count; ++k) {
      scale_.insert(scale_.end(), padded,
                    tuning_.backup_step / std::sqrt(problem_.levels.probability[k]));
    }
    scale_.insert(scale_.end(), problem_.service.levels(),
                  tuning_.service_step / problem_.groups[0].typical_capacity);
    lagrangian_.design_rows().add_scales(scale_);
  }

  /// Moves each candidate's usage towards whether the last evaluation picked it.
  void blend_usage(float weight) {
    for (float& usage : node_.usage) usage *= 1 - weight;
    for (const int candidate : lagrangian_.picked()) node_.usage[candidate] += weight;
  }

  const FlatProblem& problem_;
  const Parameters::Bound& tuning_ = problem_.tuning.bound;
  Node& node_;
  Lagrangian lagrangian_;
  Doubles best_, point_, mean_, direction_, scale_, residuals_;
  // The first so many multipliers may be negative. With minimum throughputs, each demand must be
  // served exactly once, since serving it twice could pay.
  int free_ = problem_.has_min_throughputs ? problem_.padded : 0;
  double value_ = -unlimited;
};

/// Drops the node's SurchargeCells whose surcharges are all 0, or whose site cannot be built.
void drop_unused_cells(const FlatProblem& problem, Node& node) {
  if (!node.cells) node.cells.emplace();
  std::vector<int>& cells = *node.cells;
  std::size_t kept = 0;
  for (std::size_t c = 0; c < cells.size(); ++c) {
    const auto block = std::span(node.surcharges).subspan(c * block_size, block_size);
    if (node.domain.choices_at(problem, problem.risks[cells[c] / problem.blocks()].site) == 0 ||
        std::ranges::max(block) == 0)
      continue;
    if (kept < c) std::ranges::copy(block, &node.surcharges[kept * block_size]);
    cells[kept++] = cells[c];
  }
  cells.resize(kept);
  node.surcharges.resize(kept * block_size);
}

/// A demand's least unit cost, and the unit costs of its best primary and best backup. The last two
/// include the warehouse's fixed cost per unit of capacity.
struct BestSites {
  double least, primary, backup;
  double failure_weight = 0;  // of that primary
};

BestSites best_sites(const FlatProblem& problem, int i) {
  const double unbacked = problem.may_go_short() ? problem.shortage[i] : no_lane;
  const double formula_unbacked = problem.optional_backups ? unbacked : no_lane;
  BestSites best{unbacked, no_lane, formula_unbacked};
  double own_backup = no_lane;  // what the best primary so far would cost as the backup
  for (int site = 0; site < problem.site_count(); ++site) {
    double as_primary = no_lane, as_backup = no_lane, down = 0;
    for (const int k : problem.sites[site].candidates()) {
      const FlatCandidate& candidate = problem.candidates[k];
      const double operating = problem.operating(candidate)[i];
      best.least = std::min(best.least, problem.transport(site, i) + operating);
      if (!(candidate.capacity > 0)) continue;
      const double unit_fixed_cost = std::max(0.0, candidate.fixed_cost) / candidate.capacity;
      const double cost = problem.primary_transport(site)[i] + operating + unit_fixed_cost;
      if (cost < as_primary) std::tie(as_primary, down) = std::pair(cost, candidate.failure_weight);
      as_backup =
          std::min(as_backup, problem.backup_transport(site)[i] + operating + unit_fixed_cost);
    }
    if (as_primary < best.primary) {
      std::tie(best.primary, best.failure_weight) = std::pair(as_primary, down);
      std::swap(as_backup, own_backup);
    }
    best.backup = std::min(best.backup, as_backup);
  }
  return best;
}

}  // namespace

Node root_node(const FlatProblem& problem) {
  Node node{.domain = Domain::root(problem)};
  node.prices.capacity.assign(problem.candidates.size(), 0.0);
  node.prices.service.assign(problem.service.levels(), 0.0);
  node.multipliers.assign(std::size_t(problem.levels.count + 1) * problem.padded, 0.0F);
  for (int i = 0; i < problem.demands; ++i) {
    const auto [least, first, second, down] = best_sites(problem, i);
    if (!is_lane(first) || !is_lane(second)) continue;
    node.bound += least * problem.quantity[i];
    node.multipliers[i] = static_cast<float>(std::lerp(first, second, down));
    for (int row = 1; row <= problem.levels.count; ++row)
      node.multipliers[std::size_t(row) * problem.padded + i] = static_cast<float>(second);
  }
  return node;
}

std::int64_t ascend(const FlatProblem& problem, Node& node, StepSchedule schedule, double cutoff,
                    const Doubles& direction) {
  const auto holds_known = [&] {
    return problem.known != nullptr && problem.known->lies_in(node.domain, problem);
  };
  const bool held = holds_known();
  // Marks an impossible node as such, and in the debug mode checks the step. Returns `possible`.
  const auto settle = [&](bool possible, double reaching, const char* step) {
    if (!possible) node.bound = node.dual_value = unlimited;
    if (held)
      problem.known->check_kept(true, node.bound < reaching && holds_known(), reaching, step);
    return possible;
  };
  if (!settle(node.domain.propagate(problem), unlimited, "propagation")) return 0;
  // The first ascent leaves outages out, and so is quick to find the other multipliers.
  if (problem.has_outages() && !node.usage.empty()) drop_unused_cells(problem, node);
  REDOUBT_ASSERT(node.multipliers.size() == std::size_t(problem.levels.count + 1) * problem.padded);
  VolumeAlgorithm volume(problem, node);
  if (!settle(volume.possible(), unlimited, "the cover of demand")) return 0;
  if (!direction.empty() && !volume.search_line(direction, node.dual_value, cutoff))
    return volume.work();
  volume.run(schedule, cutoff);
  volume.conclude(cutoff, held ? problem.known : nullptr);
  settle(node.bound >= cutoff || node.domain.propagate(problem), cutoff, "fixing options");
  return volume.work();
}

}  // namespace redoubt::optimize::exact
