#pragma once

#include <optional>

#include "common/io/table/header.hpp"
#include "common/io/text.hpp"

// Recognizes cells and rows that hold no data: blanks, ruled lines and repeated headers.

namespace redoubt::io {

/// Whether trimmed text is what a database writes for no value: NULL in any case, also in brackets,
/// or \N. With `may_be_name`, the spelling "Null" is excepted, since it is also a surname.
inline bool is_null_mark(std::string_view text, bool may_be_name = false) {
  if (text.size() == 2) return text == "\\N";
  if (text.size() == 6 && std::string_view("([<").find(text[0]) != text.npos)
    text = text.substr(1, 4);
  return text.size() == 4 && (text[0] | 0x20) == 'n' && (text[1] | 0x20) == 'u' &&
         (text[2] | 0x20) == 'l' && (text[3] | 0x20) == 'l' && !(may_be_name && text == "Null");
}

/// The cell's text, trimmed; empty if the row is too short.
inline std::string_view cell_text(const Row& row, std::size_t column) {
  return column < row.cells.size() ? trim(row.cells[column].text) : "";
}

/// Whether the cell is empty, or holds only spaces or a mark such as NULL.
bool is_blank(const Cell& cell);
bool is_blank(const Row& row);

/// Whether the row is a ruled line such as "-----", or repeats the header.
bool is_decoration(const Row& row, const Header& header);

/// The column of a quoted cell whose lines read as rows of this table, as after a stray quotation
/// mark. A note of several lines is not taken for rows, since it lacks the table's numbers.
std::optional<std::size_t> cell_holding_rows(const Row& row, const Header& header);

}  // namespace redoubt::io
