#include <fmt/format.h>

#include <algorithm>

#include "common/io/names.hpp"
#include "common/io/table/header.hpp"

namespace redoubt::io {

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
    problems.add(row_place(source.title, header.row),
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
