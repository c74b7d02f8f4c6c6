// A program written against the released headers, which every later version must build and run. It
// sees only the headers that are installed.

#include <iostream>

#include "common/design.hpp"
#include "common/errors.hpp"
#include "common/evaluator.hpp"
#include "common/failure_states.hpp"
#include "common/failure_states_order.hpp"
#include "common/format.hpp"
#include "common/geography.hpp"
#include "common/hash.hpp"
#include "common/hazard.hpp"
#include "common/index.hpp"
#include "common/io/csv_writer.hpp"
#include "common/io/files.hpp"
#include "common/io/limits.hpp"
#include "common/io/name_index.hpp"
#include "common/io/names.hpp"
#include "common/io/problems.hpp"
#include "common/io/proposal.hpp"
#include "common/io/staged_file.hpp"
#include "common/io/text.hpp"
#include "common/policy.hpp"
#include "common/provenance.hpp"
#include "common/risk.hpp"
#include "common/scenario.hpp"
#include "common/scenario_data.hpp"
#include "common/scenario_invariants.hpp"
#include "common/stop.hpp"
#include "common/stopwatch.hpp"
#include "common/version.hpp"
#include "common/what_if.hpp"
#include "optimize/instances/benchmark_formats.hpp"
#include "optimize/instances/generator.hpp"
#include "optimize/method.hpp"
#include "optimize/mip/linear_model.hpp"
#include "optimize/options.hpp"
#include "optimize/realized/frontier.hpp"
#include "optimize/realized/goal.hpp"
#include "optimize/realized/realized.hpp"
#include "optimize/realized/score.hpp"
#include "optimize/result.hpp"
#include "optimize/solve.hpp"
#include "optimize/stopwatch.hpp"
#include "simulate/compare.hpp"
#include "simulate/control.hpp"
#include "simulate/figures.hpp"
#include "simulate/network_facts.hpp"
#include "simulate/options.hpp"
#include "simulate/replay.hpp"
#include "simulate/report/report.hpp"
#include "simulate/results.hpp"
#include "simulate/run/team.hpp"
#include "simulate/sensitivity_figures.hpp"
#include "simulate/simulate.hpp"
#include "simulate/statistics/words.hpp"
#include "simulate/store/result_file.hpp"
#include "simulate/stress.hpp"
#include "simulate/validate.hpp"
#include "study/documents.hpp"
#include "study/overview.hpp"
#include "study/sensitivity.hpp"
#include "study/study.hpp"

int main(int /*argc*/, char** argv) try {
  using namespace redoubt;
  const optimize::Stopwatch watch;
  const Scenario scenario = read_scenario(argv[1], [](const std::string&) {});
  const Scenario generated(optimize::generate_scenario({6, 12, 1, 3}));
  const optimize::MethodResult cheapest =
      optimize::solve(scenario, optimize::Method::exact, {optimize::Sourcing::single});
  const Design& design = cheapest.design.value();
  const optimize::RealizedResult sturdy = optimize::solve_realized(scenario, {}, cheapest);
  const optimize::Frontier frontier = optimize::trace_frontier(scenario);

  const Network network = resolve_network(scenario, design);
  const std::vector<double> whole = availability_of({}, design.warehouses.size());
  const simulate::Results results =
      simulate::run_simulation(scenario, design, {Policy::backup, 1000}, {1});
  const auto states = enumerate_failure_states(std::vector{SiteId(0)}, std::vector{0.5}, {}, 9);
  io::NameIndex sites("site", scenario.sites());
  io::Problems problems;
  problems.raise();

  const bool sound =
      evaluate(scenario, design).cost.total() == cheapest.objective && sturdy.score &&
      !frontier.designs.empty() && generated.sites().size() == 6 && states.states.size() == 2 &&
      price(network, ship(network, Policy::backup, whole)).total() == results.normal_cost &&
      simulate::find_break_even(scenario, design, {}, 0.99).multiple &&
      simulate::join_team()->leads() &&
      (!simulate::has_report() || !simulate::report_page({&results, 1}).empty()) &&
      sites.find("north") == find_site(scenario, "North").value() && watch.seconds() >= 0;
  std::cout << format_amount(cheapest.objective.value()) << '\n';
  return sound ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
