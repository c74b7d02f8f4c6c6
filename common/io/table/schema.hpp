#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "common/io/table/number.hpp"

namespace redoubt::io {

/// What a column means. The caller of the table reader defines the values, from 0 and below
/// `most_fields`, and describes them in a `FieldCatalog`.
enum class Field : std::uint8_t;
constexpr std::size_t most_fields = 64;

enum class ColumnType {
  unused,
  key,      ///< The name by which tables refer to a thing.
  keyword,  ///< One of a fixed set of words.
  id,       ///< The code of a row whose key is a name.
  name,     ///< The name of a row whose key is a code.
  address,
  time,
  coordinate,
  number,
};

constexpr bool holds_number(ColumnType type) { return type >= ColumnType::coordinate; }
/// Whether such a column only describes its row further, by another name, an address or a time.
constexpr bool is_detail(ColumnType type) {
  return type >= ColumnType::id && type <= ColumnType::time;
}

struct Heading {
  std::string text;
  std::string key;   ///< The `heading_key` of the text without its unit.
  std::string unit;  ///< What stands in brackets at the end, or "%".
  std::optional<Field> field = {};
  ColumnType type = ColumnType::unused;
  bool mapped = false;  ///< The table's `Mapping` chose this column.
  std::optional<double> scale = {};
  bool required = false;
};

/// How well a heading matches a field, from worst to best. A qualified match has an extra ending,
/// as "Town name" has for the field town.
enum class HeadingMatch { none, vague, qualified_synonym, synonym, qualified_name, own_name };

struct FieldSpec {
  std::string_view name;
  std::vector<std::string> keys;  ///< The `heading_key` of the name, and then of each synonym.
  ColumnType type;
  bool added_after_first_release;  ///< The first release had no column of this name.
  bool is_informative;  ///< A table that has but does not use this column gets no warning.

  HeadingMatch match(std::string_view key) const;
};

struct Schema;

/// All that the reader is told about the meaning of columns.
struct FieldCatalog {
  std::vector<FieldSpec> fields;  ///< By `Field`.
  Field id, name, town, latitude;
  /// The fields that a totals row may add up, the likeliest first. Only a table with the first
  /// field, the quantity of an order line, is searched for subtotals whose label is no word for
  /// totals.
  std::vector<Field> amounts;
  /// Finds the best match for a heading among some of a schema's fields.
  std::pair<Field, HeadingMatch> (*best_match)(const Heading&, const Schema&,
                                               const std::vector<Field>&);
  /// Whether a heading's unit suggests that its figures must be multiplied by something.
  bool (*needs_scale)(const Heading&);

  const FieldSpec& operator[](Field field) const { return fields[static_cast<std::size_t>(field)]; }
};

/// The form in which headings, settings and table names are compared: letters and digits, one case.
std::string heading_key(std::string_view heading);

/// Whether `key` differs from `known` by no more than a typing error.
bool is_near_miss(std::string_view key, std::string_view known);

/// How the user wants one table to be read. Its maps are by the name of a field.
struct Mapping {
  std::string place;                ///< The mapping's position in the settings file, for messages.
  std::filesystem::path file = {};  ///< Empty to read the table's default file or sheet.
  std::string sheet = {};
  /// The heading of each field. An empty heading leaves the field unused.
  std::map<std::string, std::string> columns = {};
  std::map<std::string, double> scale = {};      ///< What to multiply a column's figures by.
  std::map<std::string, std::string> fill = {};  ///< What a blank cell or a missing column holds.
  std::set<std::size_t> skip_rows = {};
};

/// Why a cell does not fit its column.
struct Misfit {
  std::string cause = {};  ///< To follow the cell in a message; empty if it fits.
  bool near = false;       ///< The cell is plainly meant for this column, as a misspelt value is.
};

/// An optional column that Redoubt's first release ignored. Older files may hold anything under its
/// heading, so `ColumnFit` checks the cells before the column is used.
struct AddedColumn {
  Field field;
  const Bounds* bounds = nullptr;                       ///< For numbers.
  std::function<Misfit(std::string_view)> misfit = {};  ///< For text.
};

/// The columns of one kind of table.
struct Schema {
  std::string_view name;        ///< Of its file, less ".csv", or of its sheet.
  std::vector<Field> required;  ///< The first is the subject, which says what a row is about.
  std::vector<Field> optional;
  /// For a table that may be a matrix: whether a heading can name one of its columns.
  std::function<bool(std::string_view)> heads_matrix_column = {};
  /// Words that occur in other names for such a table. An unread file with one gets a warning.
  std::string_view other_names = {};
  std::vector<AddedColumn> added = {};
  /// Whether the first release ignored the whole table. If so, a file with other columns, or with a
  /// name that is only similar, is left unread with a warning.
  bool added_after_first_release = false;
  /// Optional columns that get no warning if absent, misspelt or repeated. An id or a town among
  /// them is used as the subject if the subject has no column.
  std::vector<Field> details = {};
  const Mapping* mapping = nullptr;

  std::vector<Field> fields() const;
  /// Whether each row names a new thing, as in the table of sites, rather than referring to others.
  bool defines_names() const { return required.size() == 1; }
};

}  // namespace redoubt::io
