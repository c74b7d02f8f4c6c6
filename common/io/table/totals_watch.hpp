#pragma once

#include <array>
#include <string>
#include <vector>

#include "common/io/table/header.hpp"
#include "common/io/table/total_rows.hpp"

namespace redoubt::io {

/// Finds the totals that were not left out, and that a table's names do not give away: by a label
/// in a column that is not used, or by an amount that is the sum of those above it, beside a
/// mention of totals or a blank key. One row may add up by chance, so each column is judged by all
/// its rows.
class TotalsWatch {
 public:
  /// What the table's reader has made of a row.
  struct Figures {
    double amount = 0;
    double group_sum = 0;  ///< Of the earlier rows that it would be added to.
    bool located = false;  ///< It has coordinates, so a label alone does not count.
  };

  TotalsWatch() = default;
  /// The names of the `key` field are checked where they are defined or looked up.
  TotalsWatch(const Header& header, Field key);

  /// How plainly a row's cells speak of totals.
  enum class Wording { none, mention, in_key, label };
  /// Comes before `see`, for the same row.
  Wording look_at(const Row& row);
  void see(const Row& row, const Figures& figures);
  /// A total was left out here.
  void end_section();
  void report(const std::string& title, const RealNames& real, Problems& problems) const;

 private:
  enum Sign { label, mention, doubtful_mention, blank, signs };
  struct Evidence {
    std::size_t seen = 0;
    std::size_t adding_up = 0;
    std::size_t summing_several = 0;
    std::size_t summing_below = 0;  // up to the next such row
    double sum_if_above = 0;        // at the next such row, if the latest is a total above its rows
    std::vector<std::pair<std::size_t, std::string>> rows;  // the first few, with their text
  };
  struct Watched {
    std::size_t position;
    std::string heading;
    bool used;
    bool is_key;
    bool holds_time = false;
    std::array<Evidence, signs> evidence = {};
    std::string last_mention = {};  // spares working out again whether it is a label
    bool last_was_label = false;
    Sign sign = signs;  // in the row that was looked at
  };
  struct Mark {
    std::size_t rows = 0;
    double sum = 0;
  };

  static Wording note_mention(std::string_view text, Mention found, Watched& column);
  static std::vector<std::pair<std::size_t, std::string>> rows_in_doubt(const Watched& column,
                                                                        Sign sign,
                                                                        const RealNames& real);
  std::size_t rows_summed(const Figures& figures, double tolerance) const;

  bool is_matrix_ = false;
  std::vector<Watched> columns_;
  std::size_t rows_ = 0;
  bool has_signs_ = false;      // the row that was looked at
  Mark now_;                    // without the rows that add up
  std::vector<Mark> sections_;  // where the latest of those stood
};

}  // namespace redoubt::io
