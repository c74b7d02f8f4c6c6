#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <deque>
#include <optional>
#include <utility>

#include "common/io/limits.hpp"
#include "common/io/text.hpp"
#include "common/io/workbook/workbook.hpp"

namespace redoubt::io {
namespace {

/// "B7" is column 1, row 7.
struct CellAddress {
  std::size_t column = 0;
  std::size_t row = 0;
  bool operator<(const CellAddress& other) const {
    return std::pair(column, row) < std::pair(other.column, other.row);
  }
};

CellAddress address_of(std::string_view text) {
  CellAddress address;
  for (; !text.empty() && is_letter(text.front()) && address.column <= limits::columns;
       text.remove_prefix(1)) {
    address.column = 26 * address.column + ((text.front() | 0x20) - 'a' + 1);
  }
  --address.column;  // without letters, this is past every limit
  std::from_chars(text.data(), text.data() + text.size(), address.row);
  return address;
}

/// The last cell of each merged range, by its first.
using MergedRanges = std::map<CellAddress, CellAddress>;

struct StoredCell {
  std::size_t column = 0;
  Cell::Kind kind = Cell::Kind::text;
  std::string own_text = {};
  const std::string* shared_text = nullptr;
  CellAddress last = {};  // of its merged range

  Cell view() const { return {shared_text != nullptr ? *shared_text : own_text, kind}; }
};

struct StoredRow {
  std::size_t number = 0;
  std::vector<StoredCell> cells = {};
};

class SheetReader final : public RowReader {
 public:
  SheetReader(std::shared_ptr<Workbook> book, const std::string& sheet,
              std::shared_ptr<MergedRanges> merged)
      : book_(std::move(book)),
        merged_(std::move(merged)),
        xml_(book_->archive(), book_->part(sheet),
             {[this](std::string_view name, const Attributes& attributes) {
                open(name, attributes);
              },
              [this](std::string_view name, std::string_view text) { close(name, text); }}) {}

  bool next(Row& row) override {
    while (finished_.empty()) {
      if (!xml_.advance()) return false;
    }
    row.number = finished_.front().number;
    std::erase_if(shown_, [&](const StoredCell& cell) { return cell.last.row < row.number; });
    std::ranges::move(finished_.front().cells, std::back_inserter(shown_));
    finished_.pop_front();
    if (shown_.size() > limits::columns) book_->archive().refuse_damaged("merged ranges overlap");
    row.cells.clear();
    for (const StoredCell& cell : shown_) {
      const std::size_t end = std::max(cell.column, cell.last.column) + 1;
      if (end > row.cells.size()) row.cells.resize(end);
      for (std::size_t k = cell.column; k < end && row.cells[k].text.empty(); ++k) {
        row.cells[k] = cell.view();
        row.cells[k].spread = k > cell.column;
      }
    }
    return true;
  }

 private:
  void open(std::string_view name, const Attributes& attributes) {
    inline_text_.open(name);
    if (name == "row") {
      row_ = {attributes.number("r", row_.number + 1)};
      next_column_ = 0;
    } else if (name == "c") {
      column_ = attributes["r"].empty() ? next_column_ : address_of(attributes["r"]).column;
      if (column_ >= limits::columns || row_.cells.size() >= limits::columns) {
        book_->archive().refuse_damaged("a cell lies outside the sheet");
      }
      next_column_ = column_ + 1;
      type_ = attributes["t"];
      style_ = book_->style(attributes.number("s", 0));
      value_.clear();
      has_value_ = false;
      formula_.reset();
    }
  }

  void close(std::string_view name, std::string_view text) {
    inline_text_.close(name, text);
    if (name == "v") value_ = text;
    has_value_ = has_value_ || name == "v" || name == "is";
    if (name == "f") formula_ = text;
    if (name == "row") finished_.push_back({row_.number, std::exchange(row_.cells, {})});
    if (name != "c") return;
    StoredCell cell = finished_cell();
    if (const auto range = merged_->find({column_, row_.number}); range != merged_->end())
      cell.last = range->second;
    if (!cell.view().text.empty()) row_.cells.push_back(std::move(cell));
  }

