#include "common/io/table/table.hpp"

#include <fmt/core.h>

#include <cmath>

#include "common/io/names.hpp"
#include "common/io/table/layout.hpp"

namespace redoubt::io {

std::optional<Coordinates> Table::location() {
  if (text(Field::latitude).empty() && text(Field::longitude).empty()) return std::nullopt;
  const auto latitude = required_number(Field::latitude, bounds::latitude);
  const auto longitude = required_number(Field::longitude, bounds::longitude);
  if (!latitude || !longitude) return std::nullopt;
  mark_located();
  if (std::abs(*latitude) <= 90) return Coordinates{*latitude, *longitude};
  reject(Field::latitude, std::abs(*longitude) <= 90
                              ? "must be from -90 to 90; latitude and longitude look swapped"
                              : "must be from -90 to 90");
  return std::nullopt;
}

std::optional<std::string> Table::define(Field field, NameIndex& index, std::string_view renamed) {
  if (!holds_name(field)) return std::nullopt;
  std::string name = clean_name(renamed.empty() ? text(field) : renamed);
  const auto quantities = header().column(Field::demand);
  if (const std::string_view fault = name_fault(name); !fault.empty()) {
    reject(field, fault);
  } else if (is_null_mark(name, true) && quantities && header().headings[*quantities].required) {
    reject(field, "is a blank, but an order line needs a name here");
  } else if (const auto earlier = index.find(name)) {
    const auto first = defining_rows_.find({&index, *earlier});
    reject(field, first == defining_rows_.end()
                      ? "is listed in another table too"
                      : fmt::format("is listed twice, first in row {}", first->second));
  } else {
    defining_rows_[{&index, index.add(name)}] = row();
    if (is_null_mark(name, true)) {
      problems().notify(NoticeKind::blank_figure, place(field),
                        in_quotes(name) +
                            " is taken as a name, but is a blank wherever a name may be left out; "
                            "rename it, or remove the row");
    }
    return name;
  }
  return std::nullopt;
}

}  // namespace redoubt::io
