// Moving through a table's rows. Reading its cells is in table_cells.cpp.

#include "common/io/table/table_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/format.hpp"
#include "common/io/spelling.hpp"
#include "common/io/table/layout.hpp"
#include "common/io/table/totals.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// Calls `visit` on each data row that is not `skipped`, until it returns false.
void scan_rows(const Source& source, const Header& header, const std::set<std::size_t>& skipped,
               const std::function<bool(const Row&)>& visit) {
  try {
    const auto reader = source.open(header.separator);
    for (Row row; reader->next(row);) {
      const bool is_data = row.number > header.row && !skipped.contains(row.number) &&
                           !is_blank(row) && !is_decoration(row, header);
      if (is_data && !visit(row)) return;
    }
  } catch (const InputError&) {
    return;  // the table reports the damage when it gets there
  }
}

/// The first number in the table's numeric columns that shows which decimal mark the file uses.
std::optional<NumberFormat::Evidence> first_evidence(const Source& source, const Header& header,
                                                     const std::set<std::size_t>& skipped) {
  std::optional<NumberFormat::Evidence> evidence;
  scan_rows(source, header, skipped, [&](const Row& row) {
    const std::size_t width = std::min(row.cells.size(), header.headings.size());
    for (std::size_t k = 0; k < width && !evidence; ++k) {
      if (header.holds_numbers(k)) evidence = NumberFormat::evidence_in(row.cells[k], row.number);
    }
    return !evidence;
  });
  return evidence;
}

}  // namespace

TableReader::TableReader(const std::function<Source()>& source, const Schema& schema,
                         const FieldCatalog& catalog, Problems& problems)
    : catalog_(catalog),
      problems_(problems),
      subject_(schema.required.front()),
      summed_(catalog.amounts.front()),
      defines_names_(schema.defines_names()) {
  try {
    source_ = source();
    file_header_ = header_ = find_header(source_, schema, catalog);
    if (schema.mapping != nullptr) skipped_rows_ = schema.mapping->skip_rows;
    if (schema.heads_matrix_column && !header_.matrix) header_.matrix = has_matrix_shape(schema);
    if (!apply_mapping(header_, schema, source_, problems_)) return;
    file_header_ = header_;
    add_filled_columns(schema);
    blanks_.resize(header_.headings.size());
    if (!check_header(header_, schema, source_, problems_)) return;
    numbers_.emplace(header_.separator,
                     [source = source_, header = file_header_, skipped = skipped_rows_] {
                       return first_evidence(source, header, skipped);
                     });
    look_ahead_numbers_ = numbers_;
    drop_misfit_columns(schema);
    reader_ = source_.open(header_.separator);
    for (const Field amount : catalog.amounts) {
      if (!has(summed_)) summed_ = amount;
    }
    totals_check_ = TotalsCheck(header_, subject_);
    intact_ = true;
  } catch (const InputError& error) {
    problems_.add("", error.what());
  }
}

bool TableReader::next() {
  if (!reader_) return false;
  if (rows_read_ % rows_between_polls == 0) problems_.poll();
  try {
    if (rows_read_ > 0) {
      counts_.read.add(figures_.amount);
      totals_check_.add_row(row_, std::exchange(figures_, {}));
    } else if (!subtotals_) {
      find_subtotals();
    }
    while (reader_->next(row_)) {
      if (!row_is_usable()) continue;
      fill(row_);
      const TotalsCheck::Wording wording = totals_check_.scan(row_);
      const bool may_be_total = wording != TotalsCheck::Wording::none || !subtotal_label_.empty();
      if (may_be_total && leaves_out_as_total(wording)) continue;
      ++rows_read_;
      return true;
    }
    finish();
  } catch (const InputError& error) {
    problems_.add("", error.what());
    intact_ = false;
  }
  reader_.reset();
  return false;
}

void TableReader::look_ahead(const std::function<bool(const Row&)>& visit) const {
  if (fills_.empty()) return scan_rows(source_, file_header_, skipped_rows_, visit);
  Row filled;
  scan_rows(source_, file_header_, skipped_rows_, [&](const Row& row) {
    filled = row;
    fill(filled);
    return visit(filled);
  });
}

/// Like `look_ahead`, but includes the rows of `skip_rows`, and fills in no blank cells.
void TableReader::scan_with_skipped(const std::function<bool(const Row&)>& visit) const {
  scan_rows(source_, file_header_, {}, visit);
}

/// Records the mapping's values for blank cells, and adds a column for each that the file lacks.
void TableReader::add_filled_columns(const Schema& schema) {
  if (schema.mapping == nullptr) return;
  for (const Field field : schema.fields()) {
    const auto value = schema.mapping->fill.find(std::string(catalog_[field].name));
    if (value == schema.mapping->fill.end()) continue;
    if (!has(field)) {
      header_.column(field) = header_.headings.size();
      header_.headings.push_back(
          {value->first, heading_key(value->first), "", field, catalog_[field].type, true});
    }
    fills_.emplace_back(position(field), value->second);
  }
}

