// A program written against the released headers, which every later version must build and run. It
// sees only the headers that are installed.

#include <iostream>

#include "headers.hpp"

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
