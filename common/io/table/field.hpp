#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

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
  setting,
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
  duration_periods,
  value,
};
constexpr std::size_t field_count = static_cast<std::size_t>(Field::value) + 1;

std::string_view field_name(Field field);

/// The columns of one kind of table.
struct Schema {
  std::string_view name;  ///< Of its file, less ".csv", or of its sheet.
  std::vector<Field> required;
  std::vector<Field> optional;
};

}  // namespace redoubt::io
