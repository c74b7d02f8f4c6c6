#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "common/io/table/header.hpp"
#include "common/io/table/total_words.hpp"

namespace redoubt::io {

/// Whether a cell of this column is a name that another table lists, and so no label.
using IsListed = std::function<bool(Field, std::string_view)>;

/// Names with a word for totals that proved to be data, as "Total Fitness" may.
using RealNames = std::set<std::string, std::less<>>;

/// Finds the rows that are labelled as totals and equal a sum above them: of all rows, of those
/// since an earlier total, or of those that share a name with them. One row may add up by chance,
/// so each column's labels of one kind count only if most of them do, and a label that could be a
/// name needs a second sign.
class TotalRowFinder {
 public:
  /// Keeps the references. `amounts` is whether the figures are of a kind that
  /// people add up; otherwise only a bare label on the sum of several rows counts.
  TotalRowFinder(const Header& header, Field subject, const IsListed& is_listed,
                 const RealNames& real, bool amounts);

  void see(const Row& row, std::optional<double> amount);
  /// A total may or may not include a row that the settings skip.
  void see_skipped(double amount) { now_.skipped += amount; }
  /// Their numbers, ascending.
  std::vector<std::size_t> totals() const;
  /// Further ones, which sway the sums and so call for another search.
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
    double doubted = 0;  // of rows that add up, but may turn out to be no totals
  };
  struct Evidence {
    std::size_t seen = 0;
    std::vector<std::size_t> adding_up;
    int weight = 0;
    std::size_t rows_above = 0;  // the latest sum of several rows that has no place or date
  };
  struct NameUse {
    std::size_t seen = 0, adding_up = 0;
    bool has_own_cell = false;
  };
  /// What a labelled row holds beside its label.
  struct OtherCells {
    bool blank = false;
    bool place_or_date = false;
    bool own = false;  // a name, place or date that no row above has
  };

  Label label_in(const Row& row) const;
  bool equals(double amount, const Sum& sum) const;
  std::size_t rows_of_section(double amount) const;
  std::size_t rows_of_group(const Row& row, const Label& label, double amount) const;
  OtherCells other_cells(const Row& row, const Label& label) const;
  void weigh(const Row& row, const Label& label, std::size_t summed, bool as_group);
  void add(const Row& row, double amount);

  const Header& header_;
  Field subject_;
  const IsListed& is_listed_;
  const RealNames& real_;
  bool amounts_;
  Sum now_;
  double magnitude_ = 0;       // the sum of the absolute amounts
  double precision_ = 1;       // their finest decimal place
  std::vector<Sum> sections_;  // `now_` at the latest totals
  std::map<std::size_t, std::unordered_map<std::string, Sum>> groups_;  // by column and cell
  std::map<Label, Evidence> evidence_;
  std::map<std::string, NameUse> names_;  // the labels that are not bare
};

}  // namespace redoubt::io
