#include <fmt/format.h>

#include <algorithm>

#include "common/io/spelling.hpp"
#include "common/io/table/header.hpp"
#include "common/io/table/time_unit.hpp"
#include "common/io/table/units.hpp"

namespace redoubt::io {
namespace {

/// Whether the heading is the field's name with a typing error, or cut short.
bool misspells(const Heading& heading, const FieldSpec& field) {
  const std::string& name = field.keys.front();
  if (is_near_miss(heading.key, name)) return true;
  if (heading.key.size() >= 4 && name.starts_with(heading.key)) return true;
  return std::ranges::any_of(field.keys, [&](std::string_view word) {
    return word.size() >= 8 && is_near_miss(heading.key, word);
  });
}

/// Reports an unused column: as a problem if it misspells one of the `absent` optional fields, as a
/// warning if it may be meant for a field, and else as a note. `place` is the file and header row.
void check_unused(const Heading& heading, const FieldCatalog& catalog,
                  const std::vector<Field>& absent, const std::vector<Field>& absent_added,
                  bool takes_figures, const std::string& place, Problems& problems) {
  const std::string shown = in_quotes(heading.text);
  bool names_original_field = false, names_figure = false;  // of any table
  for (const FieldSpec& field : catalog.fields) {
    if (heading.key != field.keys.front()) continue;
    if (!field.added_after_first_release) names_original_field = true;
    if (holds_number(field.type) && !field.is_informative) names_figure = true;
  }
  for (const Field field : absent) {
    if (names_original_field || !misspells(heading, catalog[field])) continue;
    problems.add(
        place,
        fmt::format("the column {} is not known; did you mean {}? If not, name it less alike",
                    shown, catalog[field].name));
    return;
  }
  const auto holds_name = [&](Field field) {
    return heading.key.find(catalog[field].keys.front()) != std::string::npos;
  };
  std::vector<Field> meant;
  std::ranges::copy_if(absent, std::back_inserter(meant), holds_name);
  std::ranges::copy_if(absent_added, std::back_inserter(meant), [&](Field field) {
    return (holds_number(catalog[field].type) && holds_name(field)) ||
           is_near_miss(heading.key, catalog[field].keys.front());
  });
  if (!meant.empty()) {
    const auto unit = rate_unit_in(heading.text);
    problems.notify(NoticeKind::unused_column, place,
                    fmt::format("the column {} is not used; if it should be, name it {}{}", shown,
                                catalog[meant.front()].name,
                                unit ? fmt::format(" (per {})", unit->name) : std::string()));
  } else if (takes_figures && names_figure) {
    problems.notify(NoticeKind::unused_column, place,
                    fmt::format("the column {} is not used in this table", shown));
  } else {
    problems.note(place, fmt::format("the column {} is not used", shown));
  }
}

/// Tells the user how a column is read, unless its heading is just the field's name.
void check_used(const Heading& heading, const FieldCatalog& catalog, const std::string& place,
                Problems& problems) {
  const std::string_view name = catalog[*heading.field].name;
  if (heading.scale) {
    problems.note(place, fmt::format("the column {} is read as {}, times {}",
                                     in_quotes(heading.text), name, *heading.scale));
  } else if (holds_number(heading.type) && catalog.needs_scale(heading)) {
    problems.notify(NoticeKind::unit, place,
                    fmt::format("the column {} is read as {}, and its figures are not converted",
                                in_quotes(heading.text), name));
  } else if (heading.key != catalog[*heading.field].keys.front() || !heading.unit.empty()) {
    problems.note(place, fmt::format("the column {} is read as {}{}", in_quotes(heading.text), name,
                                     heading.unit == "%" ? ", in percent" : ""));
  }
}

/// "which has" and the headings, for a message.
std::string headings_text(const Header& header) {
  constexpr std::size_t most_listed = 40;
  std::vector<std::string> found;
  for (const Heading& heading : header.headings) {
    if (!heading.text.empty()) found.push_back(heading.text);
  }
  return "which has " + quoted_list(found, most_listed);
}

}  // namespace

bool check_header(Header& header, const Schema& schema, const Source& source, Problems& problems) {
  const std::string place = row_position(source.title, header.row);
  const FieldCatalog& catalog = *header.catalog;
  bool readable = true;
  for (const auto& [first, second] : header.ties) {
    const auto field = header.headings[first].field;
    if (!field) continue;
    const std::string cause =
        fmt::format("the columns {} and {} both mean {}", in_quotes(header.headings[first].text),
                    in_quotes(header.headings[second].text), catalog[*field].name);
    if (std::ranges::count(schema.added, *field, &AddedColumn::field) > 0) {
      problems.notify(NoticeKind::unused_column, place, cause + ", so neither is used");
      header.drop(*field);
    } else {
      problems.add(place, cause + "; rename or remove one");
      readable = false;
    }
  }
  const std::string& corner = header.headings.front().text;
  const bool scaled_corner = header.matrix && (title_implies_scale(name_key(corner)) ||
                                               catalog.needs_scale(header.headings.front()));
  const bool converted = schema.mapping != nullptr && !schema.mapping->scale.empty();
  if ((scaled_corner || !header.scale_title.empty()) && !converted) {
    problems.notify(NoticeKind::unit, source.title,
                    fmt::format("says {}, but its figures are not converted",
                                in_quotes(scaled_corner ? corner : header.scale_title)));
  }
  const auto warn_of_column = [&](std::size_t column, NoticeKind kind, std::string_view remark) {
    if (column >= header.headings.size() || !header.holds_numbers(column) ||
        header.headings[column].scale)
      return;
    problems.notify(
        kind, place,
        fmt::format("the column {} {}", in_quotes(header.headings[column].text), remark));
  };
  for (const std::size_t column : source.hidden_columns)
    warn_of_column(column, NoticeKind::hidden_cells, "is hidden, and is read like the others");
  for (const std::size_t column : source.scaled_columns) {
    warn_of_column(column, NoticeKind::unit,
                   "is formatted to show thousands or millions, and its figures are not converted");
  }
  if (header.matrix) return readable;
  for (const Field field : schema.required) {
    if (header.column(field)) continue;
    problems.add(place, fmt::format("the column {} is missing from the header, {}",
                                    catalog[field].name, headings_text(header)));
    readable = false;
  }
  // A table that is read only for its names may carry any figures, as an export does.
  const auto numeric = [&](Field field) { return holds_number(catalog[field].type); };
  const bool takes_figures = std::ranges::any_of(schema.required, numeric) ||
                             std::ranges::any_of(schema.optional, numeric);
  std::vector<Field> absent = schema.optional, absent_added;
  for (const AddedColumn& added : schema.added) absent_added.push_back(added.field);
  for (std::vector<Field>* fields : {&absent, &absent_added})
    std::erase_if(*fields, [&](Field field) { return header.column(field).has_value(); });
  // A user who has mapped the columns is not asked to rename the others.
  const bool chosen = schema.mapping != nullptr && !schema.mapping->columns.empty();
  if (chosen) absent = absent_added = {};
  for (const Heading& heading : header.headings) {
    if (heading.field) {
      check_used(heading, catalog, place, problems);
    } else if (!heading.text.empty() && readable) {
      check_unused(heading, catalog, absent, absent_added, takes_figures && !chosen, place,
                   problems);
    }
  }
  return readable;
}

bool apply_mapping(Header& header, const Schema& schema, const Source& source, Problems& problems) {
  if (schema.mapping == nullptr) return true;
  const Mapping& mapping = *schema.mapping;
  const std::size_t known_problems = problems.count();
  const std::vector<Field> fields = schema.fields();
  const FieldCatalog& catalog = *header.catalog;
  const auto field_name = [&](Field field) { return catalog[field].name; };
  const auto field_called = [&](const std::string& name) -> std::optional<Field> {
    const auto found = std::ranges::find(fields, name, field_name);
    if (found != fields.end()) return *found;
    std::vector<std::string_view> names(fields.size());
    std::ranges::transform(fields, names.begin(), field_name);
    problems.add(mapping.place, fmt::format("{} is not a column of {}, which has {}",
                                            in_quotes(name), schema.name, fmt::join(names, ", ")));
    return std::nullopt;
  };
  for (const auto& [name, heading] : mapping.columns) {
    const auto field = field_called(name);
    if (!field || heading.empty() || header.column(*field)) continue;
    problems.add(row_position(source.title, header.row),
                 fmt::format("the settings take {} from {}, but that is not in the header, {}",
                             name, in_quotes(heading), headings_text(header)));
  }
  for (const auto& [name, value] : mapping.fill) field_called(name);
  for (const auto& [name, scale] : mapping.scale) {
    const auto field = field_called(name);
    if (!field) continue;
    if (header.matrix && field == schema.required.back()) {
      for (Heading& heading : header.headings) heading.scale = scale;
    } else if (const auto column = header.column(*field);
               column && holds_number(catalog[*field].type)) {
      header.headings[*column].scale = scale;
    } else {
      problems.add(mapping.place,
                   fmt::format("{} has no column of figures {} to scale", source.title, name));
    }
  }
  return problems.count() == known_problems;
}

}  // namespace redoubt::io
