#pragma once

#include "simulate/analysis/events.hpp"
#include "simulate/results.hpp"
#include "simulate/run/workers.hpp"

namespace redoubt::simulate {

/// Every part of a run's results that does not come from its own trials. All shards of a run get
/// the same. Throws Interrupted.
Results describe_run(const Model& model, const Design& design, Workers& workers);

/// The part of those about the sources, the service levels and today's warehouses. `normal` is the
/// model's plan with nothing down.
NetworkFacts describe_network(const Model& model, const Evaluation& evaluation,
                              const DeliveryMeter& meter, const PeriodPlan& normal);

}  // namespace redoubt::simulate
