// The container and the records are those of Microsoft's [MS-CFB] and [MS-XLS].

#include "common/io/workbook/xls_survey.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <vector>

#include "common/errors.hpp"
#include "common/io/limits.hpp"

namespace redoubt::io {
namespace {

// Whatever does not fit throws std::out_of_range.

void require_fit(bool fits) {
  if (!fits) throw std::out_of_range("xls");
}

std::uint64_t number_at(std::string_view bytes, std::size_t at, std::size_t size) {
  std::uint64_t value = 0;
  for (std::size_t k = size; k-- > 0;)
    value = value << 8 | static_cast<unsigned char>(bytes.at(at + k));
  return value;
}

/// Sectors of one size, and the table that gives the one after each.
struct Sectors {
  std::string_view bytes;
  std::size_t size;
  std::string table = {};

  static bool ends(std::size_t sector) { return sector >= 0xFFFFFFFA; }
  std::string_view at(std::size_t sector) const { return bytes.substr(sector * size, size); }
  std::string chain(std::size_t sector) const {
    std::string all;
    for (; !ends(sector); sector = number_at(table, 4 * sector, 4)) {
      require_fit(all.size() < bytes.size() && !at(sector).empty());
      all += at(sector);
    }
    return all;
  }
};

std::string workbook_stream(std::string_view file) {
  using namespace std::string_view_literals;
  constexpr std::size_t header_bytes = 512, entry_bytes = 128, small_sector = 64,
                        small_stream = 4096;
  const std::size_t shift = number_at(file, 30, 2);
  require_fit((shift == 9 || shift == 12) && number_at(file, 56, 4) == small_stream);
  Sectors sectors{file.substr(std::size_t{1} << shift), std::size_t{1} << shift};
  std::string of_table(file.substr(76, header_bytes - 76));
  for (std::size_t more = number_at(file, 68, 4);
       !Sectors::ends(more) && number_at(file, 72, 4) > 0;
       more = number_at(sectors.at(more), sectors.size - 4, 4)) {
    require_fit(of_table.size() < file.size());
    of_table += sectors.at(more).substr(0, sectors.size - 4);
  }
  for (std::size_t k = 0; k < number_at(file, 44, 4); ++k) {
    require_fit(sectors.table.size() < file.size());
    sectors.table += sectors.at(number_at(of_table, 4 * k, 4));
  }
  const std::string entries = sectors.chain(number_at(file, 48, 4));
  for (std::size_t at = 0;; at += entry_bytes) {
    const std::string_view entry = std::string_view(entries).substr(at, entry_bytes);
    if (!entry.starts_with("W\0o\0r\0k\0b\0o\0o\0k\0\0"sv) &&
        !entry.starts_with("B\0o\0o\0k\0\0"sv))
      continue;
    const std::size_t first = number_at(entry, 116, 4), size = number_at(entry, 120, 4);
    if (size >= small_stream) return sectors.chain(first).substr(0, size);
    const std::string small = sectors.chain(number_at(entries, 116, 4));
    return Sectors{small, small_sector, sectors.chain(number_at(file, 60, 4))}.chain(first).substr(
        0, size);
  }
}

class RecordSurvey {
 public:
  XlsFormulas formulas;
  std::size_t cells = 0;

  explicit RecordSurvey(std::string_view stream) {
    for (std::size_t at = 0; at + 4 <= stream.size();) {
      const std::size_t type = number_at(stream, at, 2), size = number_at(stream, at + 2, 2);
      const std::string_view record = stream.substr(at + 4, size);
      if (type == 0 && size == 0) return;  // padding
      require_fit(record.size() == size && size <= longest_record);
      if (const auto start = std::ranges::find(starts_, at); start != starts_.end())
        sheet_ = start - starts_.begin();
      see(type, record);
      at += 4 + size;
    }
  }

 private:
  static constexpr std::size_t longest_record = 8224;
  enum Type {
    formula = 0x06,
    password = 0x2F,
    sheet = 0x85,
    dimensions = 0x200,
    label = 0x204,
    format = 0x41E,
    beginning = 0x809,
  };

  void see(std::size_t type, std::string_view record) {
    const auto number = [&](std::size_t at, std::size_t size) {
      return number_at(record, at, size);
    };
    // A text has its length, since Excel 97 a flag for two bytes a letter, and then its letters.
    const auto check_text = [&](std::size_t at, std::size_t size) {
      const std::size_t letters = number(at, size);
      const std::size_t bytes = is_97_ ? 1 + (letters << (number(at + size, 1) & 1)) : letters;
      require_fit(at + size + bytes <= record.size() && (!is_97_ || number(at + size, 1) <= 1));
    };
    require_fit(type != password);
    if (type == beginning && starts_.empty()) is_97_ = number(0, 2) == 0x600;
    if (type == label) check_text(6, 2);
    if (type == format) check_text(2, is_97_ ? 2 : 1);
    if (type == dimensions)
      cells += is_97_ ? number(4, 4) * number(10, 2) : number(2, 2) * number(6, 2);
    if (type == sheet) {
      check_text(6, 1);
      starts_.push_back(number(0, 4));
      require_fit(starts_.size() <= UINT16_MAX / 16);
    }
    if (type != formula) return;
    auto& value = formulas[{sheet_, number(0, 2), number(2, 2)}];
    if (number(12, 2) != UINT16_MAX) value = std::bit_cast<double>(number(6, 8));
  }

  std::vector<std::size_t> starts_;  // of the sheets
  std::size_t sheet_ = 0;
  bool is_97_ = true;
};

}  // namespace

void refuse_damaged_xls(const std::filesystem::path& path) {
  throw InputError(path.string() +
                   ": is a damaged old .xls file or has a password; save it as .xlsx without one");
}

XlsFormulas survey_xls(const std::filesystem::path& path) {
  if (std::error_code unknown; file_size(path, unknown) <= limits::xls_bytes) {
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    try {
      RecordSurvey survey(workbook_stream(bytes.view()));
      if (survey.cells <= limits::xls_cells) return std::move(survey.formulas);
    } catch (const std::out_of_range&) {
      refuse_damaged_xls(path);
    }
  }
  throw InputError(
      fmt::format("{}: is past the limit of {} MiB or {} million cells; save it as CSV",
                  path.string(), limits::xls_bytes >> 20, limits::xls_cells / 1'000'000));
}

}  // namespace redoubt::io
