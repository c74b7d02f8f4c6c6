#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "common/io/table/header.hpp"
#include "common/io/table/totals.hpp"

namespace redoubt::io {

/// Whether a cell of this column is a name that another table lists, and so no label.
using IsListed = std::function<bool(Field, std::string_view)>;

/// Names with a word for totals that proved to be data, as "Total Fitness" may.
using RealNames = std::set<std::string, std::less<>>;

/// Finds the rows that have a word for totals and equal a sum above them: of all rows, of those
/// since an earlier total, or of those that share a name with them. One row may add up by chance,
/// so the labels in a column count only if most of them add up. A label that could also be a name
/// needs further evidence, such as a blank beside it.
class TotalRowFinder {
 public:
  /// Keeps the references. `is_amount` is whether the figures are of a kind that
  /// people add up; otherwise only a bare label on the sum of several rows counts.
  TotalRowFinder(const Header& header, Field subject, const IsListed& is_listed,
                 const RealNames& real, bool is_amount);

  void add_row(const Row& row, std::optional<double> amount);
  /// A total may or may not include a row that the settings skip.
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
  /// About all rows with one kind of label.
  struct Evidence {
    std::size_t seen = 0;
    std::vector<std::size_t> adding_up;
    int weight = 0;
    std::size_t rows_above = 0;  // above the latest total that has no place or date
  };
  struct NameUse {
    std::size_t seen = 0, adding_up = 0;
    bool has_new_value = false;
  };
  /// What a labelled row holds beside its label.
  struct OtherCells {
    bool blank = false;
    bool place_or_date = false;
    bool new_value = false;  // a name, place or date that no row above has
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

}  // namespace redoubt::io
