#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "common/io/name_index.hpp"
#include "common/io/table/header.hpp"
#include "common/io/table/number.hpp"
#include "common/io/table/total_rows.hpp"

namespace redoubt::io {

/// The one reader that every table goes through, a row at a time. What is wrong goes to `problems`
/// with its file, row, column and value; the getter then returns nothing, and reading goes on.
class TableReader {
 public:
  /// A field, or a position from 0 for the columns of a matrix.
  class Column {
   public:
    Column(Field field) : code_(static_cast<std::size_t>(field)) {}
    explicit Column(std::size_t position) : code_(most_fields + position) {}

   private:
    friend class TableReader;
    bool is_field() const { return code_ < most_fields; }
    Field field() const { return static_cast<Field>(code_); }
    std::size_t code_;  // one word, which is passed in a register
  };

  /// Finds the header. An InputError from `source` becomes a problem. `catalog` and `problems` must
  /// outlive the reader.
  TableReader(const std::function<Source()>& source, const Schema& schema,
              const FieldCatalog& catalog, Problems& problems);

  /// Moves to the next row that is not blank, skipped or a total.
  bool next();
  /// False if the header was unusable or reading stopped early.
  bool intact() const { return intact_; }
  const Header& header() const { return header_; }
  bool has(Field field) const { return header_.column(field).has_value(); }
  /// Whether the user's `Mapping` chose the field's column.
  bool is_mapped(Field field) const {
    return has(field) && header_.headings[position(field)].mapped;
  }
  const Row& current() const { return row_; }
  /// Calls `visit` on the data rows from the top until it returns false. The current row stays.
  void look_ahead(const std::function<bool(const Row&)>& visit) const;

  /// The headings of unused columns that hold figures, judged by the first rows.
  std::vector<std::string> unused_figures() const;
  /// How many of the rows so far leave the field blank, or have no column for it.
  std::size_t blanks(Field field) const {
    return has(field) ? blanks_[position(field)] : rows_read_;
  }
  std::size_t rows_read() const { return rows_read_; }
  /// States the sum of the earlier rows that the caller adds this row to, to help spot a subtotal.
  void set_group_sum(double sum) { figures_.group_sum = sum; }
  /// Sets the test for names that other tables list, so "Total Fuels" is not taken for a total.
  void know_names(IsListed is_listed) { is_listed_ = std::move(is_listed); }
  /// Whether `next` will leave out this row of a `look_ahead` as a total; call it before `next`.
  /// Pass `suspected` if the row is odd anyway, so that even a name like "Total Care" is checked.
  bool is_total(const Row& row, bool suspected);
  /// The rows below the header and the sum of their amounts, once all are read.
  struct Counts {
    RowSum read, skipped, totals;  ///< `read` includes the other two.
  };
  const Counts& counts() const { return counts_; }

  /// Trimmed; empty for a blank cell or an absent column.
  std::string_view text(Column column) const { return text(row_, column); }
  std::string_view text(const Row& row, Column column) const;
  /// Whether the table has columns of numbers, and this row leaves them all blank.
  bool has_only_names() const;
  /// The current row's number; nothing if the cell is blank, or is invalid and so reported.
  std::optional<double> number(Column column, const Bounds& bounds);
  std::optional<double> required_number(Field field, const Bounds& bounds);

  /// The position in `index` of the cell's name. Reports a blank cell or an unknown name.
  template <class Id>
  std::optional<Id> find(Column column, NameIndex& index) {
    return holds_name(column) ? find<Id>(column, index, text(column)) : std::nullopt;
  }
  /// Looks up `name`, which is part of the cell. An unknown name is reported once for each table.
  template <class Id>
  std::optional<Id> find(Column column, NameIndex& index, std::string_view name) {
    if (const auto position = index.find(name)) return Id(*position);
    report_unknown(place(column), index, name);
    return std::nullopt;
  }
  /// Reports a name that `index` lacks, unless it was reported before or the index is incomplete.
  /// `where` is the name's position in the file.
  void report_unknown(const std::string& where, const NameIndex& index, std::string_view name);

