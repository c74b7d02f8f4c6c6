#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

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

  /// The first step of `use_demand_of`: takes up a tile that has moved.
  virtual void load_demand(const DemandTile& tile) = 0;
  /// The second step: takes up the demand in one column of that tile.
  virtual void choose_demand(std::size_t column) = 0;
};

/// A pricer for the model's policy. It keeps a reference to `model`.
std::unique_ptr<Pricer> make_pricer(const Model& model);
/// The same for `paper` or `backup`, whatever the model's policy is.
std::unique_ptr<Pricer> make_pooled_pricer(const Model& model, Policy policy);

/// How many states can be priced in about a second of one core.
std::size_t affordable_states(const Model& model);

/// Units of one demand that ship from one warehouse, or go unserved.
struct Flow {
  DemandId demand;
  std::optional<std::size_t> warehouse;
  double quantity = 0;
  double unit_cost = 0;
};

/// The least-cost way to meet `quantity` from the model's offers within `availability`, shortage
/// included, ascending by demand. Quantities are in units of capacity.
std::vector<Flow> replan(const Model& model, const IndexedVector<DemandId, double>& quantity,
                         std::span<const double> availability);

/// The routes' quantities in those units, added up by demand.
IndexedVector<DemandId, double> routed_demand(const Model& model);

}  // namespace redoubt::simulate
