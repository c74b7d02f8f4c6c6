#include "report/changes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "report/design_set.hpp"
#include "report/wording.hpp"

namespace redoubt::simulate::report {
namespace {

SiteChange::Kind kind_of_change(const BuiltSite& before, const BuiltSite& after) {
  if (after.size == before.size) return SiteChange::stays;
  if (after.capacity == before.capacity && after.failure_factor != before.failure_factor)
    return after.failure_factor < before.failure_factor ? SiteChange::hardens : SiteChange::softens;
  return after.capacity >= before.capacity ? SiteChange::grows : SiteChange::shrinks;
}

/// One assignment of a branch, in a form that can be compared between designs.
struct NamedAssignment {
  std::string_view primary, backup, product;
  long millionths = 0;  ///< Its share of the demand.
  auto operator<=>(const NamedAssignment&) const = default;
};

std::vector<std::set<NamedAssignment>> assignments_by_branch(const Results& results) {
  std::vector<std::set<NamedAssignment>> by_branch(results.branches.size());
  for (const AssignmentRow& row : results.assignments) {
    const auto backup = row.backup ? results.warehouse_name(*row.backup) : std::string_view();
    by_branch[row.branch].insert(
        {results.warehouse_name(row.primary), backup, row.product, std::lround(row.share * 1e6)});
  }
  return by_branch;
}

/// The distinct warehouse names in the member `role`, primary or backup, joined as "A and B".
std::string names_in(const std::set<NamedAssignment>& assignments,
                     std::string_view NamedAssignment::*role) {
  std::set<std::string> names;
  for (const NamedAssignment& assignment : assignments) names.emplace(assignment.*role);
  names.erase("");
  return all_listed({names.begin(), names.end()});
}

}  // namespace

std::vector<BuiltSite> built_sites(const Results& results) {
  std::vector<BuiltSite> sites;
  sites.reserve(results.warehouses.size());
  for (const WarehouseRow& row : results.warehouses)
    sites.push_back({row.site, results.sites[row.site].name, row.size, row.capacity,
                     row.failure_factor, row.outlay});
  return sites;
}

std::vector<BuiltSite> existing_sites(const Results& results) {
  std::vector<BuiltSite> sites;
  for (const ExistingRow& row : facts_of(results).existing)
    sites.push_back({row.site, results.sites[row.site].name, row.size, row.capacity,
                     row.failure_factor, row.outlay});
  // A file of the first release knows only which of the design's own warehouses exist.
  for (const WarehouseRow& row : results.warehouses) {
    if (row.existing && !results.network)
      sites.push_back({row.site, results.sites[row.site].name, row.size});
  }
  return sites;
}

std::string_view SiteChange::kind_name() const {
  return std::array{"opens",  "grows", "is hardened", "shrinks", "is hardened less",
                    "closes", "stays"}
      .at(kind);
}

std::vector<SiteChange> site_changes(const std::vector<BuiltSite>& from,
                                     const std::vector<BuiltSite>& to) {
  std::vector<SiteChange> changes;
  for (const BuiltSite& after : to) {
    const auto before = std::ranges::find(from, after.site, &BuiltSite::site);
    if (before == from.end()) {
      changes.push_back({SiteChange::opens, after.site, after.name, "", after.size, after.outlay});
    } else {
      changes.push_back({kind_of_change(*before, after), after.site, after.name, before->size,
                         after.size, std::max(0.0, after.outlay - before->outlay)});
    }
  }
  for (const BuiltSite& before : from) {
    if (std::ranges::count(to, before.site, &BuiltSite::site) == 0)
      changes.push_back({SiteChange::closes, before.site, before.name, before.size});
  }
  std::ranges::sort(changes, {},
                    [](const SiteChange& one) { return std::tie(one.kind, one.name); });
  return changes;
}

std::vector<SiteChange> site_changes(const std::vector<BuiltSite>& from, const Results& to) {
  std::vector<SiteChange> changes = site_changes(from, built_sites(to));
  for (const ExistingRow& row : facts_of(to).existing) {
    const auto change = std::ranges::find(changes, row.site, &SiteChange::site);
    if (row.warehouse || change == changes.end()) continue;
    change->outlay = row.closing_outlay;
    change->closing_cost = row.closing_cost;
  }
  return changes;
}

double outlay_of(const std::vector<SiteChange>& changes) {
  double outlay = 0;
  for (const SiteChange& change : changes) outlay += change.outlay;
  return outlay;
}

std::string changes_in_words(const std::vector<SiteChange>& changes,
                             const std::string& last_clause) {
  std::map<SiteChange::Kind, std::vector<std::string>> names;
  for (const SiteChange& change : changes) names[change.kind].push_back(change.name);
  std::vector<std::string> clauses;
  for (const auto& [kind, verb] : {std::pair(SiteChange::opens, "adds "),
                                   {SiteChange::closes, "does without "},
                                   {SiteChange::grows, "enlarges "},
                                   {SiteChange::shrinks, "scales down "},
                                   {SiteChange::hardens, "hardens "},
                                   {SiteChange::softens, "does less to harden "}}) {
    if (names.contains(kind)) clauses.push_back(verb + listed(names[kind]));
  }
  if (!last_clause.empty()) clauses.push_back(last_clause);
  if (clauses.size() < 2) return all_listed(clauses);
  const char* separator = clauses.size() > 2 ? "; " : ", ";  // A clause may hold commas.
  return fmt::format("{}{}and {}", fmt::join(clauses.begin(), clauses.end() - 1, separator),
                     separator, clauses.back());
}

std::vector<Reassignment> reassignments(const Results& from, const Results& to) {
  const auto before = assignments_by_branch(from), after = assignments_by_branch(to);
  const auto primary = &NamedAssignment::primary, backup = &NamedAssignment::backup;
  std::vector<Reassignment> rows;
  for (std::size_t k = 0; k < std::min(before.size(), after.size()); ++k) {
    if (before[k] != after[k])
      rows.push_back({k, names_in(before[k], primary), names_in(after[k], primary),
                      names_in(before[k], backup), names_in(after[k], backup)});
  }
  return rows;
}

}  // namespace redoubt::simulate::report
