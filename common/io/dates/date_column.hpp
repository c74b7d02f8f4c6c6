#pragma once

#include <string>
#include <unordered_map>

#include "common/io/dates/date.hpp"
#include "common/io/table/table.hpp"

namespace redoubt::io {

/// The dates of a table's rows, from its column date, month or year. Their order of day and month
/// is settled for the whole table, so every row is seen before any is read.
class DateColumn {
 public:
  /// Keeps a reference to `table`.
  DateColumn(const Table& table, std::optional<DateOrder> stated);

  bool present() const { return field_.has_value(); }
  void see(const Row& row);
  /// The span of all rows. Dates that cannot be read are a problem where they would change the
  /// demand, and else a warning at most; in that case there is no span.
  std::optional<Days> settle(std::optional<double> period_days, Problems& problems);
  std::optional<Days> days_in(const Row& row) { return recall(row).first[order_]; }
  /// Without the year, where the table has none.
  std::string label(int day) const;

 private:
  struct Example {
    std::size_t row = 0;
    std::string text;
  };
  /// What the rows come to in one order.
  struct Tally {
    std::optional<Days> span;
    std::size_t misfits = 0;
    Example first_misfit;
  };

  DateReadings readings_in(const Row& row, Field field) const;
  /// The row's readings, and whether they are new. Most rows repeat a date, which is read once.
  std::pair<const DateReadings&, bool> recall(const Row& row);
  std::string place(const Example& example) const;
  std::vector<DateOrder> possible_orders() const;
  std::string fault(const std::vector<DateOrder>& orders) const;

  const Table& table_;
  std::optional<DateOrder> stated_;
  std::optional<Field> field_;
  DateOrder order_ = day_first;
  std::array<Tally, date_orders> tallies_;
  std::string spelling_;  // of the current row's date and year
  std::unordered_map<std::string, DateReadings> by_spelling_;
  std::size_t unread_ = 0;
  Example first_unread_, first_unclear_;
  bool only_firsts_ = true;  // every date so far is the first of a month, in some order
  bool yearless_ = false;
};

}  // namespace redoubt::io
