#include "common/io/workbook/xls.hpp"

#include <stdexcept>
#include <vector>

namespace redoubt::io {
namespace {

constexpr std::size_t directory_entry_bytes = 128;

/// A file's blocks of `size` bytes. `table` gives, in 4 bytes each, the sector that comes next.
struct Sectors {
  std::string_view bytes;
  std::size_t size;
  std::string table = {};

  static bool ends(std::size_t sector) { return sector >= 0xFFFFFFFA; }
  std::string_view at(std::size_t sector) const { return bytes.substr(sector * size, size); }
  /// The bytes of `sector` and of all the sectors that follow it in `table`.
  std::string chain(std::size_t sector) const {
    std::string all;
    for (; !ends(sector); sector = number_at(table, 4 * sector, 4)) {
      require_valid_xls(all.size() < bytes.size() && all.size() % size == 0 && !at(sector).empty());
      all += at(sector);
    }
    return all;
  }
};

/// Reads the sector size and the table of sectors from the header of an .xls file.
Sectors sectors_of(std::string_view file) {
  constexpr std::size_t header_bytes = 512;
  const std::size_t shift = number_at(file, 30, 2);
  require_valid_xls(shift == 9 || shift == 12);
  Sectors sectors{file.substr(std::size_t{1} << shift), std::size_t{1} << shift};
  std::string of_table(file.substr(76, header_bytes - 76));
  for (std::size_t more = number_at(file, 68, 4);
       !Sectors::ends(more) && number_at(file, 72, 4) > 0;
       more = number_at(sectors.at(more), sectors.size - 4, 4)) {
    require_valid_xls(of_table.size() < file.size());
    of_table += sectors.at(more).substr(0, sectors.size - 4);
  }
  for (std::size_t k = 0; k < number_at(file, 44, 4); ++k) {
    require_valid_xls(sectors.table.size() < file.size());
    sectors.table += sectors.at(number_at(of_table, 4 * k, 4));
  }
  return sectors;
}

/// Whether a directory entry has this name, in any case. `name` must be in lower case.
bool entry_is_named(std::string_view entry, std::string_view name) {
  for (std::size_t k = 0; k < name.size(); ++k) {
    if ((number_at(entry, 2 * k, 2) | 0x20) != static_cast<unsigned char>(name[k])) return false;
  }
  return number_at(entry, 2 * name.size(), 2) == 0;
}

/// The top-level directory entry named "Workbook", or else Excel 95's "Book".
std::string_view workbook_entry(std::string_view directory) {
  std::string_view of_excel_95;
  std::vector<std::size_t> waiting{number_at(directory, 76, 4)};
  for (std::size_t visits = 0; !waiting.empty();) {
    const std::size_t index = waiting.back();
    waiting.pop_back();
    if (Sectors::ends(index)) continue;
    require_valid_xls(++visits <= directory.size() / directory_entry_bytes);
    const auto entry = directory.substr(index * directory_entry_bytes, directory_entry_bytes);
    if (entry_is_named(entry, "workbook")) return entry;
    if (entry_is_named(entry, "book")) of_excel_95 = entry;
    waiting.push_back(number_at(entry, 68, 4));
    waiting.push_back(number_at(entry, 72, 4));
  }
  require_valid_xls(!of_excel_95.empty());
  return of_excel_95;
}

}  // namespace

void require_valid_xls(bool fits) {
  if (!fits) throw std::out_of_range("xls");
}

std::uint64_t number_at(std::string_view bytes, std::size_t at, std::size_t size) {
  std::uint64_t value = 0;
  for (std::size_t k = size; k-- > 0;)
    value = value << 8 | static_cast<unsigned char>(bytes.at(at + k));
  return value;
}

std::string workbook_stream(std::string_view file) {
  constexpr std::size_t small_sector = 64, small_stream = 4096;
  require_valid_xls(number_at(file, 56, 4) == small_stream);
  const Sectors sectors = sectors_of(file);
  const std::string directory = sectors.chain(number_at(file, 48, 4));
  const std::string_view entry = workbook_entry(directory);
  const std::size_t first = number_at(entry, 116, 4), size = number_at(entry, 120, 4);
  if (size >= small_stream) return sectors.chain(first).substr(0, size);
  const std::string small = sectors.chain(number_at(directory, 116, 4));
  const Sectors small_sectors{small, small_sector, sectors.chain(number_at(file, 60, 4))};
  return small_sectors.chain(first).substr(0, size);
}

}  // namespace redoubt::io
