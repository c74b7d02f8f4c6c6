#include "simulate/report/decision.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "common/format.hpp"
#include "simulate/report/wording.hpp"

namespace redoubt::simulate::report {
namespace {

constexpr std::size_t most_sites_named = 8;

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
  if (gain.is_nil) return "costs the same on average";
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
    return fmt::format("After {}, what is sold brings in {} once.",
                       building > 0 ? "building and closing" : "closing", rounded(-outlay));
  }
  const char* subject = closing == 0    ? "Building takes"
                        : building == 0 ? "Closing, less what is sold, takes"
                                        : "Building and closing, less what is sold, take";
  const std::string opening = fmt::format("{} an outlay of {}", subject, rounded(outlay));
  if (!lineup.today) return opening + " in all.";
  if (!gain.payback_years) return opening + ", which lower running costs do not pay back.";
  return fmt::format("{}, which lower running costs pay back in {} years, before interest.",
                     opening, rounded(*gain.payback_years, 2));
}

std::string saving_finding(const Lineup& lineup, std::size_t against) {
  const Results& from = lineup.designs[against];
  const Gain gain = gain_between(from, lineup.lead());
  const std::string rival = lineup.today ? "today"
                            : from.solver && from.solver->goal == "formula cost"
                                ? "the cheapest design by formula"
                                : named(lineup.names[against]);
  std::vector<std::string> sentences{
      fmt::format("Against {}, it {}.", rival, gain_in_words(from, gain))};
  if (lineup.reassigned) {
    Gain first = gain_between(from, lineup.designs[*lineup.reassigned]);
    first.yearly_saving.reset();
    sentences.push_back(
        fmt::format("Reassigning alone, with no building, {}.", gain_in_words(from, first)));
  }
  sentences.push_back(outlay_sentence(lineup, gain));
  return joined(sentences);
}

std::string risk_finding(const Lineup& lineup) {
  const Results& lead = lineup.lead();
  const auto chance = [](const Results& results) {
    return format_percent(quoted(results).period_shortage_probability);
  };
  std::string text = fmt::format("It falls short in {} of periods", chance(lead));
  if (lineup.against) text += ", against " + chance(lineup.designs[*lineup.against]);
  text += '.';
  if (!lead.stress.empty() && lead.stress[0].extra_cost > 0) {
    text += fmt::format(" Losing {} costs most: {} more a period.",
                        lead.warehouse_name(lead.stress[0].failed.at(0)),
                        rounded(lead.stress[0].extra_cost));
  }
  return joined({text, stock_finding(lead)});
}

std::string trust_finding(const Results& lead) {
  std::vector<std::string> sentences;
  if (lead.solver && lead.solver->gap) {
    sentences.push_back(lead.solver->status == "optimal"
                            ? "On these inputs it is proven best."
                            : fmt::format("On these inputs no design is better by more than {}.",
                                          format_percent(*lead.solver->gap)));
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

std::string stock_finding(const Results& results) {
  std::vector<std::string> outlasting;
  double first_day = unlimited, needed = 0;
  bool known = false;
  for (const StressEvent& event : results.stress) {
    known = known || event.endurance;
    if (!event.endurance || !event.endurance->outlasts_stock()) continue;
    outlasting.push_back(results.warehouse_name(event.failed.at(0)));
    first_day = std::min(first_day, event.endurance->time_to_survive_days.value());
    needed = std::max(needed, event.endurance->stock_days_needed);
  }
  if (!known) return "";
  const std::string caveat = "The costs assume no stock.";
  if (outlasting.empty())
    return "No single failure makes a branch run out before recovery. " + caveat;
  return fmt::format(
      "Recovery outlasts the branches’ stock at {}: the first runs out {}, and up to {} of stock "
      "would be needed. {}",
      listed(outlasting), first_day > 0 ? "after " + in_days(first_day) : "at once",
      in_days(needed), caveat);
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
