#pragma once

#include "common/io/proposal/profile.hpp"
#include "common/io/table/field.hpp"

namespace redoubt::io {

/// From this score on, the words leave little doubt.
constexpr int firm_cue = 40;

/// How strongly some words speak of a field: 100 for its very name, and 0 for not at all.
int cue_in(const std::vector<std::string>& words, Field field);
/// The same for a column's heading, where its values do not rule the field out.
int cue_in(const ColumnProfile& column, Field field);

}  // namespace redoubt::io
