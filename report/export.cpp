#include <fmt/core.h>

#include <algorithm>
#include <boost/algorithm/string/case_conv.hpp>
#include <charconv>
#include <limits>

#include "common/errors.hpp"
#include "common/io/staged_file.hpp"
#include "common/io/table/table_set_writer.hpp"
#include "report/output.hpp"
#include "simulate/report/report.hpp"

namespace redoubt::simulate {
namespace report {
namespace {

/// The name of the table that explains all columns. Its file also marks a folder as an export.
constexpr const char* column_guide = "column_guide";

/// Lists each column of `tables` with its meaning and unit. `trial` is "period" or "horizon".
Table guide_to(const std::vector<Table>& tables, const std::string& trial) {
  using Entry = std::pair<const Table*, const Column*>;
  std::vector<Entry> entries;
  for (const Table& table : tables) {
    for (const Column& column : table.columns) entries.emplace_back(&table, &column);
  }
  return TableBuilder(column_guide, entries)
      .add("table", "Table", Unit::text, [](Entry e) { return e.first->name; })
      .add("column", "Column", Unit::text, [](Entry e) { return e.second->key; })
      .add("meaning", "Meaning", Unit::text, [](Entry e) { return e.second->heading; })
      .add("unit", "Unit", Unit::text, [&](Entry e) { return unit_name(e.second->unit, trial); });
}

/// Rounds to the 15 digits of a spreadsheet, since the writer would store a longer number as text.
double to_sheet_precision(double value) {
  const std::string digits = fmt::format("{:.15g}", value);
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

void export_workbook(const std::filesystem::path& path, const std::vector<Table>& tables) {
  const auto workbook = io::workbook_writer(path);
  for (const Table& table : tables) {
    write_rows(table, workbook->add(table.name, header_of(table)), true);
  }
  workbook->commit();
}

void export_folder(const std::filesystem::path& folder, const std::vector<Table>& tables) {
  const auto holds = [&](const std::string& table) {
    std::error_code unreadable;  // writing will then fail, and say why
    return std::filesystem::exists(folder / (table + ".csv"), unreadable);
  };
  std::vector<std::pair<std::string, std::string>> files;
  for (const Table& table : tables) {
    if (holds(table.name) && !holds(column_guide)) {
      throw InputError(fmt::format(
          "{} holds a {}.csv that is not from an export, and would lose it; choose another folder",
          folder.string(), table.name));
    }
    CsvWriter writer(header_of(table));
    write_rows(table, writer, false);
    files.emplace_back(table.name + ".csv", writer.content(true));
  }
  write_files(folder, files);
}

}  // namespace

std::vector<std::string> header_of(const Table& table) {
  std::vector<std::string> keys(table.columns.size());
  std::ranges::transform(table.columns, keys.begin(), &Column::key);
  return keys;
}

void write_rows(const Table& table, TableWriter& writer, bool sheet) {
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (const Column& column : table.columns) {
      const Cell& cell = column.cells[row];
      if (const auto* number = std::get_if<double>(&cell)) {
        writer.number(sheet ? to_sheet_precision(*number) : *number);
      } else {
        const auto* text = std::get_if<std::string>(&cell);
        writer.text(text == nullptr ? "" : *text);
      }
    }
    writer.end_row();
  }
}

std::vector<Table> exported_tables(const DesignSet& design_set, const Results& main) {
  std::vector<Table> tables = design_set_tables(design_set);
  tables.insert(tables.end(), {reassignment_table(design_set), contingency_table(main)});
  std::ranges::move(design_tables(main), std::back_inserter(tables));
  tables.push_back(assignment_table(main));
  std::ranges::move(distribution_tables(main, std::numeric_limits<std::size_t>::max()),
                    std::back_inserter(tables));
  tables.push_back(guide_to(tables, trial_word(main)));
  return tables;
}

void write_tables(const std::filesystem::path& path, const std::vector<Table>& tables) {
  const std::string extension =
      boost::to_lower_copy(path.extension().string(), std::locale::classic());
  if (extension == ".xlsx") return export_workbook(path, tables);
  if (extension == ".csv" || extension == ".xls" || extension == ".ods") {
    throw InputError(fmt::format(
        "{}: the tables go into one .xlsx workbook, or a folder of CSV files", path.string()));
  }
  export_folder(path, tables);
}

std::vector<std::string> names_of(const std::vector<Table>& tables) {
  std::vector<std::string> names(tables.size());
  std::ranges::transform(tables, names.begin(), &Table::name);
  return names;
}

bool write_decision_workbook(const std::filesystem::path& path, const DesignSet& design_set) {
  const std::vector<Table> tables = exported_tables(design_set, design_set.lead());
  if (std::ranges::max_element(tables, {}, &Table::rows)->rows() >= io::rows_in_sheet) return false;
  export_workbook(path, tables);
  return true;
}

}  // namespace report

std::vector<std::string> export_tables(const std::filesystem::path& path,
                                       std::span<const Results> designs) {
  const report::DesignSet design_set(designs);
  const std::vector<report::Table> tables = report::exported_tables(design_set, designs[0]);
  report::write_tables(path, tables);
  return report::names_of(tables);
}

bool export_decision(const std::filesystem::path& path, std::span<const Results> designs) {
  return report::write_decision_workbook(path, report::DesignSet(designs));
}

}  // namespace redoubt::simulate
