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

  /// Prices a period with these outages into `outcome`, whose memory is reused.
  virtual void price(std::span<const Outage> outages, Outcome& outcome) = 0;

  /// Makes later calls of `price` use the sampled demand of `period`, counted through the whole
  /// run, in place of the mean demand. Keeps a reference to `tile`, which nobody else may resample.
  void use_demand_of(std::uint64_t period, DemandTile& tile) {
    if (tile.move_to(period)) load_demand(tile);
    choose_demand(period % tile_periods);
  }

  /// The first step of `use_demand_of`: reads a tile that has just been sampled.
  virtual void load_demand(const DemandTile& tile) = 0;
  /// The second step: selects the period in one column of that tile.
  virtual void choose_demand(std::size_t column) = 0;
};

/// A pricer for the model's policy. It keeps a reference to `model`.
std::unique_ptr<Pricer> make_pricer(const Model& model);
/// A pricer for `policy`, which is `paper` or `backup`, whatever the model's own policy is.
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

/// The cheapest flows that meet `quantity` from `model.shippers`, given each warehouse's
/// `availability`. They include shortages and ascend by demand. Quantities are in units of
/// capacity.
std::vector<Flow> replan(const Model& model, const IndexedVector<DemandId, double>& quantity,
                         std::span<const double> availability);

/// Each demand's quantity in units of capacity, summed over its routes.
IndexedVector<DemandId, double> routed_demand(const Model& model);

}  // namespace redoubt::simulate
