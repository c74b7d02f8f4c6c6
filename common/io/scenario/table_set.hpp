#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "common/io/input.hpp"
#include "common/io/scenario/table.hpp"

namespace redoubt::io {

/// A file that holds one table: CSV, or a workbook's sheet of that name or only sheet.
/// Throws InputError.
Source single_table_source(const Input& input, std::string_view name, Problems& problems,
                           const std::string& encoding);

/// What is remembered of a table once it is closed.
struct OpenedTable {
  std::string name;  ///< That of its schema.
  std::string title;
  Header header;
};

/// The tables of a scenario or a design: the files of a folder, the sheets of a workbook, or tables
/// in memory, which count as a workbook.
class TableSet {
 public:
  /// Throws InputError if the input is none of these.
  TableSet(const Input& input, Problems& problems, std::string text_encoding = {});

  /// From now on, these tables are read as their mappings say.
  void map(std::map<std::string, Mapping> mappings);
  bool is_mapped(std::string_view name) const { return mappings_.contains(std::string(name)); }
  const std::map<std::string, Mapping>& mappings() const { return mappings_; }
  bool has(std::string_view name) const;
  /// Nothing if there is no such table. One whose name looks misspelt is a problem.
  std::optional<Table> open(const Schema& schema);
  /// The same, but a missing table is a problem.
  std::optional<Table> require(const Schema& schema);
  const std::vector<OpenedTable>& opened() const { return opened_; }
  /// Opens a table's raw rows when called; empty if there is no such table.
  std::function<Source()> source(std::string_view name, std::string_view other_names = {},
                                 bool is_added = false);
  /// A file of the folder, whatever the case of its name.
  std::optional<std::filesystem::path> file(std::string_view name);
  /// Notes the files or sheets that nothing has asked for. A table in memory was passed on purpose,
  /// so it is a problem.
  void note_unread();

  const std::filesystem::path& path() const { return path_; }
  bool is_workbook() const { return workbook_.has_value(); }
  bool is_held() const { return held_; }
  /// What the paths in the settings start from.
  std::filesystem::path folder() const { return is_workbook() ? path_.parent_path() : path_; }

  std::string encoding;  ///< As in `Settings`.

 private:
  struct Entry {
    std::string name;    // of the file or sheet
    std::string key;     // without the ending
    std::string ending;  // in lower case
    bool read = false;
  };
  std::string title(const Entry& entry) const;
  std::function<Source()> listed_source(std::string_view name, std::string_view other_names,
                                        bool is_added, const std::string& sheet);
  void report_lookalikes(std::string_view name, std::string_view other_names, bool is_added);

  std::filesystem::path path_;
  Problems& problems_;
  std::optional<Sheets> workbook_;
  bool held_;
  std::map<std::string, Mapping> mappings_;
  std::vector<Entry> entries_;
  std::vector<OpenedTable> opened_;
};

}  // namespace redoubt::io
