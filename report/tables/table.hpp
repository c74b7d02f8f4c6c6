#pragma once

#include <cmath>
#include <functional>
#include <map>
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
  share,  ///< Between 0 and 1.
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
  by_row,  ///< Each row states its unit, in the column "unit".
};

/// Such as "money per period". `trial` is what one trial is called.
inline std::string unit_name(Unit unit, const std::string& trial) {
  static const std::map<Unit, std::string> names{{Unit::text, "text"},
                                                 {Unit::number, "number"},
                                                 {Unit::share, "share of 1"},
                                                 {Unit::degrees, "degrees"},
                                                 {Unit::money_per_period, "money per period"},
                                                 {Unit::units_per_period, "units per period"},
                                                 {Unit::km, "km"},
                                                 {Unit::miles, "miles"},
                                                 {Unit::money_per_unit, "money per unit"},
                                                 {Unit::money, "money"},
                                                 {Unit::days, "days"},
                                                 {Unit::years, "years"},
                                                 {Unit::by_row, "by row"}};
  return unit == Unit::money_per_trial ? "money per " + trial : names.at(unit);
}

/// Blank, a finite number, or text.
using Cell = std::variant<std::monostate, double, std::string>;

/// Converts a value to a cell. A bool becomes "yes" or "no", infinity "unlimited", and NaN blank.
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
    return std::string(value);
  }
}

/// Applies the getters (member pointers or functions) in a chain, starting from `row`, and returns
/// the last value as a cell. The cell is blank if a getter gives null or an empty optional.
template <class Row, class Getter, class... Getters>
Cell cell_of(const Row& row, const Getter& get, const Getters&... rest) {
  const auto& value = std::invoke(get, row);
  if constexpr (sizeof...(rest) == 0) {
    return to_cell(value);
  } else if constexpr (requires { *value; }) {
    return value ? cell_of(*value, rest...) : Cell();
  } else {
    return cell_of(value, rest...);
  }
}

struct Column {
  std::string key;      ///< Its name in an export, such as "extra_cost".
  std::string heading;  ///< Its name on the page.
  Unit unit = Unit::text;
  std::vector<Cell> cells;
};

/// A table of the report or of an export. It has at least one column, and all are equally long.
struct Table {
  std::string name;
  std::vector<Column> columns;
  std::size_t rows() const { return columns.front().cells.size(); }

  /// Takes the values in the order of the columns. Any further columns are left blank.
  void add_row(const auto&... values) {
    std::size_t k = 0;
    (columns.at(k++).cells.push_back(to_cell(values)), ...);
    for (; k < columns.size(); ++k) columns[k].cells.emplace_back();
  }
};

/// Builds a table with one row for each of `rows`, by one chain of calls that each add a column.
/// It only refers to the rows, so it must become a `Table` within the same expression.
template <class Rows>
class TableBuilder {
 public:
  TableBuilder(std::string name, const Rows& rows) : table_{std::move(name)}, rows_(rows) {}

  /// Adds a column whose cells are `cell_of(row, getters...)`.
  TableBuilder&& add(std::string key, std::string heading, Unit unit, const auto&... getters) {
    Column& column = table_.columns.emplace_back(Column{std::move(key), std::move(heading), unit});
    column.cells.reserve(rows_.size());
    for (const auto& row : rows_) column.cells.push_back(cell_of(row, getters...));
    return std::move(*this);
  }
  TableBuilder&& text(std::string key, std::string heading, const auto&... getters) {
    return add(std::move(key), std::move(heading), Unit::text, getters...);
  }
  /// Adds the latitude and longitude of the place that the getters lead to, or of the row itself.
  TableBuilder&& coordinates(const auto&... getters) {
    add("latitude", "Latitude", Unit::degrees, getters..., [](auto& at) { return at.latitude; });
    return add("longitude", "Longitude", Unit::degrees, getters...,
               [](auto& at) { return at.longitude; });
  }
  operator Table() && { return std::move(table_); }

 private:
  Table table_;
  const Rows& rows_;
};

}  // namespace redoubt::simulate::report
