#pragma once

#include <array>
#include <string>
#include <vector>

#include "common/io/table/header.hpp"
#include "common/io/table/total_rows.hpp"

namespace redoubt::io {

/// Reports rows that look like totals, but were not left out. The signs are a word for totals in a
/// column that is not used, or an amount that equals the sum of rows above it beside such a word or
/// a blank cell. One row may add up by chance, so each column is judged by all its rows.
class TotalsCheck {
 public:
  /// What was read from a row.
  struct Figures {
    double amount = 0;
    double group_sum = 0;  ///< Of the earlier rows that it would be added to.
    bool located = false;  ///< It has coordinates, so a label alone does not count.
  };

  TotalsCheck() = default;
  /// The names of the `key` field are checked where they are defined or looked up.
  TotalsCheck(const Header& header, Field key);

  /// The strongest word for totals in a row: part of a cell, part of the key, or a whole cell.
  enum class Wording { none, mention, in_key, label };
  /// Looks at the words of a row before it is read.
  Wording scan(const Row& row);
  /// Takes the figures of the row that was last scanned.
  void add_row(const Row& row, const Figures& figures);
  /// Starts a new partial sum, after a total.
  void end_section();
  /// After the last row, adds a problem for each likely total, and a warning for possible ones.
  void report(const std::string& title, const RealNames& real, Problems& problems) const;

 private:
  /// What in a cell suggests a totals row, the strongest first.
  enum Sign { label, mention, ambiguous_mention, blank, no_sign };
  using Examples = std::vector<std::pair<std::size_t, std::string>>;  // rows, and their cells
  /// About the rows with one sign in one column.
  struct Evidence {
    std::size_t seen = 0;
    std::size_t adding_up = 0;
    std::size_t summing_several = 0;
    std::size_t summing_below = 0;  // rows that equal the sum up to the next such row
    double sum_if_above = 0;        // the running sum at the next such row, if the latest does
    Examples rows;
  };
  struct CheckedColumn {
    std::size_t position;
    std::string heading;
    bool used;
    bool is_key;
    bool holds_time = false;
    std::array<Evidence, no_sign> evidence = {};
    std::string last_mention = {};  // with the next field, a cache of `labels_totals`
    bool last_was_label = false;
    Sign sign = no_sign;  // in the row that was last scanned
  };

  static Wording note_mention(std::string_view text, Mention found, CheckedColumn& column);
  static Examples suspect_rows(const CheckedColumn& column, Sign sign, const RealNames& real);
  std::size_t rows_summed(const Figures& figures, double tolerance) const;

  bool is_matrix_ = false;
  std::vector<CheckedColumn> columns_;
  std::size_t rows_ = 0;
  bool has_signs_ = false;        // in the row that was last scanned
  RowSum running_;                // without the rows that add up
  std::vector<RowSum> sections_;  // `running_` at the latest rows that add up
};

}  // namespace redoubt::io
