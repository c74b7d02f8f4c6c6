#include "common/io/workbook/sheet_layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/errors.hpp"
#include "common/io/limits.hpp"
#include "common/io/names.hpp"

namespace redoubt::io {

std::string sheet_title(const std::string& file, const std::string& sheet, bool hidden) {
  return fmt::format("{}, {}sheet {}", file, hidden ? "hidden " : "", in_quotes(sheet));
}

void SheetLayout::note_scale(std::size_t column, const CellStyle& style) {
  if (style.scale_sign) scaled_columns.insert(std::min(column, limits::columns));
}

void SheetLayout::hide_columns(std::size_t first, std::size_t last) {
  if (first >= limits::columns) return;
  for (std::size_t k = first; k <= std::min(last, first + 100); ++k) hidden_columns.insert(k);
}

Source SheetLayout::source(const std::string& title, bool sheet_is_hidden,
                           decltype(Source::open) open, Problems& problems) const {
  if (sheet_is_hidden)
    problems.notify(NoticeKind::hidden_cells, title,
                    "is hidden, but is read like the other sheets");
  if (hidden_rows > 0) {
    problems.notify(NoticeKind::hidden_cells, title,
                    fmt::format("hidden or filtered rows are read like the others, and it has {}",
                                hidden_rows));
  }
  return {title, std::string(1, Source::no_separator), std::move(open), hidden_columns,
          scaled_columns};
}

void RowBuilder::build(StoredRow stored, Row& row) {
  row.number = stored.number;
  std::erase_if(shown_, [&](const StoredCell& cell) { return cell.last.row < row.number; });
  for (StoredCell& cell : stored.cells) {
    if (cell.view().text.empty()) continue;
    const auto range = layout_.merged.find({cell.column, row.number});
    if (range != layout_.merged.end()) cell.last = range->second;
    shown_.push_back(std::move(cell));
  }
  if (shown_.size() > limits::columns)
    throw InputError(title_ + ": is damaged, since its merged ranges overlap");
  row.cells.clear();
  for (const StoredCell& cell : shown_) {
    const std::size_t end = std::max(cell.column, cell.last.column) + 1;
    if (end > row.cells.size()) row.cells.resize(end);
    for (std::size_t k = cell.column; k < end && row.cells[k].text.empty(); ++k) {
      row.cells[k] = cell.view();
      row.cells[k].spread = k > cell.column;
    }
  }
}

}  // namespace redoubt::io
