#pragma once

#include <array>
#include <string>
#include <vector>

#include "common/io/scenario/draft.hpp"

// The sizes of sites, from a table of their own or from the sites' rows.

namespace redoubt::io {

inline constexpr std::array size_fields{Field::area, Field::capacity, Field::operating_cost,
                                        Field::fixed_cost};

/// An existing size can be resolved only once the sizes are known.
struct ExistingSize {
  SiteId site;
  std::string name;
  std::string place;
};

const std::vector<AddedColumn>& added_size_columns();
Schema sizes_schema();

/// From the current row. It has one operating cost, which `spread_over_products` repeats.
Size read_size(Table& table, std::string name);
/// Gives the sites, which must all be read, the sizes of this table.
void read_size_rows(Draft& draft, Table& table);
/// Refuses counts that are each within their limit, but together would exhaust memory or time.
void check_product_of_counts(Draft& draft, std::size_t sizes);
void spread_over_products(Draft& draft);
void resolve_existing(Draft& draft, const ExistingSize& existing);

}  // namespace redoubt::io
