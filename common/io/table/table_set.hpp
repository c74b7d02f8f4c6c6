#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/io/table/table.hpp"

namespace redoubt::io {

class Workbook;

/// Whether the path's ending is that of a workbook.
bool names_workbook(const std::filesystem::path& path);

/// A file that holds one table: CSV, or a workbook's sheet of that name or only sheet.
/// Throws InputError.
Source single_table_source(const std::filesystem::path& path, std::string_view name,
                           Problems& problems, const std::string& encoding);

/// The tables of a scenario or a design: the files of a folder, or the sheets of a workbook.
class TableSet {
 public:
  /// Throws InputError if `path` is neither.
  TableSet(std::filesystem::path path, Problems& problems, std::string text_encoding = {});

  /// Nothing if there is no such table. One whose name looks misspelt is a problem.
  std::optional<Table> open(const Schema& schema);
  /// The same, but a missing table is a problem.
  std::optional<Table> require(const Schema& schema);
  /// Opens a table's raw rows when called; empty if there is no such table.
  std::function<Source()> source(std::string_view name, std::string_view other_names = {},
                                 bool is_added = false);
  /// A file of the folder, whatever the case of its name.
  std::optional<std::filesystem::path> file(std::string_view name);
  /// Notes the files or sheets that nothing has asked for.
  void note_unread();

  const std::filesystem::path& path() const { return path_; }
  bool is_workbook() const { return workbook_ != nullptr; }

  std::string encoding;  ///< As in `Settings`.

 private:
  struct Entry {
    std::string name;    // of the file or sheet
    std::string key;     // without the ending
    std::string ending;  // in lower case
    bool read = false;
  };
  std::string title(const Entry& entry) const;
  void report_lookalikes(std::string_view name, std::string_view other_names, bool is_added);

  std::filesystem::path path_;
  Problems& problems_;
  std::shared_ptr<Workbook> workbook_;
  std::vector<Entry> entries_;
};

}  // namespace redoubt::io
