#pragma once

#include <string>
#include <vector>

namespace redoubt::io {

/// Tests whether a cell marks subtotals whatever its word: each row that has it must equal the sum
/// of the rows since the one before, or of those up to the next.
class SubtotalLabel {
 public:
  /// Subtotals further apart than this are not looked for, so an ordinary table costs little.
  static constexpr std::size_t longest_group = 20'000;
  enum class Verdict { data, doubtful, subtotals };

  SubtotalLabel(std::size_t column, std::string text, bool above_rows)
      : column_(column), text_(std::move(text)), above_rows_(above_rows) {}

  std::size_t column() const { return column_; }
  const std::string& text() const { return text_; }
  /// Whether further rows can change the verdict.
  bool is_open() const;
  void see(std::size_t row, bool labelled, double amount);
  /// Comes after the last row.
  Verdict finish();
  /// Their numbers, ascending, with that of a grand total after the last.
  const std::vector<std::size_t>& rows() const { return rows_; }

 private:
  struct Group {
    std::size_t rows = 0, first_row = 0;
    double sum = 0, first_amount = 0;
  };
  void close_group(double subtotal);

  std::size_t column_;
  std::string text_;
  bool above_rows_;
  Group group_;
  double latest_ = 0;  // the amount of the latest labelled row
  double sum_ = 0;     // of the groups that are closed
  std::size_t misses_ = 0;
  std::size_t matches_ = 0;  // of groups of several rows
  double first_share_ = 0;   // of the first row in the first of those
  bool varied_ = false;      // another has another share
  std::vector<std::size_t> rows_;
};

}  // namespace redoubt::io
