#include "common/io/files.hpp"
#include "common/io/scenario/draft.hpp"
#include "common/io/scenario/plausibility.hpp"

namespace redoubt {
namespace {

std::string place_of(const io::Draft& draft, const io::Doubt& doubt) {
  if (doubt.site) return draft.site_rows.place(doubt.site->value());
  if (doubt.branch) return draft.branch_rows.place(doubt.branch->value());
  const auto label = draft.totals_labels.find(doubt.label);
  return label != draft.totals_labels.end() ? label->second : draft.tables.path().string();
}

void report_doubts(io::Draft& draft, const std::vector<io::Doubt>& doubts) {
  for (const io::Doubt& doubt : doubts) {
    const std::string place = place_of(draft, doubt);
    if (!doubt.serious) {
      draft.problems.warn(place, doubt.cause);
    } else if (draft.check_plausibility) {
      draft.problems.add(place, doubt.cause + " (if it is right, set check_plausibility = false)");
    }
  }
}

}  // namespace

Scenario read_scenario(const std::filesystem::path& path, const WarningSink& warn,
                       const WarningSink& note) {
  io::Problems problems(warn, note);
  io::TableSet tables(path, problems);
  io::Draft draft{tables, problems};
  read_settings(draft);
  read_demand(draft);
  read_sites(draft);
  read_operating_costs(draft);
  read_lanes(draft);
  tables.note_unread();

  // A cell that could not be read leaves a gap, which must not be reported a second time.
  const bool all_read = problems.count() == 0;
  report_doubts(draft, io::totals_rows(draft.data));
  report_doubts(draft, io::misplaced_coordinates(draft.data));
  if (all_read) report_doubts(draft, io::loose_ends(draft.data));
  problems.raise();
  return Scenario(std::move(draft.data));
}

}  // namespace redoubt
