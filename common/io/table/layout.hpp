#pragma once

#include <optional>

#include "common/io/table/header.hpp"
#include "common/io/text.hpp"

// Recognizes cells and rows that hold no data: blanks, ruled lines and repeated headers.

namespace redoubt::io {

/// Whether trimmed text is what a database writes for no value: NULL in any case, also in brackets,
/// or \N. Where it `may_be_name`, "Null" is not, since people and firms are called so.
inline bool is_null_mark(std::string_view text, bool may_be_name = false) {
  if (text.size() == 2) return text == "\\N";
  if (text.size() == 6 && std::string_view("([<").find(text[0]) != text.npos)
    text = text.substr(1, 4);
  return text.size() == 4 && (text[0] | 0x20) == 'n' && (text[1] | 0x20) == 'u' &&
         (text[2] | 0x20) == 'l' && (text[3] | 0x20) == 'l' && !(may_be_name && text == "Null");
}

/// Trimmed; empty if the row is too short.
inline std::string_view cell_text(const Row& row, std::size_t column) {
  return column < row.cells.size() ? trim(row.cells[column].text) : "";
}

/// NULL counts as blank.
bool is_blank(const Cell& cell);
bool is_blank(const Row& row);

/// A ruled line, or the header again on a new page.
bool is_decoration(const Row& row, const Header& header);

/// The column of a quoted cell whose lines read as rows of this table, as after a stray quotation
/// mark. A note or an address over several lines has no numbers where the table has them.
std::optional<std::size_t> cell_holding_rows(const Row& row, const Header& header);

}  // namespace redoubt::io
