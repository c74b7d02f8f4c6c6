#include "report/decision.hpp"

#include <algorithm>
#include <map>

#include "report/backups.hpp"

namespace redoubt::simulate::report {
namespace {

constexpr std::size_t most_sites_named = 8;

std::string reassignment_advice(const Results& today, const Results& lead) {
  const std::vector<Reassignment> rows = reassignments(today, lead);
  const std::size_t primaries = std::ranges::count_if(
      rows, [](const Reassignment& row) { return row.primary != row.primary_before; });
  const auto branches = [](std::size_t count) { return counted(count, "branch", "branches"); };
  if (rows.empty()) return "No branch changes its primary or backup.";
  if (primaries == 0) return fmt::format("Give {} another backup.", branches(rows.size()));
  const std::size_t rest = rows.size() - primaries;
  return fmt::format(
      "Give {} another primary{}.", branches(primaries),
      rest > 0 ? fmt::format(", and {} more another backup", format_count(rest)) : "");
}

/// Says which sites to build, resize, close and keep, and how many branches to reassign.
std::string advice_finding(const DesignSet& design_set) {
  const Results& lead = design_set.lead();
  const bool sizes_differ = std::ranges::any_of(
      lead.warehouses, [](const WarehouseRow& row) { return row.size != "standard"; });
  std::map<SiteChange::Kind, std::vector<std::string>> names;
  for (const SiteChange& change : planned_changes(design_set)) {
    const bool sized =
        sizes_differ && change.kind != SiteChange::closes && change.kind != SiteChange::stays;
    const auto kind = change.kind == SiteChange::softens ? SiteChange::shrinks : change.kind;
    names[kind].push_back(sized ? fmt::format("{} ({})", change.name, change.size) : change.name);
  }
  const std::map<SiteChange::Kind, std::string_view> verbs{
      {SiteChange::opens, "Build"},    {SiteChange::grows, "Enlarge"},
      {SiteChange::hardens, "Harden"}, {SiteChange::shrinks, "Scale down"},
      {SiteChange::closes, "Close"},   {SiteChange::stays, "Keep"}};
  std::vector<std::string> sentences;
  sentences.reserve(names.size() + 1);
  for (const auto& [kind, sites] : names)
    sentences.push_back(fmt::format("{} {}.", verbs.at(kind), listed(sites, most_sites_named)));
  if (design_set.today)
    sentences.push_back(reassignment_advice(design_set.designs[*design_set.today], lead));
  return joined(sentences);
}

std::string risk_finding(const DesignSet& design_set) {
  const Results& lead = design_set.lead();
  const auto probability = [](const Results& results) {
    return format_percent(reported_summary(results).period_shortage_probability);
  };
  std::string text = fmt::format("Its shortage probability is {} per period{}", probability(lead),
                                 at_mean_demand(lead));
  if (design_set.against)
    text += ", against " + probability(design_set.designs[*design_set.against]);
  text += '.';
  if (!lead.stress.empty() && lead.stress[0].extra_cost > 0) {
    text += fmt::format(" Losing {} costs most: {} more a period.",
                        failed_name(lead, lead.stress[0]), rounded(lead.stress[0].extra_cost));
  }
  return joined({text, backup_finding(lead), stock_finding(lead)});
}

/// Says that the design is proven best, or else gives its gap. Empty if no gap is known.
std::string optimality_sentence(const Results& lead) {
  if (!lead.solver || !lead.solver->gap) return "";
  const SolverRecord& solver = *lead.solver;
  std::string inputs = "On these inputs";
  if (!solver.conditions.empty()) inputs += ", and among designs that " + solver.conditions + ",";
  // A sampled objective is an estimate, and so proves nothing.
  if (solver.gap <= proof_gap && is_exact(lead) && !solver.least_objective)
    return inputs + " it is proven best.";
  return fmt::format("{} the gap is {}{}: no design is better by more than that.", inputs,
                     is_exact(lead) ? "" : "about ", format_percent(*solver.gap));
}

/// Says how sure the advice is: the gap, the sensitivity, and any failure rates drawn at random.
std::string trust_finding(const Results& lead) {
  std::vector<std::string> sentences{optimality_sentence(lead), sensitivity_finding(lead)};
  const auto drawn = std::ranges::count(lead.sites, true, &SiteRow::probability_drawn);
  if (drawn > 0)
    sentences.push_back(fmt::format("The failure rates of {} were drawn at random, not given.",
                                    counted(drawn, "site")));
  return joined(sentences);
}

}  // namespace

std::vector<SiteChange> planned_changes(const DesignSet& design_set) {
  const Results& lead = design_set.lead();
  return site_changes(
      design_set.today ? built_sites(design_set.designs[*design_set.today]) : existing_sites(lead),
      lead);
}

std::string_view at_mean_demand(const Results& results) {
  const bool has_periods =
      std::ranges::count(results.notices, NoticeKind::averaged_demand, &Notice::kind) > 0;
  return has_periods && !results.options.demand_varies() ? " at mean demand" : "";
}

std::string backup_finding(const Results& results) {
  return no_backup_sentence(
      share_without_backup(results.assignments, &AssignmentRow::quantity, results.total_demand));
}

std::string stock_finding(const Results& results) {
  // The warehouses that recover only after some branch has run out, or in an unknown time.
  std::vector<std::string> too_slow, unknown;
  double first_day = unlimited, needed = 0;
  for (const StressEvent& event : results.stress) {
    const std::string& name = failed_name(results, event);
    if (!event.endurance) unknown.push_back(name);
    if (!event.endurance || !event.endurance->outlasts_stock()) continue;
    too_slow.push_back(name);
    first_day = std::min(first_day, event.endurance->time_to_survive_days.value());
    needed = std::max(needed, event.endurance->stock_days_needed);
  }
  if (unknown.size() == results.stress.size()) return "";
  std::vector<std::string> sentences;
  if (too_slow.empty()) {
    sentences.push_back(
        fmt::format("No single failure{} makes a branch run out before recovery, at mean demand.",
                    unknown.empty() ? "" : " whose length is known"));
  } else {
    sentences.push_back(fmt::format(
        "Recovery outlasts the branches’ stock at {}: at mean demand the first runs out {}, and up "
        "to {} of stock would be needed.",
        listed(too_slow), first_day > 0 ? "after " + in_days(first_day) : "at once",
        in_days(needed)));
  }
  if (!unknown.empty())
    sentences.push_back(fmt::format("The time to recover is not known for {}.", listed(unknown)));
  if (results.options.demand_varies())
    sentences.emplace_back("A failure in a busy period can do more harm.");
  if (!results.options.hazards.empty())
    sentences.emplace_back(
        "That is for a warehouse’s own failures; a hazard can last longer, or hit several.");
  sentences.emplace_back("The costs assume no stock.");
  return joined(sentences);
}

std::vector<Finding> decision_findings(const DesignSet& design_set) {
  std::vector<Finding> list{{"Recommendation", advice_finding(design_set)}};
  if (design_set.against)
    list.push_back({"Saving", saving_finding(design_set, *design_set.against)});
  list.push_back({"Risk", risk_finding(design_set)});
  if (std::string trust = trust_finding(design_set.lead()); !trust.empty())
    list.push_back({"Trust", std::move(trust)});
  return list;
}

}  // namespace redoubt::simulate::report
