#pragma once

#include <optional>

#include "common/io/table/header.hpp"

// Rows that belong to how a table was printed or quoted, and not to what it says.

namespace redoubt::io {

bool is_blank(const Cell& cell);
bool is_blank(const Row& row);

/// A ruled line, or the header again on a new page.
bool is_decoration(const Row& row, const Header& header);

/// The column of a quoted cell whose lines read as rows of this table, as after a stray quotation
/// mark. A note or an address over several lines has no numbers where the table has them.
std::optional<std::size_t> cell_holding_rows(const Row& row, const Header& header);

}  // namespace redoubt::io
