// Finds the columns whose cells do not fit their heading, and unused columns that hold figures.

#include "common/io/table/column_fit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/format.hpp"
#include "common/io/limits.hpp"
#include "common/io/spelling.hpp"
#include "common/io/table/layout.hpp"
#include "common/io/table/number.hpp"
#include "common/io/table/table_reader.hpp"
#include "common/io/table/units.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

constexpr std::size_t most_misfits_listed = 20;

/// Whether the cell is a filler such as "n/a", "tbd" or "-".
bool stands_for_nothing(std::string_view cell) {
  const std::string key = heading_key(cell);
  return key.empty() || is_among(key, "na nan none nil tbd tbc unknown any all notapplicable");
}

}  // namespace

void ColumnFit::add(const std::string& place, std::string_view cell, const Misfit& misfit) {
  if (!stands_for_nothing(cell)) ++(misfit.near ? in_favour_ : against_);
  if (++misfits_ <= most_misfits_listed)
    first_misfits_.emplace_back(place, in_quotes(cell) + ' ' + misfit.cause);
}

void ColumnFit::report(Problems& problems, bool chosen) const {
  if (all_fit()) return;
  if (!chosen && (in_favour_ == 0 || in_favour_ < against_)) {
    const auto& [place, cause] = first_misfits_.front();
    problems.notify(NoticeKind::unused_column, place,
                    fmt::format("{}{} So the whole column is not used", cause,
                                cause.ends_with('?') ? "" : "."));
    return;
  }
  for (const auto& [place, cause] : first_misfits_) problems.add(place, cause);
  if (misfits_ > most_misfits_listed) {
    problems.add(first_misfits_.back().first,
                 fmt::format("is followed by {} that cannot be read either",
                             counted(misfits_ - most_misfits_listed, "more cell")));
  }
}

bool resembles_number(std::string_view cell) {
  if (cell.find('%') != cell.npos) return false;
  if (is_among(heading_key(cell), "inf infinity infinite unlimited nolimit ∞")) return true;
  std::string digits(cell);
  std::erase_if(digits, is_letter);
  return !is_letter(cell.front()) &&
         (is_number(digits) || is_number(cell.substr(0, cell.find(' '))));
}

bool resembles_name(std::string_view cell, std::string_view name) {
  const std::string key = name_key(cell), known = name_key(name);
  if (known.empty()) return false;
  const auto words = words_of(key);
  return is_near_miss(key, known) || std::ranges::find(words, known) != words.end() ||
         key.starts_with(known + ' ') || known.starts_with(key + ' ');
}

/// Checks every cell of each `AddedColumn`, and reports and drops the columns with a misfit.
void TableReader::drop_misfit_columns(const Schema& schema) {
  const auto is_present = [&](const AddedColumn& added) { return has(added.field); };
  if (std::ranges::none_of(schema.added, is_present)) return;
  const NumberFormat unread = *numbers_;
  std::map<Field, ColumnFit> fits;
  look_ahead([&](const Row& row) {
    row_ = row;
    for (const auto& [field, bounds, misfit_of] : schema.added) {
      const std::string_view cell = text(field);
      if (cell.empty()) continue;
      Misfit misfit = misfit_of ? misfit_of(cell) : Misfit{};
      if (bounds != nullptr) {
        const Cell::Kind kind = row.cells[position(field)].kind;
        const bool lost = kind == Cell::Kind::error || kind == Cell::Kind::uncalculated;
        const bool other = kind == Cell::Kind::date || kind == Cell::Kind::percent ||
                           header_.headings[position(field)].unit == "%";
        if (const auto [value, remark] = read_number(cell, field, *bounds); !value)
          misfit = {remark, lost || (!other && resembles_number(cell))};
      }
      misfit.cause.empty() ? fits[field].add_fitting()
                           : fits[field].add(place(field), cell, misfit);
    }
    return true;
  });
  for (const auto& [field, fit] : fits) {
    if (fit.all_fit()) continue;
    fit.report(problems_, is_mapped(field));
    header_.drop(field);
  }
  row_ = {};
  numbers_ = unread;
}

std::vector<std::string> TableReader::unused_figures() const {
  std::vector<int> votes_for_figures(header_.headings.size());
  look_ahead([&](const Row& row) {
    for (std::size_t k = 0; k < std::min(row.cells.size(), votes_for_figures.size()); ++k) {
      const Cell& cell = row.cells[k];
      if (header_.headings[k].field || is_blank(cell) || cell.kind == Cell::Kind::date ||
          cell.kind == Cell::Kind::unreadable)
        continue;
      // "1,200 pallets" is a figure too, but "12 Main Street" is not.
      const std::string_view text = trim(cell.text);
      const bool figure = is_number(text) || is_number(text.substr(0, text.rfind(' '))) ||
                          cell.kind != Cell::Kind::text;
      votes_for_figures[k] += figure ? 2 : -1;
    }
    return row.number < header_.row + limits::header_rows;
  });
  std::vector<std::string> headings;
  for (std::size_t k = 0; k < votes_for_figures.size(); ++k) {
    const std::string& text = header_.headings[k].text;
    if (votes_for_figures[k] > 0 && !suggests_identifier(name_key(text))) headings.push_back(text);
  }
  return headings;
}

}  // namespace redoubt::io
