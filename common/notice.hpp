#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// What the user must be told about the inputs: whatever was defaulted, skipped or guessed.

namespace redoubt {

enum class Severity {
  critical,  ///< The results are not those of the user's own figures, or not of all of them.
  warning,   ///< An input may not mean what it was taken to mean.
  info,      ///< A default or a method that bears on the results.
};

/// What a notice is about. Within a severity, kinds are shown in this order. Files and JSON store
/// the names and not the numbers, so the order may change.
enum class NoticeKind {
  // critical
  placeholders,
  what_if,
  no_design,
  demand_left_out,
  // warning
  outdated_results,
  peak_demand,
  hazard_recovery,
  date_reading,  ///< The dates may not be the days that they seem to be.
  date_span,
  date_gap,
  unused_dates,
  unit,
  total_row,
  skipped_row,
  no_demand,
  excess_returns,
  blank_figure,
  unused_column,
  unused_table,
  road_distance,
  stand_in_cost,
  rule_without_effect,
  unknown_distance,
  unsupplied_site,
  source_capacity,
  baseline,
  hazard_reach,
  coordinates,
  distant_place,
  postal_code,
  guessed_place,
  number_format,
  encoding,
  row_width,
  hidden_cells,
  empty_table,
  other,
  // info
  averaged_demand,
  default_figure,
  unlisted_pairs,
  inferred_table,
  no_amortization,
  drawn_probability,
  default_shortage_cost,
  no_stock,
  filled_baseline,
};

Severity severity_of(NoticeKind kind);
/// Whether such a notice is shown above a result, and not among the remarks that follow it.
inline bool is_shown_above_results(NoticeKind kind) {
  return kind == NoticeKind::placeholders || kind == NoticeKind::what_if;
}
std::string_view severity_name(Severity severity);
std::string_view notice_kind_name(NoticeKind kind);
/// `other` for a name that is not known.
NoticeKind notice_kind_named(std::string_view name);

struct Notice {
  NoticeKind kind = NoticeKind::other;
  std::string text;
  std::optional<double> demand_share = {};  ///< The share of all demand that it is about.
  bool of_scenario = true;                  ///< Otherwise it is about a design or hazards.
  bool counts_others = false;  ///< It only counts others of its kind that are not shown.

  Severity severity() const { return severity_of(kind); }
  bool operator==(const Notice&) const = default;
};

/// Makes a notice of a sentence that an older result file stored without its kind.
Notice notice_from_text(std::string sentence);

using NoticeSink = std::function<void(const Notice&)>;

/// Removes repeats, and groups the notices by kind with the most severe first. Kinds of warning,
/// and the notices within any kind, are ordered by the share of demand that they affect.
std::vector<Notice> sorted_by_severity(std::vector<Notice> notices);
/// As `sorted_by_severity`, but shortened to about ten notices: a kind with many keeps its first
/// few and a count of the rest. Every kind and every critical notice still appears.
std::vector<Notice> abridged(std::vector<Notice> notices);
std::vector<std::string> texts_of(std::span<const Notice> notices);

}  // namespace redoubt
