#include "simulate/sampling/demand_tile.hpp"

#include "simulate/sampling/streams.hpp"

namespace redoubt::simulate {

DemandTile::DemandTile(const Scenario& scenario, const Options& options)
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

bool DemandTile::move_to(std::uint64_t period) {
  const std::uint64_t tile = period / tile_periods;
  if (tile_ == tile) return false;
  tile_ = tile;
  if (history_periods_ > 0) {
    for (std::uint32_t batch = 0; batch < tile_periods / batch_words; ++batch) {
      sample_words(
          {.key = history_key_, .block = tile}, batch,
          std::span<std::uint64_t, batch_words>(&drawn_periods_[batch * batch_words], batch_words));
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

}  // namespace redoubt::simulate
