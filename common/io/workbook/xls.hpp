#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/io/csv/decoder.hpp"
#include "common/io/workbook/sheet_layout.hpp"

namespace redoubt::io {

// The container of an .xls file, as in Microsoft's [MS-CFB]. It and the records within it throw
// std::out_of_range if the file is damaged.

/// Throws std::out_of_range unless `fits`.
void require_valid_xls(bool fits);

/// The unsigned little-endian number in `size` bytes, from `at` on.
std::uint64_t number_at(std::string_view bytes, std::size_t at, std::size_t size);

/// The records of the file's own workbook, and not those of one that is embedded in it.
std::string workbook_stream(std::string_view file);

/// The records that are read, by their numbers in Microsoft's [MS-XLS].
enum class XlsRecord : std::uint16_t {
  formula = 0x06,
  end = 0x0A,
  date_1904 = 0x22,
  password = 0x2F,
  continuation = 0x3C,
  code_page = 0x42,
  column_info = 0x7D,
  sheet = 0x85,
  packed_numbers = 0xBD,
  rich_label = 0xD6,
  style = 0xE0,
  merged_cells = 0xE5,
  shared_texts = 0xFC,
  shared_label = 0xFD,
  calculation_engine = 0x1C1,
  number = 0x203,
  label = 0x204,
  boolean_or_error = 0x205,
  formula_of_biff3 = 0x206,
  formula_text = 0x207,
  row = 0x208,
  packed_number = 0x27E,
  formula_of_biff4 = 0x406,  ///< Apple Numbers writes this in later formats too.
  format = 0x41E,
  beginning = 0x809,
};

/// Moves through one substream, which is a sheet or the workbook's own records, and through each
/// record's fields. Throws std::out_of_range if the file is damaged.
class XlsRecords {
 public:
  /// Starts at the record that begins the substream.
  explicit XlsRecords(std::string_view stream);

  /// Moves to the next record and returns its type; nothing at the end. Skips nested substreams.
  std::optional<XlsRecord> next();
  /// Whether the record, with its continuations, has any bytes left.
  bool has_more() const;
  std::size_t bytes_left() const { return fields_.size(); }

  /// Reads the record's next `bytes` bytes as an unsigned little-endian number.
  std::uint64_t number(std::size_t bytes);
  void skip(std::size_t bytes);
  /// Reads a text, whose length comes first in `count_bytes` bytes, as UTF-8. `code_page` decodes
  /// the text of Excel 95, and is empty for the Unicode of Excel 97 and later.
  std::string text(std::size_t count_bytes, std::optional<Decoder>& code_page);

 private:
  XlsRecord take_record();
  /// Reads from 1 to `bytes` bytes, moving on to a continuation record if this record is used up.
  std::string_view take(std::size_t bytes);

  std::string_view stream_;  // after the current record
  std::string_view fields_;  // what is left of it
};

/// What the sheets of an .xls file share.
struct XlsWorkbook {
  struct Sheet {
    std::string name;
    std::string title;  ///< How messages name it.
    std::size_t start;  ///< In `stream`.
    bool hidden;
  };

  std::string stream;
  std::vector<Sheet> sheets = {};  ///< Only worksheets, and no charts or macros.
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
