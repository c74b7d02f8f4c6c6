#include <fmt/core.h>
#include <xlsxwriter.h>

#include <cmath>
#include <list>

#include "common/errors.hpp"
#include "common/io/spelling.hpp"
#include "common/io/staged_file.hpp"
#include "common/io/table/number.hpp"
#include "common/io/table/table_set_writer.hpp"
#include "common/io/text.hpp"
#include "common/io/workbook/workbook.hpp"

namespace redoubt::io {
namespace {

/// Every workbook has this date, so that equal tables give equal files.
constexpr std::time_t start_of_1980 = 315'532'800;

void expect_written(lxw_error code, const std::string& title) {
  if (code == LXW_NO_ERROR) return;
  throw WriteError(
      fmt::format("cannot write {}: {}", title,
                  code == LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE
                      ? "a table has more rows than a sheet holds; write a folder instead"
                      : lxw_strerror(code)));
}

class SheetWriter final : public TableWriter {
 public:
  SheetWriter(lxw_worksheet* sheet, std::string title) : sheet_(sheet), title_(std::move(title)) {}

  TableWriter& text(std::string_view value) override {
    std::string cell = safe_from_unguarding(value);
    // The reader turns _x000A_ into a line break.
    replace_all(cell, "_x", "_x005F_x");
    if (!cell.empty()) count(worksheet_write_string(sheet_, row_, column_, cell.c_str(), nullptr));
    ++column_;
    return *this;
  }

  TableWriter& number(std::optional<double> value) override {
    if (!value || !std::isfinite(*value)) return text("");
    // The library keeps 16 digits. A number that needs 17 stays exact as text.
    if (whole_text_as<double>(fmt::format("{:.16g}", *value)) != value)
      return text(fmt::format("{}", *value));
    count(worksheet_write_number(sheet_, row_, column_++, *value, nullptr));
    return *this;
  }

  void end_row() override {
    ++row_;
    column_ = 0;
  }

  std::size_t cells() const { return cells_; }

 private:
  /// Throws WriteError if `code` says that writing a cell failed, and otherwise counts the cell.
  void count(lxw_error code) {
    expect_written(code, title_);
    ++cells_;
  }

  std::size_t cells_ = 0;
  lxw_worksheet* sheet_;
  std::string title_;
  lxw_row_t row_ = 0;
  lxw_col_t column_ = 0;
};

class WorkbookWriter final : public TableSetWriter {
 public:
  WorkbookWriter(const std::filesystem::path& path, std::string wide_sheet)
      : wide_sheet_(std::move(wide_sheet)),
        title_(path.string()),
        file_(path),
        book_(workbook_new(file_.path().c_str()), lxw_workbook_free) {
    if (!book_) expect_written(LXW_ERROR_MEMORY_MALLOC_FAILED, title_);
    lxw_doc_properties properties{};
    properties.created = start_of_1980;
    workbook_set_properties(book_.get(), &properties);
    bold_ = workbook_add_format(book_.get());
    format_set_bold(bold_);
  }

  TableWriter& add(const std::string& name, const std::vector<std::string>& header) override {
    lxw_worksheet* sheet = workbook_add_worksheet(book_.get(), name.c_str());
    if (sheet == nullptr) expect_written(LXW_ERROR_MEMORY_MALLOC_FAILED, title_);
    worksheet_set_column(sheet, 0, static_cast<lxw_col_t>(header.size() - 1),
                         name == wide_sheet_ ? 28 : 19, nullptr);
    worksheet_set_row(sheet, 0, LXW_DEF_ROW_HEIGHT, bold_);
    worksheet_freeze_panes(sheet, 1, 0);
    SheetWriter& table = sheets_.emplace_back(sheet, title_);
    for (const std::string& heading : header) table.text(heading);
    table.end_row();
    return table;
  }

  void commit() override {
    expect_written(workbook_close(book_.release()), title_);
    if (!reads_back()) {
      throw WriteError(
          fmt::format("cannot write {}: its sheets were cut short; the temporary folder is full, "
                      "or there is a limit on the size of files",
                      title_));
    }
    file_.commit();
  }

 private:
  /// Whether the written file parses and has every cell. libxlsxwriter builds each part in the
  /// temporary folder, and overlooks a failed write there.
  bool reads_back() const {
    std::size_t cells = 0;
    try {
      const Archive archive(file_.path());
      const XmlEvents count_cells{
          [&](std::string_view name, const Attributes&) { cells += name == "c" ? 1 : 0; }};
      for (const std::string& part : archive.parts()) read_xml(archive, part, count_cells);
    } catch (const InputError&) {
      return false;
    }
    for (const SheetWriter& sheet : sheets_) cells -= sheet.cells();
    return cells == 0;
  }

  std::string wide_sheet_;
  std::string title_;
  StagedFile file_;
  std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> book_;
  lxw_format* bold_ = nullptr;
  std::list<SheetWriter> sheets_;
};

}  // namespace

bool names_workbook(const std::filesystem::path& path) {
  const std::string ending = name_key(path.extension().string());
  return ending == ".xlsx" || ending == ".xlsm";
}

std::unique_ptr<TableSetWriter> workbook_writer(const std::filesystem::path& path,
                                                std::string wide_sheet) {
  return std::make_unique<WorkbookWriter>(path, std::move(wide_sheet));
}

}  // namespace redoubt::io
