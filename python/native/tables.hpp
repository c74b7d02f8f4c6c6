#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <unordered_map>
#include <variant>
#include <vector>

#include "common/io/table/table_set_writer.hpp"
#include "common/io/workbook/sheets.hpp"

// Tables stored by column, as in a DataFrame. `Given` types go from Python to the readers, and
// `Written` types go from the writers to Python.

namespace redoubt::python {

struct GivenCell {
  std::string text;
  io::Cell::Kind kind = io::Cell::Kind::text;
};

/// One column of a DataFrame. The spans point into Python's arrays, which must outlive the reading.
struct GivenColumn {
  struct Coded {
    std::vector<GivenCell> cells;
    /// Each row's position in `cells`, or -1 for a blank. If empty, `cells` has one entry per row.
    std::span<const std::int64_t> codes;
  };

  std::string heading;
  std::size_t rows = 0;
  std::variant<std::span<const double>, std::span<const std::int64_t>, Coded>
      values;  ///< NaN is blank.
};

struct GivenTable {
  std::string name;
  std::string title;  ///< How messages name it.
  std::vector<GivenColumn> columns;
};

/// Presents the tables to the readers as a workbook's sheets, with the headings as row 1.
io::Sheets as_sheets(std::vector<GivenTable> tables);

struct WrittenColumn {
  static constexpr std::int32_t no_text = -1;

  std::string heading;
  std::vector<double> numbers = {};      ///< NaN for a blank or a text.
  std::vector<std::int32_t> codes = {};  ///< Positions among the table's texts.
  bool has_text = false;
};

/// Collects written rows in memory, by column. Unlike a file, it keeps infinity as a number.
class WrittenTable final : public TableWriter {
 public:
  WrittenTable(std::string table_name, const std::vector<std::string>& header);

  TableWriter& text(std::string_view value) override;
  TableWriter& number(std::optional<double> value) override;
  void end_row() override { next_ = 0; }

  std::string name;
  std::vector<WrittenColumn> columns;
  std::vector<std::string> texts;

 private:
  TableWriter& add(double number, std::int32_t code);

  std::size_t next_ = 0;
  std::unordered_map<std::string, std::int32_t> codes_;
};

class WrittenTables final : public io::TableSetWriter {
 public:
  TableWriter& add(const std::string& name, const std::vector<std::string>& header) override {
    return tables.emplace_back(name, header);
  }
  void commit() override {}

  std::deque<WrittenTable> tables;
};

}  // namespace redoubt::python
