#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "common/io/table/bounds.hpp"
#include "common/io/table/mapping.hpp"

namespace redoubt::io {

/// Every column of every table. Names come first, then numbers from `latitude` on.
enum class Field {
  site,
  size,
  branch,
  product,
  existing_size,
  primary,
  backup,
  hazard,
  sites,
  status,
  products,
  fixed_primary,
  fixed_backup,
  source,
  receiving_site,
  use,
  id,
  name,
  city,
  region,
  country,
  postal_code,
  date,
  week,
  month,
  quarter,
  year,
  latitude,
  longitude,
  build_cost,
  land_cost,
  failure_probability,
  recovery_periods,
  area,
  capacity,
  operating_cost,
  fixed_cost,
  demand,
  transport_rate,
  shortage_cost,
  cost,
  share,
  probability,
  radius_km,
  hit_probability,
  capacity_loss,
  closing_cost,
  resale_value,
  closing_outlay,
  min_throughput,
  failure_factor,
  capacity_use,
  max_distance,
  stock_days,
  recovery_days,
  distance,
  within,
  price,
  duration_periods,
};
constexpr std::size_t field_count = static_cast<std::size_t>(Field::duration_periods) + 1;

constexpr bool is_numeric(Field field) { return field >= Field::latitude; }
/// Whether it only says more of a row: its other name, its place or its time.
constexpr bool is_detail(Field field) { return field >= Field::id && field <= Field::year; }
/// Whether the first release had no column of this name.
constexpr bool is_added(Field field) {
  return (field >= Field::status && field <= Field::year) ||
         (field >= Field::closing_cost && field <= Field::price);
}
std::string_view field_name(Field field);
/// The heading keys that mean the field: its own name first, and then the others.
const std::vector<std::string>& field_keys(Field field);

/// What is compared of a heading, a setting or a table's name: its letters and digits, in one case.
std::string heading_key(std::string_view heading);

/// Whether one key is a slip of the keyboard away from a known one.
bool is_near_miss(std::string_view key, std::string_view known);

/// Why a cell does not fit its column.
struct Misfit {
  std::string cause = {};  ///< To follow the cell in a message; empty if it fits.
  bool near = false;       ///< It is plainly meant for such a column, as a misspelt value is.
};

/// An optional column that the first release passed over. A file of that time may hold anything
/// under its name, so `ColumnFit` judges whether it means what it says.
struct AddedColumn {
  Field field;
  const Bounds* bounds = nullptr;                       ///< For numbers.
  std::function<Misfit(std::string_view)> misfit = {};  ///< For text.
};

/// The columns of one kind of table.
struct Schema {
  std::string_view name;        ///< Of its file, less ".csv", or of its sheet.
  std::vector<Field> required;  ///< The first says what a row is about.
  std::vector<Field> optional;
  /// For a table that may be a matrix: whether a heading can name one of its columns.
  std::function<bool(std::string_view)> heads_matrix_column = {};
  /// What other names for such a table hold, to warn of one that is not read in its place.
  std::string_view other_names = {};
  std::vector<AddedColumn> added = {};
  /// The first release passed over the whole table. One with another header, or a name that is
  /// only like its own, is therefore left unread with a warning.
  bool is_added = false;
  /// Optional columns that draw no remark when one is absent, misspelt or repeated. With `city`
  /// among them, that column stands in for a missing first one.
  std::vector<Field> details = {};
  const Mapping* mapping = nullptr;

  std::vector<Field> fields() const;
  /// Whether each row names a new thing.
  bool lists() const { return required.size() == 1; }
};

}  // namespace redoubt::io
