#include "cli/summaries/summaries.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/model/order.hpp"
#include "simulate/report/report.hpp"

namespace redoubt::cli {
namespace {

using optimize::Method;
using optimize::MethodResult;
using optimize::Status;

constexpr std::size_t warehouses_on_a_screen = 12;

std::string describe_relaxation(const Scenario& scenario, const optimize::Relaxation& relaxation) {
  std::vector<std::string> built;
  for (const auto [site, size] : relaxation.warehouses) {
    const Site& place = scenario.sites()[site];
    built.push_back(fmt::format("{} ({})", place.name, place.sizes[size].name));
  }
  return fmt::format(
      "The relaxed solution of RLM* builds {}. Its objective, {}, is not the cost of a design.",
      fmt::join(built, ", "), format_amount(relaxation.objective));
}

void print_design_summary(const Scenario& scenario, const Design& design) {
  const Evaluation evaluation = evaluate(scenario, design);
  auto busiest = ordered_by(design.warehouses.size(),
                            [&](std::size_t k) { return -evaluation.loads[k].expected(); });
  busiest.resize(std::min(busiest.size(), warehouses_on_a_screen));

  Rows rows{{"Warehouse", "Size", "", "Failure probability", "Expected load", "Capacity"}};
  for (const std::size_t k : busiest) {
    const auto [site, size] = design.warehouses[k];
    const Site& place = scenario.sites()[site];
    const auto today = place.existing_size;
    rows.push_back({place.name, place.sizes[size].name,
                    !today          ? ""
                    : today == size ? "existing"
                                    : "was " + place.sizes[*today].name,
                    format_percent(scenario.failure_probability(site, size)),
                    format_amount(evaluation.loads[k].expected()),
                    format_amount(scenario.capacity(site, size))});
  }
  if (const std::size_t rest = design.warehouses.size() - busiest.size(); rest > 0) {
    rows.push_back({fmt::format("and {} more", rest)});
  }
  print_table(rows, "lllrrr");
  fmt::print("\n");
  std::vector<std::string> terms;
  for (const auto& [name, cost] : cost_terms(scenario, evaluation.cost))
    terms.push_back(format_amount(cost) + ' ' + name);
  print_paragraph("Formula cost{}: {} = {}.", in_currency(scenario.settings().currency),
                  fmt::join(terms, " + "), format_amount(evaluation.cost.total()));
  print_plan_facts(scenario, design, evaluation);
  std::ranges::for_each(evaluation.warnings, warn);
}

/// Says how a search by realized cost ended, with its objective, bound and gap.
std::string realized_verdict(const optimize::RiskGoal& goal,
                             const optimize::RealizedResult& result) {
  if (!result.score) return solver_verdict(result);
  const optimize::Score& score = *result.score;
  const std::string value =
      score.exact() ? format_amount(score.objective)
                    : fmt::format("about {} (standard error {}, on {} fresh trials)",
                                  format_amount(score.objective), format_amount(score.std_error),
                                  format_count(score.trials));
  return fmt::format(
      "{} The design's {} is {} a period, and no design's is below {} (a gap of {}).",
      how_it_ended(result), optimize::describe_goal(goal), value, format_amount(result.bound),
      format_percent(result.gap().value_or(0)));
}

void print_method_summary(const Scenario& scenario, Method method, const MethodResult& result) {
  if (result.model_size) {
    const char* model = method == Method::lm ? "LM" : method == Method::rlm ? "RLM" : "RLM*";
    print_paragraph("{} has {}.", model, describe_model_size(*result.model_size));
  }
  if (result.relaxation) print_paragraph(describe_relaxation(scenario, *result.relaxation));
  if (method == Method::rlm_star && result.relaxation) {
    print_paragraph(
        "RLM* was {} after {:.2f} s. No design costs less than {}. RLM* gives no design, so none "
        "was written; --method two-stage goes on to one.",
        result.status == optimize::Status::optimal ? "solved" : "left unfinished", result.seconds,
        format_amount(result.bound));
    return;
  }
  if (result.design || interrupted()) print_paragraph(solver_verdict(result));
  if (!result.design) return;
  if (result.relaxed) {
    print_paragraph(
        "This is a relaxed solution: it shares some demands among several primaries. The bound "
        "holds for designs that give each demand one backup.");
  }
  fmt::print("\n");
  print_design_summary(scenario, *result.design);
}

void print_realized_summary(const Scenario& scenario, const optimize::RiskGoal& goal,
                            const optimize::RealizedResult& result) {
  if (result.design || interrupted()) print_paragraph(realized_verdict(goal, result));
  if (!result.design || !result.score) return;
  fmt::print("\n");
  print_design_summary(scenario, *result.design);
  print_paragraph(
      "The design has a realized mean of {}, a CVaR {} of {} and a shortage probability of {}{}{}.",
      format_amount(result.score->mean), goal.risk_level, format_amount(result.score->cvar),
      format_percent(result.score->shortage_probability),
      goal.hazards.empty() ? "" : " with the hazards",
      scenario.provenance().history ? " at mean demand" : "");
  if (const auto& least = result.least) {
    print_paragraph("Without the limit, a design reaches {} with a shortage probability of {}.",
                    format_amount(least->objective), format_percent(least->shortage_probability));
  }
}

}  // namespace

std::string how_it_ended(const optimize::Result& result) {
  const std::string time = fmt::format("{:.{}f} s", result.seconds, result.seconds < 10 ? 2 : 0);
  switch (result.status) {
    case Status::optimal:
      return fmt::format("Optimal, proven in {}.", time);
    case Status::time_limit:
      return fmt::format("The time limit ended the search after {}.", time);
    case Status::interrupted:
      return fmt::format("Interrupted after {}.", time);
    default:
      return fmt::format("The search ended after {} without a proof.", time);
  }
}

std::string solver_verdict(const optimize::Result& result) {
  if (result.status == Status::infeasible) return "No feasible design exists. " + result.reason;
  if (!result.objective && !result.reason.empty())
    return how_it_ended(result) + ' ' + result.reason;
  if (!result.objective) {
    return fmt::format("{} No design was found yet, though one may exist. None costs less than {}.",
                       how_it_ended(result), format_amount(result.bound));
  }
  return fmt::format(
      "{} The design costs {} a period by formula, and none costs less than {} (a gap of {}).",
      how_it_ended(result), format_amount(*result.objective), format_amount(result.bound),
      format_percent(result.gap().value_or(0)));
}

void print_written(const study::Study& study, std::string_view other_files) {
  const bool report = simulate::has_report();
  print_paragraph("Wrote {}, and {} it {}.", (study.folder / (report ? study.report : "")).string(),
                  report ? "beside" : "in", other_files);
}

std::string describe_model_size(const optimize::mip::ModelSize& size) {
  return fmt::format("{} variables, of which {} are binary, and {} constraints",
                     format_count(size.variables), format_count(size.binary),
                     format_count(size.constraints));
}

void print_optimization(const study::Outcome& outcome) {
  const auto& found = std::get<study::OptimizeOutcome>(outcome);
  if (found.realized) print_realized_summary(found.scenario, found.options.goal, *found.realized);
  if (found.by_formula) print_method_summary(found.scenario, found.method, *found.by_formula);
  const bool has_design = found.result() != nullptr && found.result()->design;
  const std::string conditions = optimize::search_conditions(found.options);
  if (has_design && !conditions.empty())
    print_paragraph("The bound and the gap hold among designs that {}.", conditions);
  print_notices(found.scenario);
  if (has_design) print_paragraph("Wrote {}.", found.path);
}

}  // namespace redoubt::cli
