#pragma once

#include <cmath>
#include <functional>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace redoubt::simulate::report {

/// What a column holds. Money and units of demand are the scenario's own.
enum class Unit {
  text,
  number,
  share,  ///< Of 1.
  degrees,
  money_per_period,
  money_per_trial,
  units_per_period,
  km,
  miles,
  money_per_unit,
  money,
  days,
  years,
  by_row,  ///< The row's "unit" cell says.
};

/// Such as "money per period". `trial` is what one trial is called.
std::string unit_name(Unit unit, const std::string& trial);

/// Blank, a finite number, or text.
using Cell = std::variant<std::monostate, double, std::string>;

/// A truth value becomes "yes" or "no", and infinity "unlimited".
template <class T>
Cell to_cell(const T& value) {
  if constexpr (std::is_same_v<T, bool>) {
    return std::string(value ? "yes" : "no");
  } else if constexpr (std::is_arithmetic_v<T>) {
    const auto number = static_cast<double>(value);
    if (std::isfinite(number)) return number;
    return std::isnan(number) ? Cell() : Cell("unlimited");
  } else if constexpr (requires { value.has_value(); }) {
    return value ? to_cell(*value) : Cell();
  } else {
    return value;
  }
}

struct Column {
  std::string key;      ///< Its name in an export, such as "extra_cost".
  std::string heading;  ///< Its name on the page.
  Unit unit = Unit::text;
  std::vector<Cell> cells;
};

/// One table of the page and of an export. It has columns, all of one length.
struct Table {
  std::string name;
  std::vector<Column> columns;
  std::size_t rows() const { return columns.front().cells.size(); }
};

/// Makes a table with one row for each of `rows`, which must outlive it.
template <class Row>
class TableOf {
 public:
  TableOf(std::string name, const std::vector<Row>& rows) : table_{std::move(name)}, rows_(rows) {}

  /// `get` is a member of a row, or a function of one.
  template <class Getter>
  TableOf& add(std::string key, std::string heading, Unit unit, const Getter& get) {
    Column& column = table_.columns.emplace_back(Column{std::move(key), std::move(heading), unit});
    column.cells.reserve(rows_.size());
    for (const Row& row : rows_) column.cells.push_back(to_cell(std::invoke(get, row)));
    return *this;
  }
  Table done() { return std::move(table_); }

 private:
  Table table_;
  const std::vector<Row>& rows_;
};

}  // namespace redoubt::simulate::report
