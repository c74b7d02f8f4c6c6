#include "common/io/csv/csv_source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "common/io/csv/text_file.hpp"
#include "common/io/limits.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// Splits rows in place, in a buffer that holds little more than the current row.
class CsvReader final : public RowReader {
 public:
  CsvReader(TextFile file, char separator) : file_(std::move(file)), separator_(separator) {
    for (const unsigned char byte : {separator, '\n', '\r', '\0'}) stops_[byte] = true;
  }

  bool next(Row& row) override {
    row.number = ++number_;
    while (!split(row)) {
      if (ended_) return false;
      buffer_.erase(0, start_);
      start_ = 0;
      if (buffer_.size() > limits::row_bytes) {
        refuse(
            fmt::format("is longer than the limit of {} MiB; is a closing quotation mark missing?",
                        limits::row_bytes >> 20));
      }
      ended_ = !file_.read(buffer_);
      if (ended_ && !buffer_.empty()) buffer_ += '\n';
    }
    for (const std::size_t column : escaped_) unescape(row.cells[column].text);
    return true;
  }

 private:
  static constexpr std::size_t incomplete = std::string::npos;

  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(fmt::format("{}, row {}: {}", file_.title(), number_, cause));
  }

  bool ends_cell(char byte) const { return byte == separator_ || byte == '\n' || byte == '\r'; }

  /// Splits the row at `start_` into cells, and moves past it. False if the buffer ends too soon.
  bool split(Row& row) {
    row.cells.clear();
    row.spans_lines = false;
    escaped_.clear();
    for (std::size_t at = start_;; ++at) {
      std::size_t first = at;
      while (first < buffer_.size() && buffer_[first] == ' ') ++first;
      at = buffer_[first] == '"' ? quoted_cell(first, row) : plain_cell(first, row);
      if (at == incomplete) return false;
      if (row.cells.size() > limits::columns)
        refuse(fmt::format("has more than {} columns, which is the limit", limits::columns));
      if (buffer_[at] == separator_) continue;
      if (buffer_[at] == '\r' && at + 1 == buffer_.size()) return false;
      start_ = at + (buffer_[at] == '\r' && buffer_[at + 1] == '\n' ? 2 : 1);
      return true;
    }
  }

  /// This and `quoted_cell` add the cell at offset `first`, and return its end or `incomplete`.
  std::size_t plain_cell(std::size_t first, Row& row) const {
    std::size_t end = first;
    while (!stops_[static_cast<unsigned char>(buffer_[end])] ||
           (buffer_[end] == 0 && end < buffer_.size()))
      ++end;
    row.cells.push_back({{buffer_.data() + first, end - first}});
    return end < buffer_.size() ? end : incomplete;
  }

  std::size_t quoted_cell(std::size_t first, Row& row) {
    std::size_t close = buffer_.find('"', first + 1);
    bool doubled = false;
    for (; close != incomplete && buffer_[close + 1] == '"'; doubled = true)
      close = buffer_.find('"', close + 2);
    if (close == incomplete && ended_) refuse("a quotation mark is never closed");
    if (close == incomplete) return incomplete;
    std::size_t end = close + 1;
    while (end < buffer_.size() && !ends_cell(buffer_[end]) && is_space(buffer_[end])) ++end;
    if (end == buffer_.size()) return incomplete;

    const std::string_view text(buffer_.data() + first + 1, close - first - 1);
    const bool spans_lines =
        std::ranges::any_of(text, [](char byte) { return byte == '\n' || byte == '\r'; });
    row.spans_lines = row.spans_lines || spans_lines;
    if (!ends_cell(buffer_[end])) {
      if (spans_lines) refuse("a quotation mark is never closed");
      return plain_cell(first, row);  // such as "Old" Depot
    }
    if (doubled) escaped_.push_back(row.cells.size());
    row.cells.push_back({text});
    return end;
  }

  /// Turns each "" into ", in place in the buffer, and shortens `text` to match.
  void unescape(std::string_view& text) {
    char* const first = buffer_.data() + (text.data() - buffer_.data());
    std::size_t length = 0;
    for (std::size_t k = 0; k < text.size(); ++k) {
      first[length] = text[k];
      if (first[length++] == '"') ++k;
    }
    text = {first, length};
  }

  TextFile file_;
  char separator_;
  std::array<bool, 256> stops_{};  // what ends a cell, and the zero that ends the buffer
  std::string buffer_;
  std::size_t start_ = 0;  // of the next row
  std::size_t number_ = 0;
  bool ended_ = false;
  std::vector<std::size_t> escaped_;  // the columns that hold doubled quotation marks
};

/// The separators worth trying: the one that Excel's "sep=;" line states, or else the usual ones.
std::string possible_separators(TextFile file) {
  std::string start;
  file.read(start);
  const std::size_t at = start.starts_with('"') ? 1 : 0;
  const bool stated = start.compare(at, 4, "sep=") == 0 || start.compare(at, 4, "SEP=") == 0;
  std::string separator = stated ? start.substr(at + 4, 1) : "";
  if (separator.find_first_of(",;\t|:^~") == 0) return separator;
  // All separators that a short file lacks split it alike, so only one of them is tried.
  std::string possible;
  bool absent_tried = false;
  const bool whole = !file.read(start);
  for (const char mark : std::string_view(",;\t|")) {
    const bool absent = whole && start.find(mark) == start.npos;
    if (!absent || !std::exchange(absent_tried, true)) possible += mark;
  }
  return possible;
}

}  // namespace

Source csv_source(const std::filesystem::path& path, Problems& problems,
                  const std::string& stated_encoding) {
  const Encoding encoding = examine_text_file(path, problems, stated_encoding);
  return {path.string(), possible_separators(TextFile(path, encoding)),
          [path, encoding](char separator) {
            return std::make_unique<CsvReader>(TextFile(path, encoding), separator);
          }};
}

}  // namespace redoubt::io
