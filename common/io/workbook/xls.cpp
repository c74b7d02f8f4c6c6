// Workbooks of Excel 97 to 2003, through FreeXL.

#include <fmt/core.h>
#include <freexl.h>

#include <algorithm>
#include "common/io/names.hpp"
#include "common/io/workbook/sheets.hpp"
#include "common/io/workbook/xls_survey.hpp"

namespace redoubt::io {
namespace {

struct XlsBook {
  XlsFormulas formulas;
  std::shared_ptr<const void> handle = {};
  unsigned sheets = 0;
};

class XlsReader final : public RowReader {
 public:
  XlsReader(std::shared_ptr<const XlsBook> book, unsigned short sheet)
      : book_(std::move(book)), sheet_(sheet) {}

  bool next(Row& row) override {
    const void* handle = book_->handle.get();
    unsigned rows = 0;
    unsigned short columns = 0;
    if (freexl_select_active_worksheet(handle, sheet_) != FREEXL_OK ||
        freexl_worksheet_dimensions(handle, &rows, &columns) != FREEXL_OK || row_ >= rows) {
      return false;
    }
    numbers_.resize(columns);
    row.cells.clear();
    for (unsigned short column = 0; column < columns; ++column) row.cells.push_back(cell(column));
    row.number = ++row_;
    return true;
  }

 private:
  Cell cell(unsigned short column) {
    FreeXL_CellValue found{FREEXL_CELL_NULL};
    freexl_get_cell_value(book_->handle.get(), row_, column, &found);
    switch (found.type) {
      case FREEXL_CELL_INT:
        return {numbers_[column] = std::to_string(found.value.int_value), Cell::Kind::number};
      case FREEXL_CELL_DOUBLE:
        return {numbers_[column] = fmt::format("{}", found.value.double_value), Cell::Kind::number};
      case FREEXL_CELL_NULL:
        return formula(column);
      default:
        return {found.value.text_value != nullptr ? found.value.text_value : "",
                found.type >= FREEXL_CELL_DATE ? Cell::Kind::date : Cell::Kind::text};
    }
  }

  Cell formula(unsigned short column) {
    const auto found = book_->formulas.find({sheet_, row_, column});
    if (found == book_->formulas.end()) return {};
    if (!found->second) return {"=", Cell::Kind::old_formula};
    return {numbers_[column] = fmt::format("{}", *found->second), Cell::Kind::number};
  }

  std::shared_ptr<const XlsBook> book_;
  unsigned short sheet_;
  unsigned row_ = 0;
  std::vector<std::string> numbers_;
};

}  // namespace

Sheets open_xls(const std::filesystem::path& path) {
  const auto book = std::make_shared<XlsBook>(XlsBook{survey_xls(path)});
  const void* handle = nullptr;
  const int status = freexl_open(path.c_str(), &handle);
  if (handle != nullptr) book->handle.reset(handle, freexl_close);
  if (status != FREEXL_OK ||
      freexl_get_info(handle, FREEXL_BIFF_SHEET_COUNT, &book->sheets) != FREEXL_OK) {
    refuse_damaged_xls(path);
  }
  std::vector<std::string> names;
  for (unsigned sheet = 0; sheet < book->sheets; ++sheet) {
    const char* name = nullptr;
    freexl_get_worksheet_name(handle, sheet, &name);
    names.emplace_back(name != nullptr ? name : "");
  }
  const auto title = [path](const std::string& sheet) {
    return fmt::format("{}, sheet {}", path.string(), in_quotes(sheet));
  };
  return {names, title, [=](const std::string& sheet, Problems&) -> Source {
            const auto position = std::ranges::find(names, sheet) - names.begin();
            return {title(sheet), std::string(1, Source::no_separator),
                    [book, position](char) { return std::make_unique<XlsReader>(book, position); }};
          }};
}

}  // namespace redoubt::io
