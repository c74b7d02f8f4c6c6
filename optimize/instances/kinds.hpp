#pragma once

#include "common/model/random.hpp"
#include "optimize/instances/generator.hpp"

namespace redoubt::optimize {

/// Turns a generated scenario of the shape of `canada` into one of another kind.
void make_of_kind(ScenarioData& data, ScenarioKind kind, Random random);

}  // namespace redoubt::optimize
