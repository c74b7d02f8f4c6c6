#include "cli/summaries/summaries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/model/order.hpp"
#include "report/design_set.hpp"

namespace redoubt::cli {
namespace {

constexpr std::size_t warehouses_on_screen = 8;

std::string from_to(double low, double high) {
  return low == high ? "" : fmt::format("{} to {}", format_amount(low), format_amount(high));
}

std::string share_of(double part, double whole) {
  return whole != 0 ? format_percent(part / whole) : "";
}

/// Says how much the expected cost varies when the failure probabilities are drawn at random.
std::string draws_sentence(const simulate::ProbabilityDraws& draws) {
  return fmt::format(
      "With every failure probability drawn from U[{}, {}], the expected cost varies between "
      "draws with a standard deviation of {}. That explains {} of a trial's variance. The formula "
      "{} {} draws.",
      draws.min, draws.max, format_amount(draws.expected_cost_std_dev),
      format_percent(draws.variance_share), draws.passed ? "holds at all" : "FAILS at some of the",
      format_count(draws.draws.size()));
}

/// Prints the simulated costs and shortages, beside the exact figures where those are known.
void print_figures(const simulate::Results& results) {
  const simulate::Summary& sampled = results.summary;
  const bool exact = results.exact && results.exact->complete();
  const simulate::Summary& known = exact ? results.exact->summary : sampled;
  const std::uint64_t periods = results.options.periods;
  const double margin = simulate::confidence_z * sampled.std_error;
  Rows rows{{(periods > 1 ? "Per horizon" : "Per period") +
                 in_currency(simulate::report::facts_of(results).currency),
             "Simulated", "95% confidence", "Exact"},
            {"Formula cost", "", "",
             format_amount(results.formula.total() * static_cast<double>(periods))},
            {"Realized mean", format_amount(sampled.mean),
             from_to(sampled.mean - margin, sampled.mean + margin), format_amount(known.mean)},
            {"Its standard error", format_amount(sampled.std_error), "", ""}};
  for (std::size_t k = 0; k < sampled.tails.size(); ++k) {
    const simulate::TailFigures& tail = sampled.tails[k];
    const std::string odds = format_amount(std::round(1 / (1 - tail.level)));
    rows.push_back({fmt::format("VaR {} (1 in {})", tail.level, odds), format_amount(tail.var),
                    from_to(tail.var_low, tail.var_high), format_amount(known.tails[k].var)});
    rows.push_back({fmt::format("CVaR {} (mean beyond)", tail.level), format_amount(tail.cvar),
                    from_to(tail.cvar_low, tail.cvar_high), format_amount(known.tails[k].cvar)});
  }
  rows.push_back({"Shortage probability", format_percent(sampled.shortage_probability), "",
                  format_percent(known.shortage_probability)});
  rows.push_back(
      {"Fill rate", format_percent(sampled.fill_rate), "", format_percent(known.fill_rate)});
  if (!exact) {
    rows[1][1] = rows[1][3];
    for (auto& row : rows) row.pop_back();
  }
  print_table(rows, "lrrr");
}

void print_warehouse_risks(const simulate::Results& results) {
  const auto& warehouses = results.warehouses;
  auto order = ordered_by(warehouses.size(), [&](auto w) { return -warehouses[w].tail_loss[0]; });
  double tail_loss = 0;
  for (const simulate::WarehouseRow& row : warehouses) tail_loss += row.tail_loss[0];

  Rows rows{{"Warehouse", "Size", "Down", "Mean loss", "Share of the worst 5%"}};
  order.resize(std::min(order.size(), warehouses_on_screen));
  for (const std::size_t w : order) {
    const simulate::WarehouseRow& row = warehouses[w];
    rows.push_back({results.warehouse_name(w), row.size, format_percent(row.down_share),
                    format_amount(row.mean_loss), share_of(row.tail_loss[0], tail_loss)});
  }
  if (order.size() < warehouses.size()) {
    rows.push_back({fmt::format("and {} more", warehouses.size() - order.size())});
  }
  print_table(rows, "llrrr");
}

}  // namespace

std::string run_phrase(const simulate::Options& options, std::uint64_t trials) {
  std::string phrase = counted(trials, "trial");
  if (options.periods > 1) phrase += " of " + counted(options.periods, "period");
  phrase += fmt::format(" under the {} policy", policy_name(options.policy));
  if (!options.hazards.empty()) {
    phrase += ", with " + counted(options.hazards.size(), "hazard");
  }
  if (options.demand_cv > 0) phrase += ", demand varying by " + format_percent(options.demand_cv);
  if (options.demand_history) phrase += ", on the demand of past periods";
  if (options.shards > 1) phrase += fmt::format(", shard {} of {}", options.shard, options.shards);
  return phrase + fmt::format(", seed {}", options.seed);
}

void print_simulation(const simulate::Results& results) {
  print_paragraph("{}{}{}.", results.label, results.label.empty() ? "" : ": ",
                  run_phrase(results.options, results.summary.trials));
  fmt::print("\n");
  print_figures(results);
  fmt::print("\n");
  print_warehouse_risks(results);
  fmt::print("\n");
  if (results.exact && !results.exact->complete()) {
    print_paragraph(
        "The {} likeliest failure states have a realized mean of {}, and leave out a probability "
        "of {:.2g}.",
        format_count(results.exact->states), format_amount(results.exact->summary.mean),
        results.exact->probability_left_out);
  }
  if (results.probability_draws) print_paragraph(draws_sentence(*results.probability_draws));
  if (!results.validation.passed) print_paragraph(verdict_sentence(results.validation));
  print_paragraph(realized_excess_sentence(results.formula.total(), results.gap));
  print_notices(notices_of(results));
}

std::string verdict_sentence(const simulate::Validation& validation) {
  const std::string trials = counted(validation.trials, "trial");
  std::vector<std::string> failed;
  for (const simulate::Check& check : validation.checks) {
    if (!check.passed) failed.push_back(check.name);
  }
  if (failed.empty()) {
    return fmt::format("Under the paper's assumptions, all {} checks agree with {}.",
                       validation.checks.size(), trials);
  }
  return fmt::format(
      "Under the paper's assumptions, {} of {} checks FAILED against {}: {}. Chance alone does "
      "that less than once in a thousand runs.",
      failed.size(), validation.checks.size(), trials, fmt::join(failed, ", "));
}

std::string realized_excess_sentence(double formula_cost, const simulate::CostGap& gap) {
  const std::string opening =
      "Under the backup policy, with the given failure probabilities and no hazards, the realized "
      "mean at mean demand is";
  std::vector<std::string> causes{
      format_amount(gap.backup_down) + " because the backup was down too",
      format_amount(gap.backup_full) + " because the backup was full"};
  if (gap.no_backup != 0)
    causes.push_back(format_amount(gap.no_backup) + " because there was no backup");
  if (gap.primary_full != 0) {
    causes.push_back(format_amount(gap.primary_full) + " because a working primary was full");
  }
  const std::string last = causes.back();
  causes.pop_back();
  const double size = std::abs(gap.total());
  return fmt::format("{} {}{} a period, {}{} {} the formula cost: {}, and {}.", opening,
                     gap.exact ? "" : "about ", format_amount(formula_cost + gap.total()),
                     format_amount(size),
                     formula_cost > 0 ? " (" + share_of(size, formula_cost) + ")" : "",
                     gap.total() < 0 ? "below" : "above", fmt::join(causes, ", "), last);
}

}  // namespace redoubt::cli
