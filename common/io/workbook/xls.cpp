// Workbooks of Excel 97 to 2003, through FreeXL.

#include <fmt/core.h>
#include <freexl.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <set>
#include <sstream>

#include "common/io/limits.hpp"
#include "common/io/names.hpp"
#include "common/io/workbook/sheets.hpp"

namespace redoubt::io {
namespace {

using namespace std::string_view_literals;

/// FreeXL passes a formula off as a blank cell, so the file's bytes are searched for the records of
/// formulas, and for those that begin a sheet. It also allocates whatever size a sheet claims.
struct XlsSurvey {
  std::size_t sheets = 0;
  std::size_t cells = 0;
  std::set<std::array<std::size_t, 3>> formulas;  // sheet, row and column

  explicit XlsSurvey(std::string_view bytes) {
    const auto word = [&](std::size_t at) -> std::size_t {
      return static_cast<unsigned char>(bytes[at]) | static_cast<unsigned char>(bytes[at + 1]) << 8;
    };
    constexpr std::size_t formula_record = 6, fixed_part = 22;
    for (std::size_t at = 0; at + 4 + fixed_part <= bytes.size(); ++at) {
      const std::string_view rest = bytes.substr(at);
      if (rest.starts_with("\x09\x08"sv) && word(at + 2) <= 20 && word(at + 6) == 0x10) ++sheets;
      if (rest.starts_with("\x00\x02\x0E\x00"sv) && word(at + 16) == 0 && word(at + 14) <= 256)
        cells += (word(at + 8) + (word(at + 10) << 16)) * word(at + 14);
      if (word(at) == formula_record && word(at + 2) > fixed_part &&
          word(at + 2) == fixed_part + word(at + 2 + fixed_part)) {
        formulas.insert({sheets - 1, word(at + 4), word(at + 6)});
      }
    }
  }
};

XlsSurvey survey_xls(const std::filesystem::path& path) {
  if (std::error_code unknown; file_size(path, unknown) <= limits::xls_bytes) {
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    if (XlsSurvey survey(bytes.view()); survey.cells <= limits::xls_cells) return survey;
  }
  throw InputError(
      fmt::format("{}: is past the limit of {} MiB or {} million cells; save it as CSV",
                  path.string(), limits::xls_bytes >> 20, limits::xls_cells / 1'000'000));
}

struct XlsBook {
  XlsSurvey survey;
  std::shared_ptr<const void> handle = {};
  unsigned sheets = 0;

  bool has_formula(std::size_t sheet, std::size_t row, std::size_t column) const {
    if (survey.sheets == sheets) return survey.formulas.contains({sheet, row, column});
    // The sheets cannot be told apart, so a formula in any of them counts.
    for (std::size_t other = 0; other <= survey.sheets; ++other) {
      if (survey.formulas.contains({other - 1, row, column})) return true;
    }
    return false;
  }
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
        return book_->has_formula(sheet_, row_, column) ? Cell{"=", Cell::Kind::old_formula}
                                                        : Cell{};
      default:
        return {found.value.text_value != nullptr ? found.value.text_value : "",
                found.type >= FREEXL_CELL_DATE ? Cell::Kind::date : Cell::Kind::text};
    }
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
  unsigned protection = 0;
  if (status != FREEXL_OK ||
      freexl_get_info(handle, FREEXL_BIFF_PASSWORD, &protection) != FREEXL_OK ||
      protection == FREEXL_BIFF_OBFUSCATED ||
      freexl_get_info(handle, FREEXL_BIFF_SHEET_COUNT, &book->sheets) != FREEXL_OK) {
    throw InputError(
        path.string() +
        ": is a damaged old .xls file or has a password; save it as .xlsx without one");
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
