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

namespace redoubt::io {

/// What a cell's number format says about its value.
struct CellStyle {
  Cell::Kind kind = Cell::Kind::number;
  std::size_t digits = 0;     ///< 3 for the format 000, which shows 7 as 007.
  bool percent_sign = false;  ///< The format adds one as text, and so shows 0.5 as 0.5%.
  bool scale_sign = false;    ///< It adds one such as "k" as text, and so shows 5 as 5k.
};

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
  /// What to add to a date, where the workbook counts its days from 1904 and not from 1900.
  double date_offset() const { return date_offset_; }

 private:
  void read_shared_texts(const std::string& part);
  void read_styles(const std::string& part);

  Archive archive_;
  std::map<std::string, std::string> sheet_parts_;
  std::set<std::string> hidden_;
  std::vector<std::string> shared_texts_;
  std::vector<CellStyle> styles_;
  bool awaits_calculation_ = false;
  double date_offset_ = 0;
};

/// Throws InputError if a list in the workbook has grown past the limit.
void check_item_count(const Archive& archive, std::size_t count);

/// A cell that is merged over several rows or columns counts in each of them.
Source sheet_source(const std::shared_ptr<Workbook>& workbook, const std::string& sheet,
                    Problems& problems);

}  // namespace redoubt::io
