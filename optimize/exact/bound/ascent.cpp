#include "optimize/exact/bound/ascent.hpp"

#include <algorithm>
#include <cmath>

#include "optimize/exact/bound/lagrangian.hpp"

namespace redoubt::optimize::exact {
namespace {

struct Products {
  double old_old, old_new, new_new;
};

/// Inner products of two directions, leaving out the parts that would push a multiplier below 0.
REDOUBT_VECTORIZED Products inner_products(const double* metric, const double* point,
                                           const double* old, const double* fresh, int size) {
  double old_old[block_size] = {}, old_new[block_size] = {}, new_new[block_size] = {};
  for (int first = 0; first < size; first += block_size) {
#pragma omp simd
    for (int j = 0; j < block_size; ++j) {
      const int i = first + j;
      const double floor = point[i] > 0 ? -1e30 : 0.0;
      const double a = larger(old[i], floor);
      const double b = larger(fresh[i], floor);
      old_old[j] += metric[i] * a * a;
      old_new[j] += metric[i] * a * b;
      new_new[j] += metric[i] * b * b;
    }
  }
  return {sum_lanes(old_old), sum_lanes(old_new), sum_lanes(new_new)};
}

REDOUBT_VECTORIZED void blend(double* __restrict old, const double* __restrict fresh, double weight,
                              int size) {
  for (int i = 0; i < size; ++i) old[i] += weight * (fresh[i] - old[i]);
}

REDOUBT_VECTORIZED void take_step(const double* __restrict from, const double* __restrict scale,
                                  const double* __restrict direction, double length, int size,
                                  double* __restrict to) {
  for (int i = 0; i < size; ++i) to[i] = larger(from[i] + length * scale[i] * direction[i], 0);
}

/// The volume algorithm of Barahona and Anbil: steps from the best point so far, along a running
/// mean of the residuals. The same mean of the picked options is close to a fractional optimum.
class Volume {
 public:
  Volume(const Context& context, Node& node)
      : context_(context),
        node_(node),
        lagrangian_(context.problem, context.levels, context.groups, node.domain, node.watched,
                    node.capacity_prices) {
    choose_metric();
    best_.assign(node.multipliers.begin(), node.multipliers.end());
    best_.insert(best_.end(), node.count_multipliers.begin(), node.count_multipliers.end());
    best_.resize(size_, 0.0);
    trial_.resize(size_);
  }

  bool possible() const { return lagrangian_.possible(); }
  std::int64_t work() const { return lagrangian_.work(); }

  void climb(Effort effort, double target, double cutoff) {
    value_ = lagrangian_.evaluate(best_, 0, direction_);
    node_.usage.assign(context_.problem.options.size(), 0.0F);
    blend_usage(1);
    double norm =
        inner_products(metric_.data(), best_.data(), direction_.data(), direction_.data(), size_)
            .old_old;
    double step = effort.step;
    int misses = 0;
    for (int iteration = 1; iteration <= effort.iterations && value_ < cutoff; ++iteration) {
      if (norm <= 1e-12 * context_.problem.total_quantity || step < 1e-4) break;
      const double distance = std::min(target - value_, 0.05 * std::abs(value_) + 1e-6 * target) +
                              0.0005 * std::abs(value_);
      take_step(best_.data(), scale_.data(), direction_.data(), step * distance / norm, size_,
                trial_.data());
      const double value = lagrangian_.evaluate(trial_, 0.02 * distance, residuals_);
      const bool improved = value > value_;
      if (improved) {
        value_ = value;
        best_.swap(trial_);
      }

      const Products dot =
          inner_products(metric_.data(), best_.data(), direction_.data(), residuals_.data(), size_);
      const double spread = dot.old_old - 2 * dot.old_new + dot.new_new;
      const double most = std::max(0.1, 1.0 / (iteration + 1));
      const double weight =
          spread > 0 ? std::clamp((dot.old_old - dot.old_new) / spread, most * 0.1, most) : most;
      blend(direction_.data(), residuals_.data(), weight, size_);
      blend_usage(static_cast<float>(weight));
      norm = dot.old_old + 2 * weight * (dot.old_new - dot.old_old) + weight * weight * spread;

      if (improved) {
        misses = 0;
        if (dot.old_new > 0) step = std::min(2.0, step * 1.1);
      } else if (++misses >= effort.patience) {
        misses = 0;
        step *= 0.66;
      }
      if (iteration % 16 == 0 && stop_requested(context_.should_stop)) break;
    }
  }

  void conclude(double cutoff) {
    node_.dual_value = value_;
    node_.bound = std::max(node_.bound, value_);
    if (node_.bound >= cutoff) return;
    const auto [value, probes] = lagrangian_.probe(best_);
    node_.dual_value = std::max(value_, value);
    node_.bound = std::max(node_.bound, value);
    const auto counts = best_.begin() + std::ssize(node_.multipliers);
    node_.multipliers.assign(best_.begin(), counts);
    node_.count_multipliers.assign(counts, counts + std::ssize(node_.domain.counts));
    node_.capacity_prices = lagrangian_.capacity_prices();
    node_.picked = lagrangian_.picked();

    const Problem& problem = context_.problem;
    for (int site = 0; site < problem.site_count(); ++site) {
      if (node_.domain.choices_at(problem, site) > 0 && probes.if_closed[site] >= cutoff) {
        node_.domain.must_open[site] = 1;
      }
    }
    for (int option = 0; option < problem.option_count(); ++option) {
      if (probes.if_built[option] >= cutoff) node_.domain.allowed[option] = 0;
    }
  }

