#pragma once

#include "common/io/proposal/profile.hpp"
#include "common/io/table/field.hpp"

namespace redoubt::io {

/// From this score on, the words leave little doubt.
constexpr int firm_cue = 40;

/// How strongly some words speak of a field: 100 for its very name, and 0 for not at all.
int cue_in(const std::vector<std::string>& words, Field field);
/// Works out the same for a column's heading, where its values do not rule a field out.
void weigh_cues(ColumnProfile& column);
inline int cue_in(const ColumnProfile& column, Field field) {
  return column.cues[static_cast<std::size_t>(field)];
}
/// The first with the highest cue; null if none has any.
const ColumnProfile* best_column(const TableProfile& table, Field field);
bool has_cue(const TableProfile& table, Field field, int least = 1);

bool is_figure(const ColumnProfile& column);
/// Numbers match by chance, so they name things only under a heading that says so.
bool may_name(const ColumnProfile& column);
/// The share of the column's values that `keys` lists; 0 unless that is most of them.
double listed_in(const ColumnProfile& column, const ColumnProfile& keys);
/// The same for the best of a table's columns, and 0 without a table.
double listed_in(const ColumnProfile& column, const TableProfile* table);

}  // namespace redoubt::io
