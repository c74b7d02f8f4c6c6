#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "common/scenario.hpp"
#include "simulate/options.hpp"
#include "simulate/sampling/streams.hpp"

namespace redoubt::simulate {

/// The sampled demand of `tile_periods` consecutive periods, which are drawn together for SIMD.
/// With `demand_history`, each is a period of the history. Otherwise each branch's demand is
/// multiplied by a lognormal variate with mean 1, which its products share.
class DemandTile {
 public:
  DemandTile(const Scenario& scenario, const Options& options)
      : common_key_(stream_key(options.seed, "common demand", "")),
        history_key_(stream_key(options.seed, "demand history", "")),
        history_periods_(options.demand_history ? scenario.provenance().history.value().periods()
                                                : 0),
        multiples_(options.demand_history ? 0 : scenario.branches().size() * tile_periods) {
    for (const Branch& branch : scenario.branches()) {
      keys_.push_back(stream_key(options.seed, "demand", branch.name));
    }
    const double log_variance = std::log1p(options.demand_cv * options.demand_cv);
    log_mean_ = static_cast<float>(-log_variance / 2);
    own_scale_ = static_cast<float>(std::sqrt(log_variance * (1 - options.demand_correlation)));
    common_scale_ = static_cast<float>(std::sqrt(log_variance * options.demand_correlation));
  }

  /// Samples the tile that holds `period`, counted through the whole run, and returns true, unless
  /// that tile is already held. The period is then in column `period % tile_periods`.
  bool move_to(std::uint64_t period) {
    const std::uint64_t tile = period / tile_periods;
    if (tile_ == tile) return false;
    tile_ = tile;
    if (history_periods_ > 0) {
      for (std::uint32_t batch = 0; batch < tile_periods / batch_words; ++batch) {
        sample_words({.key = history_key_, .block = tile}, batch,
                     std::span<std::uint64_t, batch_words>(&drawn_periods_[batch * batch_words],
                                                           batch_words));
      }
      for (std::uint64_t& word : drawn_periods_) word %= history_periods_;
      return true;
    }
    std::array<float, tile_periods> shift{};
    sample_normals({.key = common_key_, .block = tile}, shift);
    for (float& value : shift) value = value * common_scale_ + log_mean_;
    for (std::size_t branch = 0; branch < keys_.size(); ++branch) {
      const std::span<float, tile_periods> row(&multiples_[branch * tile_periods], tile_periods);
      sample_lognormals({.key = keys_[branch], .block = tile}, own_scale_, shift, row);
    }
    return true;
  }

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
