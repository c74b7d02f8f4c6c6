#include "python/native/tables.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace redoubt::python {
namespace {

constexpr double blank = std::numeric_limits<double>::quiet_NaN();

/// Reads a `GivenTable` row by row, headings first, and formats its numbers as text.
class ColumnsReader final : public io::RowReader {
 public:
  explicit ColumnsReader(std::shared_ptr<const GivenTable> table)
      : table_(std::move(table)), digits_(table_->columns.size()) {}

  bool next(io::Row& row) override {
    const std::vector<GivenColumn>& columns = table_->columns;
    if (columns.empty() || done_ > columns[0].rows) return false;
    row.cells.resize(columns.size());
    for (std::size_t k = 0; k < columns.size(); ++k)
      row.cells[k] = done_ == 0 ? io::Cell{columns[k].heading} : cell(k, done_ - 1);
    row.number = ++done_;
    return true;
  }

 private:
  io::Cell cell(std::size_t column, std::size_t row) {
    const auto& values = table_->columns[column].values;
    auto& digits = digits_[column];
    const auto written = [&](auto... number) {
      const auto end = std::to_chars(digits.begin(), digits.end(), number...).ptr;
      return io::Cell{{digits.begin(), end}, io::Cell::Kind::number};
    };
    if (const auto* reals = std::get_if<std::span<const double>>(&values)) {
      const double value = (*reals)[row];
      if (std::isnan(value)) return {};
      // A column of ids turns into floats with its first NaN, and 100000 must not become 1e+05.
      return std::abs(value) < 1e18 && value == std::floor(value)
                 ? written(static_cast<std::int64_t>(value))
                 : written(value);
    }
    if (const auto* wholes = std::get_if<std::span<const std::int64_t>>(&values))
      return written((*wholes)[row]);
    const auto& [cells, codes] = std::get<GivenColumn::Coded>(values);
    if (!codes.empty() && codes[row] < 0) return {};
    const GivenCell& given = cells.at(codes.empty() ? row : codes[row]);
    return {given.text, given.kind};
  }

  std::shared_ptr<const GivenTable> table_;
  std::vector<std::array<char, 32>> digits_;
  std::size_t done_ = 0;
};

}  // namespace

io::Sheets as_sheets(std::vector<GivenTable> tables) {
  const auto all = std::make_shared<const std::vector<GivenTable>>(std::move(tables));
  const auto find = [all](const std::string& name) {
    return std::shared_ptr<const GivenTable>(all,
                                             &*std::ranges::find(*all, name, &GivenTable::name));
  };
  io::Sheets sheets{{},
                    [find](const std::string& name) { return find(name)->title; },
                    [find](const std::string& name, io::Problems&) {
                      const auto table = find(name);
                      return io::Source{table->title, {io::Source::no_separator}, [table](char) {
                                          return std::make_unique<ColumnsReader>(table);
                                        }};
                    }};
  for (const GivenTable& table : *all) sheets.names.push_back(table.name);
  return sheets;
}

WrittenTable::WrittenTable(std::string table_name, const std::vector<std::string>& header)
    : name(std::move(table_name)) {
  for (const std::string& heading : header) columns.push_back({heading});
}

TableWriter& WrittenTable::text(std::string_view value) {
  if (value.empty()) return add(blank, WrittenColumn::no_text);
  std::string cell = safe_from_unguarding(value);
  const auto [entry, is_new] = codes_.try_emplace(cell, texts.size());
  if (is_new) texts.push_back(std::move(cell));
  return add(blank, entry->second);
}

TableWriter& WrittenTable::number(std::optional<double> value) {
  return add(value.value_or(blank), WrittenColumn::no_text);
}

TableWriter& WrittenTable::add(double number, std::int32_t code) {
  WrittenColumn& column = columns.at(next_++);
  column.numbers.push_back(number);
  column.codes.push_back(code);
  column.has_text |= code != WrittenColumn::no_text;
  return *this;
}

}  // namespace redoubt::python
