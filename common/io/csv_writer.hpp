#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace redoubt {

/// Writes a table cell by cell: `text` and `number` each add a cell to the current row.
class TableWriter {
 public:
  virtual ~TableWriter() = default;
  virtual TableWriter& text(std::string_view value) = 0;
  /// Leaves the cell blank if `value` is absent, infinite or not a number.
  virtual TableWriter& number(std::optional<double> value) = 0;
  virtual void end_row() = 0;
};

/// Builds UTF-8 CSV that is safe to open in a spreadsheet and that the readers take back unchanged.
class CsvWriter final : public TableWriter {
 public:
  explicit CsvWriter(const std::vector<std::string>& header);

  /// Text that a spreadsheet would run as a formula, such as =1+1, gets a leading apostrophe.
  CsvWriter& text(std::string_view value) override;
  /// Writes the shortest digits that read back as `value`.
  CsvWriter& number(std::optional<double> value) override;
  void end_row() override;

  /// The CSV so far. With `byte_order_mark`, Excel shows accents correctly, but some scripts fail.
  std::string content(bool byte_order_mark = false) const;

 private:
  void start_cell();

  std::string content_;
  bool row_started_ = false;
};

/// Takes away the apostrophe that `CsvWriter::text` adds.
std::string_view without_formula_guard(std::string_view text);
/// Adds a leading apostrophe if `without_formula_guard` would remove one, so `text` reads back.
std::string safe_from_unguarding(std::string_view text);

}  // namespace redoubt
