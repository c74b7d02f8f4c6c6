#pragma once

#include "simulate/results.hpp"
#include "simulate/store/archive.hpp"

namespace redoubt::simulate {

/// Writes or reads every part of `results` but the kept trials.
void archive_results(Archive& root, Results& results);

/// Fills in what a file without /notices only implies, for results that are consistent.
void upgrade_older_results(Results& results);

/// Throws hdf5::Failure where what was read does not fit together, as with an index out of range.
void require_consistent(const Results& results);

}  // namespace redoubt::simulate
