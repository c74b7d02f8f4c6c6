#include "report/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "common/format.hpp"
#include "report/decision.hpp"
#include "report/wording.hpp"

namespace redoubt::simulate::report {
namespace {

std::string cost_finding(const Results& results, const std::string& subject) {
  const double formula = over_trial(results, results.formula.total());
  const double mean = quoted(results).mean;
  const std::string span = results.options.periods == 1
                               ? "a period"
                               : "over a horizon of " + counted(results.options.periods, "period");
  const std::string text = fmt::format(
      "The formula cost of {} is {} {}{}. Its realized mean, the average cost with failures "
      "played out, is ",
      subject, rounded(formula), span, at_mean_demand(results));
  if (std::abs(mean - formula) <= 1e-4 * formula) return text + "the same.";
  if (formula <= 0) return text + rounded(mean) + ".";
  return text + fmt::format("{}, which is {} {}.", rounded(mean),
                            format_percent(std::abs(mean / formula - 1)),
                            mean > formula ? "more" : "less");
}

std::string service_finding(const Results& results) {
  const Summary& summary = quoted(results);
  const double chance = summary.period_shortage_probability;
  if (chance <= 0) {
    if (is_exact(results))
      return fmt::format("It serves all demand in every period{}.", at_mean_demand(results));
    return fmt::format("It served all demand in each of {} simulated{}.",
                       counted(summary.trials * results.options.periods, "period"),
                       at_mean_demand(results));
  }
  return fmt::format(
      "Its shortage probability is {} per period{}{}. Its fill rate, the share of all demand that "
      "is served, is {}.",
      format_percent(chance), at_mean_demand(results),
      chance < 0.3 ? ", about 1 in " + rounded(std::round(1 / chance)) : "",
      format_percent(summary.fill_rate));
}

std::string tail_finding(const Results& results) {
  const std::vector<TailFigures>& tails = quoted(results).tails;
  return fmt::format(
      "With nothing down, a {0} costs {1}. A 1-in-20 {0} costs {2} (VaR 0.95), and a 1-in-100 {0} "
      "{3} (VaR 0.99). The worst 5% of {0}s average {4} (CVaR 0.95).",
      trial_word(results), rounded(over_trial(results, results.normal_cost)),
      rounded(tails.at(0).var), rounded(tails.at(1).var), rounded(tails.at(0).cvar));
}

std::string effect_of(const StressEvent& event) {
  return fmt::format("{} {} {} a period’s cost and leaves {} short, at mean demand",
                     event.extra_cost < 0 ? "takes" : "adds", rounded(std::abs(event.extra_cost)),
                     event.extra_cost < 0 ? "off" : "to",
                     event.shortages.empty()
                         ? "no branch"
                         : counted(event.shortages.size(), "branch", "branches"));
}

std::string weak_point_finding(const Results& results) {
  const StressEvent& dearest = results.stress.front();
  const std::string& dearest_name = results.warehouse_name(dearest.failed.at(0));
  const auto top = std::ranges::max_element(
      results.warehouses, {}, [](const WarehouseRow& row) { return row.tail_loss.at(0); });
  const auto share = tail_share(results, *top);
  if (!share || std::ranges::all_of(results.warehouses,
                                    [](const WarehouseRow& row) { return row.down_share == 0; })) {
    return fmt::format("{} matters most: losing it {}.", dearest_name, effect_of(dearest));
  }
  const auto warehouse = static_cast<std::size_t>(top - results.warehouses.begin());
  std::string text = fmt::format(
      "{} matters most: its branches account for {} of the extra cost in the worst 5% of {}s.",
      results.warehouse_name(warehouse), format_percent(*share), trial_word(results));
  for (const StressEvent& event : results.stress) {
    if (event.failed == std::vector{warehouse}) {
      text += fmt::format(" Losing it {}.", effect_of(event));
    }
  }
  if (dearest.failed[0] == warehouse) return text;
  return text + fmt::format(" The most expensive single failure is that of {}, which {}.",
                            dearest_name, effect_of(dearest));
}

/// Empty where every existing warehouse stays as it is.
std::string change_finding(const Results& results) {
  std::vector<std::string> closed, changes;
  for (const ExistingRow& row : facts_of(results).existing) {
    const std::string& site = results.sites[row.site].name;
    if (!row.warehouse) {
      closed.push_back(site);
    } else if (const std::string& size = results.warehouses[*row.warehouse].size;
               size != row.size) {
      changes.push_back(fmt::format("{} from {} to {}", site, row.size, size));
    }
  }
  std::vector<std::string> parts;
  if (!closed.empty()) parts.push_back("closes " + listed(closed));
  if (!changes.empty()) parts.push_back("changes " + listed(changes));
  return parts.empty() ? "" : fmt::format("It {}.", fmt::join(parts, ", and "));
}

/// The notices of the leading design and those that only others have, the gravest first.
std::vector<Notice> notices_in(const Lineup& lineup) {
  std::vector<Notice> notices = notices_of(lineup.lead());
  for (std::size_t k = 0; k < lineup.designs.size(); ++k) {
    const std::vector<Notice> told = notices;
    for (Notice& notice : notices_of(lineup.designs[k])) {
      if (std::ranges::count(told, notice.text, &Notice::text) > 0) continue;
      if (notice.kind != NoticeKind::baseline && notice.kind != NoticeKind::filled_baseline)
        notice.text = fmt::format("For {}: {}", named(lineup.names[k]), notice.text);
      notices.push_back(std::move(notice));
    }
  }
  return by_gravity(std::move(notices));
}

std::vector<std::string> cautions_about(const Results& results) {
  std::vector<std::string> sentences;
  if (results.options.policy == Policy::paper) {
    sentences.emplace_back(
        "It was simulated under the “paper” policy, in which a backup never fails or fills up, so "
        "the real risk is greater.");
  }
  if (results.options.shards > 1) {
    sentences.push_back(fmt::format("This is only part {} of {} of the simulation.",
                                    results.options.shard, results.options.shards));
  }
  if (!results.validation.passed ||
      (results.probability_draws && !results.probability_draws->passed)) {
    sentences.emplace_back("The simulation does not confirm the cost formula.");
  }
  if (!results.violations.empty()) {
    sentences.push_back(
        fmt::format("The design breaks the planning rules in {}, listed under "
                    "“Method and limits”.",
                    counted(results.violations.size(), "place")));
  }
  if (!is_exact(results) && !results.warnings.empty()) {
    sentences.emplace_back(
        "Some figures are rough for lack of trials; “Method and limits” says which.");
  }
  return sentences;
}

std::vector<std::string> cautions_about_others(const Lineup& lineup) {
  std::vector<std::string> sentences;
  for (std::size_t k = 0; k < lineup.designs.size(); ++k) {
    if (&lineup.designs[k] == &lineup.lead()) continue;
    const std::string name = named(lineup.names[k]);
    if (const auto setting = unlike_setting(lineup.designs[0], lineup.designs[k])) {
      sentences.push_back(
          fmt::format("{} was simulated with another {}, so its figures are not like for like.",
                      name, *setting));
    }
    std::vector<std::string> broken = lineup.designs[k].violations;
    if (k == lineup.reassigned) {
      const auto& todays = lineup.designs[lineup.today.value()].violations;
      const std::set<std::string> told(todays.begin(), todays.end());
      std::erase_if(broken, [&](const std::string& text) { return told.contains(text); });
    }
    if (broken.empty()) continue;
    sentences.push_back(fmt::format(
        "{} breaks the planning rules{}: {}.", k == lineup.today ? "Today’s network" : name,
        broken.size() > 1 ? fmt::format(" in {} places, such as this", format_count(broken.size()))
                          : "",
        broken[0]));
  }
  return sentences;
}

/// The gravest notices come first, and those that only inform come last.
std::string caution_finding(const Lineup& lineup) {
  const std::vector<Notice> of_lead = notices_of(lineup.lead());
  std::map<Severity, std::vector<std::string>> texts;
  for (const Notice& notice : notices_in(lineup)) {
    const bool heads_page = heads_results(notice.kind) && std::ranges::count(of_lead, notice) > 0;
    // `stock_finding` says that the costs assume no stock.
    if (!heads_page && notice.kind != NoticeKind::no_stock)
      texts[notice.severity()].push_back(notice.text);
  }
  return joined({joined(texts[Severity::critical]), joined(cautions_about(lineup.lead())),
                 joined(cautions_about_others(lineup)), joined(texts[Severity::warning]),
                 joined(texts[Severity::info])});
}

}  // namespace

std::vector<Finding> Findings::all() const {
  std::vector<Finding> list = notices;
  for (const auto* part : {&headline, &details})
    list.insert(list.end(), part->begin(), part->end());
  return list;
}

Findings findings(const Lineup& lineup) {
  const Results& lead = lineup.lead();
  Findings found;
  for (const Notice& notice : notices_of(lead)) {
    if (heads_results(notice.kind))
      found.notices.push_back(
          {notice.kind == NoticeKind::what_if ? "What if" : "Placeholders", notice.text});
  }
  std::vector<Finding>& own = lineup.recommended ? found.details : found.headline;
  const auto add = [](std::vector<Finding>& list, const char* topic, std::string text) {
    if (!text.empty()) list.push_back({topic, std::move(text)});
  };
  own = {
      {"Cost", cost_finding(lead, lineup.recommended           ? "the recommended design"
                                  : lineup.designs.size() == 1 ? "the design"
                                                               : "the main design")},
      {"Service", joined({service_finding(lead), lineup.recommended ? "" : backup_finding(lead)})},
      {fmt::format("Bad {}s", trial_word(lead)), tail_finding(lead)}};
  if (!lead.stress.empty()) add(own, "Weak point", weak_point_finding(lead));
  add(own, "Existing sites", change_finding(lead));
  if (lineup.recommended) {
    found.headline = decision_findings(lineup);
  } else {
    add(own, "Stock", stock_finding(lead));
    if (lead.sensitivity) add(own, "Trust", sensitivity_finding(lead));
    if (lineup.against) add(own, "Alternative", weigh_alternative(lineup, *lineup.against));
  }
  add(found.headline, "Caution", caution_finding(lineup));
  return found;
}

}  // namespace redoubt::simulate::report
