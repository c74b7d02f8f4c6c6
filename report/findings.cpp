#include "report/findings.hpp"

#include <algorithm>
#include <cmath>

#include "report/decision.hpp"

namespace redoubt::simulate::report {
namespace {

/// Compares the formula cost with the realized mean. `subject` is a phrase such as "the design".
std::string cost_finding(const Results& results, const std::string& subject) {
  const double formula = over_trial(results, results.formula.total());
  const double mean = reported_summary(results).mean;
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
  const Summary& summary = reported_summary(results);
  const double probability = summary.period_shortage_probability;
  if (probability <= 0 && is_exact(results))
    return fmt::format("It serves all demand in every period{}.", at_mean_demand(results));
  if (probability <= 0)
    return fmt::format("It served all demand in each of {} simulated{}.",
                       counted(summary.trials * results.options.periods, "period"),
                       at_mean_demand(results));
  return fmt::format(
      "Its shortage probability is {} per period{}{}. Its fill rate, the share of all demand that "
      "is served, is {}.",
      format_percent(probability), at_mean_demand(results),
      probability < 0.3 ? ", about 1 in " + rounded(std::round(1 / probability)) : "",
      format_percent(summary.fill_rate));
}

/// States the cost with nothing down, and the VaR and CVaR.
std::string tail_finding(const Results& results) {
  const std::vector<TailFigures>& tails = reported_summary(results).tails;
  return fmt::format(
      "With nothing down, a {0} costs {1}. A 1-in-20 {0} costs {2} (VaR 0.95), and a 1-in-100 {0} "
      "{3} (VaR 0.99). The worst 5% of {0}s average {4} (CVaR 0.95).",
      trial_word(results), rounded(over_trial(results, results.normal_cost)),
      rounded(tails.at(0).var), rounded(tails.at(1).var), rounded(tails.at(0).cvar));
}

/// The phrase that follows "Losing it", such as "adds 500 to a period's cost and leaves ...".
std::string effect_of(const StressEvent& event) {
  const std::string cost = rounded(std::abs(event.extra_cost));
  const std::size_t branches = event.shortages.size();
  return fmt::format("{} a period’s cost and leaves {} short, at mean demand",
                     event.extra_cost < 0 ? "takes " + cost + " off" : "adds " + cost + " to",
                     branches == 0 ? "no branch" : counted(branches, "branch", "branches"));
}

/// Names the warehouse with the largest share of the CVaR, and the most expensive single failure.
std::string weak_point_finding(const Results& results) {
  const StressEvent& worst = results.stress.front();
  const std::string& worst_name = failed_name(results, worst);
  const auto top = std::ranges::max_element(
      results.warehouses, {}, [](const WarehouseRow& row) { return row.tail_loss.at(0); });
  const auto share = tail_share(results, *top);
  const bool none_failed = std::ranges::all_of(
      results.warehouses, [](const WarehouseRow& row) { return row.down_share == 0; });
  if (!share || none_failed)
    return fmt::format("{} matters most: losing it {}.", worst_name, effect_of(worst));
  const auto warehouse = static_cast<std::size_t>(top - results.warehouses.begin());
  std::string text = fmt::format(
      "{} matters most: its branches account for {} of the extra cost in the worst 5% of {}s.",
      results.warehouse_name(warehouse), format_percent(*share), trial_word(results));
  for (const StressEvent& event : results.stress) {
    if (event.failed == std::vector{warehouse}) text += " Losing it " + effect_of(event) + ".";
  }
  if (worst.failed[0] == warehouse) return text;
  return text + fmt::format(" The most expensive single failure is that of {}, which {}.",
                            worst_name, effect_of(worst));
}

/// Says which existing warehouses the design closes or resizes. Empty if it changes none.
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

}  // namespace

std::vector<Finding> Findings::all() const {
  std::vector<Finding> list = notices;
  for (const auto* part : {&headline, &details})
    list.insert(list.end(), part->begin(), part->end());
  return list;
}

Findings findings(const DesignSet& design_set) {
  const Results& lead = design_set.lead();
  Findings found;
  for (const Notice& notice : notices_of(lead)) {
    if (is_shown_above_results(notice.kind))
      found.notices.push_back(
          {notice.kind == NoticeKind::what_if ? "What if" : "Placeholders", notice.text});
  }
  std::vector<Finding>& of_lead = design_set.recommended ? found.details : found.headline;
  const auto add = [](std::vector<Finding>& list, const char* topic, std::string text) {
    if (!text.empty()) list.push_back({topic, std::move(text)});
  };
  std::string subject = design_set.designs.size() == 1 ? "the design" : "the main design";
  if (design_set.recommended) subject = "the recommended design";
  of_lead = {{"Cost", cost_finding(lead, subject)},
             {"Service",
              joined({service_finding(lead), design_set.recommended ? "" : backup_finding(lead)})},
             {fmt::format("Bad {}s", trial_word(lead)), tail_finding(lead)}};
  if (!lead.stress.empty()) add(of_lead, "Weak point", weak_point_finding(lead));
  add(of_lead, "Existing sites", change_finding(lead));
  if (design_set.recommended) {
    found.decision = decision_findings(design_set);
    found.headline = found.decision;
  } else {
    add(of_lead, "Stock", stock_finding(lead));
    add(of_lead, "Trust", sensitivity_finding(lead));
    if (design_set.against)
      add(of_lead, "Alternative", describe_alternative(design_set, *design_set.against));
  }
  add(found.headline, "Caution", caution_finding(design_set));
  return found;
}

}  // namespace redoubt::simulate::report
