#pragma once

#include <array>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/io/problems.hpp"
#include "common/io/table/field.hpp"
#include "common/io/table/source.hpp"

namespace redoubt::io {

struct Heading {
  std::string text;
  std::string key;   ///< Without the unit.
  std::string unit;  ///< What stands in brackets at the end, or "%".
  std::optional<Field> field = {};
  bool mapped = false;  ///< The settings chose it.
  std::optional<double> scale = {};
  bool required = false;
};

/// Where a table starts, and what its columns hold.
struct Header {
  char separator = Source::no_separator;
  std::size_t row = 0;
  std::vector<Heading> headings;
  std::array<std::optional<std::size_t>, field_count> columns;
  /// Pairs of columns with an equal claim to be the same field.
  std::vector<std::pair<std::size_t, std::size_t>> rivals;
  bool matrix = false;
  std::string scale_title;  ///< A title above it that says "in thousands" or the like.

  bool holds_numbers(std::size_t position) const {
    const Heading& heading = headings[position];
    return heading.field ? is_numeric(*heading.field)
                         : matrix && position > 0 && !heading.text.empty();
  }

  /// Leaves the field's column unused.
  void drop(Field field) {
    headings[*std::exchange(columns[static_cast<std::size_t>(field)], {})].field.reset();
  }

  const std::optional<std::size_t>& column(Field field) const {
    return columns[static_cast<std::size_t>(field)];
  }
};

/// Takes the separator and the row that fit the schema best, which passes over title rows.
/// Throws InputError if the source is empty or damaged.
Header find_header(const Source& source, const Schema& schema);

/// Reports what the schema's mapping names in vain, and gives the headings their scales. False if
/// the table cannot be read.
bool apply_mapping(Header& header, const Schema& schema, const Source& source, Problems& problems);

/// "which has" and the headings, for a message.
std::string headings_text(const Header& header);

/// Reports missing, repeated and misspelt columns. False if the table cannot be read.
bool check_header(Header& header, const Schema& schema, const Source& source, Problems& problems);

}  // namespace redoubt::io
