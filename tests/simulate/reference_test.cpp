#include <gtest/gtest.h>

#include "common/risk.hpp"
#include "simulate/replay.hpp"
#include "simulate/sampling/demand_tile.hpp"
#include "simulate/sampling/failure_sampler.hpp"
#include "simulate/simulate.hpp"
#include "tests/simulate/cases.hpp"

namespace redoubt::simulate {
namespace {

/// Every trial priced route by route, with no pools and no cache.
class RouteByRoute {
 public:
  RouteByRoute(const testing::Case& given, const Options& options)
      : unserved_by_branch(given.scenario.branches().size()),
        short_periods(unserved_by_branch),
        loss(given.design.warehouses.size()),
        scenario_(given.scenario),
        mean_(resolve_network(given.scenario, given.design)),
        options_(options),
        tile_(given.scenario, options) {
    FailureSampler sampler(
        scenario_, failure_model(CompiledProblem(scenario_), mean_.warehouses, options.hazards),
        options);
    std::vector<Outage> outages;
    add_primaries_costs(mean_, ship(mean_, options.policy, availability_of({}, loss.size())),
                        -static_cast<double>(options.trials * options.periods));
    for (TrialRange rest{0, options.trials}; rest.size() > 0; rest.first = cost.size()) {
      const TrialChunk stretch = Schedule(options).chunk_at(rest);
      sampler.sample(stretch);
      cost.resize(cost.size() + stretch.trials);
      unserved.resize(cost.size());
      for (std::size_t period = 0; period < stretch.trials * options.periods; ++period) {
        sampler.decode(sampler.state(period), outages);
        add_period(stretch.first * options.periods + period, outages);
      }
    }
  }

  std::vector<double> cost, unserved, unserved_by_branch, short_periods, loss;
  double all_short_periods = 0;

 private:
  void add_period(std::uint64_t period, const std::vector<Outage>& outages) {
    Network network = mean_;
    if (options_.demand_cv > 0) {
      tile_.move_to(period);
      for (Route& route : network.routes) {
        route.quantity *= tile_.multiple(branch_of(route), period % tile_periods);
      }
    }
    const auto shipments = ship(network, options_.policy, availability_of(outages, loss.size()));
    const RealizedCost realized = price(network, shipments);
    cost[period / options_.periods] += realized.total();
    unserved[period / options_.periods] += realized.unserved;
    all_short_periods += realized.unserved > 0 ? 1 : 0;
    add_primaries_costs(network, shipments, 1);
    std::vector<double> missing(short_periods.size());
    for (std::size_t r = 0; r < shipments.size(); ++r) {
      missing[branch_of(network.routes[r])] += shipments[r].unserved;
    }
    for (std::size_t b = 0; b < missing.size(); ++b) {
      unserved_by_branch[b] += missing[b];
      short_periods[b] += missing[b] > 0 ? 1 : 0;
    }
  }

  void add_primaries_costs(const Network& network, const std::vector<Shipment>& shipments,
                           double times) {
    for (std::size_t r = 0; r < shipments.size(); ++r) {
      const Route& route = network.routes[r];
      loss[route.primary] += times * (shipments[r].from_primary * route.primary_cost.total() +
                                      shipments[r].from_backup * route.backup_cost.total() +
                                      shipments[r].unserved * route.shortage_cost);
    }
  }

  std::size_t branch_of(const Route& route) const {
    return scenario_.demands()[route.demand].branch.value();
  }

