#pragma once

#include "simulate/pricing/model.hpp"
#include "simulate/results.hpp"
#include "simulate/run/workers.hpp"

namespace redoubt::simulate {

/// Every part of a run's results that does not come from its own trials. All shards of a run get
/// the same. Throws Interrupted.
Results describe_run(const Model& model, const Design& design, Workers& workers);

}  // namespace redoubt::simulate
