#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "common/io/csv_writer.hpp"
#include "common/io/staged_file.hpp"

namespace redoubt::io {

/// Writes tables as the files of a folder or the sheets of a workbook. Nothing that stood at the
/// path changes before `commit`. Throws WriteError.
class TableSetWriter {
 public:
  virtual ~TableSetWriter() = default;
  /// Starts a table. The returned writer lasts as long as this object.
  virtual TableWriter& add(const std::string& name, const std::vector<std::string>& header) = 0;
  virtual void commit() = 0;
};

class FolderWriter final : public TableSetWriter {
 public:
  /// `replaced` are the tables to remove from the folder unless they are added.
  explicit FolderWriter(std::filesystem::path folder, std::vector<std::string> replaced = {})
      : folder_(std::move(folder)), replaced_(std::move(replaced)) {}

  TableWriter& add(const std::string& name, const std::vector<std::string>& header) override {
    std::erase(replaced_, name);
    return *tables_.emplace_back(name, std::make_unique<CsvWriter>(header)).second;
  }
  /// Adds a file that is no table, such as the settings, for `commit` to write.
  void add_file(std::string name, std::string content) {
    files_.emplace_back(std::move(name), std::move(content));
  }
  void commit() override {
    StagedFiles staged;
    for (const auto& [name, table] : tables_)
      staged.add(folder_ / (name + ".csv")).write(table->content());
    for (const auto& [name, content] : files_) staged.add(folder_ / name).write(content);
    for (const std::string& name : replaced_) staged.remove(folder_ / (name + ".csv"));
    staged.commit();
  }

 private:
  std::filesystem::path folder_;
  std::vector<std::string> replaced_;
  std::vector<std::pair<std::string, std::unique_ptr<CsvWriter>>> tables_;
  std::vector<std::pair<std::string, std::string>> files_;
};

/// The rows that a sheet holds, its header included.
constexpr std::size_t rows_in_sheet = 1U << 20;

/// Whether tables that are written to this path become a workbook.
bool names_workbook(const std::filesystem::path& path);
/// The sheet named `wide_sheet` gets wider columns than the others.
std::unique_ptr<TableSetWriter> workbook_writer(const std::filesystem::path& path,
                                                std::string wide_sheet = {});

}  // namespace redoubt::io
