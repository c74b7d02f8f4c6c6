#include "common/io/table/totals_watch.hpp"

#include <fmt/core.h>

#include <cmath>

#include "common/io/names.hpp"
#include "common/io/table/total_words.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

constexpr std::size_t most_totals_named = 20;
constexpr std::size_t most_sections = 64;
/// A sign that has failed to add up this often, and mostly, is no longer tested.
constexpr std::size_t misses_to_give_up = 100;

}  // namespace

TotalsWatch::TotalsWatch(const Header& header, Field key) {
  for (std::size_t k = 0; k < header.headings.size() && !header.matrix; ++k) {
    const auto& field = header.headings[k].field;
    if (!field || !is_numeric(*field))
      columns_.push_back({k, header.headings[k].text, field && !is_detail(*field), field == key});
  }
}

/// `signs` for none.
TotalsWatch::Sign TotalsWatch::sign_in(std::string_view text, Watched& column) {
  if (text.empty()) return !column.used || column.is_key ? blank : signs;
  const Mention found = column.is_key ? Mention::none : mention_of_totals(text);
  if (found == Mention::none) return signs;
  if (text != column.last_mention) {
    column.last_mention = text;
    column.last_was_label = labels_totals(text);
  }
  if (column.last_was_label) return column.used ? signs : label;
  return found == Mention::plain && !column.used ? mention : doubtful_mention;
}

/// How many of the rows above the amount is the sum of; 0 if no likely run of them has that sum.
std::size_t TotalsWatch::rows_summed(const Figures& figures, double tolerance) const {
  const auto equals = [&](double sum) {
    return sum > 0 && std::abs(figures.amount - sum) <= tolerance * sum;
  };
  if (equals(now_.sum)) return now_.rows;
  for (const Mark& start : sections_) {
    if (equals(now_.sum - start.sum)) return now_.rows - start.rows;
  }
  return equals(figures.group_sum) ? 1 : 0;
}

void TotalsWatch::see(const Row& row, const Figures& figures) {
  ++rows_;
  bool adds_up = false;
  for (Watched& column : columns_) {
    const std::string_view text =
        column.position < row.cells.size() ? trim(row.cells[column.position].text) : "";
    const Sign sign = sign_in(text, column);
    if (sign == signs) continue;
    Evidence& evidence = column.evidence[sign];
    if (++evidence.seen > misses_to_give_up + 3 * evidence.adding_up) continue;
    // A total beside a word may have been rounded apart from its parts.
    const std::size_t summed = rows_summed(figures, sign == blank ? 1e-9 : 2e-3);
    adds_up = adds_up || summed > 0;
    evidence.adding_up += summed > 0 ? 1 : 0;
    evidence.sums_several = evidence.sums_several || summed > 1;
    const bool telling = summed > 0 || (sign <= mention && !figures.located);
    if (telling && evidence.rows.size() < most_totals_named)
      evidence.rows.emplace_back(row.number, text);
  }
  if (!adds_up) {
    now_ = {now_.rows + 1, now_.sum + figures.amount};
    return;
  }
  if (sections_.size() == most_sections) sections_.erase(sections_.begin());
  sections_.push_back(now_);
}

void TotalsWatch::report(const std::string& title, Problems& problems) const {
  std::map<std::size_t, std::string> refused;
  for (const Watched& column : columns_) {
    for (const Sign sign : {label, mention, doubtful_mention, blank}) {
      const auto& [seen, adding_up, sums_several, rows] = column.evidence[sign];
      const bool mostly_adds_up = 2 * adding_up > seen;
      // What stands in nearly every row is an ordinary value.
      if (rows.empty() || 4 * seen > 3 * rows_ || (sign > mention && !mostly_adds_up)) continue;
      const auto cause = [&](const std::string& text) {
        const std::string name = column.heading.empty() ? std::to_string(column.position + 1)
                                                        : in_quotes(column.heading);
        return text.empty() ? "leaves the column " + name + " blank and is the sum of rows above it"
                            : fmt::format("has {} in the column {}", in_quotes(text), name);
      };
      if (sign == label || (mostly_adds_up && sums_several)) {
        for (const auto& [row, text] : rows) refused.emplace(row, cause(text));
      } else {
        problems.notify(
            NoticeKind::total_row, fmt::format("{}, row {}", title, rows[0].first),
            cause(rows[0].second) + ", and is counted; remove such rows if they are totals");
      }
    }
  }
  for (const auto& [row, cause] : refused) {
    problems.suspect(fmt::format("{}, row {}", title, row),
                     cause + ", so it looks like a totals row; remove all totals");
  }
}

}  // namespace redoubt::io
