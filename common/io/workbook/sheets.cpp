#include "common/io/workbook/sheets.hpp"

#include <fstream>

#include "common/io/spelling.hpp"
#include "common/io/table/table_set_writer.hpp"
#include "common/io/workbook/workbook.hpp"

namespace redoubt::io {
namespace {

constexpr std::string_view xls_signature = "\xD0\xCF\x11\xE0";

std::string signature_of(const std::filesystem::path& path) {
  std::string start(4, '\0');
  if (std::error_code unknown; is_regular_file(path, unknown))
    std::ifstream(path, std::ios::binary).read(start.data(), 4);
  return start;
}

}  // namespace

bool holds_workbook(const std::filesystem::path& path) {
  if (name_key(path.extension().string()) != ".xls") return names_workbook(path);
  const std::string start = signature_of(path);
  return start == xls_signature || start.starts_with("PK");
}

Sheets open_sheets(const std::filesystem::path& path) {
  if (signature_of(path) == xls_signature) return open_xls(path);
  const auto book = std::make_shared<Workbook>(path);
  Sheets sheets{{},
                [book](const std::string& sheet) { return book->title(sheet); },
                [book](const std::string& sheet, Problems& problems) {
                  return sheet_source(book, sheet, problems);
                }};
  for (const auto& [name, part] : book->sheet_parts) sheets.names.push_back(name);
  return sheets;
}

}  // namespace redoubt::io
