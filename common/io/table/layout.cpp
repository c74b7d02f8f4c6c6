#include "common/io/table/layout.hpp"

#include <algorithm>

#include "common/io/table/number.hpp"

namespace redoubt::io {
namespace {

bool is_ruled_line(const Row& row) {
  std::size_t strokes = 0;
  for (const Cell& cell : row.cells) {
    for (std::string_view text = cell.text; !text.empty();) {
      const bool wide = text.starts_with("\xE2\x94") ||
                        text.starts_with("\xE2\x95") ||  // box drawing
                        text.starts_with("–") || text.starts_with("—");
      if (wide || std::string_view("-=_*~").find(text[0]) != text.npos) {
        ++strokes;
      } else if (std::string_view("+|:' \t").find(text[0]) == text.npos) {
        return false;
      }
      text.remove_prefix(std::min<std::size_t>(wide ? 3 : 1, text.size()));
    }
  }
  return strokes >= 3;
}

std::vector<std::string_view> split_at(std::string_view text, std::string_view marks) {
  std::vector<std::string_view> parts;
  for (std::size_t first = 0; first <= text.size(); first += parts.back().size() + 1)
    parts.push_back(text.substr(first, text.find_first_of(marks, first) - first));
  return parts;
}

/// Whether `cells`, laid from column `first` on, put a number and no text in the numeric columns.
bool has_figures(const std::vector<std::string_view>& cells, std::size_t first,
                 const Header& header) {
  bool any = false;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (!header.holds_numbers(first + k) || is_blank(Cell{cells[k]})) continue;
    if (!is_number(cells[k])) return false;
    any = true;
  }
  return any;
}

}  // namespace

bool is_blank(const Cell& cell) {
  const std::string_view text = trim(cell.text);
  return text.empty() || is_null_mark(text);
}

bool is_blank(const Row& row) {
  return std::ranges::all_of(row.cells, [](const Cell& cell) {
    const std::string_view text = trim(cell.text);
    return text.empty() || is_null_mark(text, true);
  });
}

bool is_decoration(const Row& row, const Header& header) {
  if (!row.cells.empty() && !row.cells[0].text.empty() && is_digit(row.cells[0].text[0]))
    return false;
  const auto heads = [](const Cell& cell, const Heading& heading) {
    return trim(cell.text) == heading.text;
  };
  return is_ruled_line(row) ||
         (row.cells.size() > 1 && std::ranges::equal(row.cells, header.headings, heads));
}

std::optional<std::size_t> cell_holding_rows(const Row& row, const Header& header) {
  const std::size_t width = header.headings.size();
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    const auto lines = split_at(row.cells[column].text, "\r\n");
    for (std::size_t k = 0; k < lines.size() && lines.size() > 1; ++k) {
      const auto cells = split_at(lines[k], {&header.separator, 1});
      const std::size_t before = k == 0 ? column : 0;
      const std::size_t after = k + 1 == lines.size() ? row.cells.size() - column - 1 : 0;
      if (before + cells.size() + after == width && has_figures(cells, before, header))
        return column;
    }
  }
  return std::nullopt;
}

}  // namespace redoubt::io
