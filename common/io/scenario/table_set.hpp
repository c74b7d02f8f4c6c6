#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "common/io/input.hpp"
#include "common/io/scenario/table.hpp"

namespace redoubt::io {

/// Opens a CSV file, or else a workbook's only sheet or its sheet called `name`. Throws InputError.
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
  /// Throws InputError if the input is not a folder, a workbook or tables in memory.
  TableSet(const Input& input, Problems& problems, std::string text_encoding = {});

  /// Sets the file, sheet and columns to read for each table that `mappings` names.
  /// A mapped file or sheet is no longer found under its own name.
  void set_mappings(std::map<std::string, Mapping> mappings);
  bool is_mapped(std::string_view name) const { return mappings_.contains(std::string(name)); }
  const std::map<std::string, Mapping>& mappings() const { return mappings_; }
  bool has(std::string_view name) const;
  /// Nothing if the table is missing. Reports files or sheets whose names look like misspellings.
  std::optional<Table> open(const Schema& schema);
  /// Like `open`, but also reports a missing table as a problem.
  std::optional<Table> require(const Schema& schema);
  const std::vector<OpenedTable>& opened() const { return opened_; }
  /// A function that opens the table's raw rows, or an empty function if there is no such table.
  /// `other_names` and `added_after_first_release` are as in `Schema`.
  std::function<Source()> source(std::string_view name, std::string_view other_names = {},
                                 bool added_after_first_release = false);
  /// A file of the folder, whatever the case of its name.
  std::optional<std::filesystem::path> file(std::string_view name);
  /// Notes each file or sheet that was never asked for. An unread table in memory is reported as a
  /// problem instead, since the caller passed it on purpose.
  void note_unread();

  const std::filesystem::path& path() const { return path_; }
  bool is_workbook() const { return workbook_.has_value(); }
  /// Whether the tables are in memory.
  bool is_in_memory() const { return held_; }
  /// The folder that paths in the settings are relative to.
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
  /// Like `source`, but looks only among `entries_`, and prefers .csv to other endings.
  std::function<Source()> listed_source(std::string_view name, std::string_view other_names,
                                        bool added_after_first_release, const std::string& sheet);
  void report_lookalikes(std::string_view name, std::string_view other_names,
                         bool added_after_first_release);

  std::filesystem::path path_;
  Problems& problems_;
  std::optional<Sheets> workbook_;
  bool held_;
  std::map<std::string, Mapping> mappings_;
  std::vector<Entry> entries_;
  std::vector<OpenedTable> opened_;
};

}  // namespace redoubt::io
