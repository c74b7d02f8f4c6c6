// The subtotals of a table of transactions whose label is no known word for them.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/io/names.hpp"
#include "common/io/table/table_reader.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {

/// The first subtotal is the first row, or else equals the sum of all above it.
std::vector<SubtotalLabel> TableReader::possible_subtotal_labels() {
  constexpr std::size_t most_labels = 64;
  std::vector<SubtotalLabel> labels;
  std::size_t rows = 0;
  double sum = 0;
  look_ahead([&](const Row& row) {
    const double amount = amount_in(row);
    const bool may_be_first = rows == 0 || std::abs(amount - sum) < 1e-9 * std::abs(sum);
    sum += amount;
    if (may_be_first && std::ranges::all_of(row.cells, [](const Cell& cell) {
          return mention_of_totals(trim(cell.text)) == Mention::none;
        })) {
      for (std::size_t k = 0; k < written_.headings.size(); ++k) {
        const std::string_view cell = text(row, Column(k));
        const Heading& heading = header_.headings[k];
        if (cell.empty() || is_digit(cell.front()) || holds_number(heading.type) ||
            (heading.field && is_listed_ && is_listed_(*heading.field, cell)))
          continue;
        labels.emplace_back(k, std::string(cell), rows == 0);
      }
    }
    return ++rows <= SubtotalLabel::longest_group && labels.size() < most_labels;
  });
  return labels;
}

void TableReader::find_subtotals() {
  subtotals_.emplace();
  if (!has(catalog_.amounts.front()) || !reader_) return;
  std::vector<SubtotalLabel> labels = possible_subtotal_labels();
  if (labels.empty()) return;
  std::size_t rows = 0;
  look_ahead([&](const Row& row) {
    if (++rows % rows_between_polls == 0) problems_.poll();
    if (std::ranges::any_of(row.cells, [](const Cell& cell) { return labels_totals(cell.text); }))
      return true;
    const double amount = amount_in(row);
    for (SubtotalLabel& label : labels)
      label.see(row.number, text(row, Column(label.column())) == label.text(), amount);
    std::erase_if(labels, [](const SubtotalLabel& label) { return !label.is_open(); });
    return !labels.empty();
  });
  const SubtotalLabel* doubtful = nullptr;
  for (SubtotalLabel& label : labels) {
    const SubtotalLabel::Verdict verdict = label.finish();
    if (verdict == SubtotalLabel::Verdict::doubtful) doubtful = &label;
    if (verdict != SubtotalLabel::Verdict::subtotals) continue;
    subtotals_ = label.rows();
    subtotal_label_ = label.text();
    return;
  }
  if (doubtful == nullptr) return;
  problems_.notify(NoticeKind::total_row, place(Column(doubtful->column()), doubtful->rows()[0]),
                   fmt::format("rows with {} equal the sum of their groups, and are counted; "
                               "remove them if they are totals",
                               in_quotes(doubtful->text())));
}

bool TableReader::is_subtotal(const Row& row) {
  if (!subtotals_) find_subtotals();
  return subtotals_ && std::ranges::binary_search(*subtotals_, row.number);
}

}  // namespace redoubt::io
