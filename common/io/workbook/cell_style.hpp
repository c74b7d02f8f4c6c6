#pragma once

#include <string>
#include <string_view>

#include "common/io/table/source.hpp"

namespace redoubt::io {

/// What a cell's number format says about its value.
struct CellStyle {
  Cell::Kind kind = Cell::Kind::number;
  std::size_t digits = 0;     ///< 3 for the format 000, which shows 7 as 007.
  bool percent_sign = false;  ///< The format adds one as text, and so shows 0.5 as 0.5%.
  bool scale_sign = false;    ///< It adds one such as "k" as text, and so shows 5 as 5k.

  /// A number as `Cell` holds it. A date counts its days from 1900, whatever the workbook does.
  std::string text_of(double number, bool from_1904) const;
};

/// Both formats of workbook number their built-in formats alike, and write the others in one code.
CellStyle built_in_style(std::size_t id);
CellStyle custom_style(std::string_view code);

}  // namespace redoubt::io
