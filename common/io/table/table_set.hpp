#pragma once

#include <filesystem>
#include <optional>

#include "common/io/table/table.hpp"

namespace redoubt::io {

/// The tables of one scenario or design.
class TableSet {
 public:
  /// Throws InputError if `path` is not a folder.
  TableSet(std::filesystem::path path, Problems& problems);

  /// Nothing if there is no such table.
  std::optional<Table> open(const Schema& schema);
  /// The same, but a missing table is a problem.
  std::optional<Table> require(const Schema& schema);
  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  Problems& problems_;
};

}  // namespace redoubt::io
