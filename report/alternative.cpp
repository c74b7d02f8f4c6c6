#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/format.hpp"
#include "report/decision.hpp"
#include "report/wording.hpp"

namespace redoubt::simulate::report {
namespace {

std::string formula_difference(const Results& from, const Results& to) {
  const double difference = over_trial(from, to.formula.total() - from.formula.total());
  if (std::abs(difference) <= 1e-9 * over_trial(from, from.formula.total())) return "the same";
  return fmt::format("{} {}", rounded(std::abs(difference)), difference > 0 ? "more" : "less");
}

std::string real_difference(const Results& from, const Results& to) {
  const Gain gain = gain_between(from, to);
  if (gain.is_nil) return "its realized mean is the same";
  if (gain.is_noise) return "the simulation cannot tell the two realized means apart";
  return "by the realized mean it " + saving_in_words(from, gain);
}

}  // namespace

std::string weigh_alternative(const Lineup& lineup, std::size_t alternative) {
  const Results &from = lineup.designs[0], &to = lineup.designs[alternative];
  std::string subject = "The design " + named(lineup.names[alternative]);
  if (lineup.recommended == alternative) {
    subject = "The recommended design";
  } else if (std::ranges::count_if(lineup.designs, [&](const Results& other) {
               return !unlike_setting(from, other);
             }) > 2) {
    subject += " has the lowest realized mean of the alternatives. It";
  }
  std::vector<std::string> clauses =
      change_clauses(site_changes(built_sites(from), built_sites(to)));
  if (const std::size_t count = reassignments(from, to).size(); count > 0)
    clauses.push_back(
        fmt::format("gives {} another primary or backup", counted(count, "branch", "branches")));
  if (clauses.empty()) return subject + " is the same network: nothing changes.";
  const Summary &before = quoted(from), &after = quoted(to);
  return fmt::format(
      "{} {}. Its formula cost is {}; {}. Its shortage probability is {} per period against {}, "
      "and its 1-in-100 {} (VaR 0.99) costs {} against {}.",
      subject, join_clauses(clauses), formula_difference(from, to), real_difference(from, to),
      format_percent(after.period_shortage_probability),
      format_percent(before.period_shortage_probability), trial_word(from),
      rounded(after.tails.at(1).var), rounded(before.tails.at(1).var));
}

}  // namespace redoubt::simulate::report
