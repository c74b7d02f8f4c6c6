#include "common/io/proposal/profile.hpp"

#include <algorithm>

#include "common/io/csv/csv_source.hpp"
#include "common/io/dates/date.hpp"
#include "common/io/names.hpp"
#include "common/io/places/address.hpp"
#include "common/io/table/layout.hpp"
#include "common/io/table/number.hpp"
#include "common/io/text.hpp"
#include "common/io/workbook/sheets.hpp"

namespace redoubt::io {
namespace {

constexpr std::size_t max_sampled_cells = 1'000'000;

struct HeaderGuess {
  char separator = Source::no_separator;
  std::size_t row = 0;
  std::size_t width = 0;  // The separator that gives the greatest width is taken.
};

/// Takes the first row that is nearly as full as most rows for the header. Width 0 means no guess.
HeaderGuess guess_header(const Source& source, char separator) {
  std::vector<std::pair<std::size_t, std::size_t>> rows;  // count of filled cells, row number
  try {
    const auto reader = source.open(separator);
    for (Row row; rows.size() < limits::header_rows && reader->next(row);) {
      const std::size_t filled = std::ranges::count_if(
          row.cells, [](const Cell& cell) { return !cell.spread && !is_blank(cell); });
      if (filled > 0 && !is_decoration(row, {})) rows.emplace_back(filled, row.number);
    }
  } catch (const InputError&) {
    return {};  // The file most likely has another separator.
  }
  if (rows.empty()) return {};
  auto sorted = rows;
  std::ranges::sort(sorted);
  const std::size_t usual = sorted[sorted.size() * 3 / 4].first;
  const auto header =
      std::ranges::find_if(rows, [&](auto row) { return 3 * row.first >= 2 * usual; });
  // Decimal commas split rows of figures too, so the width is limited by the rows at the top.
  return {separator, header->second,
          std::min(rows[0].first, usual) + std::min(header->first, usual)};
}

void add_cell(ColumnProfile& column, const Cell& cell) {
  const std::string& text = column.cells.emplace_back(trim(cell.text));
  if (text.empty()) return;
  ++column.filled;
  column.values.insert(name_key(text));
  column.numbers += cell.kind != Cell::Kind::date && is_number(text) ? 1 : 0;
  column.dates += parse_date(text) != DateReadings{} ? 1 : 0;
}

TableProfile profile_source(const Source& source, TableProfile table) {
  table.title = source.title;
  HeaderGuess guess;
  for (const char separator : source.separators) {
    if (const HeaderGuess other = guess_header(source, separator); other.width > guess.width)
      guess = other;
  }
  if (guess.width == 0) return table;
  Header header;
  const auto reader = source.open(guess.separator);
  for (Row row;
       table.rows.size() * table.columns.size() < max_sampled_cells && reader->next(row);) {
    if (row.number == guess.row) {
      for (const Cell& cell : row.cells) {
        header.headings.push_back({std::string(cell.spread ? "" : trim(cell.text))});
        table.columns.push_back({header.headings.back().text, words_in_heading(cell.text)});
      }
    }
    if (row.number <= guess.row || is_blank(row) || is_decoration(row, header)) continue;
    row.cells.resize(table.columns.size());
    for (std::size_t k = 0; k < row.cells.size(); ++k) add_cell(table.columns[k], row.cells[k]);
    table.rows.push_back(row.number);
  }
  std::erase_if(table.columns, [](const ColumnProfile& column) { return column.heading.empty(); });
  std::ranges::for_each(table.columns, score_fields);
  return table;
}

}  // namespace

const ColumnProfile* TableProfile::best_column(Field field, int min_score) const {
  const auto best = std::ranges::max_element(
      columns, {}, [&](const ColumnProfile& column) { return column.score(field); });
  return best != columns.end() && best->score(field) >= min_score ? &*best : nullptr;
}

std::vector<std::string> words_in_heading(std::string_view heading) {
  std::string spaced;
  for (const char byte : heading) {
    const char last = spaced.empty() ? ' ' : spaced.back();
    const bool new_capital = last >= 'a' && last <= 'z' && byte >= 'A' && byte <= 'Z';
    if (new_capital || is_digit(last) != is_digit(byte)) spaced += ' ';
    spaced += byte;
  }
  std::vector<std::string> words;
  for (const std::string_view word : words_of(spaced)) words.push_back(place_key(word));
  return words;
}

std::vector<TableProfile> profile_file(const std::filesystem::path& file) {
  Problems ignored;  // reading the scenario reports them
  const std::string whole = file.filename().string();
  const std::string stem = whole.substr(0, whole.find('.'));
  if (!holds_workbook(file))
    return {profile_source(csv_source(file, ignored, ""), {file, "", "", stem})};
  const Sheets sheets = open_sheets(file);
  std::vector<TableProfile> tables;
  for (const std::string& sheet : sheets.names) {
    TableProfile table = profile_source(sheets.source(sheet, ignored), {file, sheet, "", sheet});
    if (!table.rows.empty()) tables.push_back(std::move(table));
  }
  if (tables.size() == 1) tables[0].name = stem;
  return tables;
}

}  // namespace redoubt::io
