#include "common/io/table/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <fstream>
#include <sstream>

#include "common/io/csv_writer.hpp"
#include "common/io/names.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {

Table::Table(const std::filesystem::path& file, const Schema& schema, Problems& problems)
    : problems_(problems), title_(file.string()) {
  std::ostringstream bytes;
  bytes << std::ifstream(file, std::ios::binary).rdbuf();
  content_ = bytes.str();
  read_row();
  for (std::size_t k = 0; k < cells_.size(); ++k) {
    for (const auto& fields : {schema.required, schema.optional}) {
      for (const Field field : fields) {
        if (name_key(cells_[k]) == field_name(field)) columns_[static_cast<std::size_t>(field)] = k;
      }
    }
  }
  for (const Field field : schema.required) {
    if (has(field)) continue;
    problems_.add(title_, fmt::format("the column {} is missing", field_name(field)));
    intact_ = false;
  }
}

bool Table::read_row() {
  if (position_ >= content_.size()) return false;
  ++row_;
  cells_.assign(1, "");
  for (bool quoted = false; position_ < content_.size();) {
    const char byte = content_[position_++];
    if (byte == '"' && quoted && content_[position_] == '"') {
      cells_.back() += content_[position_++];
    } else if (byte == '"') {
      quoted = !quoted;
    } else if (byte == ',' && !quoted) {
      cells_.emplace_back();
    } else if (byte == '\n' && !quoted) {
      break;
    } else {
      cells_.back() += byte;
    }
  }
  return true;
}

bool Table::next() {
  while (intact_ && read_row()) {
    if (!std::ranges::all_of(cells_, [](const auto& cell) { return trim(cell).empty(); }))
      return true;
  }
  return false;
}

std::string_view Table::text(Field field) const {
  const auto column = columns_[static_cast<std::size_t>(field)];
  return column && *column < cells_.size() ? without_formula_guard(trim(cells_[*column])) : "";
}

bool Table::filled(Field field) {
  if (text(field).empty()) problems_.add(place(field), "is blank");
  return !text(field).empty();
}

std::optional<double> Table::number(Field field, const Bounds& bounds) {
  const std::string_view cell = text(field);
  if (cell.empty()) return std::nullopt;
  double value = 0;
  const auto [end, error] = std::from_chars(cell.begin(), cell.end(), value);
  if (error != std::errc() || end != cell.end()) {
    reject(field, "is not a number");
  } else if (!(value >= bounds.min && value <= bounds.max) ||
             (bounds.whole && value != std::floor(value))) {
    reject(field, fmt::format("must be {}", bounds.wording));
  } else {
    return value;
  }
  return std::nullopt;
}

std::optional<Coordinates> Table::location() {
  if (text(Field::latitude).empty() && text(Field::longitude).empty()) return std::nullopt;
  const auto latitude = required_number(Field::latitude, bounds::latitude);
  const auto longitude = required_number(Field::longitude, bounds::longitude);
  if (!latitude || !longitude) return std::nullopt;
  return Coordinates{*latitude, *longitude};
}

std::optional<std::string> Table::name(Field field) {
  if (!filled(field)) return std::nullopt;
  return clean_name(text(field));
}

std::optional<std::string> Table::define(Field field, NameIndex& index) {
  auto given = name(field);
  if (!given) return std::nullopt;
  if (index.find(*given)) {
    reject(field, "is listed twice");
    return std::nullopt;
  }
  index.add(*given);
  return given;
}

void Table::check_limit(std::size_t count, std::size_t limit, std::string_view what) {
  if (count > limit) {
    problems_.add(title_, fmt::format("has more than {} {}, which is the limit", limit, what));
    problems_.raise();
  }
}

void Table::reject(Field field, const std::string& cause) {
  problems_.add(place(field), in_quotes(text(field)) + ' ' + cause);
}

std::string Table::place(Field field) const {
  return fmt::format("{}, row {}, column {}", title_, row_, field_name(field));
}

void Table::report_unknown(Field field, const NameIndex& index, std::string_view name) {
  if (!index.complete()) return;
  problems_.add(place(field), fmt::format("{} is not a {}{}", in_quotes(name), index.kind(),
                                          suggestion(name, index.names())));
}

}  // namespace redoubt::io
