// The rows of a table that are left out as totals.

#include <fmt/core.h>

#include <algorithm>

#include "common/format.hpp"
#include "common/io/limits.hpp"
#include "common/io/spelling.hpp"
#include "common/io/table/table_reader.hpp"

namespace redoubt::io {

std::optional<double> TableReader::figure_in(const Row& row, std::size_t column) {
  const std::string_view cell = text(row, Column(column));
  if (cell.empty() || !look_ahead_numbers_) return std::nullopt;
  constexpr Bounds any{-limits::amount, limits::amount, "", true};
  return look_ahead_numbers_->read({cell, row.cells[column].kind}, row.number, any).value;
}

double TableReader::amount_in(const Row& row) {
  if (!has(summed_)) return 0;
  const std::size_t column = position(summed_);
  return figure_in(row, column).value_or(0) * header_.headings[column].scale.value_or(1);
}

/// The column in which to test whether a labelled row is a sum: the catalog's first amount, another
/// amount that the row fills, or else the row's first figure other than coordinates.
std::optional<std::size_t> TableReader::column_of_sums(const Row& labelled) {
  for (const Field amount : catalog_.amounts) {
    if (has(amount) &&
        (amount == catalog_.amounts.front() || figure_in(labelled, position(amount))))
      return position(amount);
  }
  for (std::size_t k = 0; k < file_header_.headings.size(); ++k) {
    if (header_.holds_numbers(k) && header_.headings[k].type != ColumnType::coordinate &&
        figure_in(labelled, k))
      return k;
  }
  return std::nullopt;
}

/// Reads the whole table to set `total_rows_`. The row `labelled` decides which column is summed.
void TableReader::find_total_rows(const Row& labelled) {
  const std::optional<std::size_t> column = column_of_sums(labelled);
  if (!column) return;
  const bool is_amount = std::ranges::count(catalog_.amounts, header_.headings[*column].field) > 0;
  // A second search counts the rows of the names that the first found to be real.
  for (int search = 0; search < 2; ++search) {
    TotalRowFinder finder(header_, subject_, is_listed_, real_names_, is_amount);
    std::size_t rows = 0;
    scan_with_skipped([&](const Row& row) {
      if (rows++ % rows_between_polls == 0) problems_.poll();
      if (is_subtotal(row)) return true;
      const std::optional<double> amount = figure_in(row, *column);
      skipped_rows_.contains(row.number) ? finder.add_skipped_row(amount.value_or(0))
                                         : finder.add_row(row, amount);
      return true;
    });
    total_rows_ = finder.totals();
    RealNames found = finder.real_names();
    if (found.empty()) return;
    real_names_.merge(found);
  }
}

/// Whether the row is a total or subtotal. The search for totals reads the whole table again, so a
/// name such as "Total Care" starts it only with further evidence, such as the caller's
/// `suspected`.
bool TableReader::adds_up(const Row& row, TotalsCheck::Wording wording, bool suspected) {
  if (is_subtotal(row)) return true;
  if (wording == TotalsCheck::Wording::none) return false;
  if (!total_rows_) {
    const auto is_sum_so_far = [&] {
      const double amount = amount_in(row), sum = counts_.read.amount;
      const auto near = [&](double to) { return is_within(rounded_total_tolerance, amount, to); };
      return has(summed_) && rows_read_ > 0 && (near(sum) || near(sum - counts_.skipped.amount));
    };
    const bool unknown_name = wording == TotalsCheck::Wording::in_key && is_listed_ &&
                              !is_listed_(subject_, text(row, subject_));
    if (suspected || defines_names_ || wording == TotalsCheck::Wording::label || unknown_name ||
        is_sum_so_far())
      find_total_rows(row);
  }
  return total_rows_ && std::ranges::binary_search(*total_rows_, row.number);
}

bool TableReader::is_total(const Row& row, bool suspected) {
  return problems_.checks_plausibility() && adds_up(row, totals_check_.scan(row), suspected);
}

/// Whether to leave out the current row as a total, which needs `check_plausibility` to be on.
/// Records every total for `warn_of_total_rows`, even one that is kept.
bool TableReader::leaves_out_as_total(TotalsCheck::Wording wording) {
  if (!adds_up(row_, wording, false)) return false;
  if (totals_found_++ == 0) first_total_ = row();
  if (!problems_.checks_plausibility()) return false;
  count_left_out(counts_.totals);
  totals_check_.end_section();
  return true;
}

/// Adds the current row and its amount to `count`, and to the count of all rows.
void TableReader::count_left_out(RowSum& count) {
  const double amount = amount_in(row_);
  count.add(amount);
  counts_.read.add(amount);
}

void TableReader::warn_of_total_rows() {
  if (totals_found_ == 0) return;
  const std::string others =
      totals_found_ > 1 ? fmt::format(", like {} more", format_count(totals_found_ - 1)) : "";
  const std::string sign =
      subtotal_label_.empty()
          ? "is labelled as a total and equals the sum of rows above it"
          : fmt::format("equals the sum of its group, as every row with {} does",
                        in_quotes(subtotal_label_));
  problems_.notify(NoticeKind::total_row, row_position(title(), first_total_),
                   fmt::format("{}, {}{}", sign,
                               problems_.checks_plausibility()
                                   ? "so it is left out"
                                   : "but since check_plausibility is off, it is counted",
                               others));
}

}  // namespace redoubt::io
