#include "common/io/table/total_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/io/spelling.hpp"
#include "common/io/table/layout.hpp"

namespace redoubt::io {
namespace {

constexpr std::size_t most_totals_named = 20;
constexpr std::size_t most_sections = 64;
/// A sign is no longer tested once its rows outnumber three times those that add up by this many.
constexpr std::size_t misses_to_give_up = 100;

}  // namespace

TotalsCheck::TotalsCheck(const Header& header, Field key) : is_matrix_(header.matrix) {
  if (header.matrix) columns_.push_back({0, "", true, true});
  for (std::size_t k = 0; k < header.headings.size() && !header.matrix; ++k) {
    const Heading& heading = header.headings[k];
    if (holds_number(heading.type)) continue;
    columns_.push_back({k, heading.text, heading.field && !is_detail(heading.type),
                        heading.field == key, heading.type == ColumnType::time});
  }
}

/// Classifies a cell that has a word for totals, and sets the column's `sign` for this row.
TotalsCheck::Wording TotalsCheck::note_mention(std::string_view text, Mention found,
                                               CheckedColumn& column) {
  if (text != column.last_mention) {
    column.last_mention = text;
    column.last_was_label = labels_totals(text);
  }
  if (column.last_was_label) {
    if (!column.used) column.sign = label;
    return Wording::label;
  }
  if (column.is_key) return Wording::in_key;
  column.sign = found == Mention::plain && !column.used ? mention : ambiguous_mention;
  return Wording::mention;
}

TotalsCheck::Wording TotalsCheck::scan(const Row& row) {
  Wording wording = Wording::none;
  has_signs_ = false;
  for (CheckedColumn& column : columns_) {
    const std::string_view text = cell_text(row, column.position);
    column.sign = no_sign;
    if (text.empty()) {
      if (!column.used || (column.is_key && !is_matrix_)) column.sign = blank;
      // The label of a row without a name may stand in a column of figures.
      if (column.is_key &&
          std::ranges::any_of(row.cells, [](const Cell& cell) { return labels_totals(cell.text); }))
        wording = Wording::label;
    } else if (const Mention found = mention_of_totals(text); found != Mention::none) {
      wording = std::max(wording, note_mention(text, found, column));
    }
    has_signs_ = has_signs_ || column.sign != no_sign;
  }
  return wording;
}

/// How many rows above add up to the row's amount, counted from the top or an earlier total. If
/// none do, returns 1 when the amount equals `group_sum`, and otherwise 0.
std::size_t TotalsCheck::rows_summed(const Figures& figures, double tolerance) const {
  const auto equals = [&](double sum) {
    return sum > 0 && is_within(tolerance, figures.amount, sum);
  };
  if (equals(running_.amount)) return running_.rows;
  for (const RowSum& start : sections_) {
    if (equals(running_.amount - start.amount)) return running_.rows - start.rows;
  }
  return equals(figures.group_sum) ? 1 : 0;
}

void TotalsCheck::add_row(const Row& row, const Figures& figures) {
  ++rows_;
  bool adds_up = false;
  for (std::size_t k = 0; has_signs_ && k < columns_.size(); ++k) {
    CheckedColumn& column = columns_[k];
    const Sign sign = column.sign;
    if (sign == no_sign) continue;
    Evidence& evidence = column.evidence[sign];
    if (++evidence.seen > misses_to_give_up + 3 * evidence.adding_up) continue;
    // A total beside a word may have been rounded apart from its parts.
    std::size_t summed =
        rows_summed(figures, sign == blank ? exact_total_tolerance : rounded_total_tolerance);
    // A row with a name of its own is no total just because a detail is missing.
    if (sign == blank && !column.is_key && figures.group_sum == 0 &&
        (figures.located || summed < rows_beyond_chance))
      summed = 0;
    adds_up = adds_up || summed > 0;
    evidence.adding_up += summed > 0 ? 1 : 0;
    evidence.summing_several += summed > 1 ? 1 : 0;
    if (std::abs(running_.amount - evidence.sum_if_above) < 1e-6 * running_.amount)
      ++evidence.summing_below;
    evidence.sum_if_above = running_.amount + 2 * figures.amount;
    const bool telling = summed > 0 || (sign <= mention && !figures.located);
    if (telling && evidence.rows.size() < most_totals_named)
      evidence.rows.emplace_back(row.number, cell_text(row, column.position));
  }
  if (adds_up) return end_section();
  running_.add(figures.amount);
}

void TotalsCheck::end_section() {
  if (sections_.size() == most_sections) sections_.erase(sections_.begin());
  sections_.push_back(running_);
}

/// The rows with `sign` in `column` that are worth reporting as possible totals.
TotalsCheck::Examples TotalsCheck::suspect_rows(const CheckedColumn& column, Sign sign,
                                                const RealNames& real) {
  const Evidence& evidence = column.evidence[sign];
  const bool mostly_adds_up = 2 * evidence.adding_up > evidence.seen;
  if (sign > mention && !mostly_adds_up) return {};
  // Two rows often have the same amount.
  if (sign == blank && evidence.summing_several == 0 && !column.is_key && !column.holds_time)
    return {};
  auto rows = evidence.rows;
  if (sign == label || 2 * evidence.summing_below >= evidence.seen) return rows;
  std::erase_if(rows, [&](const auto& row) {
    const auto uses = std::ranges::count_if(
        evidence.rows, [&](const auto& other) { return other.second == row.second; });
    return real.contains(row.second) || (!mostly_adds_up && uses > 1);
  });
  return rows;
}

void TotalsCheck::report(const std::string& title, const RealNames& real,
                         Problems& problems) const {
  std::map<std::size_t, std::string> refused;
  for (const CheckedColumn& column : columns_) {
    for (const Sign sign : {label, mention, ambiguous_mention, blank}) {
      const Evidence& evidence = column.evidence[sign];
      const auto rows = suspect_rows(column, sign, real);
      // What stands in nearly every row is an ordinary value.
      if (rows.empty() || 4 * evidence.seen > 3 * rows_) continue;
      const auto cause = [&](const std::string& text) {
        const std::string name = column.heading.empty() ? std::to_string(column.position + 1)
                                                        : in_quotes(column.heading);
        return text.empty() ? "leaves the column " + name + " blank and is the sum of rows above it"
                            : fmt::format("has {} in the column {}", in_quotes(text), name);
      };
      if (sign == label || (2 * evidence.adding_up > evidence.seen &&
                            evidence.summing_several > (sign == blank ? 0U : 1U))) {
        for (const auto& [row, text] : rows) refused.emplace(row, cause(text));
      } else {
        problems.notify(
            NoticeKind::total_row, row_position(title, rows[0].first),
            cause(rows[0].second) + ", and is counted; remove such rows if they are totals");
      }
    }
  }
  for (const auto& [row, cause] : refused) {
    problems.suspect(row_position(title, row),
                     cause + ", so it looks like a totals row; remove all totals");
  }
}

}  // namespace redoubt::io
