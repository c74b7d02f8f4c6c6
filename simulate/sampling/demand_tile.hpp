#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "common/scenario.hpp"
#include "simulate/options.hpp"
#include "simulate/sampling/kernels.hpp"

namespace redoubt::simulate {

/// Every branch's demand, as a multiple of its mean, in `tile_periods` consecutive periods. A
/// multiple is lognormal with mean 1, and all of a branch's products share it.
class DemandTile {
 public:
  DemandTile(const Scenario& scenario, const Options& options);

  /// Moves to the tile that holds a period, counted through the whole run, and says whether that
  /// is another one than before. The period is then in column `period % tile_periods`.
  bool move_to(std::uint64_t period);

  double multiple(std::size_t branch, std::size_t column) const {
    return multiples_[branch * tile_periods + column];
  }
  /// One row for each branch.
  const float* matrix() const { return multiples_.data(); }

 private:
  std::vector<std::uint64_t> keys_;
  std::uint64_t common_key_;
  float log_mean_;
  float own_scale_;
  float common_scale_;
  std::optional<std::uint64_t> tile_;
  std::vector<float> multiples_;
};

}  // namespace redoubt::simulate
