#include <fmt/format.h>

#include <algorithm>

#include "common/io/names.hpp"
#include "common/io/table/header.hpp"
#include "common/io/table/time_unit.hpp"
#include "common/io/table/units.hpp"

namespace redoubt::io {
namespace {

/// A slip of the keyboard, or a name that is cut short.
bool misspells(const Heading& heading, Field field) {
  const std::string& name = field_keys(field).front();
  if (is_near_miss(heading.key, name)) return true;
  if (heading.key.size() >= 4 && name.starts_with(heading.key)) return true;
  return std::ranges::any_of(field_keys(field), [&](std::string_view word) {
    return word.size() >= 8 && is_near_miss(heading.key, word);
  });
}

bool is_field_name(const std::string& key, bool numeric_only) {
  for (std::size_t slot = 0; slot < field_count; ++slot) {
    const auto field = static_cast<Field>(slot);
    // Many a table has a distance beside its figures, for information.
    const bool telling =
        numeric_only ? is_numeric(field) && field != Field::distance : !is_added(field);
    if (telling && key == field_keys(field).front()) return true;
  }
  return false;
}

/// A column that the table does not use: harmless, unless it was meant as one that is absent.
void check_unused(const Heading& heading, const std::vector<Field>& absent,
                  const std::vector<Field>& absent_added, bool takes_figures,
                  const std::string& place, Problems& problems) {
  const std::string shown = in_quotes(heading.text);
  for (const Field field : absent) {
    if (is_field_name(heading.key, false) || !misspells(heading, field)) continue;
    problems.add(
        place,
        fmt::format("the column {} is not known; did you mean {}? If not, name it less alike",
                    shown, field_name(field)));
    return;
  }
  const auto holds_name = [&](Field field) {
    return heading.key.find(field_keys(field).front()) != std::string::npos;
  };
  std::vector<Field> meant;
  std::ranges::copy_if(absent, std::back_inserter(meant), holds_name);
  std::ranges::copy_if(absent_added, std::back_inserter(meant), [&](Field field) {
    return (is_numeric(field) && holds_name(field)) ||
           is_near_miss(heading.key, field_keys(field).front());
  });
  if (!meant.empty()) {
    const auto unit = rate_unit_in(heading.text);
    problems.notify(NoticeKind::unused_column, place,
                    fmt::format("the column {} is not used; if it should be, name it {}{}", shown,
                                field_name(meant.front()),
                                unit ? fmt::format(" (per {})", unit->name) : std::string()));
    return;
  }
  if (takes_figures && is_field_name(heading.key, true)) {
    problems.notify(NoticeKind::unused_column, place,
                    fmt::format("the column {} is not used in this table", shown));
  } else {
    problems.note(place, fmt::format("the column {} is not used", shown));
  }
}

/// Whether the unit suggests that the figures must be multiplied by something.
bool scales(const Heading& heading) {
  const std::string& unit = heading.unit;
  if (unit.empty() || unit == "%") return false;
  if (heading.field == Field::radius_km)
    return !unit.starts_with("km") && !unit.starts_with("kilom");
  if (heading.field == Field::recovery_periods || heading.field == Field::duration_periods)
    return !unit.starts_with("period") && !duration_unit_in(heading.text);
  return unit_implies_scale(unit);
}

void check_used(const Heading& heading, const std::string& place, Problems& problems) {
  const std::string_view name = field_name(*heading.field);
  if (heading.scale) {
    problems.note(place, fmt::format("the column {} is read as {}, times {}",
                                     in_quotes(heading.text), name, *heading.scale));
  } else if (is_numeric(*heading.field) && scales(heading)) {
    problems.notify(NoticeKind::unit, place,
                    fmt::format("the column {} is read as {}, and its figures are not converted",
                                in_quotes(heading.text), name));
  } else if (heading.key != field_keys(*heading.field).front() || !heading.unit.empty()) {
    problems.note(place, fmt::format("the column {} is read as {}{}", in_quotes(heading.text), name,
                                     heading.unit == "%" ? ", in percent" : ""));
  }
}

}  // namespace

std::string headings_text(const Header& header) {
  constexpr std::size_t most_listed = 40;
  std::vector<std::string> found;
  for (const Heading& heading : header.headings) {
    if (!heading.text.empty()) found.push_back(heading.text);
  }
  return "which has " + quoted_list(found, most_listed);
}

bool check_header(Header& header, const Schema& schema, const Source& source, Problems& problems) {
  const std::string place = fmt::format("{}, row {}", source.title, header.row);
  bool readable = true;
  for (const auto& [first, second] : header.rivals) {
    const auto field = header.headings[first].field;
    if (!field) continue;
    const std::string cause =
        fmt::format("the columns {} and {} both mean {}", in_quotes(header.headings[first].text),
                    in_quotes(header.headings[second].text), field_name(*field));
    if (std::ranges::count(schema.added, *field, &AddedColumn::field) > 0) {
      problems.notify(NoticeKind::unused_column, place, cause + ", so neither is used");
      header.drop(*field);
    } else {
      problems.add(place, cause + "; rename or remove one");
      readable = false;
    }
  }
  const std::string& corner = header.headings.front().text;
  const bool scaled_corner =
      header.matrix && (title_implies_scale(name_key(corner)) || scales(header.headings.front()));
  const bool converted = schema.mapping != nullptr && !schema.mapping->scale.empty();
  if ((scaled_corner || !header.scale_title.empty()) && !converted) {
    problems.notify(NoticeKind::unit, source.title,
                    fmt::format("says {}, but its figures are not converted",
                                in_quotes(scaled_corner ? corner : header.scale_title)));
  }
  const auto tell_of_column = [&](std::size_t column, NoticeKind kind, std::string_view remark) {
    if (column >= header.headings.size() || !header.holds_numbers(column) ||
        header.headings[column].scale)
      return;
    problems.notify(
        kind, place,
        fmt::format("the column {} {}", in_quotes(header.headings[column].text), remark));
  };
  for (const auto& [column, remark] : source.column_remarks)
    tell_of_column(column, NoticeKind::hidden_cells, remark);
  for (const std::size_t column : source.scaled_columns) {
    tell_of_column(column, NoticeKind::unit,
                   "is formatted to show thousands or millions, and its figures are not converted");
  }
  if (header.matrix) return readable;
  for (const Field field : schema.required) {
    if (header.column(field)) continue;
    problems.add(place, fmt::format("the column {} is missing from the header, {}",
                                    field_name(field), headings_text(header)));
    readable = false;
  }
  // A design's list of warehouses may carry any figures about them, as an export's does.
  const bool takes_figures = std::ranges::any_of(schema.required, is_numeric) ||
                             std::ranges::any_of(schema.optional, is_numeric);
  std::vector<Field> absent = schema.optional, absent_added;
  for (const AddedColumn& added : schema.added) absent_added.push_back(added.field);
  for (std::vector<Field>* fields : {&absent, &absent_added})
    std::erase_if(*fields, [&](Field field) { return header.column(field).has_value(); });
  // Whoever has chosen the columns cannot be asked to rename the others.
  const bool chosen = schema.mapping != nullptr && !schema.mapping->columns.empty();
  if (chosen) absent = absent_added = {};
  for (const Heading& heading : header.headings) {
    if (heading.field) {
      check_used(heading, place, problems);
    } else if (!heading.text.empty() && readable) {
      check_unused(heading, absent, absent_added, takes_figures && !chosen, place, problems);
    }
  }
  return readable;
}

}  // namespace redoubt::io
