#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "common/io/dates/date_cache.hpp"
#include "common/io/dates/irregular_totals.hpp"
#include "common/io/table/table.hpp"

namespace redoubt::io {

/// The columns that may date a row. The first of them that can be read is used.
constexpr std::array date_fields{Field::date, Field::month, Field::week, Field::quarter,
                                 Field::year};

/// What such a column counts.
DateUnit unit_of(Field field);

/// The dates of a table of order lines. Their order of day and month, and the days that each stands
/// for, are settled for the whole table, so every row is seen before any is read.
class DateColumn {
 public:
  /// Keeps a reference to `table`.
  DateColumn(Table& table, std::optional<DateOrder> stated);

  /// The column in use.
  std::optional<Field> field() const { return field_; }
  /// Whether the column date is passed over, since it is the same in all rows.
  bool skips_constant_date() const { return skips_constant_date_; }
  /// Sees all rows in a pass of its own.
  void see_all();
  /// Sees the table's current row.
  void see() { see(table_.current(), false); }
  /// The span of all rows but returns. Dates that cannot be read are a problem where they would
  /// change the demand, and else a warning at most; in that case there is no span.
  std::optional<Days> settle(std::optional<double> period_days, Problems& problems);

  // These need the dates to be settled.

  /// What the table's current row stands for. A return may lie outside the span.
  std::optional<Days> days() { return recall(table_.current()).readings[order_]; }
  /// What the rows but returns stand for: distinct, and ascending.
  const std::vector<Days>& ordering_days() const { return ordering_days_; }
  /// Without the year, where the table has none.
  std::string label(int day) const;

 private:
  struct Example {
    std::size_t row = 0;
    std::string text;
  };
  /// For each date, whether it has a line that is not a return.
  using SeenDays = std::map<Days, bool>;
  /// What the rows whose reading depends on the order come to in one order.
  struct Tally {
    SeenDays days;
    std::size_t misfits = 0;
    Example first_misfit;
  };

  /// Takes the first readable column that is not `skipped`.
  void choose_field(std::optional<Field> skipped);
  void see_all_again();
  std::optional<int> year_in(const Row& row) const;
  bool dates_have_own_years() const;
  DateReadings readings_in(const Row& row, Field field) const;
  /// Most rows repeat a date, which is read once.
  DateCache::Entry& recall(const Row& row);
  void see(const Row& row, bool may_be_total);
  double quantity_in(const Row& row) const;
  void note_spelling(const Row& row, const DateReadings& readings);

  // In review_column.cpp.

  std::set<Days> values_in(Field field, std::size_t most_rows);
  void compare_columns(Problems& problems);
  void keep_days_apart(Problems& problems);

  // In settle_dates.cpp.

  std::string place(const Example& example) const;
  std::optional<Days> span_in(DateOrder order, bool swapped) const;
  bool looks_half_converted() const;
  bool is_swapped_in(DateOrder order) const;
  std::vector<DateOrder> possible_orders() const;
  std::string fault(const std::vector<DateOrder>& orders) const;
  bool mixes_six_digit_dates() const;
  bool unread_may_exceed(double days) const;
  void list_ordering_days();
  /// What a reading stands for, once the dates are settled.
  std::optional<Days> settled(const DateReadings& readings) const;

  // In widen_totals.cpp.

  std::vector<DatedSum> sums_by_date(const std::vector<int>& dates);
  void widen_totals(std::optional<double> period_days, Problems& problems);

  // In date_doubts.cpp.

  void tell_possible_swap(Problems& problems) const;
  void tell_doubts(Days span, Problems& problems) const;

  Table& table_;
  std::optional<DateOrder> stated_;
  std::optional<Field> field_;
  DateUnit unit_ = DateUnit::day;
  bool skips_constant_date_ = false;
  bool has_date_cells_ = false;  // a spreadsheet's, as against text
  bool takes_year_ = false;      // from the column year
  std::string key_, with_year_;  // room for the current row's
  DateCache by_spelling_;
  SeenDays plain_days_;  // those that read the same in any order
  std::array<Tally, date_orders> tallies_;
  std::array<std::set<int>, date_orders> widened_;  // the days that were taken for a whole unit
  std::size_t unread_ = 0;
  std::set<std::string> unread_texts_;  // the first few hundred
  Example first_unread_, first_unclear_, first_plain_;

  bool is_settled_ = false;
  DateOrder order_ = day_first;
  bool swapped_ = false;  // a spreadsheet has swapped the day and month of the plain days
  bool yearless_ = false;
  std::map<Days, Days> covered_;  // by the date of a total
  std::vector<Days> ordering_days_;
};

}  // namespace redoubt::io
