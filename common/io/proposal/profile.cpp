#include "common/io/proposal/profile.hpp"

#include <algorithm>

#include "common/io/csv/csv_source.hpp"
#include "common/io/dates/date.hpp"
#include "common/io/names.hpp"
#include "common/io/places/address.hpp"
#include "common/io/proposal/cues.hpp"
#include "common/io/table/layout.hpp"
#include "common/io/table/number.hpp"
#include "common/io/text.hpp"
#include "common/io/workbook/sheets.hpp"

namespace redoubt::io {
namespace {

constexpr std::size_t most_sampled_cells = 1'000'000;

struct Start {
  char separator = Source::no_separator;
  std::size_t row = 0;
  std::size_t width = 0;
};

/// The header is the first row that is nearly as full as most rows are.
Start start_with(const Source& source, char separator) {
  std::vector<std::pair<std::size_t, std::size_t>> rows;  // cells that are filled, and number
  try {
    const auto reader = source.open(separator);
    for (Row row; rows.size() < limits::header_rows && reader->next(row);) {
      const std::size_t filled = std::ranges::count_if(
          row.cells, [](const Cell& cell) { return !cell.spread && !is_blank(cell); });
      if (filled > 0 && !is_decoration(row, {})) rows.emplace_back(filled, row.number);
    }
  } catch (const InputError&) {
    return {};  // most likely not its separator
  }
  if (rows.empty()) return {};
  auto sorted = rows;
  std::ranges::sort(sorted);
  const std::size_t usual = sorted[sorted.size() * 3 / 4].first;
  const auto header =
      std::ranges::find_if(rows, [&](auto row) { return 3 * row.first >= 2 * usual; });
  // Decimal commas split the figures, but not the header above them.
  return {separator, header->second,
          std::min(rows[0].first, usual) + std::min(header->first, usual)};
}

void see_cell(ColumnProfile& column, const Cell& cell) {
  const std::string& text = column.cells.emplace_back(trim(cell.text));
  if (text.empty()) return;
  ++column.filled;
  column.values.insert(name_key(text));
  column.numbers += cell.kind != Cell::Kind::date && is_number(text) ? 1 : 0;
  column.dates += parse_date(text) != DateReadings{} ? 1 : 0;
}

TableProfile profile_source(const Source& source, TableProfile table) {
  table.title = source.title;
  Start start;
  for (const char separator : source.separators) {
    if (const Start other = start_with(source, separator); other.width > start.width) start = other;
  }
  if (start.width == 0) return table;
  Header header;
  const auto reader = source.open(start.separator);
  for (Row row;
       table.rows.size() * table.columns.size() < most_sampled_cells && reader->next(row);) {
    if (row.number == start.row) {
      for (const Cell& cell : row.cells) {
        header.headings.push_back({std::string(cell.spread ? "" : trim(cell.text))});
        table.columns.push_back({header.headings.back().text, words_in_heading(cell.text)});
      }
    }
    if (row.number <= start.row || is_blank(row) || is_decoration(row, header)) continue;
    row.cells.resize(table.columns.size());
    for (std::size_t k = 0; k < row.cells.size(); ++k) see_cell(table.columns[k], row.cells[k]);
    table.rows.push_back(row.number);
  }
  std::erase_if(table.columns, [](const ColumnProfile& column) { return column.heading.empty(); });
  std::ranges::for_each(table.columns, weigh_cues);
  return table;
}

}  // namespace

std::vector<std::string> words_in_heading(std::string_view heading) {
  std::string spaced;
  for (const char byte : heading) {
    const char last = spaced.empty() ? ' ' : spaced.back();
    const bool rises = last >= 'a' && last <= 'z' && byte >= 'A' && byte <= 'Z';
    if (rises || is_digit(last) != is_digit(byte)) spaced += ' ';
    spaced += byte;
  }
  std::vector<std::string> words;
  for (const std::string_view word : words_of(spaced)) words.push_back(place_key(word));
  return words;
}

std::vector<TableProfile> profile_file(const std::filesystem::path& file) {
  Problems unheard;  // reading the scenario reports them
  const std::string whole = file.filename().string();
  const std::string stem = whole.substr(0, whole.find('.'));
  if (!holds_workbook(file))
    return {profile_source(csv_source(file, unheard, ""), {file, "", "", stem})};
  const Sheets sheets = open_sheets(file);
  std::vector<TableProfile> tables;
  for (const std::string& sheet : sheets.names) {
    TableProfile table = profile_source(sheets.source(sheet, unheard), {file, sheet, "", sheet});
    if (!table.rows.empty()) tables.push_back(std::move(table));
  }
  if (tables.size() == 1) tables[0].name = stem;
  return tables;
}

}  // namespace redoubt::io