/// Fills blank cells from the mapping, whose numbers use a decimal point whatever the file uses.
void TableReader::fill(Row& row) const {
  if (fills_.empty()) return;
  row.cells.resize(header_.headings.size());
  for (const auto& [column, value] : fills_) {
    if (column >= file_header_.headings.size() || is_blank(row.cells[column]))
      row.cells[column] = {value, Cell::Kind::number};
  }
}

/// Whether the first row has numbers under several unknown headings, as that of a matrix has.
bool TableReader::has_matrix_shape(const Schema& schema) const {
  const std::vector<Field>& list = schema.required;  // two names and a figure
  if (has(list.at(2)) || (has(list[0]) && has(list[1]))) return false;
  std::size_t numbers = 0;
  look_ahead([&](const Row& row) {
    for (std::size_t k = 1; k < std::min(row.cells.size(), header_.headings.size()); ++k) {
      const std::string_view text = trim(row.cells[k].text);
      if (header_.headings[k].field || text.empty()) continue;
      if (numbers == 0 && text.size() > 1 && !is_number(text)) break;  // a list's second name
      numbers += is_number(text) ? 1 : 0;
    }
    return false;
  });
  return numbers >= 2;
}

/// Whether the current row holds data to read. Counts skipped rows, and reports malformed rows.
bool TableReader::row_is_usable() {
  if (row_.number <= header_.row || is_blank(row_) || is_decoration(row_, file_header_))
    return false;
  if (skipped_rows_.contains(row_.number)) {
    // Row numbers shift when a file is exported again, so the row may now hold data.
    if (const auto name = text(subject_);
        !name.empty() && mention_of_totals(name) != Mention::plain)
      problems_.notify(
          NoticeKind::skipped_row, row_position(title(), row()),
          fmt::format("names {}, but is left out, since skip_rows lists it", in_quotes(name)));
    count_left_out(counts_.skipped);
    return false;
  }
  if (const auto column = row_.spans_lines ? cell_holding_rows(row_, file_header_) : std::nullopt) {
    problems_.suspect(
        fmt::format("{}, row {}, column {}", title(), row(), *column + 1),
        fmt::format(
            "the quotation mark before {} takes in whole rows, up to the next one; remove it",
            in_quotes(row_.cells[*column].text)));
  }
  return header_.separator == Source::no_separator ||
         row_.cells.size() == file_header_.headings.size() || fits_header();
}

/// Reports a row whose cell count differs from the header's. False if a surplus cell has a value.
bool TableReader::fits_header() {
  const std::size_t width = file_header_.headings.size();
  const auto counts = [&] {
    return fmt::format("has {} cells, but the header has {}", row_.cells.size(), width);
  };
  for (std::size_t k = width; k < row_.cells.size(); ++k) {
    if (is_blank(row_.cells[k])) continue;
    problems_.add(
        row_position(title(), row()),
        fmt::format(
            "{}, so {} is left over; put quotation marks around a value that holds the separator",
            counts(), in_quotes(row_.cells[k].text)));
    intact_ = false;
    return false;
  }
  if (!std::exchange(warned_of_width_, true)) {
    problems_.notify(NoticeKind::row_width, row_position(title(), row()),
                     counts() + "; see that its values are in the right columns");
  }
  return true;
}

void TableReader::finish() {
  warn_of_total_rows();
  totals_check_.report(title(), real_names_, problems_);
  std::string reading = counted(rows_read_, "row");
  if (header_.row > 1) reading += fmt::format(" below the header in row {}", header_.row);
  if (header_.separator == '\t') {
    reading += ", separated by tabs";
  } else if (header_.separator != ',' && header_.separator != Source::no_separator) {
    reading += fmt::format(", separated by \"{}\"", header_.separator);
  }
  if (!skipped_rows_.empty()) reading += ", skipping " + counted(skipped_rows_.size(), "row");
  if (numbers_->decimal_comma()) reading += ", with decimal commas";
  for (std::size_t k = 0; k < blanks_.size(); ++k) {
    if (blanks_[k] == 0 || blanks_[k] == rows_read_) continue;
    reading +=
        fmt::format("; {} is blank in {}", catalog_[*header_.headings[k].field].name, blanks_[k]);
  }
  if (rows_read_ == 0 && intact_) {
    problems_.notify(NoticeKind::empty_table, title(), "has no rows below its header");
  } else {
    problems_.note(title(), reading);
  }
}

void TableReader::check_limit(std::size_t count, std::size_t limit, std::string_view what) {
  if (count <= limit) return;
  problems_.stop(
      row_position(title(), row()),
      fmt::format("there are more than {} {}, which is the limit", format_count(limit), what));
}

}  // namespace redoubt::io
