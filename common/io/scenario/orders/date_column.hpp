#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "common/io/dates/frequency.hpp"
#include "common/io/scenario/table.hpp"

namespace redoubt::io {

/// The columns that may date a row. The first of them that can be read is used.
constexpr std::array date_fields{Field::date, Field::month, Field::week, Field::quarter,
                                 Field::year};

/// The unit of time that one of the `date_fields` counts.
DateUnit unit_of(Field field);

/// Remembers what the latest few thousand date texts mean. It is a compact, open-addressed hash
/// table, since it is searched twice for every row.
class DateCache {
 public:
  struct Entry {
    std::string key;
    DateReadings readings;
    bool counted = false;  ///< For the caller, to skip work that it has done for this key.
  };

  /// The key's entry, valid until the next call. Calls `read()` for the readings if the key is new.
  template <class Read>
  Entry& find(std::string_view key, Read read) {
    if (entries_.size() == most_entries) clear();
    for (std::size_t at = std::hash<std::string_view>()(key);; ++at) {
      std::uint16_t& slot = slots_[at % slot_count];
      if (slot == vacant) {
        entries_.push_back({std::string(key), read()});
        slot = static_cast<std::uint16_t>(entries_.size() - 1);
      }
      if (entries_[slot].key == key) return entries_[slot];
    }
  }

  void clear() {
    entries_.clear();
    slots_.assign(slot_count, vacant);
  }

 private:
  static constexpr std::size_t most_entries = 8192, slot_count = 2 * most_entries;
  static constexpr std::uint16_t vacant = UINT16_MAX;

  std::vector<Entry> entries_;
  std::vector<std::uint16_t> slots_ = std::vector<std::uint16_t>(slot_count, vacant);
};

/// The dates of a table of order lines. Whether the day or the month comes first, and how many days
/// a date stands for, can only be decided for the table as a whole. So first scan every row, then
/// call `resolve`, and only then ask for `days`.
class DateColumn {
 public:
  /// Keeps a reference to `table`. `stated` is the setting date_order.
  DateColumn(Table& table, std::optional<DateOrder> stated);

  /// The column in use.
  std::optional<Field> field() const { return field_; }
  /// Whether the column date is passed over, since it is the same in all rows.
  bool skips_constant_date() const { return skips_constant_date_; }
  /// Scans all rows, without moving the table.
  void scan_all();
  /// Scans the table's current row.
  void scan() { scan(table_.current(), false); }
  /// Decides how the dates are read, and returns the span of the lines that are not returns
  /// (negative quantities). Unreadable or ambiguous dates give no span, and a problem if that
  /// affects demand.
  std::optional<Days> resolve(std::optional<double> period_days, Problems& problems);

  // These need the dates to be resolved.

  /// The days that the current row stands for. For returned goods they may lie outside the span.
  std::optional<Days> days() { return cached_readings(table_.current()).readings[order_]; }
  /// The days of the lines that are not returns: distinct, and ascending.
  const std::vector<Days>& days_with_orders() const { return ordering_days_; }
  /// A day for messages, without its year if the table gives none.
  std::string label(int day) const;

 private:
  struct Example {
    std::size_t row = 0;
    std::string text;
  };
  /// For each date, whether it has a line that is not a return.
  using SeenDays = std::map<Days, bool>;
  /// The ambiguous dates, as they read in one order of day, month and year.
  struct OrderTally {
    SeenDays days;
    std::size_t misfits = 0;
    Example first_misfit;
  };

  /// Sets `field_` to the first readable date column but `skipped`, or else to an unreadable one.
  void choose_field(std::optional<Field> skipped);
  void scan_again();
  std::optional<int> year_in(const Row& row) const;
  bool dates_have_own_years() const;
  DateReadings readings_in(const Row& row, Field field) const;
  /// The readings of the row's date. They are cached, since most rows repeat a date.
  DateCache::Entry& cached_readings(const Row& row);
  /// Tallies the row's date. With `may_be_total`, a spreadsheet's totals row is skipped.
  void scan(const Row& row, bool may_be_total);
  double quantity_in(const Row& row) const;
  void note_new_text(const Row& row, const DateReadings& readings);

  // In review_dates.cpp.

  std::set<Days> values_in(Field field, std::size_t most_rows);
  void compare_with_other_columns(Problems& problems);
  void check_days_fit_unit(Problems& problems);
  void warn_of_possible_swap(Problems& problems) const;
  void warn_of_misread_dates(Days span, Problems& problems) const;

  // In resolve_dates.cpp.

  /// The example's file, cell and text, to start a message.
  std::string place(const Example& example) const;
  /// The span of all dates read in `order`. `swapped` swaps day and month in the unambiguous dates.
  std::optional<Days> span_in(DateOrder order, bool swapped) const;
  bool looks_half_converted() const;
  bool is_swapped_in(DateOrder order) const;
  std::vector<DateOrder> possible_orders() const;
  /// Why the dates cannot be read, given the `possible_orders`. Empty if they can be.
  std::string describe_fault(const std::vector<DateOrder>& orders) const;
  bool mixes_six_digit_dates() const;
  bool unread_may_exceed(double days) const;
  void list_ordering_days();
  /// The days that a date stands for, in the chosen order and after any swap or widening.
  std::optional<Days> resolved_days(const DateReadings& readings) const;

  // In widen_totals.cpp.

  std::vector<DatedSum> sums_by_date(const std::vector<int>& dates);
  /// Where the lines look like weekly, monthly or similar totals, makes each cover its interval.
  void widen_totals(std::optional<double> period_days, Problems& problems);

  Table& table_;
  std::optional<DateOrder> stated_;
  std::optional<Field> field_;
  DateUnit unit_ = DateUnit::day;
  bool skips_constant_date_ = false;
  bool has_date_cells_ = false;  // a spreadsheet's, as against text
  bool takes_year_ = false;      // from the column year
  std::string key_, with_year_;  // buffers for the current row's key in the cache
  DateCache cache_;
  SeenDays unambiguous_days_;  // those that read the same in any order
  std::array<OrderTally, date_orders> tallies_;
  std::array<std::set<int>, date_orders> widened_;  // the days that were taken for a whole unit
  std::size_t unread_ = 0;
  std::set<std::string> unread_texts_;  // the first few hundred
  Example first_unread_, first_ambiguous_, first_unambiguous_;

  bool is_resolved_ = false;
  DateOrder order_ = day_first;
  bool swapped_ = false;  // a spreadsheet has swapped the day and month of the unambiguous days
  bool yearless_ = false;
  std::map<Days, Days> covered_;  // the days that a total covers, by its date
  std::vector<Days> ordering_days_;
};

/// Warns of unused columns whose first rows hold dates, if no date column is in use or the column
/// in use is coarser. Call `dates.resolve` first.
void warn_of_unused_dates(const Table& table, const DateColumn& dates, Problems& problems);

}  // namespace redoubt::io
