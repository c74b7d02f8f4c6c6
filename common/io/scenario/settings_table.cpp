#include <fmt/core.h>

#include <algorithm>

#include "common/io/csv_writer.hpp"
#include "common/io/limits.hpp"
#include "common/io/scenario/settings_sources.hpp"
#include "common/io/table/layout.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// A row's cells, from the first that is not blank. Each is held as a `RawSetting` without a key.
struct SettingsRow {
  std::size_t first_column = 0;
  std::vector<RawSetting> cells;

  RawSetting at(std::size_t k) const {
    return k < cells.size() ? cells[k]
                            : RawSetting{"", "", Cell::Kind::text, cells[0].place, cells[0].row};
  }
  /// The number of cells that hold the key of a setting.
  std::size_t keys() const {
    return std::ranges::count_if(cells, [](const RawSetting& cell) {
      return known_setting(cell.text) || is_mapping(cell.text);
    });
  }
};

std::vector<SettingsRow> settings_rows(const Source& source, char separator) {
  std::vector<SettingsRow> rows;
  std::size_t bytes = 0;
  const auto reader = source.open(separator);
  for (Row row; reader->next(row);) {
    SettingsRow kept;
    for (const Cell& cell : row.cells) {
      const std::string_view written = trim(cell.text);
      const std::string_view text =
          is_null_mark(written, true) ? "" : without_formula_guard(written);
      if (cell.spread) continue;
      if (text.empty() && kept.cells.empty()) {
        ++kept.first_column;
        continue;
      }
      if ((bytes += text.size() + 1) > limits::settings_bytes) {
        throw InputError(fmt::format("{}: is longer than the limit of {} KiB", source.title,
                                     limits::settings_bytes >> 10));
      }
      kept.cells.push_back(
          {"", std::string(text), cell.kind, row_position(source.title, row.number), row.number});
    }
    if (!kept.cells.empty() && !is_decoration(row, {})) rows.push_back(std::move(kept));
  }
  return rows;
}

std::vector<RawSetting> settings_across(const SettingsRow& keys, const SettingsRow& values) {
  std::vector<RawSetting> entries;
  for (std::size_t k = 0; k < keys.cells.size(); ++k) {
    const std::size_t column = keys.first_column + k;
    if (keys.cells[k].text.empty() || column < values.first_column) continue;
    entries.push_back(values.at(column - values.first_column));
    entries.back().key = keys.cells[k].text;
  }
  return entries;
}

std::vector<RawSetting> settings_down(const std::vector<SettingsRow>& rows) {
  std::vector<RawSetting> entries;
  for (const SettingsRow& row : rows) {
    const std::string first = heading_key(row.at(0).text);
    const bool section = first == "amortization" || first == "failure" || first == "section";
    RawSetting entry = row.at(section ? 2 : 1);
    entry.key = row.at(0).text + (section ? '.' + row.at(1).text : "");
    if (entries.empty() && heading_key(entry.text) == "value") continue;  // the header
    if (entry.text.empty() && (section ? row.at(1).text.empty() : row.keys() == 0))
      continue;  // a title
    entries.push_back(std::move(entry));
  }
  return entries;
}

}  // namespace

RawSettings settings_in_table(const Source& source) {
  RawSettings settings;
  std::vector<SettingsRow> rows;
  std::size_t most_keys = 0;
  for (const char separator : source.separators) {
    auto split = settings_rows(source, separator);
    std::size_t keys = 0;
    for (const SettingsRow& row : split) keys += row.keys();
    if (keys <= most_keys && !rows.empty()) continue;
    most_keys = keys;
    rows = std::move(split);
    settings.separator = separator;
  }
  const bool across =
      rows.size() >= 2 && rows.end()[-2].keys() >= 2 && rows.end()[-2].keys() == most_keys;
  settings.entries = across ? settings_across(rows.end()[-2], rows.back()) : settings_down(rows);
  return settings;
}

}  // namespace redoubt::io
