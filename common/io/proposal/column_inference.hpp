#pragma once

#include "common/io/proposal/profile.hpp"

// Column inference: which fields a column may hold, judged by its heading and its values.

namespace redoubt::io {

/// How well the words of a heading or a file's name match a field: 100 for the field's own name,
/// less for a synonym or among other words, and 0 for no match.
int keyword_score(const std::vector<std::string>& words, Field field);
/// Sets each of the column's scores to that of its heading, or to 0 where its values do not fit.
void score_fields(ColumnProfile& column);

/// Whether the column may hold a quantity, a cost or a coordinate.
bool may_hold_figures(const ColumnProfile& column);
/// Whether it may hold the names or ids of things. Numbers count only under a heading that says so,
/// since two columns of numbers often have values in common by chance.
bool may_hold_names(const ColumnProfile& column);

/// The share of the column's distinct values that occur in `keys`. It is 0 below 80%, and unless
/// both columns may hold names and those in `keys` are unique.
double share_listed(const ColumnProfile& column, const ColumnProfile& keys);
/// The largest such share over the columns of `table`.
double share_listed(const ColumnProfile& column, const TableProfile& table);

}  // namespace redoubt::io
