#pragma once

#include <array>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "common/io/table/header.hpp"
#include "common/io/table/totals.hpp"

namespace redoubt::io {

/// Whether the text in a field is a name that another table lists, and so does not mark a total.
using IsListed = std::function<bool(Field, std::string_view)>;

/// Names with a word for totals that proved to be data, as "Total Fitness" may.
using RealNames = std::set<std::string, std::less<>>;

/// Finds the rows that have a label (a cell with a word for totals) and "add up": they equal the
/// sum of all rows above, of the rows since an earlier total, or of the rows that share a name with
/// them. One row may add up by chance, so a column's labels count only if most of them add up. A
/// label that could also be a name needs further evidence, such as a blank cell beside it.
class TotalRowFinder {
 public:
  /// Keeps the references. `subject` is the field that names a row. Unless `is_amount` says that
  /// people add such figures up, only a plain "Total" or the like that sums several rows counts.
  TotalRowFinder(const Header& header, Field subject, const IsListed& is_listed,
                 const RealNames& real, bool is_amount);

  /// Takes the table's next row, and its number in the column that is summed.
  void add_row(const Row& row, std::optional<double> amount);
  /// Takes the amount of a row that the settings skip, which a total may or may not include.
  void add_skipped_row(double amount) { running_.skipped += amount; }
  /// The numbers of the totals rows, ascending.
  std::vector<std::size_t> totals() const;
  /// The labels that proved to be names. Their rows belong in the sums, so the caller searches
  /// again.
  RealNames real_names() const;

 private:
  struct Label {
    std::size_t column = 0;
    Mention mention = Mention::none;
    bool bare = false;  // "Total", and not "West total"
    auto operator<=>(const Label&) const = default;
  };
  struct Sum {
    std::size_t rows = 0;
    double amount = 0;
    double skipped = 0;
    double unconfirmed = 0;  // of rows that add up, but may turn out to be no totals
  };
  /// Counts of the rows with one kind of label, and of those among them that add up.
  struct Evidence {
    std::size_t seen = 0;
    std::vector<std::size_t> adding_up;
    int weight = 0;              ///< the score from `add_evidence`
    std::size_t rows_above = 0;  // data rows above the latest total without a location or date
  };
  struct NameUse {
    std::size_t seen = 0, adding_up = 0;
    bool has_new_value = false;
  };
  /// What a labelled row holds beside its label.
  struct OtherCells {
    bool blank = false;
    bool location_or_date = false;  ///< coordinates, an address or a date
    bool new_value = false;         // a name, address or date that no row above has
  };

  Label label_in(const Row& row) const;
  bool equals(double amount, const Sum& sum) const;
  std::size_t rows_of_section(double amount) const;
  std::size_t rows_of_group(const Row& row, const Label& label, double amount) const;
  OtherCells other_cells(const Row& row, const Label& label) const;
  void add_evidence(const Row& row, const Label& label, std::size_t summed, bool as_group);
  void add_to_sums(const Row& row, double amount);

  const Header& header_;
  Field subject_;
  const IsListed& is_listed_;
  const RealNames& real_names_;
  bool is_amount_;
  Sum running_;
  double magnitude_ = 0;       // the sum of the absolute amounts
  double precision_ = 1;       // the finest decimal place of the amounts
  std::vector<Sum> sections_;  // `running_` at the latest totals
  std::map<std::size_t, std::unordered_map<std::string, Sum>> groups_;  // by column and cell
  std::map<Label, Evidence> evidence_;
  std::map<std::string, NameUse> names_;  // the labels that are not bare
};

/// Reports rows that look like totals, but were not left out. The signs are a word for totals in a
/// column that is not used, or an amount that equals the sum of rows above it beside such a word or
/// a blank cell. One row may add up by chance, so each column is judged by all its rows.
class TotalsCheck {
 public:
  /// What was read from a row.
  struct Figures {
    double amount = 0;
    double group_sum = 0;  ///< The sum of the earlier rows that the caller adds this row to.
    bool located = false;  ///< The row has coordinates, so a label alone does not count.
  };

  TotalsCheck() = default;
  /// `key` is the field that names a row. Words for totals in its names are reported elsewhere.
  TotalsCheck(const Header& header, Field key);

  /// The strongest word for totals in a row: part of a cell, part of the key, or a whole cell.
  enum class Wording { none, mention, in_key, label };
  /// Returns the row's strongest wording, and remembers its words and blanks for `add_row`.
  Wording scan(const Row& row);
  /// Takes the figures of the row that was last scanned.
  void add_row(const Row& row, const Figures& figures);
  /// Starts a new partial sum, after a total.
  void end_section();
  /// After the last row, adds a problem for each likely total, and a warning for possible ones.
  void report(const std::string& title, const RealNames& real, Problems& problems) const;

 private:
  /// What in a cell suggests a totals row, the strongest first.
  enum Sign { label, mention, ambiguous_mention, blank, no_sign };
  using Examples = std::vector<std::pair<std::size_t, std::string>>;  // rows, and their cells
  /// Counts of the rows with one sign in one column, and of how many equal a sum.
  struct Evidence {
    std::size_t seen = 0;
    std::size_t adding_up = 0;
    std::size_t summing_several = 0;
    std::size_t summing_below = 0;  // rows that equal the sum up to the next such row
    double sum_if_above = 0;  // the expected running sum at the next such row, for `summing_below`
    Examples rows;
  };
  struct CheckedColumn {
    std::size_t position;
    std::string heading;
    bool used;
    bool is_key;
    bool holds_time = false;
    std::array<Evidence, no_sign> evidence = {};
    std::string last_mention = {};  // with the next field, a cache of `labels_totals`
    bool last_was_label = false;
    Sign sign = no_sign;  // in the row that was last scanned
  };

  static Wording note_mention(std::string_view text, Mention found, CheckedColumn& column);
  static Examples suspect_rows(const CheckedColumn& column, Sign sign, const RealNames& real);
  std::size_t rows_summed(const Figures& figures, double tolerance) const;

  bool is_matrix_ = false;
  std::vector<CheckedColumn> columns_;
  std::size_t rows_ = 0;
  bool has_signs_ = false;        // in the row that was last scanned
  RowSum running_;                // without the rows that add up
  std::vector<RowSum> sections_;  // `running_` at the latest rows that add up
};

}  // namespace redoubt::io
