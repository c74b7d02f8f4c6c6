#include "report/decision.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "common/format.hpp"
#include "report/wording.hpp"

namespace redoubt::simulate::report {
namespace {

constexpr std::size_t most_sites_named = 8;
/// A search may be asked to stop at any gap, but only this one, the default, is called a proof.
constexpr double proof_gap = 1.000001e-4;

double capital_charge(const Results& results) {
  double charge = 0;
  for (const WarehouseRow& row : results.warehouses) charge += row.capital_charge;
  for (const ExistingRow& row : facts_of(results).existing) charge += row.capital_charge;
  return over_trial(results, charge);
}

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

std::string advice_finding(const Lineup& lineup) {
  const Results& lead = lineup.lead();
  const bool sizes_differ = std::ranges::any_of(
      lead.warehouses, [](const WarehouseRow& row) { return row.size != "standard"; });
  std::map<SiteChange::Kind, std::vector<std::string>> names;
  for (const SiteChange& change : planned_changes(lineup)) {
    const bool sized = sizes_differ && change.kind < SiteChange::closes;
    names[change.kind == SiteChange::softens ? SiteChange::shrinks : change.kind].push_back(
        sized ? fmt::format("{} ({})", change.name, change.size) : change.name);
  }
  std::vector<std::string> sentences;
  for (const auto& [kind, verb] : {std::pair(SiteChange::opens, "Build"),
                                   {SiteChange::grows, "Enlarge"},
                                   {SiteChange::hardens, "Harden"},
                                   {SiteChange::shrinks, "Scale down"},
                                   {SiteChange::closes, "Close"},
                                   {SiteChange::stays, "Keep"}}) {
    if (names.contains(kind))
      sentences.push_back(fmt::format("{} {}.", verb, listed(names[kind], most_sites_named)));
  }
  if (lineup.today) sentences.push_back(reassignment_advice(lineup.designs[*lineup.today], lead));
  return joined(sentences);
}

std::string gain_in_words(const Results& from, const Gain& gain) {
  if (gain.is_nil) return "has the same realized mean";
  return gain.is_noise ? "costs the same, as far as the simulation can tell"
                       : saving_in_words(from, gain);
}

std::string outlay_sentence(const Lineup& lineup, const Gain& gain) {
  double building = 0, closing = 0;
  for (const SiteChange& change : planned_changes(lineup))
    (change.kind == SiteChange::closes ? closing : building) += change.outlay;
  const double outlay = building + closing;
  if (building == 0 && closing == 0) return "";
  if (outlay <= 0) {
    const double running = lineup.today ? gain.yearly_running_saving.value_or(0) : 0;
    return fmt::format(
        "After {}, what is sold brings in {} once. The costs include that, spread over the years "
        "of amortization{}.",
        building > 0 ? "building and closing" : "closing", rounded(-outlay),
        running == 0 ? ""
                     : fmt::format("; running and shortage costs {} by {} a year",
                                   running > 0 ? "fall" : "rise", rounded(std::abs(running))));
  }
  const char* subject = closing == 0    ? "Building takes"
                        : building == 0 ? "Closing, less what is sold, takes"
                                        : "Building and closing, less what is sold, take";
  const std::string opening = fmt::format("{} an outlay of {}", subject, rounded(outlay));
  if (!lineup.today) return opening + " in all.";
  if (!gain.payback_years)
    return opening + ", which lower running and shortage costs do not pay back.";
  return fmt::format(
      "{}, which lower running and shortage costs pay back in {} years, before interest.", opening,
      rounded(*gain.payback_years, 2));
}

std::string rival_in_words(const Lineup& lineup, std::size_t against) {
  const Results& rival = lineup.designs[against];
  if (lineup.today) return "today";
  if (role_of(rival) != DesignRole::cheapest) return named(lineup.names[against]);
  return rival.solver && rival.solver->gap <= proof_gap
             ? "the cheapest design by formula"
             : "the cheapest design by formula that was found";
}

/// Why a design is recommended that costs more than `from`, unless `steadier_sentence` says so.
std::string extra_cost_sentence(const Results& from, const Results& lead) {
  const Summary &before = quoted(from), &after = quoted(lead);
  if (!from.violations.empty() && lead.violations.empty())
    return "It is recommended because it keeps the rules, which the other breaks.";
  const bool weighs_tail = lead.solver && lead.solver->risk_weight > 0;
  if (weighs_tail && after.tails.at(0).cvar < before.tails.at(0).cvar)
    return "It is recommended because its worst periods cost less (a lower CVaR).";
  if (after.period_shortage_probability < before.period_shortage_probability)
    return lead.solver && lead.solver->least_objective
               ? ""
               : "It is recommended because its shortage probability is lower.";
  return lead.solver && !lead.solver->conditions.empty()
             ? fmt::format("It is the best that was found among designs that {}.",
                           lead.solver->conditions)
             : "";
}

/// Where the design with the least objective gave way to one that is short less often.
std::string steadier_sentence(const Results& lead) {
  if (!lead.solver || !lead.solver->least_objective || !lead.solver->objective) return "";
  const SolverRecord& solver = *lead.solver;
  const double share = solver.least_shortage_probability.value_or(0);
  return fmt::format(
      "It costs {} more than the design with the least {} that was found, because its shortage "
      "probability is lower: that one’s is {}{}.",
      format_percent(*solver.objective / *solver.least_objective - 1), solver.goal,
      format_percent(share),
      share > solver.max_shortage_probability.value_or(1) ? ", which is above the limit" : "");
}

std::string_view why_reassigning_costs_more(const Results& today, const Results& reassigned) {
  const auto& left = reassigned.violations;
  if (std::ranges::any_of(today.violations, [&](const std::string& text) {
        return std::ranges::count(left, text) == 0;
      }))
    return ", since it keeps rules that today’s network breaks";
  return quoted(reassigned).tails.at(0).cvar < quoted(today).tails.at(0).cvar
             ? ", but its worst periods cost less (a lower CVaR)"
             : "";
}

std::string saving_finding(const Lineup& lineup, std::size_t against) {
  const Results& from = lineup.designs[against];
  const Gain gain = gain_between(from, lineup.lead());
  std::vector<std::string> sentences{fmt::format("Against {}{}, it {}.",
                                                 rival_in_words(lineup, against),
                                                 at_mean_demand(from), gain_in_words(from, gain))};
  if (gain.saving < 0 && !gain.is_nil)
    sentences.push_back(extra_cost_sentence(from, lineup.lead()));
  if (lineup.reassigned) {
    const Results& reassigned = lineup.designs[*lineup.reassigned];
    Gain first = gain_between(from, reassigned);
    first.yearly_saving.reset();
    const bool costs_more = first.saving < 0 && !first.is_nil && !first.is_noise;
    sentences.push_back(
        fmt::format("Reassigning alone, with no building, {}{}.", gain_in_words(from, first),
                    costs_more ? why_reassigning_costs_more(from, reassigned) : ""));
  }
  sentences.push_back(outlay_sentence(lineup, gain));
  sentences.push_back(steadier_sentence(lineup.lead()));
  return joined(sentences);
}

std::string risk_finding(const Lineup& lineup) {
  const Results& lead = lineup.lead();
  const auto chance = [](const Results& results) {
    return format_percent(quoted(results).period_shortage_probability);
  };
  std::string text = fmt::format("Its shortage probability is {} per period{}", chance(lead),
                                 at_mean_demand(lead));
  if (lineup.against) text += ", against " + chance(lineup.designs[*lineup.against]);
  text += '.';
  if (!lead.stress.empty() && lead.stress[0].extra_cost > 0) {
    text += fmt::format(" Losing {} costs most: {} more a period.",
                        lead.warehouse_name(lead.stress[0].failed.at(0)),
                        rounded(lead.stress[0].extra_cost));
  }
  return joined({text, backup_finding(lead), stock_finding(lead)});
}

std::string trust_finding(const Results& lead) {
  std::vector<std::string> sentences;
  if (lead.solver && lead.solver->gap) {
    const SolverRecord& solver = *lead.solver;
    const std::string inputs =
        "On these inputs" +
        (solver.conditions.empty() ? "" : ", and among designs that " + solver.conditions + ",");
    // A sampled objective is an estimate, and so proves nothing.
    sentences.push_back(
        solver.gap <= proof_gap && is_exact(lead) && !solver.least_objective
            ? inputs + " it is proven best."
            : fmt::format("{} the gap is {}{}: no design is better by more than that.", inputs,
                          is_exact(lead) ? "" : "about ", format_percent(*solver.gap)));
  }
  if (lead.sensitivity) sentences.push_back(sensitivity_finding(lead));
  if (const auto drawn = std::ranges::count(lead.sites, true, &SiteRow::probability_drawn);
      drawn > 0)
    sentences.push_back(fmt::format("The failure rates of {} were drawn at random, not given.",
                                    counted(drawn, "site")));
  return joined(sentences);
}

}  // namespace

Gain gain_between(const Results& from, const Results& to) {
  const Summary &before = quoted(from), &after = quoted(to);
  Gain gain{before.mean - after.mean};
  gain.is_nil = std::abs(gain.saving) <= 1e-9 * before.mean;
  // Taking the two runs as independent overstates the noise where they met the same failures.
  gain.is_noise =
      std::abs(gain.saving) <= confidence_z * std::hypot(before.std_error, after.std_error);
  gain.outlay = outlay_of(site_changes(built_sites(from), to));
  if (!from.period_days) return gain;
  const double years = over_trial(from, *from.period_days) / 365;
  gain.yearly_saving = gain.saving / years;
  const double running = gain.saving + capital_charge(to) - capital_charge(from);
  gain.yearly_running_saving = running / years;
  if (gain.outlay > 0 && running > 0) gain.payback_years = gain.outlay / (running / years);
  return gain;
}

std::string saving_in_words(const Results& from, const Gain& gain) {
  const std::string text =
      gain.saving > 0 ? fmt::format("saves {} a {} ({})", rounded(gain.saving), trial_word(from),
                                    format_percent(gain.saving / quoted(from).mean))
                      : fmt::format("costs {} more a {}", rounded(-gain.saving), trial_word(from));
  return text + (gain.yearly_saving
                     ? fmt::format(", or about {} a year", rounded(std::abs(*gain.yearly_saving)))
                     : "");
}

std::vector<SiteChange> planned_changes(const Lineup& lineup) {
  const Results& lead = lineup.lead();
  return site_changes(
      lineup.today ? built_sites(lineup.designs[*lineup.today]) : existing_sites(lead), lead);
}

std::string_view at_mean_demand(const Results& results) {
  const bool has_periods =
      std::ranges::count(results.notices, NoticeKind::averaged_demand, &Notice::kind) > 0;
  return has_periods && !results.options.demand_varies() ? " at mean demand" : "";
}

std::string backup_finding(const Results& results) {
  double unbacked = 0;
  for (const AssignmentRow& row : results.assignments) unbacked += row.backup ? 0 : row.quantity;
  if (unbacked == 0) return "";
  return fmt::format("{} of all units have no backup.",
                     format_percent(std::min(1.0, unbacked / results.total_demand)));
}

std::string stock_finding(const Results& results) {
  std::vector<std::string> outlasting, untimed;
  double first_day = unlimited, needed = 0;
  for (const StressEvent& event : results.stress) {
    const std::string& name = results.warehouse_name(event.failed.at(0));
    if (!event.endurance) untimed.push_back(name);
    if (!event.endurance || !event.endurance->outlasts_stock()) continue;
    outlasting.push_back(name);
    first_day = std::min(first_day, event.endurance->time_to_survive_days.value());
    needed = std::max(needed, event.endurance->stock_days_needed);
  }
  if (untimed.size() == results.stress.size()) return "";
  std::vector<std::string> sentences{
      outlasting.empty()
          ? fmt::format(
                "No single failure{} makes a branch run out before recovery, at mean demand.",
                untimed.empty() ? "" : " whose length is known")
          : fmt::format("Recovery outlasts the branches’ stock at {}: at mean demand the first "
                        "runs out {}, and up to {} of stock would be needed.",
                        listed(outlasting),
                        first_day > 0 ? "after " + in_days(first_day) : "at once",
                        in_days(needed))};
  if (!untimed.empty())
    sentences.push_back(fmt::format("The time to recover is not known for {}.", listed(untimed)));
  if (results.options.demand_varies())
    sentences.emplace_back("A failure in a busy period can do more harm.");
  if (!results.options.hazards.empty())
    sentences.emplace_back(
        "That is for a warehouse’s own failures; a hazard can last longer, or hit several.");
  sentences.emplace_back("The costs assume no stock.");
  return joined(sentences);
}

std::vector<Finding> decision_findings(const Lineup& lineup) {
  std::vector<Finding> list{{"Recommendation", advice_finding(lineup)}};
  if (lineup.against) list.push_back({"Saving", saving_finding(lineup, *lineup.against)});
  list.push_back({"Risk", risk_finding(lineup)});
  if (std::string trust = trust_finding(lineup.lead()); !trust.empty())
    list.push_back({"Trust", std::move(trust)});
  return list;
}

}  // namespace redoubt::simulate::report
