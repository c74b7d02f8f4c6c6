#include "common/notice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <unordered_set>

#include "common/format.hpp"
#include "common/scenario.hpp"

namespace redoubt {
namespace {

constexpr std::array<std::string_view, static_cast<std::size_t>(NoticeKind::filled_baseline) + 1>
    notice_kind_names{
        // critical
        "placeholders", "what_if", "no_design", "demand_left_out",
        // warning
        "outdated_results", "peak_demand", "hazard_recovery", "date_reading", "date_span",
        "date_gap", "unused_dates", "unit", "total_row", "skipped_row", "no_demand",
        "excess_returns", "blank_figure", "unused_column", "unused_table", "road_distance",
        "stand_in_cost", "rule_without_effect", "unknown_distance", "unsupplied_site",
        "source_capacity", "baseline", "hazard_reach", "coordinates", "distant_place",
        "postal_code", "guessed_place", "number_format", "encoding", "row_width", "hidden_cells",
        "empty_table", "other",
        // info
        "averaged_demand", "default_figure", "unlisted_pairs", "inferred_table", "no_amortization",
        "drawn_probability", "default_shortage_cost", "no_stock", "filled_baseline"};
static_assert(notice_kind_names.back() == "filled_baseline" &&
              notice_kind_names[static_cast<std::size_t>(NoticeKind::other)] == "other");

constexpr std::size_t abridged_length = 10;
constexpr std::size_t fewest_of_a_kind = 2;

std::vector<std::span<const Notice>> groups_by_kind(const std::vector<Notice>& sorted) {
  std::vector<std::span<const Notice>> groups;
  for (auto first = sorted.begin(); first != sorted.end();) {
    const auto last = std::find_if(first, sorted.end(),
                                   [&](const Notice& next) { return next.kind != first->kind; });
    groups.emplace_back(first, last);
    first = last;
  }
  return groups;
}

/// Whether the group is shortened to its first `kept` notices and a count of the rest. Critical
/// notices are never cut, and neither is a group that would get no shorter.
bool is_cut(std::span<const Notice> group, std::size_t kept) {
  return group.size() > kept + 1 && group[0].severity() != Severity::critical;
}

/// A notice that says "There are N more notices of the kind ...", to replace `rest`.
Notice count_of(std::span<const Notice> rest) {
  Notice count{rest[0].kind, "", std::nullopt, std::ranges::all_of(rest, &Notice::of_scenario),
               true};
  for (const Notice& notice : rest) {
    if (notice.demand_share)
      count.demand_share = std::min(1.0, count.demand_share.value_or(0) + *notice.demand_share);
  }
  const std::string share = count.demand_share ? fmt::format(", for {} of the demand",
                                                             format_percent(*count.demand_share))
                                               : "";
  count.text = fmt::format("There are {} more notices of the kind {}{}{}.",
                           format_count(rest.size()), notice_kind_name(count.kind), share,
                           count.of_scenario ? ", which `check` lists" : "");
  return count;
}

}  // namespace

Severity severity_of(NoticeKind kind) {
  if (kind <= NoticeKind::demand_left_out) return Severity::critical;
  return kind <= NoticeKind::other ? Severity::warning : Severity::info;
}

std::string_view severity_name(Severity severity) {
  return std::array{"critical", "warning", "info"}.at(static_cast<std::size_t>(severity));
}

std::string_view notice_kind_name(NoticeKind kind) {
  return notice_kind_names.at(static_cast<std::size_t>(kind));
}

NoticeKind notice_kind_named(std::string_view name) {
  const auto* const found = std::ranges::find(notice_kind_names, name);
  if (found == notice_kind_names.end()) return NoticeKind::other;
  return static_cast<NoticeKind>(found - notice_kind_names.begin());
}

Notice notice_from_text(std::string sentence) {
  NoticeKind kind = NoticeKind::other;
  if (sentence.starts_with(placeholder_notice)) kind = NoticeKind::placeholders;
  if (sentence.starts_with(what_if_notice)) kind = NoticeKind::what_if;
  if (sentence == no_stock_assumption) kind = NoticeKind::no_stock;
  return {kind, std::move(sentence)};
}

std::vector<Notice> sorted_by_severity(std::vector<Notice> notices) {
  std::unordered_set<std::string> seen;
  std::erase_if(notices, [&](const Notice& notice) { return !seen.insert(notice.text).second; });
  std::map<NoticeKind, double> share_by_kind;
  for (const Notice& notice : notices) {
    if (notice.severity() == Severity::warning)
      share_by_kind[notice.kind] += notice.demand_share.value_or(0);
  }
  std::ranges::stable_sort(notices, {}, [&](const Notice& notice) {
    return std::tuple(notice.severity(), -share_by_kind[notice.kind], notice.kind,
                      notice.counts_others, -notice.demand_share.value_or(0));
  });
  return notices;
}

std::vector<Notice> abridged(std::vector<Notice> notices) {
  notices = sorted_by_severity(std::move(notices));
  const auto groups = groups_by_kind(notices);
  const auto length_with = [&](std::size_t kept) {
    std::size_t length = 0;
    for (const auto group : groups) length += is_cut(group, kept) ? kept + 1 : group.size();
    return length;
  };
  std::size_t kept = abridged_length - 1;
  while (kept > fewest_of_a_kind && length_with(kept) > abridged_length) --kept;
  std::vector<Notice> shown;
  for (const auto group : groups) {
    const auto first = group.first(is_cut(group, kept) ? kept : group.size());
    shown.insert(shown.end(), first.begin(), first.end());
    if (first.size() < group.size()) shown.push_back(count_of(group.subspan(kept)));
  }
  return shown;
}

std::vector<std::string> texts_of(std::span<const Notice> notices) {
  std::vector<std::string> texts;
  for (const Notice& notice : notices) texts.push_back(notice.text);
  return texts;
}

}  // namespace redoubt
