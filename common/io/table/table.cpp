// Moving through a table's rows. Reading its cells is in table_cells.cpp.

#include "common/io/table/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/format.hpp"
#include "common/io/names.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

void scan_rows(const Source& source, const Header& header,
               const std::function<bool(const Row&)>& visit) {
  try {
    const auto reader = source.open(header.separator);
    for (Row row; reader->next(row) && (row.number <= header.row || visit(row));) {
    }
  } catch (const InputError&) {
    return;  // the table reports the damage when it gets there
  }
}

std::optional<NumberFormat::Evidence> first_evidence(const Source& source, const Header& header) {
  std::optional<NumberFormat::Evidence> evidence;
  scan_rows(source, header, [&](const Row& row) {
    const std::size_t width = std::min(row.cells.size(), header.headings.size());
    for (std::size_t k = 0; k < width && !evidence; ++k) {
      const Heading& heading = header.headings[k];
      const bool numeric = heading.field ? is_numeric(*heading.field)
                                         : header.matrix && k > 0 && !heading.text.empty();
      if (numeric) evidence = NumberFormat::evidence_in(row.cells[k], row.number);
    }
    return !evidence;
  });
  return evidence;
}

bool is_blank(const Cell& cell) { return trim(cell.text).empty(); }

}  // namespace

Table::Table(const std::function<Source()>& source, const Schema& schema, Problems& problems)
    : problems_(problems) {
  try {
    source_ = source();
    header_ = find_header(source_, schema);
    if (!check_header(header_, schema, title(), problems_)) return;
    numbers_.emplace(header_.separator, [source = source_, header = header_] {
      return first_evidence(source, header);
    });
    reader_ = source_.open(header_.separator);
    blanks_.resize(header_.headings.size());
    intact_ = true;
  } catch (const InputError& error) {
    problems_.add("", error.what());
  }
}

bool Table::next() {
  if (!reader_) return false;
  try {
    while (reader_->next(row_)) {
      if (!row_is_usable()) continue;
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

void Table::look_ahead(const std::function<bool(const Row&)>& visit) const {
  scan_rows(source_, header_, visit);
}

bool Table::row_is_usable() {
  if (row_.number <= header_.row || std::ranges::all_of(row_.cells, is_blank)) return false;
  return header_.separator == Source::no_separator ||
         row_.cells.size() == header_.headings.size() || fits_header();
}

/// A separator too many or too few moves values into the wrong columns.
bool Table::fits_header() {
  const std::size_t width = header_.headings.size();
  const auto where = [&] { return fmt::format("{}, row {}", title(), row()); };
  const auto counts = [&] {
    return fmt::format("has {} cells, but the header has {}", row_.cells.size(), width);
  };
  for (std::size_t k = width; k < row_.cells.size(); ++k) {
    if (is_blank(row_.cells[k])) continue;
    problems_.add(
        where(),
        fmt::format(
            "{}, so {} is left over; put quotation marks around a value that holds the separator",
            counts(), in_quotes(row_.cells[k].text)));
    intact_ = false;
    return false;
  }
  if (!std::exchange(width_doubted_, true)) {
    problems_.warn(where(), counts() + "; see that its values are in the right columns");
  }
  return true;
}

void Table::finish() {
  std::string reading = fmt::format("{} row{}", format_amount(static_cast<double>(rows_read_)),
                                    rows_read_ == 1 ? "" : "s");
  if (header_.row > 1) reading += fmt::format(" below the header in row {}", header_.row);
  if (header_.separator == '\t') {
    reading += ", separated by tabs";
  } else if (header_.separator != ',' && header_.separator != Source::no_separator) {
    reading += fmt::format(", separated by \"{}\"", header_.separator);
  }
  if (numbers_->decimal_comma()) reading += ", with decimal commas";
  for (std::size_t k = 0; k < blanks_.size(); ++k) {
    if (blanks_[k] == 0 || blanks_[k] == rows_read_) continue;
    reading +=
        fmt::format("; {} is blank in {}", field_name(*header_.headings[k].field), blanks_[k]);
  }
  if (rows_read_ == 0 && intact_) {
    problems_.warn(title(), "has no rows below its header");
  } else {
    problems_.note(title(), reading);
  }
}

void Table::check_limit(std::size_t count, std::size_t limit, std::string_view what) {
  if (count <= limit) return;
  problems_.stop(fmt::format("{}, row {}", title(), row()),
                 fmt::format("there are more than {} {}, which is the limit",
                             format_amount(static_cast<double>(limit)), what));
}

}  // namespace redoubt::io
