#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/io/csv/decoder.hpp"
#include "common/io/problems.hpp"
#include "common/io/table/source.hpp"
#include "common/io/workbook/cell_style.hpp"

namespace redoubt::io {

/// What the sheets of an .xls file share.
struct XlsWorkbook {
  struct Sheet {
    std::string name;
    std::string title;  ///< How messages name it.
    std::size_t start;  ///< In `stream`.
    bool hidden;
  };

  std::string stream;
  std::vector<Sheet> sheets = {};  ///< Those with cells, and so no charts or macros.
  std::vector<std::string> shared_texts = {};
  std::vector<CellStyle> styles = {};
  std::optional<Decoder> code_page = {};  ///< Only Excel 95 needs one.
  bool from_1904 = false;
  bool calculated = false;  ///< It names the version of the spreadsheet that calculated it.

  CellStyle style(std::size_t index) const {
    return index < styles.size() ? styles[index] : CellStyle{};
  }
};

/// Throws std::out_of_range if the sheet is damaged.
Source xls_sheet_source(const std::shared_ptr<XlsWorkbook>& workbook,
                        const XlsWorkbook::Sheet& sheet, Problems& problems);

}  // namespace redoubt::io
