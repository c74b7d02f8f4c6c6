// Finds subtotals among order lines by their sums, where their label is no known word for totals.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/io/spelling.hpp"
#include "common/io/table/table_reader.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// Subtotals further apart than this are not looked for, so an ordinary table costs little.
constexpr std::size_t longest_group = 20'000;

/// Tests whether a text in one column marks subtotals. Each row with the text must equal the sum of
/// its group: the rows since the previous such row, or with `above_rows` the rows up to the next.
class SubtotalLabel {
 public:
  enum class Verdict { data, possible_subtotals, subtotals };

  SubtotalLabel(std::size_t in_column, std::string_view label, bool above_rows)
      : column(in_column), text(label), above_rows_(above_rows) {}

  /// False once the text has proved to be data.
  bool is_plausible() const {
    return 4 * misses_ <= matches_ && (matches_ > 1 || group_.rows <= longest_group);
  }

  void add_row(std::size_t row, bool labelled, double amount) {
    if (!labelled) {
      if (group_.rows++ == 0) group_ = {1, row, 0, amount};
      group_.sum += amount;
      return;
    }
    close_group(above_rows_ ? latest_ : amount);
    latest_ = amount;
    rows.push_back(row);
  }

  /// Judges the text, after `add_row` has seen the last row.
  Verdict finish() {
    constexpr double sum_beyond_chance = 100;  // small whole numbers add up by chance
    if (above_rows_) close_group(latest_);
    if (!is_plausible() || matches_ < 2) return Verdict::data;
    if (group_.rows == 1 && is_within(exact_total_tolerance, group_.sum, sum_))
      rows.push_back(group_.first_row);
    // Where amounts were split by fixed shares, an item with half of them adds up in every group.
    const bool certain = misses_ == 0 && shares_vary_ && sum_ >= sum_beyond_chance;
    return certain ? Verdict::subtotals : Verdict::possible_subtotals;
  }

  std::size_t column;
  std::string text;
  std::vector<std::size_t> rows;  ///< Of the subtotals and a grand total after them, ascending.

 private:
  struct Group {
    std::size_t rows = 0, first_row = 0;
    double sum = 0, first_amount = 0;
  };

  /// Counts whether `subtotal` matches the current group's sum, and starts a new group.
  void close_group(double subtotal) {
    if (!is_within(exact_total_tolerance, subtotal, group_.sum)) {
      const bool is_grand_total =
          group_.rows == 0 && is_within(exact_total_tolerance, subtotal, sum_);
      if (!is_grand_total) ++misses_;
    } else if (group_.rows > 1 && subtotal != 0) {
      const double share = group_.first_amount / subtotal;
      if (matches_++ == 0) first_share_ = share;
      shares_vary_ = shares_vary_ || std::abs(share - first_share_) > 0.005;
    }
    sum_ += group_.sum;
    group_ = {};
  }

  bool above_rows_;
  Group group_;
  double latest_ = 0;  // the amount of the latest labelled row
  double sum_ = 0;     // of the groups that are closed
  std::size_t misses_ = 0;
  std::size_t matches_ = 0;   // groups of several rows that equal their subtotal
  double first_share_ = 0;    // the first row's share of the first matching group
  bool shares_vary_ = false;  // that share differs between the groups
};

}  // namespace

/// Sets `subtotals_` and `subtotal_label_` if a text marks subtotals, or warns if that is unsure.
void TableReader::find_subtotals() {
  subtotals_.emplace();
  if (!has(catalog_.amounts.front()) || !reader_) return;
  // The first subtotal is the first row, or else equals the sum of all above it. Any text in such a
  // row may be the label.
  constexpr std::size_t most_labels = 64;
  std::vector<SubtotalLabel> labels;
  std::size_t rows = 0;
  double sum = 0;
  look_ahead([&](const Row& row) {
    const double amount = amount_in(row);
    const bool may_be_first =
        rows == 0 || std::abs(amount - sum) < exact_total_tolerance * std::abs(sum);
    sum += amount;
    if (may_be_first && std::ranges::all_of(row.cells, [](const Cell& cell) {
          return mention_of_totals(trim(cell.text)) == Mention::none;
        })) {
      for (std::size_t k = 0; k < file_header_.headings.size(); ++k) {
        const std::string_view cell = text(row, Column(k));
        const Heading& heading = header_.headings[k];
        if (cell.empty() || is_digit(cell.front()) || holds_number(heading.type) ||
            (heading.field && is_listed_ && is_listed_(*heading.field, cell)))
          continue;
        labels.emplace_back(k, cell, rows == 0);
      }
    }
    return ++rows <= longest_group && labels.size() < most_labels;
  });
  if (labels.empty()) return;
  rows = 0;
  look_ahead([&](const Row& row) {
    if (++rows % rows_between_polls == 0) problems_.poll();
    if (std::ranges::any_of(row.cells, [](const Cell& cell) { return labels_totals(cell.text); }))
      return true;
    const double amount = amount_in(row);
    for (SubtotalLabel& label : labels)
      label.add_row(row.number, text(row, Column(label.column)) == label.text, amount);
    std::erase_if(labels, [](const SubtotalLabel& label) { return !label.is_plausible(); });
    return !labels.empty();
  });
  const SubtotalLabel* possible = nullptr;
  for (SubtotalLabel& label : labels) {
    const SubtotalLabel::Verdict verdict = label.finish();
    if (verdict == SubtotalLabel::Verdict::possible_subtotals) possible = &label;
    if (verdict != SubtotalLabel::Verdict::subtotals) continue;
    subtotals_ = label.rows;
    subtotal_label_ = label.text;
    return;
  }
  if (possible == nullptr) return;
  problems_.notify(NoticeKind::total_row, place(Column(possible->column), possible->rows[0]),
                   fmt::format("rows with {} equal the sum of their groups, and are counted; "
                               "remove them if they are totals",
                               in_quotes(possible->text)));
}

bool TableReader::is_subtotal(const Row& row) {
  if (!subtotals_) find_subtotals();
  return subtotals_ && std::ranges::binary_search(*subtotals_, row.number);
}

}  // namespace redoubt::io
