#pragma once

#include <memory>
#include <span>

#include "common/failure_states.hpp"
#include "simulate/pricing/model.hpp"
#include "simulate/pricing/outcome.hpp"
#include "simulate/sampling/demand_tile.hpp"

namespace redoubt::simulate {

/// Prices periods under a model's policy. An outcome depends on the period alone, never on what
/// was priced before. Each thread needs its own pricer.
class Pricer {
 public:
  virtual ~Pricer() = default;

  /// Overwrites `outcome`, whose memory is reused.
  virtual void price(std::span<const Outage> outages, Outcome& outcome) = 0;

  /// From now on prices the demand of this period of the run, in place of the mean demand. The
  /// pricer keeps a reference to the tile, which nothing else may move.
  void use_demand_of(std::uint64_t period, DemandTile& tile) {
    if (tile.move_to(period)) load_demand(tile);
    choose_demand(period % tile_periods);
  }

 protected:
  /// Takes up a tile that has moved.
  virtual void load_demand(const DemandTile& tile) = 0;
  /// Takes up the demand in one column of that tile.
  virtual void choose_demand(std::size_t column) = 0;
};

/// A pricer for the model's policy. It keeps a reference to `model`.
std::unique_ptr<Pricer> make_pricer(const Model& model);

/// How many states can be priced in about a second of one core.
std::size_t affordable_states(const Model& model);

}  // namespace redoubt::simulate
