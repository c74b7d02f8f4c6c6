#pragma once

#include "common/io/scenario/draft.hpp"

// Warnings about figures that seem to be in another unit than the one they are read in. They need
// every table, and the coordinates of the places that were looked up.

namespace redoubt::io {

/// Headings whose unit of time is not that of their column, or whose measures disagree.
void warn_of_unit_mismatches(Draft& draft);

/// Road distances that lie far below the great circle, or many times above it.
void warn_of_impossible_distances(Draft& draft);

}  // namespace redoubt::io
