#pragma once

#include <filesystem>

#include "optimize/mip/linear_model.hpp"

namespace redoubt::optimize::mip {

enum class FileFormat {
  mps,  ///< Free-format MPS.
  lp,   ///< CPLEX LP.
};

/// By the path's ending, in any case. Throws InputError for one other than .mps or .lp.
FileFormat file_format(const std::filesystem::path& path);

/// Writes every number with all its digits. The model needs a column, and names that both formats
/// allow. Throws WriteError, and then leaves an earlier file whole.
void write_model(const std::filesystem::path& path, const LinearModel& model);

}  // namespace redoubt::optimize::mip
