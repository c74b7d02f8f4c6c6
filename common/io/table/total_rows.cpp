#include "common/io/table/total_rows.hpp"

#include <algorithm>
#include <cmath>

#include "common/io/table/layout.hpp"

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

}  // namespace

TotalRowFinder::TotalRowFinder(const Header& header, Field subject, const IsListed& is_listed,
                               const RealNames& real, bool is_amount)
    : header_(header),
      subject_(subject),
      is_listed_(is_listed),
      real_names_(real),
      is_amount_(is_amount),
      sections_(1) {
  for (std::size_t k = 0; k < header.headings.size() && is_amount; ++k) {
    if (header.headings[k].field && !holds_number(header.headings[k].type)) groups_.try_emplace(k);
  }
}

/// The row's cell that most clearly has a word for totals, other than names known to be real.
TotalRowFinder::Label TotalRowFinder::label_in(const Row& row) const {
  Label best;
  for (std::size_t k = 0; k < std::min(row.cells.size(), header_.headings.size()); ++k) {
    const std::string_view text = trim(row.cells[k].text);
    const Mention mention = mention_of_totals(text);
    const std::optional<Field> field = header_.headings[k].field;
    if (mention == Mention::none || (field && is_listed_ && is_listed_(*field, text))) continue;
    if (labels_totals(text)) return {k, Mention::plain, true};
    if (is_amount_ && mention > best.mention && !real_names_.contains(text)) best = {k, mention};
  }
  return best;
}

/// Whether `amount` equals `sum`, with or without its skipped and unconfirmed rows. Whole numbers
/// must match exactly, while decimals may differ by rounding.
bool TotalRowFinder::equals(double amount, const Sum& sum) const {
  if (sum.rows == 0) return false;
  const auto matches_within = [&](double tolerance) {
    return std::ranges::any_of(
        std::array{0.0, sum.skipped, sum.unconfirmed, sum.skipped + sum.unconfirmed},
        [&](double more) { return std::abs(sum.amount + more - amount) <= tolerance; });
  };
  if (matches_within(1e-12 * magnitude_)) return true;
  return precision_ < 1 && matches_within(rounded_total_tolerance * std::abs(amount)) &&
         matches_within((last_decimal_place(amount) + std::sqrt(sum.rows) * precision_) / 2);
}

/// How many rows add up to `amount`, counted from the top or an earlier total; 0 if none do.
std::size_t TotalRowFinder::rows_of_section(double amount) const {
  for (const Sum& start : sections_) {
    const Sum since{running_.rows - start.rows, running_.amount - start.amount,
                    running_.skipped - start.skipped, running_.unconfirmed - start.unconfirmed};
    if (equals(amount, since)) return since.rows;
  }
  return 0;
}

/// How many rows of one group add up to `amount`; 0 if none do. The group of "West total" is the
/// rows with "West". The group of a bare "Total" is the rows that share another cell with it.
std::size_t TotalRowFinder::rows_of_group(const Row& row, const Label& label, double amount) const {
  for (const auto& [column, sums] : groups_) {
    const std::string_view text = cell_text(row, label.bare ? column : label.column);
    std::array names{text, text};
    if (!label.bare) names = {text.substr(0, text.rfind(' ')), text.substr(text.find(' ') + 1)};
    for (const std::string_view name : names) {
      const auto group = sums.find(std::string(name));
      const bool names_other = label.bare || name != text;
      if (names_other && group != sums.end() && equals(amount, group->second))
        return group->second.rows;
    }
  }
  return 0;
}

TotalRowFinder::OtherCells TotalRowFinder::other_cells(const Row& row, const Label& label) const {
  OtherCells cells;
  if (const auto latitude = header_.column(header_.catalog->latitude)) {
    cells.blank = cell_text(row, *latitude).empty();
    cells.location_or_date = !cells.blank;
  }
  for (const auto& [column, sums] : groups_) {
    const ColumnType type = header_.headings[column].type;
    const std::string_view text = cell_text(row, column);
    if (column == label.column || sums.empty() || mention_of_totals(text) != Mention::none)
      continue;
    cells.blank = cells.blank || text.empty();
    // A total may have a code of its own.
    const ColumnType deciding = is_detail(type) ? type : header_.headings[label.column].type;
    if (text.empty() || deciding == ColumnType::id || deciding == ColumnType::name) continue;
    cells.location_or_date = cells.location_or_date || is_detail(type);
    cells.new_value =
        cells.new_value || (sums.size() < most_groups_summed && !sums.contains(std::string(text)));
  }
  return cells;
}

