#pragma once

#include "simulate/results.hpp"
#include "simulate/store/archive.hpp"

namespace redoubt::simulate {

/// Writes or reads every part of `results` but the kept trials.
void archive_results(Archive& root, Results& results);

/// Fills in the role, the checks' warehouses and a notice of outdated costs, for a file from before
/// the group /notices. Call `require_consistent` first.
void upgrade_older_results(Results& results);

/// Throws hdf5::Failure where what was read does not fit together, as with an index out of range.
void require_consistent(const Results& results);

}  // namespace redoubt::simulate
