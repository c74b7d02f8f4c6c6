#pragma once

#include <string_view>

// What the words of a heading or a title say about its figures. Texts are name keys.

namespace redoubt::io {

/// Whether a unit, such as "kunits" or "000s", says that figures must be multiplied.
bool unit_implies_scale(std::string_view unit);

/// The same for a line of prose, such as "all figures in thousands".
bool title_implies_scale(std::string_view title);

/// Whether it speaks of a cost, as "rent" and "€/unit" do.
bool suggests_cost(std::string_view heading);

/// Whether it heads numbers that only name things, as "zip" and "site id" do.
bool suggests_identifier(std::string_view heading);

}  // namespace redoubt::io
