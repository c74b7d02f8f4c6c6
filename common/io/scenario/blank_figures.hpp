#pragma once

#include <optional>

#include "common/io/scenario/draft.hpp"

// A blank cost is 0, which makes its row look cheap. Beside filled ones, it is likely an oversight.

namespace redoubt::io {

/// Warns if some rows of a table that was read leave the field blank, and others do not.
void tell_blank_among_filled(Draft& draft, const Table& table, Field field);

/// The same for every cost of the sites, of the candidates, and of one beside the other.
void tell_blank_site_costs(Draft& draft, const std::optional<Table>& sites,
                           const std::optional<Table>& candidates,
                           const std::optional<Table>& sizes);

}  // namespace redoubt::io