 private:
  /// Steps are taken in cost per unit, so that large and small demands converge alike. A count's
  /// multiplier moves as a warehouse's worth would if all its demands' multipliers moved.
  void choose_metric() {
    const Problem& problem = context_.problem;
    for (int row = 0; row <= context_.levels.count; ++row) {
      const double level = row == 0 ? 1 : context_.levels.probability[row - 1];
      const double scale = row == 0 ? 1 : 1.0 * std::pow(level, -0.5);
      scale_.insert(scale_.end(), problem.padded, scale);
      for (const double quantity : problem.quantity) metric_.push_back(scale * level * quantity);
    }
    for (std::size_t k = 0; k < node_.watched.size(); ++k) {
      const double scale = 0.2;
      scale_.insert(scale_.end(), problem.padded, scale);
      for (const double quantity : problem.quantity) metric_.push_back(scale * quantity);
    }
    for (const CountBound& bound : node_.domain.counts) {
      scale_.push_back(1.0 * context_.groups.all[bound.group].typical_capacity);
      metric_.push_back(scale_.back());
    }
    size_ = static_cast<int>(scale_.size() + block_size - 1) / block_size * block_size;
    scale_.resize(size_, 0.0);
    metric_.resize(size_, 0.0);
  }

  void blend_usage(float weight) {
    for (float& usage : node_.usage) usage *= 1 - weight;
    for (const int option : lagrangian_.picked()) node_.usage[option] += weight;
  }

  const Context& context_;
  Node& node_;
  Lagrangian lagrangian_;
  int size_ = 0;
  Doubles scale_, metric_;
  Doubles best_, trial_, direction_, residuals_;
  double value_ = 0;
};

/// Watches the sites that are sure or likely to be large warehouses, and no closed ones. A new
/// row starts at the fees that its site paid to the levels.
void update_watch(const Context& context, Node& node) {
  const Problem& problem = context.problem;
  const std::size_t stride = problem.padded;
  for (std::size_t k = node.watched.size(); k-- > 0;) {
    if (node.domain.choices_at(problem, node.watched[k]) > 0) continue;
    node.watched.erase(node.watched.begin() + k);
    const auto row = node.multipliers.begin() + (context.levels.count + 1 + k) * stride;
    node.multipliers.erase(row, row + stride);
  }
  std::vector<std::pair<double, int>> ranked;
  for (int site = 0; site < problem.site_count() && !node.usage.empty(); ++site) {
    double usage = 0;
    double capacity = 0;
    for (int o = problem.sites[site].first_option; o < problem.sites[site].end_option; ++o) {
      if (!node.domain.allowed[o]) continue;
      usage += node.usage[o];
      capacity += node.usage[o] * problem.options[o].capacity;
    }
    if (usage > 0.5 && std::count(node.watched.begin(), node.watched.end(), site) == 0) {
      ranked.emplace_back(-capacity * (problem.sites[site].must_open ? 2 : 1), site);
    }
  }
  std::sort(ranked.begin(), ranked.end());
  for (const auto& [rank, site] : ranked) {
    if (node.watched.size() >= 6) break;
    node.watched.push_back(site);
    for (std::size_t i = 0; i < stride; ++i) {
      double fee = 0;
      for (int k = 0; k < context.levels.count; ++k) {
        fee += context.levels.mix[site][k] * context.levels.probability[k] *
               node.multipliers[(k + 1) * stride + i];
      }
      node.multipliers.push_back(static_cast<float>(fee));
    }
  }
}

}  // namespace

Node root_node(const Context& context) {
  const Problem& problem = context.problem;
  Node node{.domain = Domain::whole(problem)};
  node.capacity_prices.assign(problem.options.size(), 0.0);
  node.multipliers.assign(std::size_t(context.levels.count + 1) * problem.padded, 0.0F);
  for (int i = 0; i < problem.demands; ++i) {
    double least = no_lane;
    double least_with_rent = no_lane;
    for (const Option& option : problem.options) {
      const double unit = problem.transport(option.site)[i] + problem.operating(option)[i];
      least = std::min(least, unit);
      if (option.capacity == 0) continue;
      least_with_rent = std::min(least_with_rent, unit + option.fixed_cost / option.capacity);
    }
    if (!is_lane(least_with_rent)) continue;
    node.bound += least * problem.quantity[i];
    for (int row = 0; row <= context.levels.count; ++row) {
      node.multipliers[std::size_t(row) * problem.padded + i] = static_cast<float>(least_with_rent);
    }
  }
  return node;
}

std::int64_t ascend(const Context& context, Node& node, Effort effort, double target,
                    double cutoff) {
  const auto emptied = [&node] {
    node.bound = node.dual_value = unlimited;
    return 0;
  };
  if (!node.domain.propagate(context.problem, context.groups)) return emptied();
  if (context.problem.n_minus_1) update_watch(context, node);
  Volume volume(context, node);
  if (!volume.possible()) return emptied();
  volume.climb(effort, target, cutoff);
  volume.conclude(cutoff);
  if (node.bound < cutoff && !node.domain.propagate(context.problem, context.groups)) emptied();
  return volume.work();
}

}  // namespace redoubt::optimize::exact