  const Scenario& scenario_;
  Network mean_;
  Options options_;
  DemandTile tile_;
};

void expect_same_summary(const Results& fast, const RouteByRoute& plain) {
  const auto trials = static_cast<double>(plain.cost.size());
  std::vector<Atom> atoms;
  double squares = 0, short_trials = 0;
  for (std::size_t t = 0; t < plain.cost.size(); ++t) {
    atoms.push_back({plain.cost[t], 1});
    squares += std::pow(plain.cost[t] - fast.summary.mean, 2);
    short_trials += plain.unserved[t] > 0 ? 1 : 0;
  }
  atoms = sorted_atoms(atoms);
  const double scale = fast.summary.max;
  EXPECT_NEAR(fast.summary.mean, mean_of(atoms), 1e-12 * scale);
  EXPECT_NEAR(fast.summary.std_dev, std::sqrt(squares / (trials - 1)), 1e-10 * scale);
  EXPECT_NEAR(fast.summary.min, atoms.front().value, 1e-12 * scale);
  EXPECT_DOUBLE_EQ(fast.summary.shortage_probability, short_trials / trials);
  const double normal = fast.normal_cost * static_cast<double>(fast.options.periods);
  for (std::size_t k = 0; k < risk_levels.size(); ++k) {
    const TailRisk expected = tail_risk(atoms, risk_levels[k]);
    const double error = fast.distribution.relative_error + 1e-12;
    EXPECT_NEAR(fast.summary.tails[k].var / expected.var, 1, error);
    EXPECT_NEAR(fast.summary.tails[k].cvar / expected.cvar, 1, error);
    double shares = 0;
    for (const WarehouseRow& row : fast.warehouses) shares += row.tail_loss[k];
    EXPECT_NEAR(normal + shares, fast.summary.tails[k].cvar, 1e-10 * scale);
  }
}

void expect_same_as_reference(const testing::Case& given, const Options& options) {
  const Results fast = run_simulation(given.scenario, given.design, options);
  const RouteByRoute plain(given, options);
  ASSERT_EQ(fast.kept.cost.size(), options.trials);
  for (std::size_t t = 0; t < options.trials; ++t) {
    ASSERT_NEAR(fast.kept.cost[t], plain.cost[t], 1e-12 * plain.cost[t]) << "trial " << t;
    ASSERT_NEAR(fast.kept.unserved[t], plain.unserved[t], 1e-12 * plain.cost[t]) << "trial " << t;
  }
  expect_same_summary(fast, plain);
  const auto trials = static_cast<double>(options.trials);
  const double periods = trials * static_cast<double>(options.periods);
  for (std::size_t b = 0; b < fast.branches.size(); ++b) {
    const BranchRow& row = fast.branches[b];
    EXPECT_NEAR(row.fill_rate,
                std::max(0.0, 1 - plain.unserved_by_branch[b] / periods / row.demand), 1e-10);
    EXPECT_DOUBLE_EQ(row.shortage_probability, plain.short_periods[b] / periods);
  }
  for (std::size_t w = 0; w < fast.warehouses.size(); ++w) {
    EXPECT_NEAR(fast.warehouses[w].mean_loss, plain.loss[w] / trials, 1e-9 * fast.summary.mean);
  }
  EXPECT_DOUBLE_EQ(fast.summary.period_shortage_probability, plain.all_short_periods / periods);
}

/// Each bit of `choice` turns one feature on.
Options mixed_options(std::uint64_t choice, std::uint64_t trials) {
  return {.policy = (choice & 2) != 0 ? Policy::paper : Policy::backup,
          .trials = trials,
          .seed = choice,
          .periods = (choice & 4) != 0 ? 3U : 1U,
          .hazards = (choice & 8) != 0 ? testing::tangled_hazards() : std::vector<Hazard>{},
          .demand_cv = (choice & 16) != 0 ? 0.3 : 0,
          .demand_correlation = 0.4,
          .probability_draws = (choice & 32) != 0 ? 7U : 0U};
}

TEST(FastPath, EqualsTheReferenceInEveryTrialUnderEveryMixOfOptions) {
  for (std::uint64_t choice = 0; choice < 64; ++choice) {
    SCOPED_TRACE(choice);
    expect_same_as_reference(testing::tangled_case(choice, 4 + choice % 3),
                             mixed_options(choice, 300));
  }
}

TEST(FastPath, EqualsTheReferenceUnderBusinessRules) {
  int cases = 0;
  for (std::uint64_t choice = 0; choice < 64; ++choice) {
    SCOPED_TRACE(choice);
    const auto given = testing::ruled_case(choice);
    if (!given) continue;
    Options options = mixed_options(choice, 200);
    if (!options.hazards.empty())
      options.hazards = {{"storm", 0.2, {SiteId(0), SiteId(1)}, 0.8, 0.4}};
    expect_same_as_reference(*given, options);
    ++cases;
  }
  EXPECT_GE(cases, 45);
}

TEST(FastPath, EqualsTheReferenceWithManyWarehouses) {
  // The even choices are priced in clusters of failures.
  for (const auto& [choice, warehouses] :
       {std::pair{0, 40}, {0, 70}, {1, 70}, {2, 70}, {12, 70}, {40, 140}}) {
    SCOPED_TRACE(choice);
    expect_same_as_reference(testing::tangled_case(choice, warehouses), mixed_options(choice, 200));
  }
}

TEST(FastPath, EqualsTheReferenceOnceCostsAreBinned) {
  expect_same_as_reference(testing::tangled_case(3, 4), mixed_options(16, 6000));
}

void expect_same_figures(const Results& one, const Results& other) {
  EXPECT_TRUE(one.summary == other.summary);
  EXPECT_TRUE(one.distribution == other.distribution);
  EXPECT_TRUE(one.convergence == other.convergence);
  EXPECT_TRUE(one.warehouses == other.warehouses);
  EXPECT_TRUE(one.branches == other.branches);
  EXPECT_TRUE(one.probability_draws == other.probability_draws);
  EXPECT_TRUE(one.validation == other.validation);
  EXPECT_TRUE(one.gap == other.gap);
  EXPECT_TRUE(one.kept == other.kept);
}

TEST(Determinism, OneAndTwoThreadsGiveIdenticalTrialsAndStatistics) {
  // The last case has more failure states than the cache holds.
  for (const auto& [choice, warehouses] : {std::pair{0, 5}, {12, 5}, {60, 5}, {0, 70}, {1, 70}}) {
    const auto [scenario, design] = testing::tangled_case(choice, warehouses);
    const Options options = mixed_options(choice, 200'000);
    expect_same_figures(run_simulation(scenario, design, options, {.threads = 1}),
                        run_simulation(scenario, design, options, {.threads = 2}));
  }
}

TEST(Determinism, TheOrderOfADesignsRowsDoesNotChangeItsFailures) {
  auto [scenario, design] = testing::tangled_case(1, 5);
  const Options options = mixed_options(60, 500);
  const Results forward = run_simulation(scenario, design, options);
  std::ranges::reverse(design.warehouses);
  std::ranges::reverse(design.assignments);
  const Results backward = run_simulation(scenario, design, options);
  for (std::size_t t = 0; t < options.trials; ++t) {
    ASSERT_NEAR(backward.kept.cost[t] / forward.kept.cost[t], 1, 1e-12);
  }
}

TEST(Replay, GivesATrialByItsNumber) {
  ScenarioData data = testing::ring_data({0.1, 0.2, 0.3, 0.05}, 150);
  data.sites[SiteId(2)].recovery_periods = 3;
  const auto [scenario, design] = testing::ring_case(data);
  for (const std::uint64_t choice : {0, 12, 60}) {
    const Options options = mixed_options(choice, 40'000);
    const Results results = run_simulation(scenario, design, options);
    for (const std::uint64_t trial : {0, 1, 5714, 10'922, 32'768, 39'999}) {
      const ReplayedTrial replayed = replay_trial(scenario, design, options, trial);
      EXPECT_EQ(replayed.cost, results.kept.cost[trial]);
      EXPECT_EQ(replayed.unserved, results.kept.unserved[trial]);
      double sum = 0;
      for (const ReplayedPeriod& period : replayed.periods) sum += period.cost;
      EXPECT_NEAR(sum, replayed.cost, 1e-9);
    }
  }
}

TEST(Reroute, NeverCostsMoreThanBackupInAnyTrial) {
  std::size_t cheaper = 0;
  for (const std::uint64_t choice : {0, 1, 8, 9, 12, 17, 24, 61}) {
    const auto [scenario, design] = testing::tangled_case(choice, 5);
    Options options = mixed_options(choice, 300);
    const Results backup = run_simulation(scenario, design, options);
    options.policy = Policy::reroute;
    const Results reroute = run_simulation(scenario, design, options);
    double losses = 0;
    for (const WarehouseRow& row : reroute.warehouses) losses += row.mean_loss;
    EXPECT_NEAR(reroute.normal_cost * options.periods + losses, reroute.summary.mean, 1e-6);
    for (std::size_t t = 0; t < options.trials; ++t) {
      ASSERT_LE(reroute.kept.cost[t], backup.kept.cost[t]);
      cheaper += reroute.kept.cost[t] < backup.kept.cost[t] ? 1 : 0;
    }
  }
  EXPECT_GT(cheaper, 1000);
}

}  // namespace
}  // namespace redoubt::simulate
