// Workbooks of Excel 95 to 2003.

#include "common/io/workbook/xls.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <sstream>
#include <stdexcept>

#include "common/errors.hpp"
#include "common/io/limits.hpp"
#include "common/io/workbook/sheets.hpp"

namespace redoubt::io {
namespace {

/// Calls `read`, and turns the std::out_of_range of a damaged file into an InputError.
template <class Read>
auto refusing_damage(const std::filesystem::path& path, const Read& read) {
  try {
    return read();
  } catch (const std::out_of_range&) {
    throw InputError(
        path.string() +
        ": is a damaged old .xls file or has a password; save it as .xlsx without one");
  }
}

Decoder xls_code_page(std::size_t number) {
  if (number == 10000 || number == 32768) return Decoder("macintosh");
  // The others are ASCII, Unicode, which Excel 95 cannot hold, and an old number for Western text.
  const bool western = number == 367 || number == 1200 || number == 32769;
  const auto name = known_encoding(std::to_string(western ? 1252 : number));
  require_valid_xls(name.has_value());
  return Decoder(name.value_or(""));
}

void add_xls_sheet(XlsWorkbook& book, XlsRecords& records, const std::filesystem::path& path) {
  constexpr std::size_t most_sheets = 4096;
  const std::size_t start = records.number(4);
  const bool hidden = (records.number(1) & 3) != 0;
  if (const bool has_cells = records.number(1) == 0; !has_cells) return;
  const std::string name = records.text(1, book.code_page);
  book.sheets.push_back({name, sheet_title(path.string(), name, hidden), start, hidden});
  require_valid_xls(book.sheets.size() <= most_sheets);
}

/// Fills `book` from the records before the first sheet: sheet names, styles and shared texts.
void read_xls_globals(XlsWorkbook& book, const std::filesystem::path& path) {
  constexpr std::size_t excel_97 = 0x600;
  XlsRecords records(book.stream);
  if (records.number(2) != excel_97) book.code_page = xls_code_page(1252);
  std::map<std::size_t, CellStyle> custom;
  std::vector<std::uint16_t> formats;  // of each style
  while (const auto type = records.next()) {
    require_valid_xls(type != XlsRecord::password);
    if (type == XlsRecord::code_page && book.code_page) {
      book.code_page = xls_code_page(records.number(2));
    } else if (type == XlsRecord::date_1904) {
      book.from_1904 = records.number(2) != 0;
    } else if (type == XlsRecord::calculation_engine) {
      records.skip(4);
      book.calculated = records.number(4) != 0;
    } else if (type == XlsRecord::format) {
      const std::size_t id = records.number(2);
      custom[id] = custom_style(records.text(book.code_page ? 1 : 2, book.code_page));
    } else if (type == XlsRecord::style) {
      records.skip(2);
      formats.push_back(records.number(2));
      require_valid_xls(formats.size() <= UINT16_MAX);
    } else if (type == XlsRecord::sheet) {
      add_xls_sheet(book, records, path);
    } else if (type == XlsRecord::shared_texts) {
      records.skip(4);
      for (std::size_t left = records.number(4); left > 0 && records.has_more(); --left) {
        book.shared_texts.push_back(records.text(2, book.code_page));
        require_valid_xls(book.shared_texts.size() <= limits::workbook_items);
      }
    }
  }
  for (const std::size_t id : formats)
    book.styles.push_back(custom.contains(id) ? custom[id] : built_in_style(id));
}

}  // namespace

Sheets open_xls(const std::filesystem::path& path) {
  if (std::error_code unknown; file_size(path, unknown) > limits::xls_bytes) {
    throw InputError(fmt::format("{}: is past the limit of {} MiB; save it as CSV", path.string(),
                                 limits::xls_bytes >> 20));
  }
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  const auto book = std::make_shared<XlsWorkbook>();
  refusing_damage(path, [&] {
    book->stream = workbook_stream(bytes.view());
    read_xls_globals(*book, path);
  });
  const auto find = [book](const std::string& name) {
    return *std::ranges::find(book->sheets, name, &XlsWorkbook::Sheet::name);
  };
  Sheets sheets{{},
                [find](const std::string& name) { return find(name).title; },
                [=](const std::string& name, Problems& problems) {
                  return refusing_damage(
                      path, [&] { return xls_sheet_source(book, find(name), problems); });
                }};
  for (const XlsWorkbook::Sheet& sheet : book->sheets) sheets.names.push_back(sheet.name);
  return sheets;
}

}  // namespace redoubt::io
