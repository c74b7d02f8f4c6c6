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

  /// Call whenever the tile has moved. The pricer keeps a reference to it.
  virtual void load_demand(const DemandTile& tile) = 0;
  /// From now on prices the demand in this column of the tile, in place of the mean demand.
  virtual void choose_demand(std::size_t column) = 0;
};

/// The pricer keeps a reference to `model`.
std::unique_ptr<Pricer> make_pricer(const Model& model);

/// How many states can be priced in about a second of one core.
std::size_t affordable_states(const Model& model);

}  // namespace redoubt::simulate
