#pragma once

#include <limits>

#include "common/io/limits.hpp"
#include "common/io/table/number.hpp"
#include "common/io/table/schema.hpp"

// The columns of scenarios, designs and hazards.

namespace redoubt::io {

/// Every column of every table. Text and dates come first, then numbers from `latitude` on.
enum class Field : std::uint8_t {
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
static_assert(field_count <= most_fields);

constexpr bool is_numeric(Field field) { return field >= Field::latitude; }

const FieldCatalog& field_catalog();
inline std::string_view field_name(Field field) { return field_catalog()[field].name; }

namespace bounds {

constexpr double below_one = 1 - 0x1p-53;

constexpr Bounds amount{0, limits::amount, "from 0 to 1e30"};
constexpr Bounds order{-limits::amount, limits::amount, "from -1e30 to 1e30"};
constexpr Bounds positive{1e-9, limits::amount, "above 0"};
constexpr Bounds capacity{
    0, std::numeric_limits<double>::max(), "0 or more, or blank for no limit", false, false, true};
constexpr Bounds share{0, 1, "from 0 to 1", true};
constexpr Bounds factor{0, limits::amount, "0 or more", true};
constexpr Bounds failure{0, below_one, "at least 0 and below 1", true};
/// Accepts up to 180, so that `Table::location` can recognize a longitude given as a latitude.
constexpr Bounds latitude{-180, 180, "from -90 to 90"};
constexpr Bounds longitude{-180, 180, "from -180 to 180"};
constexpr Bounds periods{1, limits::periods, "from 1 to 1,000,000"};
constexpr Bounds whole_periods{1, limits::periods, "a whole number from 1 to 1,000,000", false,
                               true};
constexpr Bounds count{0, 0x1p53, "a whole number, 0 or more", false, true};

}  // namespace bounds
}  // namespace redoubt::io
