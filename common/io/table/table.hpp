#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/geography.hpp"
#include "common/io/name_index.hpp"
#include "common/io/problems.hpp"
#include "common/io/table/bounds.hpp"
#include "common/io/table/field.hpp"

namespace redoubt::io {

class Table {
 public:
  Table(const std::filesystem::path& file, const Schema& schema, Problems& problems);
  bool next();
  bool intact() const { return intact_; }
  bool has(Field field) const { return columns_[static_cast<std::size_t>(field)].has_value(); }
  std::string_view text(Field field) const;
  bool filled(Field field);
  std::optional<double> number(Field field, const Bounds& bounds);
  std::optional<double> required_number(Field field, const Bounds& bounds) {
    return filled(field) ? number(field, bounds) : std::nullopt;
  }
  std::optional<Coordinates> location();
  std::optional<std::string> name(Field field);
  std::optional<std::string> define(Field field, NameIndex& index);
  template <class Id>
  std::optional<Id> find(Field field, NameIndex& index) {
    return filled(field) ? find<Id>(field, index, text(field)) : std::nullopt;
  }
  template <class Id>
  std::optional<Id> find(Field field, NameIndex& index, std::string_view name) {
    if (const auto position = index.find(name)) return Id(*position);
    report_unknown(field, index, name);
    return std::nullopt;
  }
  void check_limit(std::size_t count, std::size_t limit, std::string_view what);
  void reject(Field field, const std::string& cause);
  std::string place(Field field) const;
  const std::string& title() const { return title_; }
  std::size_t row() const { return row_; }

 private:
  bool read_row();
  void report_unknown(Field field, const NameIndex& index, std::string_view name);

  Problems& problems_;
  std::string title_;
  std::string content_;
  std::size_t position_ = 0;
  std::size_t row_ = 0;
  bool intact_ = true;
  std::vector<std::string> cells_;
  std::array<std::optional<std::size_t>, field_count> columns_;
};

}  // namespace redoubt::io
