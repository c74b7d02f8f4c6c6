#include "common/io/table/field.hpp"

#include <array>

namespace redoubt::io {

std::string_view field_name(Field field) {
  constexpr std::array<std::string_view, field_count> names{"site",
                                                            "size",
                                                            "branch",
                                                            "product",
                                                            "existing_size",
                                                            "primary",
                                                            "backup",
                                                            "hazard",
                                                            "sites",
                                                            "setting",
                                                            "latitude",
                                                            "longitude",
                                                            "build_cost",
                                                            "land_cost",
                                                            "failure_probability",
                                                            "recovery_periods",
                                                            "area",
                                                            "capacity",
                                                            "operating_cost",
                                                            "fixed_cost",
                                                            "demand",
                                                            "transport_rate",
                                                            "shortage_cost",
                                                            "cost",
                                                            "share",
                                                            "probability",
                                                            "radius_km",
                                                            "hit_probability",
                                                            "capacity_loss",
                                                            "duration_periods",
                                                            "value"};
  return names.at(static_cast<std::size_t>(field));
}

}  // namespace redoubt::io