  StoredCell finished_cell() {
    const std::string inline_text = inline_text_.take();
    // A formula that gives "" has an empty value, which only a calculated workbook can vouch for.
    const bool is_text = type_ == "str" || type_ == "inlineStr";
    const bool empty = value_.empty() && inline_text.empty();
    if (formula_ && (!has_value_ || (empty && !is_text) ||
                     ((empty || value_ == "0") && book_->awaits_calculation()))) {
      return {column_, Cell::Kind::uncalculated, '=' + *formula_};
    }
    if (is_text) return {column_, Cell::Kind::text, type_ == "str" ? value_ : inline_text};
    if (value_.empty()) return {};
    if (type_ == "b") return {column_, Cell::Kind::text, value_ == "1" ? "TRUE" : "FALSE"};
    if (type_ == "e") return {column_, Cell::Kind::error, value_};
    if (type_ == "d") return {column_, Cell::Kind::date, value_};

    double number = 0;
    const std::string_view digits = trim(value_);
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (error != std::errc() || end != digits.data() + digits.size())
      return {column_, Cell::Kind::error, value_};
    if (type_ == "s") {
      const std::size_t index =
          number >= 0 && number < 0x1p53 ? static_cast<std::size_t>(number) : SIZE_MAX;
      return {column_, Cell::Kind::text, "", &book_->shared_text(index)};
    }
    if (style_.kind == Cell::Kind::date) number += book_->date_offset();
    std::string text = fmt::format("{}", number);
    if (text.size() < style_.digits && std::ranges::all_of(text, is_digit))
      text.insert(0, style_.digits - text.size(), '0');
    return {column_, style_.kind, style_.percent_sign ? text + '%' : text};
  }

  std::shared_ptr<Workbook> book_;
  std::shared_ptr<MergedRanges> merged_;
  XmlPart xml_;
  std::deque<StoredRow> finished_;
  std::vector<StoredCell> shown_;  // the last row handed out, after the merged cells that reach it

  // The row and the cell being parsed.
  StoredRow row_;
  std::size_t column_ = 0;
  std::size_t next_column_ = 0;
  std::string type_;
  CellStyle style_;
  std::string value_;
  bool has_value_ = false;
  std::optional<std::string> formula_;
  RichText inline_text_;
};

}  // namespace

Source sheet_source(const std::shared_ptr<Workbook>& workbook, const std::string& sheet,
                    Problems& problems) {
  // Merged ranges are listed after the cells, so they take a pass of their own.
  const auto merged = std::make_shared<MergedRanges>();
  std::size_t hidden_rows = 0;
  std::map<std::size_t, std::string> remarks;
  const auto survey = [&](std::string_view name, const Attributes& attributes) {
    if (name == "row" && attributes.flag("hidden")) ++hidden_rows;
    if (name == "c" && workbook->style(attributes.number("s", 0)).scale_sign) {
      remarks.emplace(
          std::min(address_of(attributes["r"]).column, limits::columns),
          "is formatted to show thousands or millions, and its figures are not converted");
    }
    if (name == "col" && attributes.flag("hidden") && remarks.size() < limits::columns) {
      const std::size_t first = attributes.number("min", 1);
      const std::size_t last = std::min(attributes.number("max", first), first + 100);
      for (std::size_t k = first; k <= last; ++k)
        remarks.emplace(k - 1, "is hidden, and is read like the others");
    }
    if (name != "mergeCell") return;
    const std::string_view range = attributes["ref"];
    const CellAddress last = address_of(range.substr(range.find(':') + 1));
    (*merged)[address_of(range)] = {last.column < limits::columns ? last.column : 0, last.row};
    check_item_count(workbook->archive(), merged->size());
  };
  XmlPart(workbook->archive(), workbook->part(sheet), {survey}).read_all();
  if (workbook->is_hidden(sheet))
    problems.notify(NoticeKind::hidden_cells, workbook->title(sheet),
                    "is hidden, but is read like the other sheets");
  if (hidden_rows > 0) {
    problems.notify(NoticeKind::hidden_cells, workbook->title(sheet),
                    fmt::format("hidden or filtered rows are read like the others, and it has {}",
                                hidden_rows));
  }
  return {workbook->title(sheet), std::string(1, Source::no_separator),
          [workbook, sheet, merged](char) {
            return std::make_unique<SheetReader>(workbook, sheet, merged);
          },
          std::move(remarks)};
}

}  // namespace redoubt::io
