#include <algorithm>
#include <cmath>

#include "report/decision.hpp"

namespace redoubt::simulate::report {
namespace {

/// The part of a trial's cost that spreads one-off amounts, such as building, over the years.
double capital_charge(const Results& results) {
  double charge = 0;
  for (const WarehouseRow& row : results.warehouses) charge += row.capital_charge;
  for (const ExistingRow& row : facts_of(results).existing) charge += row.capital_charge;
  return over_trial(results, charge);
}

/// "saves 416,000 a period (8.71%), or about 3.38 million a year", or "costs 5 more a period".
std::string saving_in_words(const Results& from, const Gain& gain) {
  std::string text =
      gain.saving > 0 ? fmt::format("saves {} a {} ({})", rounded(gain.saving), trial_word(from),
                                    format_percent(gain.saving / reported_summary(from).mean))
                      : fmt::format("costs {} more a {}", rounded(-gain.saving), trial_word(from));
  if (gain.yearly_saving)
    text += ", or about " + rounded(std::abs(*gain.yearly_saving)) + " a year";
  return text;
}

std::string gain_in_words(const Results& from, const Gain& gain) {
  if (gain.is_zero) return "has the same realized mean";
  return gain.is_noise ? "costs the same, as far as the simulation can tell"
                       : saving_in_words(from, gain);
}

/// Says what building and closing cost or bring in once, and how soon an outlay is paid back.
std::string outlay_sentence(const DesignSet& design_set, const Gain& gain) {
  double building = 0, closing = 0;
  for (const SiteChange& change : planned_changes(design_set)) {
    double& total = change.kind == SiteChange::closes ? closing : building;
    total += change.outlay;
  }
  const double outlay = building + closing;
  if (building == 0 && closing == 0) return "";
  if (outlay <= 0) {
    const std::string text = fmt::format(
        "After {}, what is sold brings in {} once. The costs include that, spread over the years "
        "of amortization",
        building > 0 ? "building and closing" : "closing", rounded(-outlay));
    const double running = gain.yearly_running_saving.value_or(0);
    if (!design_set.today || running == 0) return text + ".";
    return text + fmt::format("; running and shortage costs {} by {} a year.",
                              running > 0 ? "fall" : "rise", rounded(std::abs(running)));
  }
  const char* subject = closing == 0    ? "Building takes"
                        : building == 0 ? "Closing, less what is sold, takes"
                                        : "Building and closing, less what is sold, take";
  const std::string opening = fmt::format("{} an outlay of {}", subject, rounded(outlay));
  if (!design_set.today) return opening + " in all.";
  if (!gain.payback_years)
    return opening + ", which lower running and shortage costs do not pay back.";
  return fmt::format(
      "{}, which lower running and shortage costs pay back in {} years, before interest.", opening,
      rounded(*gain.payback_years, 2));
}

std::string compared_design_in_words(const DesignSet& design_set, std::size_t against) {
  const Results& other = design_set.designs[against];
  if (design_set.today) return "today";
  if (role_of(other) != DesignRole::cheapest) return named(design_set.names[against]);
  return other.solver && other.solver->gap <= proof_gap
             ? "the cheapest design by formula"
             : "the cheapest design by formula that was found";
}

/// Why `lead` is recommended although it costs more than `from`. Empty if no reason is known, or if
/// `shortage_tradeoff_sentence` gives it.
std::string extra_cost_sentence(const Results& from, const Results& lead) {
  const Summary &before = reported_summary(from), &after = reported_summary(lead);
  if (!from.violations.empty() && lead.violations.empty())
    return "It is recommended because it keeps the rules, which the other breaks.";
  const bool weighs_tail = lead.solver && lead.solver->risk_weight > 0;
  if (weighs_tail && after.tails.at(0).cvar < before.tails.at(0).cvar)
    return "It is recommended because its worst periods cost less (a lower CVaR).";
  if (after.period_shortage_probability < before.period_shortage_probability) {
    if (lead.solver && lead.solver->least_objective) return "";
    return "It is recommended because its shortage probability is lower.";
  }
  if (!lead.solver || lead.solver->conditions.empty()) return "";
  return "It is the best that was found among designs that " + lead.solver->conditions + ".";
}

/// Says how much more `lead` costs, if it was chosen over a cheaper design for its fewer shortages.
std::string shortage_tradeoff_sentence(const Results& lead) {
  if (!lead.solver || !lead.solver->least_objective || !lead.solver->objective) return "";
  const SolverRecord& solver = *lead.solver;
  const double share = solver.least_shortage_probability.value_or(0);
  return fmt::format(
      "The chosen design costs {} more than the design with the least {} that was found, because "
      "its shortage probability is lower: that one’s is {}{}.",
      format_percent(*solver.objective / *solver.least_objective - 1), solver.goal,
      format_percent(share),
      share > solver.max_shortage_probability.value_or(1) ? ", which is above the limit" : "");
}

std::string_view why_reassigning_costs_more(const Results& today, const Results& reassigned) {
  for (const std::string& violation : today.violations) {
    if (std::ranges::count(reassigned.violations, violation) == 0)
      return ", since it keeps rules that today’s network breaks";
  }
  if (reported_summary(reassigned).tails.at(0).cvar >= reported_summary(today).tails.at(0).cvar)
    return "";
  return ", but its worst periods cost less (a lower CVaR)";
}

/// How the formula cost of `to` compares with that of `from`: "500 more", "20 less" or "the same".
std::string formula_difference(const Results& from, const Results& to) {
  const double difference = over_trial(from, to.formula.total() - from.formula.total());
  if (std::abs(difference) <= 1e-9 * over_trial(from, from.formula.total())) return "the same";
  return fmt::format("{} {}", rounded(std::abs(difference)), difference > 0 ? "more" : "less");
}

std::string realized_mean_difference(const Results& from, const Results& to) {
  const Gain gain = gain_between(from, to);
  if (gain.is_zero) return "its realized mean is the same";
  if (gain.is_noise) return "the simulation cannot tell the two realized means apart";
  return "by the realized mean it " + saving_in_words(from, gain);
}

}  // namespace

Gain gain_between(const Results& from, const Results& to) {
  const Summary &before = reported_summary(from), &after = reported_summary(to);
  Gain gain{before.mean - after.mean};
  gain.is_zero = std::abs(gain.saving) <= 1e-9 * before.mean;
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

std::string saving_finding(const DesignSet& design_set, std::size_t against) {
  const Results& from = design_set.designs[against];
  const Gain gain = gain_between(from, design_set.lead());
  std::vector<std::string> sentences{fmt::format("Against {}{}, it {}.",
                                                 compared_design_in_words(design_set, against),
                                                 at_mean_demand(from), gain_in_words(from, gain))};
  if (gain.saving < 0 && !gain.is_zero)
    sentences.push_back(extra_cost_sentence(from, design_set.lead()));
  if (design_set.reassigned) {
    const Results& reassigned = design_set.designs[*design_set.reassigned];
    Gain partial = gain_between(from, reassigned);
    partial.yearly_saving.reset();
    const bool costs_more = partial.saving < 0 && !partial.is_zero && !partial.is_noise;
    sentences.push_back(
        fmt::format("Reassigning alone, with no building, {}{}.", gain_in_words(from, partial),
                    costs_more ? why_reassigning_costs_more(from, reassigned) : ""));
  }
  sentences.push_back(outlay_sentence(design_set, gain));
  sentences.push_back(shortage_tradeoff_sentence(design_set.lead()));
  return joined(sentences);
}

std::string describe_alternative(const DesignSet& design_set, std::size_t alternative) {
  const Results &from = design_set.designs[0], &to = design_set.designs[alternative];
  std::string subject = "The design " + named(design_set.names[alternative]);
  const auto is_comparable = [&](const Results& other) { return !differing_setting(from, other); };
  if (design_set.recommended == alternative) {
    subject = "The recommended design";
  } else if (std::ranges::count_if(design_set.designs, is_comparable) > 2) {
    subject += " has the lowest realized mean of the alternatives. It";
  }
  std::string reassigning;
  if (const std::size_t count = reassignments(from, to).size(); count > 0)
    reassigning = "gives " + counted(count, "branch", "branches") + " another primary or backup";
  const std::string changes =
      changes_in_words(site_changes(built_sites(from), built_sites(to)), reassigning);
  if (changes.empty()) return subject + " is the same network: nothing changes.";
  const Summary &before = reported_summary(from), &after = reported_summary(to);
  return fmt::format(
      "{} {}. Its formula cost is {}; {}. Its shortage probability is {} per period against {}, "
      "and its 1-in-100 {} (VaR 0.99) costs {} against {}.",
      subject, changes, formula_difference(from, to), realized_mean_difference(from, to),
      format_percent(after.period_shortage_probability),
      format_percent(before.period_shortage_probability), trial_word(from),
      rounded(after.tails.at(1).var), rounded(before.tails.at(1).var));
}

}  // namespace redoubt::simulate::report
