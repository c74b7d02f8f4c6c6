#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "common/io/problems.hpp"
#include "common/io/table/source.hpp"
#include "common/io/workbook/archive.hpp"
#include "common/io/workbook/cell_style.hpp"

namespace redoubt::io {

/// Gathers the text of one cell from its runs, without their phonetic guides.
class RichText {
 public:
  void open(std::string_view element);
  void close(std::string_view element, std::string_view text);
  /// Returns the text so far, and starts again.
  std::string take();

 private:
  std::string text_;
  bool phonetic_ = false;
};

/// What the sheets of an .xlsx file share. Throws InputError.
class Workbook {
 public:
  explicit Workbook(const std::filesystem::path& path);

  std::vector<std::string> sheet_names() const;
  bool is_hidden(const std::string& sheet) const { return hidden_.contains(sheet); }
  /// How messages name a sheet.
  std::string title(const std::string& sheet) const;
  const Archive& archive() const { return archive_; }
  const std::string& part(const std::string& sheet) const { return sheet_parts_.at(sheet); }
  const std::string& shared_text(std::size_t index) const;
  CellStyle style(std::size_t index) const {
    return index < styles_.size() ? styles_[index] : CellStyle{};
  }
  /// Whether it was saved by a program that writes 0 in place of each formula's value.
  bool awaits_calculation() const { return awaits_calculation_; }
  /// Whether it counts its days from 1904 and not from 1900.
  bool from_1904() const { return from_1904_; }

 private:
  void read_shared_texts(const std::string& part);
  void read_styles(const std::string& part);

  Archive archive_;
  std::map<std::string, std::string> sheet_parts_;
  std::set<std::string> hidden_;
  std::vector<std::string> shared_texts_;
  std::vector<CellStyle> styles_;
  bool awaits_calculation_ = false;
  bool from_1904_ = false;
};

/// Throws InputError if a list in the workbook has grown past the limit.
void check_item_count(const Archive& archive, std::size_t count);

Source sheet_source(const std::shared_ptr<Workbook>& workbook, const std::string& sheet,
                    Problems& problems);

}  // namespace redoubt::io
