#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace redoubt {

/// Builds UTF-8 CSV that is safe to open in a spreadsheet and that the readers take back unchanged.
class CsvWriter {
 public:
  explicit CsvWriter(const std::vector<std::string>& header);

  /// Text that a spreadsheet would run as a formula, such as =1+1, gets a leading apostrophe.
  CsvWriter& text(std::string_view value);
  /// In the shortest form that reads back equal. Blank if absent, infinite or not a number.
  CsvWriter& number(std::optional<double> value);
  void end_row();

  /// With `byte_order_mark`, Excel shows accented names correctly, but some scripts stumble.
  std::string content(bool byte_order_mark = false) const;

 private:
  void start_cell();

  std::string content_;
  bool row_started_ = false;
};

/// Takes away the apostrophe that `CsvWriter::text` adds.
std::string_view without_formula_guard(std::string_view text);

}  // namespace redoubt
