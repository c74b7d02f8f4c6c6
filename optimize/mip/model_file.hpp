#pragma once

#include <filesystem>

#include "optimize/mip/linear_model.hpp"

namespace redoubt::optimize::mip {

/// Whether the path ends in .mps (free-format MPS) rather than .lp (CPLEX LP), in any case. Throws
/// InputError for another ending.
bool is_mps(const std::filesystem::path& path);

/// Writes the model as MPS or LP, at full precision. The model needs at least one column, and names
/// that both formats allow. Throws WriteError, and then leaves any earlier file unchanged.
void write_model(const std::filesystem::path& path, const LinearModel& model);

}  // namespace redoubt::optimize::mip
