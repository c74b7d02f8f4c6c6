#pragma once

#include "simulate/analysis/events.hpp"
#include "simulate/network_facts.hpp"

namespace redoubt::simulate {

/// `normal` is the model's plan with nothing down.
NetworkFacts describe_network(const Model& model, const Evaluation& evaluation,
                              const DeliveryMeter& meter, const PeriodPlan& normal);

}  // namespace redoubt::simulate
