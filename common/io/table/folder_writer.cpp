#include <fmt/core.h>

#include "common/errors.hpp"
#include "common/io/staged_file.hpp"
#include "common/io/table/table_set_writer.hpp"

namespace redoubt::io {

TableWriter& FolderWriter::add(const std::string& name, const std::vector<std::string>& header) {
  std::erase(replaced_, name);
  return *tables_.emplace_back(name, std::make_unique<CsvWriter>(header)).second;
}

void FolderWriter::add_file(std::string name, std::string content) {
  files_.emplace_back(std::move(name), std::move(content));
}

void FolderWriter::commit() {
  for (const auto& [name, table] : tables_) add_file(name + ".csv", table->content());
  write_files(folder_, files_);
  for (const std::string& name : replaced_) {
    const auto stale = folder_ / (name + ".csv");
    std::error_code error;
    std::filesystem::remove(stale, error);
    if (error)
      throw WriteError(fmt::format("cannot remove {}: {}", stale.string(), error.message()));
  }
}

}  // namespace redoubt::io
