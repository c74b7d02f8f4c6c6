#include "common/io/table/total_rows.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

constexpr std::size_t most_sections_summed = 1024;
constexpr std::size_t most_groups_summed = 200'000;  // in one column
constexpr int convincing_weight = 2;

/// 0.01 for 12.25, and 1 for a whole number.
double last_decimal_place(double amount) {
  double place = 1;
  while (place > 1e-8 && std::abs(std::remainder(amount, place)) > 1e-3 * place) place /= 10;
  return place;
}

std::string_view cell_at(const Row& row, std::optional<std::size_t> column) {
  return column && *column < row.cells.size() ? trim(row.cells[*column].text) : "";
}

}  // namespace

TotalRowFinder::TotalRowFinder(const Header& header, const IsListed& is_listed, bool amounts)
    : header_(header), is_listed_(is_listed), amounts_(amounts), sections_(1) {
  for (std::size_t k = 0; k < header.headings.size() && amounts; ++k) {
    if (const auto field = header.headings[k].field; field && !is_numeric(*field)) groups_[k];
  }
}

TotalRowFinder::Label TotalRowFinder::label_in(const Row& row) const {
  Label best;
  for (std::size_t k = 0; k < std::min(row.cells.size(), header_.headings.size()); ++k) {
    const std::string_view text = trim(row.cells[k].text);
    const Mention mention = mention_of_totals(text);
    const std::optional<Field> field = header_.headings[k].field;
    if (mention == Mention::none || (field && is_listed_ && is_listed_(*field, text))) continue;
    if (labels_totals(text)) return {k, Mention::plain, true};
    if (amounts_ && mention > best.mention) best = {k, mention};
  }
  return best;
}

/// Whole numbers must add up exactly. Others may have been rounded apart from their total.
bool TotalRowFinder::equals(double amount, const Sum& sum) const {
  if (sum.rows == 0) return false;
  const auto differs_by = [&](double tolerance) {
    return std::ranges::any_of(
        std::array{0.0, sum.skipped, sum.doubted, sum.skipped + sum.doubted},
        [&](double more) { return std::abs(sum.amount + more - amount) <= tolerance; });
  };
  if (differs_by(1e-12 * magnitude_)) return true;
  return precision_ < 1 && differs_by(2e-3 * std::abs(amount)) &&
         differs_by((last_decimal_place(amount) + std::sqrt(sum.rows) * precision_) / 2);
}

/// How many rows the amount is the sum of, from the start or an earlier total on; 0 for none.
std::size_t TotalRowFinder::rows_of_section(double amount) const {
  for (const Sum& start : sections_) {
    const Sum since{now_.rows - start.rows, now_.amount - start.amount,
                    now_.skipped - start.skipped, now_.doubted - start.doubted};
    if (equals(amount, since)) return since.rows;
  }
  return 0;
}

/// The same for the rows that share a cell with a bare label's row, or that "West total" names.
std::size_t TotalRowFinder::rows_of_group(const Row& row, const Label& label, double amount) const {
  for (const auto& [column, sums] : groups_) {
    std::vector<std::string_view> names;
    const std::string_view text = cell_at(row, column);
    if (label.bare) {
      names = {text};
    } else if (column == label.column) {
      names = {text.substr(0, text.rfind(' ')), text.substr(text.find(' ') + 1)};
    }
    for (const std::string_view name : names) {
      const auto group = sums.find(std::string(name));
      const bool names_other = label.bare || name != text;
      if (names_other && group != sums.end() && equals(amount, group->second))
        return group->second.rows;
    }
  }
  return 0;
}

void TotalRowFinder::add(const Row& row, double amount) {
  ++now_.rows;
  now_.amount += amount;
  magnitude_ += std::abs(amount);
  precision_ = std::min(precision_, last_decimal_place(amount));
  for (auto& [column, sums] : groups_) {
    const std::string_view name = cell_at(row, column);
    if (name.empty() || sums.size() >= most_groups_summed) continue;
    Sum& sum = sums[std::string(name)];
    ++sum.rows;
    sum.amount += amount;
  }
}

void TotalRowFinder::see(const Row& row, std::optional<double> amount) {
  const Label label = label_in(row);
  if (label.mention == Mention::none) return add(row, amount.value_or(0));
  Evidence& evidence = evidence_[label];
  ++evidence.seen;
  const std::size_t in_group = amount ? rows_of_group(row, label, *amount) : 0;
  const std::size_t summed = std::max(in_group, amount ? rows_of_section(*amount) : 0);
  if (summed == 0) {
    add(row, amount.value_or(0));
    if (!label.bare) return;
  } else {
    evidence.adding_up.push_back(row.number);
    // A real place may have such a word in its name, and then has coordinates.
    const bool located = !cell_at(row, header_.column(Field::latitude)).empty();
    const bool several = summed > 1 && amount != 0.0;
    const bool plainly_labelled = label.bare || in_group > 0;
    evidence.weight += (several ? 2 : 0) + (plainly_labelled && amounts_ ? 2 : 0) -
                       (located && (several || plainly_labelled) ? 1 : 0);
    if (!label.bare) now_.doubted += amount.value_or(0);
  }
  // The first section is the whole table. Of the others, the older half makes room.
  if (sections_.size() == most_sections_summed)
    sections_.erase(sections_.begin() + 1, sections_.begin() + most_sections_summed / 2);
  sections_.push_back(now_);
}

std::vector<std::size_t> TotalRowFinder::totals() const {
  std::vector<std::size_t> rows;
  for (const auto& entry : evidence_) {
    const auto& [seen, adding_up, weight] = entry.second;
    if (weight >= convincing_weight && 2 * adding_up.size() > seen)
      rows.insert(rows.end(), adding_up.begin(), adding_up.end());
  }
  std::ranges::sort(rows);
  return rows;
}

}  // namespace redoubt::io
