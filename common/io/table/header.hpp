#pragma once

#include <array>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/io/problem_list.hpp"
#include "common/io/table/schema.hpp"
#include "common/io/table/source.hpp"

namespace redoubt::io {

/// Where a table starts, and what its columns hold.
struct Header {
  const FieldCatalog* catalog = nullptr;
  char separator = Source::no_separator;
  std::size_t row = 0;  ///< The header's own row number, from 1.
  std::vector<Heading> headings = {};
  std::array<std::optional<std::size_t>, most_fields> columns = {};  ///< Positions, by `Field`.
  /// Pairs of columns that match the same field equally well.
  std::vector<std::pair<std::size_t, std::size_t>> ties = {};
  bool matrix = false;           ///< Names run along the header and down the first column.
  std::string scale_title = {};  ///< A title above the header that says "in thousands" or the like.

  bool holds_numbers(std::size_t position) const {
    const Heading& heading = headings[position];
    return heading.field ? holds_number(heading.type)
                         : matrix && position > 0 && !heading.text.empty();
  }

  const std::optional<std::size_t>& column(Field field) const {
    return columns[static_cast<std::size_t>(field)];
  }
  std::optional<std::size_t>& column(Field field) {
    return columns[static_cast<std::size_t>(field)];
  }

  /// Leaves the field's column unused.
  void drop(Field field) {
    Heading& heading = headings[*std::exchange(column(field), {})];
    heading.field.reset();
    heading.type = ColumnType::unused;
  }
};

/// Finds the separator and the row that fit the schema best, and so passes over title rows.
/// Throws InputError if the source is empty or damaged.
Header find_header(const Source& source, const Schema& schema, const FieldCatalog& catalog);

/// Copies the scales of the schema's `Mapping` to the headings, and reports the fields and headings
/// that the mapping names but the table lacks. False if the table cannot be read.
bool apply_mapping(Header& header, const Schema& schema, const Source& source, Problems& problems);

/// Reports missing, repeated and misspelt columns. False if the table cannot be read.
bool check_header(Header& header, const Schema& schema, const Source& source, Problems& problems);

}  // namespace redoubt::io
