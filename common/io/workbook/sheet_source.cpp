// The cells of one sheet of an .xlsx file.

#include <charconv>
#include <deque>
#include <optional>
#include <utility>

#include "common/io/limits.hpp"
#include "common/io/table/number.hpp"
#include "common/io/text.hpp"
#include "common/io/workbook/workbook.hpp"

namespace redoubt::io {
namespace {

/// Parses a reference such as "B7", and ignores what follows it.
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

class SheetReader final : public RowReader {
 public:
  SheetReader(std::shared_ptr<Workbook> book, const std::string& sheet,
              std::shared_ptr<const SheetLayout> layout)
      : book_(std::move(book)),
        layout_(std::move(layout)),
        builder_(*layout_, book_->title(sheet)),
        xml_(book_->archive, book_->sheet_parts.at(sheet),
             {[this](std::string_view name, const Attributes& attributes) {
                open(name, attributes);
              },
              [this](std::string_view name, std::string_view text) { close(name, text); }}) {}

  bool next(Row& row) override {
    while (finished_.empty()) {
      if (!xml_.advance()) return false;
    }
    builder_.build(std::move(finished_.front()), row);
    finished_.pop_front();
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
      if (column_ >= limits::columns || row_.cells.size() >= limits::columns)
        book_->archive.refuse_damaged("a cell lies outside the sheet");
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
    if (StoredCell cell = finished_cell(); !cell.view().text.empty())
      row_.cells.push_back(std::move(cell));
  }

  /// The cell whose closing tag was just parsed, with its kind and text.
  StoredCell finished_cell() {
    const std::string inline_text = inline_text_.take();
    // A formula that gives "" has an empty value, which only a calculated workbook can vouch for.
    const bool is_text = type_ == "str" || type_ == "inlineStr";
    const bool empty = value_.empty() && inline_text.empty();
    if (formula_ && (!has_value_ || (empty && !is_text) ||
                     ((empty || value_ == "0") && book_->awaits_calculation))) {
      return {column_, Cell::Kind::uncalculated, '=' + *formula_};
    }
    if (is_text) return {column_, Cell::Kind::text, type_ == "str" ? value_ : inline_text};
    if (value_.empty()) return {};
    if (type_ == "b") return {column_, Cell::Kind::text, value_ == "1" ? "TRUE" : "FALSE"};
    if (type_ == "e") return {column_, Cell::Kind::error, value_};
    if (type_ == "d") return {column_, Cell::Kind::date, value_};

    const auto parsed = whole_text_as<double>(trim(value_));
    if (!parsed) return {column_, Cell::Kind::error, value_};
    const double number = *parsed;
    if (type_ == "s") {
      if (!(number >= 0 && number < static_cast<double>(book_->shared_texts.size())))
        book_->archive.refuse_damaged("a cell refers to a missing text");
      return {column_, Cell::Kind::text, "",
              &book_->shared_texts[static_cast<std::size_t>(number)]};
    }
    return {column_, style_.kind, style_.text_of(number, book_->from_1904)};
  }

  std::shared_ptr<Workbook> book_;
  std::shared_ptr<const SheetLayout> layout_;
  RowBuilder builder_;
  XmlPart xml_;
  std::deque<StoredRow> finished_;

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
  const auto layout = std::make_shared<SheetLayout>();
  const auto survey = [&](std::string_view name, const Attributes& attributes) {
    if (name == "row" && attributes.flag("hidden")) ++layout->hidden_rows;
    if (name == "c") {
      const CellStyle style = workbook->style(attributes.number("s", 0));
      if (style.scale_sign) layout->note_scale(address_of(attributes["r"]).column, style);
    }
    if (name == "col" && attributes.flag("hidden")) {
      const std::size_t first = attributes.number("min", 1);
      layout->hide_columns(first - 1, attributes.number("max", first) - 1);
    }
    if (name != "mergeCell") return;
    const std::string_view range = attributes["ref"];
    const CellAddress last = address_of(range.substr(range.find(':') + 1));
    layout->merged[address_of(range)] = {last.column < limits::columns ? last.column : 0, last.row};
    check_item_count(workbook->archive, layout->merged.size());
  };
  read_xml(workbook->archive, workbook->sheet_parts.at(sheet), {survey});
  const auto open = [=](char) { return std::make_unique<SheetReader>(workbook, sheet, layout); };
  return layout->source(workbook->title(sheet), workbook->hidden.contains(sheet), open, problems);
}

}  // namespace redoubt::io
