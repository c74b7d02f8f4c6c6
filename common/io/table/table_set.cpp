#include "common/io/table/table_set.hpp"

#include <fmt/core.h>

namespace redoubt::io {

TableSet::TableSet(std::filesystem::path path, Problems& problems)
    : path_(std::move(path)), problems_(problems) {
  if (!std::filesystem::is_directory(path_)) throw InputError(path_.string() + ": no such folder");
}

std::optional<Table> TableSet::open(const Schema& schema) {
  const auto file = path_ / fmt::format("{}.csv", schema.name);
  if (!std::filesystem::exists(file)) return std::nullopt;
  return Table(file, schema, problems_);
}

std::optional<Table> TableSet::require(const Schema& schema) {
  auto table = open(schema);
  if (!table) problems_.add(path_.string(), fmt::format("{}.csv is missing", schema.name));
  return table;
}

}  // namespace redoubt::io
