#pragma once

#include <span>
#include <vector>

#include "simulate/figures.hpp"
#include "simulate/pricing/model.hpp"
#include "simulate/pricing/pricer.hpp"

namespace redoubt::simulate {

/// The upper ends of the bands into which delivery distances are sorted: a few round figures that
/// suit the scenario, and its service levels and limits. Empty where it knows no distance.
std::vector<double> distance_bands(const Scenario& scenario);

/// Measures how far a model's flows travel. Threads may share it.
class DeliveryMeter {
 public:
  explicit DeliveryMeter(const Model& model);

  const std::vector<double>& bands() const { return bands_; }
  std::optional<double> distance(std::size_t warehouse, DemandId demand) const;
  /// The distribution of distance over the flows, which are in units of the products.
  Delivery measure(std::span<const Flow> flows) const;

 private:
  const Model& model_;
  std::vector<double> bands_;
  /// Each demand's primary and its distance, cached because most flows come from the primary.
  IndexedVector<DemandId, std::pair<std::size_t, std::optional<double>>> usual_;
};

}  // namespace redoubt::simulate
