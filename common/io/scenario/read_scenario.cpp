#include <fmt/format.h>

#include "common/io/files.hpp"
#include "common/io/scenario/builder.hpp"
#include "common/io/scenario/plausibility.hpp"
#include "common/io/text.hpp"

namespace redoubt {
namespace {

/// The file and row that an issue is about, or else the scenario's path.
std::string place_of(const io::ScenarioBuilder& builder, const io::PlausibilityIssue& issue) {
  if (issue.site) return builder.site_rows.place(issue.site->value());
  if (issue.branch) return builder.branch_rows.place(issue.branch->value());
  const auto label = builder.totals_labels.find(issue.label);
  return label != builder.totals_labels.end() ? label->second : builder.tables.path().string();
}

void report_issues(io::ScenarioBuilder& builder, NoticeKind kind,
                   const std::vector<io::PlausibilityIssue>& issues) {
  for (const io::PlausibilityIssue& issue : issues) {
    const std::string place = place_of(builder, issue);
    issue.serious ? builder.problems.suspect(place, issue.cause)
                  : builder.problems.notify(kind, place, issue.cause);
  }
}

/// Turns a notice into a sentence for results, without the local folder, since results are shared.
/// `held` says that the tables at `path` are in memory.
std::string as_caveat(std::string remark, const std::filesystem::path& path, bool held = false) {
  std::error_code unknown;
  const std::string whole = path.string() + ": ";
  const std::string folder =
      ((is_directory(path, unknown) ? path : path.parent_path()) / "").string();
  if (remark.starts_with(whole) && (held || is_directory(path, unknown))) {
    remark.erase(0, whole.size());
    if (io::is_letter(remark[0])) remark[0] &= ~0x20;
  } else if (remark.starts_with(folder)) {
    remark.erase(0, folder.size());
  }
  return remark + (remark.ends_with('?') ? "" : ".");
}

std::string as_caveat(const std::string& remark, const io::TableSet& tables) {
  for (const auto& [name, mapping] : tables.mappings()) {
    if (!mapping.file.empty() && remark.starts_with(mapping.file.string()))
      return as_caveat(remark, mapping.file);
  }
  return as_caveat(remark, tables.path(), tables.is_in_memory());
}

void refuse_unamortized_amounts(io::ScenarioBuilder& builder) {
  if (builder.data.settings.amortization) return;
  for (const SiteId id : builder.data.sites.ids()) {
    const Site& site = builder.data.sites[id];
    if (site.resale_value == 0 && site.closing_outlay == 0) continue;
    builder.problems.add(
        builder.site_rows.place(id.value()),
        fmt::format("the {} is a one-off amount, which needs [amortization] in the "
                    "settings to be set against a period's costs",
                    site.resale_value != 0 ? "resale_value" : "closing_outlay"));
  }
}

/// Runs the checks that need all tables, and moves the data into a Scenario. Throws InputProblems.
Scenario checked_scenario(io::ScenarioBuilder& builder) {
  io::Problems& problems = builder.problems;
  // A cell that could not be read leaves a value missing, which must not be reported a second time.
  const bool all_read = problems.count() == 0;
  report_issues(builder, NoticeKind::total_row, io::totals_rows(builder.data));
  report_issues(builder, NoticeKind::coordinates, io::misplaced_coordinates(builder.data));
  if (all_read) report_issues(builder, NoticeKind::other, io::unusable_items(builder.data));
  if (all_read) refuse_unamortized_amounts(builder);
  problems.raise();
  warn_of_doubtful_figures(builder);
  Scenario scenario(std::move(builder.data));
  warn_of_ineffective_rules(builder, scenario);
  problems.raise();
  if (!problems.placeholders().empty()) {
    problems.notify(
        NoticeKind::placeholders, "",
        fmt::format(
            "{}, not your figures, and every result rests on them: {}. Replace each one marked {}",
            placeholder_notice, fmt::join(problems.placeholders(), ", "), io::placeholder_mark));
  }
  builder.provenance.placeholders = problems.placeholders();
  scenario.set_provenance(std::move(builder.provenance));
  return scenario;
}

}  // namespace

void io::read_tables(ScenarioBuilder& builder) {
  read_settings(builder);
  read_demand(builder);
  read_sites(builder);
  read_operating_costs(builder);
  read_distance_rules(builder);
  read_sources(builder);
  read_lanes(builder);
  locate_places(builder);
  builder.tables.note_unread();
}

NoticeSink io::notices_into(Scenario& scenario, const std::filesystem::path& path,
                            NoticeSink notify) {
  return [&scenario, path, notify = std::move(notify)](const Notice& notice) {
    scenario.add_notice({notice.kind, as_caveat(notice.text, path), notice.demand_share, false});
    if (notify) notify(notice);
  };
}

WarningSink noting_in(Scenario& scenario, const std::filesystem::path& path, WarningSink warn) {
  return [keep = io::notices_into(scenario, path, {}),
          warn = std::move(warn)](const std::string& remark) {
    keep({NoticeKind::other, remark});
    if (warn) warn(remark);
  };
}

Scenario read_scenario(const std::filesystem::path& path, const WarningSink& warn,
                       const WarningSink& note) {
  return io::scenario_from({path}, io::as_warnings(warn), note);
}

Scenario io::scenario_from(const Input& input, const NoticeSink& notify, const WarningSink& note) {
  std::vector<Notice> notices;
  const auto pass_on = [&] {
    notices = sorted_by_severity(std::move(notices));
    if (notify) std::ranges::for_each(notices, notify);
  };
  auto problems = Problems::with_notices([&](const Notice& notice) { notices.push_back(notice); },
                                         note, input.stop);
  std::optional<TableSet> tables;
  std::optional<Scenario> scenario;
  try {
    ScenarioBuilder builder{tables.emplace(input, problems), problems};
    read_tables(builder);
    scenario = checked_scenario(builder);
  } catch (const InputError&) {
    pass_on();  // a warning often explains the refusal
    throw;
  }
  pass_on();
  for (Notice& notice : notices) {
    notice.text = as_caveat(notice.text, *tables);
    scenario->add_notice(std::move(notice));
  }
  return std::move(*scenario);
}

}  // namespace redoubt
