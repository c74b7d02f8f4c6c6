#include "study/study.hpp"

#include <fmt/core.h>

#include <utility>

#include "common/stopwatch.hpp"
#include "optimize/realized/frontier.hpp"
#include "report/findings.hpp"
#include "study/parameters.hpp"
#include "study/shared_work.hpp"
#include "study/steps.hpp"

namespace redoubt::study {

Study sensitivity(const Scenario& scenario, const Design& design, const std::vector<Scaling>& cases,
                  const Options& options) {
  const Stopwatch watch;
  Sensitivity found = study_sensitivity(
      scenario, design, begin_search(options, parameters::sensitivity_seconds, "As given"),
      announcing_cases(options, {cases}));
  Study study{.status = found.status,
              .goal = options.search.goal,
              .designs = {{"", "sensitivity.h5", design}},
              .report = "sensitivity.html",
              .workbook = "sensitivity.xlsx",
              .case_designs = std::move(found.best_designs)};
  simulate_designs(scenario, options, study);
  study.results[0].sensitivity = std::move(found.figures);
  study.seconds = watch.seconds();
  return study;
}

std::string case_folder(const simulate::SensitivityCase& one) {
  return fmt::format("cases/{}-{}", factor_name(one.factor), one.multiple);
}

std::string frontier_folder(std::size_t position) { return fmt::format("design-{}", position + 1); }

Study frontier(const Scenario& scenario, const Options& options) {
  const optimize::Frontier traced = optimize::trace_frontier(
      scenario, begin_search(options, parameters::frontier_seconds, "Tracing the frontier"));
  Study study{.status = traced.status,
              .goal = options.search.goal,
              .cheapest = traced.cheapest,
              .seconds = traced.seconds};
  for (const optimize::FrontierDesign& one : traced.designs)
    study.designs.push_back({"", "", one.design, one.aim, 0, one.score.cvar});
  simulate_designs(scenario, options, study);

  // The simulation has more trials than the search, so its CVaR decides which designs are
  // dominated.
  auto designs = std::exchange(study.designs, {});
  auto results = std::exchange(study.results, {});
  std::vector<optimize::CostAndRisk> points;
  for (std::size_t k = 0; k < designs.size(); ++k) {
    for (const simulate::TailFigures& tail : simulate::report::reported_summary(results[k]).tails) {
      if (tail.level == study.goal.risk_level) designs[k].cvar = tail.cvar;
    }
    points.push_back({traced.designs[k].formula_cost, designs[k].cvar});
  }
  for (const std::size_t k : optimize::non_dominated(points)) {
    results[k].label = designs[k].folder = frontier_folder(study.designs.size());
    designs[k].file = designs[k].folder + ".h5";
    results[k].solver = designs[k].design == study.cheapest.design
                            ? solver_record("exact", "formula cost", study.cheapest, options.search)
                            : simulate::SolverRecord{"local search", designs[k].aim, "heuristic"};
    study.designs.push_back(std::move(designs[k]));
    study.results.push_back(std::move(results[k]));
  }
  return study;
}

std::string difference_sentence(const Study& study) {
  return difference_sentence(DesignSet(study.results));
}

std::string difference_sentence(const DesignSet& design_set) {
  // A study that a caller has put together may lack roles, and then has the order of `run`.
  return simulate::report::describe_alternative(design_set, design_set.recommended.value_or(1));
}

}  // namespace redoubt::study