  /// Adds a problem that quotes the cell's text, followed by `cause`.
  void reject(Column column, std::string_view cause);
  /// Throws InputProblems at once if `count` is over `limit`.
  void check_limit(std::size_t count, std::size_t limit, std::string_view what);
  /// A cell's position for messages, such as "sites.csv, row 7, column name".
  std::string place(Column column) const { return place(column, row()); }
  std::string place(Column column, std::size_t row) const;
  const std::string& title() const { return source_.title; }
  std::size_t row() const { return row_.number; }

 protected:
  Problems& problems() const { return problems_; }
  /// False, with a problem, if the cell is blank or cannot be a name.
  bool holds_name(Column column);
  /// Notes that the row has coordinates, which a totals row seldom has.
  void mark_located() { figures_.located = true; }

 private:
  static constexpr std::size_t absent = SIZE_MAX;
  static constexpr std::size_t rows_between_polls = 1U << 14;
  std::size_t position(Column column) const {
    return column.is_field() ? header_.column(column.field()).value_or(absent)
                             : column.code_ - most_fields;
  }
  NumberFormat::Result read_number(std::string_view cell, Column column, const Bounds& bounds);
  void add_filled_columns(const Schema& schema);
  void fill(Row& row) const;
  bool row_is_usable();
  bool fits_header();
  bool has_matrix_shape(const Schema& schema) const;
  void drop_misfit_columns(const Schema& schema);
  /// After the last row, reports how the table was read, and any totals rows.
  void finish();
  void scan_with_skipped(const std::function<bool(const Row&)>& visit) const;

  // In table_totals.cpp and table_subtotals.cpp.

  /// The cell's number without the mapping's scale. Returns nothing, silently, if it is no number.
  std::optional<double> figure_in(const Row& row, std::size_t column);
  /// The row's number in the field `summed_`, times the mapping's scale; 0 if there is none.
  double amount_in(const Row& row);
  std::optional<std::size_t> column_of_sums(const Row& labelled);
  void find_total_rows(const Row& labelled);
  bool adds_up(const Row& row, TotalsCheck::Wording wording, bool suspected);
  bool leaves_out_as_total(TotalsCheck::Wording wording);
  void count_left_out(RowSum& count);
  void warn_of_total_rows();
  void find_subtotals();
  bool is_subtotal(const Row& row);

  const FieldCatalog& catalog_;
  Problems& problems_;
  Source source_;
  Header header_;
  Header file_header_;  // without the columns that the mapping fills in
  std::set<std::size_t> skipped_rows_;
  std::vector<std::pair<std::size_t, std::string>> fills_;  // by column
  std::unique_ptr<RowReader> reader_;
  std::optional<NumberFormat> numbers_;
  std::optional<NumberFormat> look_ahead_numbers_;  // a look-ahead must not change `numbers_`
  Row row_;
  Field subject_;  // the first required column
  Field summed_;   // the amount that a totals row would add up
  bool defines_names_;
  TotalsCheck totals_check_;
  TotalsCheck::Figures figures_;  // of the current row
  IsListed is_listed_;
  std::optional<std::vector<std::size_t>> total_rows_;  // row numbers, found on first need
  RealNames real_names_;
  std::optional<std::vector<std::size_t>> subtotals_;  // rows whose label is no word for totals
  std::string subtotal_label_;                         // empty if there are none
  std::size_t totals_found_ = 0, first_total_ = 0;
  Counts counts_;
  std::size_t rows_read_ = 0;
  std::vector<std::size_t> blanks_;  // by column
  bool intact_ = false;
  bool warned_of_width_ = false;
  std::set<std::string, std::less<>> unknown_names_;
};

}  // namespace redoubt::io
