#include "simulate/store/layout.hpp"

namespace redoubt::simulate {

template <>
struct Stored<NoticeKind> {
  static std::string put(NoticeKind kind) { return std::string(notice_kind_name(kind)); }
  static NoticeKind get(const std::string& name) { return notice_kind_named(name); }
};

namespace {

/// The severity follows from the kind, and is stored for other programs.
struct StoredNotice : Notice {
  std::string severity_text;
};

struct StoredLeftOut : LineCount {
  std::string reason;
};

}  // namespace

void archive_notices(Archive& root, std::vector<Notice>& notices) {
  std::vector<StoredNotice> rows;
  rows.reserve(notices.size());
  for (const Notice& notice : notices)
    rows.push_back({notice, std::string(severity_name(notice.severity()))});
  root.table("notices", rows)
      .column("kind", &Notice::kind)
      .column("severity", &StoredNotice::severity_text)
      .column("text", &Notice::text)
      .column("demand_share", &Notice::demand_share)
      .column("of_scenario", &Notice::of_scenario)
      .column("counts_others", &Notice::counts_others);
  if (root.reading()) notices.assign(rows.begin(), rows.end());
}

void archive_reconciliation(Archive group, Reconciliation& reconciliation) {
  auto& [table, read, left_out, used, periods] = reconciliation;
  group.attribute("table", table)
      .attribute("lines_read", read.lines)
      .attribute("quantity_read", read.quantity)
      .attribute("lines_used", used.lines)
      .attribute("quantity_used", used.quantity)
      .attribute("periods", periods);
  std::vector<StoredLeftOut> rows;
  rows.reserve(left_out.size());
  for (const auto& [reason, count] : left_out) rows.push_back({count, reason});
  group.table("left_out", rows)
      .column("reason", &StoredLeftOut::reason)
      .column("lines", &LineCount::lines)
      .column("quantity", &LineCount::quantity);
  if (!group.reading()) return;
  for (const StoredLeftOut& row : rows) left_out.push_back({row.reason, {row.lines, row.quantity}});
}

}  // namespace redoubt::simulate
