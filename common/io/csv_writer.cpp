#include "common/io/csv_writer.hpp"

#include <fmt/core.h>

#include <cmath>
#include <iterator>

namespace redoubt {
namespace {

/// Whether the text starts with =, +, - or @, after any spaces and apostrophes. Apostrophes are
/// skipped so that '=1 gets a second one, and reads back differently from =1.
bool reads_as_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of("' \t\r\n");
  return first != std::string_view::npos && text.find_first_of("=+-@", first) == first;
}

}  // namespace

CsvWriter::CsvWriter(const std::vector<std::string>& header) {
  for (const std::string& name : header) text(name);
  end_row();
}

CsvWriter& CsvWriter::text(std::string_view value) {
  start_cell();
  const bool quoted = value.find_first_of(",;\t\"\r\n") != std::string_view::npos;
  if (quoted) content_ += '"';
  if (reads_as_formula(value)) content_ += '\'';
  for (const char byte : value) content_.append(byte == '"' ? 2 : 1, byte);
  if (quoted) content_ += '"';
  return *this;
}

CsvWriter& CsvWriter::number(std::optional<double> value) {
  start_cell();
  if (value && std::isfinite(*value)) fmt::format_to(std::back_inserter(content_), "{}", *value);
  return *this;
}

void CsvWriter::end_row() {
  content_ += '\n';
  row_started_ = false;
}

std::string CsvWriter::content(bool byte_order_mark) const {
  return byte_order_mark ? "\uFEFF" + content_ : content_;
}

void CsvWriter::start_cell() {
  if (row_started_) content_ += ',';
  row_started_ = true;
}

std::string safe_from_unguarding(std::string_view text) {
  return std::string(without_formula_guard(text) == text ? "" : "'").append(text);
}

std::string_view without_formula_guard(std::string_view text) {
  return text.starts_with('\'') && reads_as_formula(text) ? text.substr(1) : text;
}

}  // namespace redoubt
