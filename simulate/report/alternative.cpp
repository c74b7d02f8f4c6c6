#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "common/format.hpp"
#include "simulate/report/findings.hpp"
#include "simulate/report/wording.hpp"

namespace redoubt::simulate::report {
namespace {

std::map<std::string, const WarehouseRow*> warehouses_by_name(const Results& results) {
  std::map<std::string, const WarehouseRow*> rows;
  for (const WarehouseRow& row : results.warehouses) rows[results.sites[row.site].name] = &row;
  return rows;
}

/// Product, primary, backup, and share in millionths.
using Sourcing = std::set<std::tuple<std::string, std::string, std::string, long>>;

std::map<std::size_t, Sourcing> sourcing_by_branch(const Results& results) {
  std::map<std::size_t, Sourcing> sourcing;
  for (const AssignmentRow& row : results.assignments) {
    sourcing[row.branch].emplace(row.product, results.warehouse_name(row.primary),
                                 row.backup ? results.warehouse_name(*row.backup) : "",
                                 std::lround(row.share * 1e6));
  }
  return sourcing;
}

/// Clauses such as "adds Calgary".
std::vector<std::string> changes_between(const Results& from, const Results& to) {
  const auto before = warehouses_by_name(from), after = warehouses_by_name(to);
  std::vector<std::string> added, dropped, enlarged, reduced, hardened, softened;
  for (const auto& [name, row] : after) {
    const auto old = before.find(name);
    if (old == before.end()) {
      added.push_back(name);
    } else if (old->second->size != row->size) {
      const WarehouseRow& was = *old->second;
      if (row->failure_factor != was.failure_factor)
        (row->failure_factor < was.failure_factor ? hardened : softened).push_back(name);
      if (row->capacity != was.capacity || row->failure_factor == was.failure_factor)
        (row->capacity >= was.capacity ? enlarged : reduced).push_back(name);
    }
  }
  for (const auto& [name, row] : before) {
    if (!after.contains(name)) dropped.push_back(name);
  }
  std::size_t reassigned = 0;
  auto old_sourcing = sourcing_by_branch(from);
  for (const auto& [branch, sourcing] : sourcing_by_branch(to)) {
    if (old_sourcing[branch] != sourcing) ++reassigned;
  }

  std::vector<std::string> clauses;
  if (!added.empty()) clauses.push_back("adds " + listed(added));
  if (!dropped.empty()) clauses.push_back("does without " + listed(dropped));
  if (!enlarged.empty()) clauses.push_back("enlarges " + listed(enlarged));
  if (!reduced.empty()) clauses.push_back("scales down " + listed(reduced));
  if (!hardened.empty()) clauses.push_back("hardens " + listed(hardened));
  if (!softened.empty()) clauses.push_back("does less to harden " + listed(softened));
  if (reassigned > 0) {
    clauses.push_back(fmt::format("gives {} another primary or backup",
                                  counted(reassigned, "branch", "branches")));
  }
  return clauses;
}

/// Clauses can hold lists of their own, so commas alone would not keep them apart.
std::string join_clauses(const std::vector<std::string>& clauses) {
  std::string text = clauses[0];
  for (std::size_t k = 1; k < clauses.size(); ++k) {
    text += clauses.size() > 2 ? "; " : ", ";
    text += (k + 1 == clauses.size() ? "and " : "") + clauses[k];
  }
  return text;
}

std::string paper_difference(const Results& from, const Results& to) {
  const double difference = over_trial(from, to.formula.total() - from.formula.total());
  if (std::abs(difference) <= 1e-9 * over_trial(from, from.formula.total())) return "the same";
  return fmt::format("{} {}", rounded(std::abs(difference)), difference > 0 ? "more" : "less");
}

std::string real_difference(const Results& from, const Results& to) {
  const Summary &before = quoted(from), &after = quoted(to);
  const double saving = before.mean - after.mean;
  // Taking the two runs as independent overstates the noise where they met the same failures.
  const double noise = confidence_z * std::hypot(before.std_error, after.std_error);
  if (std::abs(saving) <= 1e-9 * before.mean) return "its real average is the same";
  if (std::abs(saving) <= noise) return "the simulation cannot tell the two real averages apart";
  std::string text =
      saving > 0
          ? fmt::format("in truth it saves {} a {} ({})", rounded(saving), trial_word(from),
                        format_percent(saving / before.mean))
          : fmt::format("in truth it costs {} more a {}", rounded(-saving), trial_word(from));
  if (from.period_days) {
    const double years = over_trial(from, *from.period_days) / 365;
    text += fmt::format(", or about {} a year", rounded(std::abs(saving) / years));
  }
  return text;
}

}  // namespace

std::string weigh_alternative(const Lineup& lineup, std::size_t alternative) {
  const Results &from = lineup.designs[0], &to = lineup.designs[alternative];
  std::string subject = "The design " + named(lineup.names[alternative]);
  if (lineup.recommended) {
    subject = "The recommended design";
  } else if (std::ranges::count_if(lineup.designs, [&](const Results& other) {
               return !unlike_setting(from, other);
             }) > 2) {
    subject += " has the lowest real average of the alternatives. It";
  }
  const std::vector<std::string> clauses = changes_between(from, to);
  if (clauses.empty()) return subject + " is the same network: nothing changes.";
  const Summary &before = quoted(from), &after = quoted(to);
  return fmt::format(
      "{} {}. On paper it costs {}; {}. It falls short in {} of periods against {}, and its "
      "1-in-100 {} costs {} against {}.",
      subject, join_clauses(clauses), paper_difference(from, to), real_difference(from, to),
      format_percent(after.period_shortage_probability),
      format_percent(before.period_shortage_probability), trial_word(from),
      rounded(after.tails.at(1).var), rounded(before.tails.at(1).var));
}

}  // namespace redoubt::simulate::report
