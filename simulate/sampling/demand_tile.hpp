#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "common/scenario.hpp"
#include "simulate/options.hpp"
#include "simulate/sampling/kernels.hpp"

namespace redoubt::simulate {

/// The sampled demand of `tile_periods` consecutive periods, which are drawn together for SIMD.
/// With `demand_history`, each is a period of the history. Otherwise each branch's demand is
/// multiplied by a lognormal variate with mean 1, which its products share.
class DemandTile {
 public:
  DemandTile(const Scenario& scenario, const Options& options);

  /// Samples the tile that holds a period, counted through the whole run, unless it is the present
  /// one. Returns whether it moved. The period is then in column `period % tile_periods`.
  bool move_to(std::uint64_t period);

  double multiple(std::size_t branch, std::size_t column) const {
    return multiples_[branch * tile_periods + column];
  }
  std::size_t history_period(std::size_t column) const { return drawn_periods_[column]; }
  /// The multiples, with one row for each branch.
  const float* matrix() const { return multiples_.data(); }

 private:
  std::vector<std::uint64_t> keys_;
  std::uint64_t common_key_;
  std::uint64_t history_key_;
  std::size_t history_periods_;  // 0 without `demand_history`
  std::array<std::uint64_t, tile_periods> drawn_periods_{};
  float log_mean_;
  float own_scale_;
  float common_scale_;
  std::optional<std::uint64_t> tile_;
  std::vector<float> multiples_;
};

}  // namespace redoubt::simulate
