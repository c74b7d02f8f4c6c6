#pragma once

#include <string_view>

// What the words of a heading or a title say about its figures. Pass each text as its `name_key`.

namespace redoubt::io {

/// Whether a unit, such as "kunits" or "000s", says that figures must be multiplied.
bool unit_implies_scale(std::string_view unit);

/// Whether a title, such as "all figures in thousands", says that figures must be multiplied.
bool title_implies_scale(std::string_view title);

/// Whether the heading speaks of a cost, as "rent" and "€/unit" do.
bool suggests_cost(std::string_view heading);

/// Whether the heading suggests numbers that only name things, as "zip" and "site id" do.
bool suggests_identifier(std::string_view heading);

}  // namespace redoubt::io