/// Records a labelled row that equals the sum of `summed` rows, and scores how surely it is a
/// total. `as_group` says that `rows_of_group` found the sum.
void TotalRowFinder::add_evidence(const Row& row, const Label& label, std::size_t summed,
                                  bool as_group) {
  Evidence& evidence = evidence_[label];
  evidence.adding_up.push_back(row.number);
  const bool several = summed > 1;
  if (label.bare || as_group) {
    // A real place may have such a name, and then has coordinates.
    const auto latitude = header_.column(header_.catalog->latitude);
    const bool located = latitude && !cell_text(row, *latitude).empty();
    evidence.weight += (several ? 2 : 0) + (is_amount_ ? 2 : 0) - (located ? 1 : 0);
    return;
  }
  const std::string_view text = cell_text(row, label.column);
  const OtherCells cells = other_cells(row, label);
  const bool many = summed >= rows_beyond_chance;
  if (cells.new_value && !many && text.find(' ') != std::string_view::npos)
    names_[std::string(text)].has_new_value = true;
  if (!several) return;
  const Heading& heading = header_.headings[label.column];
  const bool is_no_name =
      heading.type == ColumnType::time || (heading.field == subject_ && is_listed_);
  const bool second_sign = is_no_name || (!cells.location_or_date && (many || cells.blank));
  evidence.weight += second_sign ? 2 : 1;
  if (!cells.location_or_date) evidence.rows_above = running_.rows;
}

void TotalRowFinder::add_to_sums(const Row& row, double amount) {
  ++running_.rows;
  running_.amount += amount;
  magnitude_ += std::abs(amount);
  precision_ = std::min(precision_, last_decimal_place(amount));
  for (auto& [column, sums] : groups_) {
    const std::string_view name = cell_text(row, column);
    if (name.empty() || sums.size() >= most_groups_summed) continue;
    Sum& sum = sums[std::string(name)];
    ++sum.rows;
    sum.amount += amount;
  }
}

void TotalRowFinder::add_row(const Row& row, std::optional<double> amount) {
  const Label label = label_in(row);
  if (label.mention == Mention::none) return add_to_sums(row, amount.value_or(0));
  ++evidence_[label].seen;
  const std::size_t in_group = amount ? rows_of_group(row, label, *amount) : 0;
  const std::size_t summed = std::max(in_group, amount ? rows_of_section(*amount) : 0);
  if (!label.bare) {
    NameUse& use = names_[std::string(cell_text(row, label.column))];
    ++use.seen;
    use.adding_up += summed > 0 ? 1 : 0;
  }
  if (summed == 0) {
    add_to_sums(row, amount.value_or(0));
    if (!label.bare) return;
  } else {
    add_evidence(row, label, amount == 0.0 ? 1 : summed, in_group > 0);
    if (!label.bare) running_.unconfirmed += amount.value_or(0);
  }
  // To bound the work, the older half of the sections is dropped, except for the whole table.
  if (sections_.size() == most_sections_summed)
    sections_.erase(sections_.begin() + 1, sections_.begin() + most_sections_summed / 2);
  sections_.push_back(running_);
}

std::vector<std::size_t> TotalRowFinder::totals() const {
  std::vector<std::size_t> rows;
  for (const auto& entry : evidence_) {
    const auto& [seen, adding_up, weight, rows_above] = entry.second;
    const bool ends_table = rows_above > 0 && rows_above == running_.rows;
    if ((weight >= convincing_weight || ends_table) && 2 * adding_up.size() > seen)
      rows.insert(rows.end(), adding_up.begin(), adding_up.end());
  }
  std::ranges::sort(rows);
  return rows;
}

RealNames TotalRowFinder::real_names() const {
  RealNames real;
  for (const auto& [name, use] : names_) {
    if (use.has_new_value || (use.seen > 1 && 2 * use.adding_up <= use.seen)) real.insert(name);
  }
  return real;
}

}  // namespace redoubt::io
