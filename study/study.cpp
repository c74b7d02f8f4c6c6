#include "study/study.hpp"

#include <fmt/core.h>

#include <utility>

#include "common/errors.hpp"
#include "common/stopwatch.hpp"
#include "optimize/realized/frontier.hpp"
#include "simulate/report/findings.hpp"
#include "simulate/simulate.hpp"
#include "study/seasons.hpp"

namespace redoubt::study {
namespace {

constexpr double run_seconds = 60;
constexpr double frontier_seconds = 120;
constexpr std::uint64_t trials_after_stop = 100'000;

optimize::RealizedOptions begin_search(const Options& options, double default_seconds,
                                       std::string_view stage) {
  if (options.on_stage) options.on_stage(stage);
  optimize::RealizedOptions search = options.search;
  if (search.time_limit == unlimited) search.time_limit = default_seconds;
  return search;
}

simulate::SolverRecord solver_record(std::string method, std::string goal,
                                     const optimize::Result& result) {
  return {std::move(method), std::move(goal), std::string(optimize::status_name(result.status)),
          result.objective,  result.bound,    result.gap()};
}

void simulate_designs(const Scenario& scenario, const Options& options, Study& study) {
  const optimize::RealizedOptions& search = options.search;
  const auto simulate_all = [&](std::uint64_t trials, const simulate::Control& control) {
    study.results.clear();
    for (StudiedDesign& one : study.designs) {
      const Stopwatch watch;
      study.results.push_back(simulate::run_simulation(
          scenario, one.design,
          {.trials = trials, .seed = search.seed, .hazards = search.goal.hazards}, control));
      one.simulation_seconds = watch.seconds();
    }
  };
  try {
    simulate_all(options.trials, {search.threads, search.should_stop, options.on_trials});
  } catch (const Interrupted&) {
    simulate_all(std::min(options.trials, trials_after_stop), {search.threads});
  }
  if (stop_requested(search.should_stop)) study.status = optimize::Status::interrupted;
}

}  // namespace

Study run(const Scenario& scenario, const Options& options) {
  const Stopwatch watch;
  optimize::RealizedOptions search = begin_search(options, run_seconds, "Cheapest on paper");
  const auto left = [&, limit = search.time_limit] {
    return std::max(0.0, limit - watch.seconds());
  };
  // The formula's optimum has half the time, or all of it until there is a design.
  Study study{.goal = search.goal,
              .cheapest = optimize::solve_formula_first(scenario, search, 0.5)};
  if (study.cheapest.design) {
    // If that was too little, some is kept to assign the recommended warehouses for the formula.
    search.time_limit = (study.cheapest.status == optimize::Status::time_limit ? 0.85 : 1) * left();
    if (options.on_stage) options.on_stage("Least real cost");
    study.recommended = optimize::solve_realized(scenario, search, study.cheapest);
    search.time_limit = 0.8 * left();
    optimize::reconcile(scenario, search, study.cheapest, study.recommended);
    study.designs = {{"design", "results.h5", *study.cheapest.design, "formula cost"},
                     {"recommended", "recommended.h5", study.recommended.design.value(),
                      optimize::describe_goal(search.goal)}};
  }
  study.status = study.cheapest.status;
  simulate_designs(scenario, options, study);
  const auto peak =
      study.designs.empty() ? std::nullopt : peak_warning(scenario, study.designs[1].design);
  for (std::size_t k = 0; k < study.results.size(); ++k) {
    if (peak) study.results[k].network.value().warnings.push_back(*peak);
    study.results[k].label = k == 0 ? "Cheapest on paper" : "Recommended";
    study.results[k].solver = solver_record(k == 0 ? "exact" : "local search", study.designs[k].aim,
                                            k == 0 ? study.cheapest : study.recommended);
  }
  study.seconds = watch.seconds();
  return study;
}

Study frontier(const Scenario& scenario, const Options& options) {
  const optimize::Frontier traced = optimize::trace_frontier(
      scenario, begin_search(options, frontier_seconds, "Tracing the frontier"));
  Study study{.status = traced.status,
              .goal = options.search.goal,
              .cheapest = traced.cheapest,
              .seconds = traced.seconds};
  for (const optimize::FrontierDesign& one : traced.designs)
    study.designs.push_back({"", "", one.design, one.aim, 0, one.score.cvar});
  simulate_designs(scenario, options, study);

  // Where figures are sampled, the longer simulation has the last word on which designs stay.
  auto designs = std::exchange(study.designs, {});
  auto results = std::exchange(study.results, {});
  std::vector<optimize::CostAndRisk> points;
  for (std::size_t k = 0; k < designs.size(); ++k) {
    for (const simulate::TailFigures& tail : simulate::report::quoted(results[k]).tails) {
      if (tail.level == study.goal.risk_level) designs[k].cvar = tail.cvar;
    }
    points.push_back({traced.designs[k].formula_cost, designs[k].cvar});
  }
  for (const std::size_t k : optimize::non_dominated(points)) {
    results[k].label = designs[k].folder = fmt::format("design-{}", study.designs.size() + 1);
    designs[k].file = designs[k].folder + ".h5";
    results[k].solver = designs[k].design == study.cheapest.design
                            ? solver_record("exact", "formula cost", study.cheapest)
                            : simulate::SolverRecord{"local search", designs[k].aim, "heuristic"};
    study.designs.push_back(std::move(designs[k]));
    study.results.push_back(std::move(results[k]));
  }
  return study;
}

std::string difference_sentence(const Study& study) {
  return simulate::report::weigh_alternative(simulate::report::Lineup(study.results), 1);
}

}  // namespace redoubt::study
