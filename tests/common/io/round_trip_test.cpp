#include <gtest/gtest.h>

#include <random>

#include "common/errors.hpp"
#include "common/evaluator.hpp"
#include "common/io/files.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/random_scenario.hpp"

namespace redoubt {
namespace {

/// Names that trouble a spreadsheet, a CSV parser or the checks for mistakes.
std::vector<std::string> awkward_names(std::mt19937_64& random) {
  std::vector<std::string> names{
      "=1+1",           "'=1+1", "+1",      "-",          "@x",   "007",        "7",
      "1,234",          "a;b",   "a\tb|c",  "say \"hi\"", "\"",   "two\nlines", "</script><b>",
      "Trois-Rivières", "東京",  "Total",   "site",       "cost", "sep=;",      "=\"x\"",
      "_x000D_",        "TRUE",  "'t Zand", "a\\b"};
  for (std::size_t k = names.size(); k > 1; --k) std::swap(names[k - 1], names[random() % k]);
  return names;
}

/// A random scenario with every optional part present for some seeds and absent for others.
ScenarioData adorned_scenario(std::uint64_t seed) {
  ScenarioData data = testing::random_scenario(seed, {6, 8});
  std::mt19937_64 random(seed);
  const auto real = [&](double scale) {
    return scale * static_cast<double>(random() >> 11) * 0x1p-53;
  };
  const auto maybe = [&]<class T>(T value) {
    return random() % 2 == 0 ? std::optional(value) : std::nullopt;
  };
  const auto rename = [&](auto& items) {
    const auto names = awkward_names(random);
    for (const auto id : items.ids()) items[id].name = names[id.value()];
  };
  rename(data.sites);
  rename(data.branches);
  if (random() % 2 == 0) rename(data.products);
  for (Site& site : data.sites) {
    site.location = maybe(Coordinates{real(180) - 90, real(360) - 180});
    site.build_cost = real(1e9);
    site.land_cost = real(1e-9);
    site.failure_probability = maybe(real(1));
    site.recovery_periods = maybe(1 + real(9));
    site.recovery_days = maybe(real(90));
    rename(site.sizes);
    for (Size& size : site.sizes) size.area = static_cast<double>(random() % 10000) / 1000;
    if (seed % 3 == 0) site.sizes = data.sites.front().sizes;
    if (seed % 3 == 0) site.existing_size.reset();
  }
  if (seed % 7 == 1) data.sites.push_back({"no sizes"});
  for (Branch& branch : data.branches) {
    branch.location = maybe(Coordinates{real(60), real(60)});
    branch.stock_days = maybe(real(30));
  }
  for (Product& product : data.products) product = {product.name, maybe(real(1)), maybe(real(9))};
  if (seed % 4 == 1) std::swap(data.demands.front(), data.demands.back());
  if (seed % 5 == 1) data.demands.front().quantity = 0;
  data.settings.name = seed % 6 == 0 ? "" : awkward_names(random).front();
  data.settings.period_days = 1 + real(50);
  data.settings.stock_days = maybe(real(30)).value_or(0);
  data.settings.switch_days = maybe(real(9)).value_or(0);
  data.settings.transport_rate = maybe(real(1));
  data.settings.circuity = maybe(1 + real(1)).value_or(1);
  data.settings.amortization = maybe(Amortization{1 + real(20), real(0.1)});
  data.settings.failure =
      maybe(FailureRange{real(0.1), 0.1 + real(0.1), random()}).value_or(FailureRange{});
  return data;
}

/// Every site is built, and each demand is split between two pairs.
Design split_design(const Scenario& scenario, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  Design design;
  for (const SiteId site : scenario.sites().ids()) {
    design.warehouses.push_back({site, scenario.sites()[site].existing_size.value_or(SizeId(0))});
  }
  const std::size_t sites = design.warehouses.size();
  for (const DemandId demand : scenario.demands().ids()) {
    const double share = static_cast<double>(random() >> 11) * 0x1p-53;
    for (const double part : {share, 1 - share}) {
      const std::size_t primary = random() % sites;
      design.assignments.push_back({demand, SiteId(primary), SiteId((primary + 1) % sites), part});
    }
  }
  return design;
}

}  // namespace

TEST(RoundTrip, AScenarioReadsBackEqualFromAFolderOrAWorkbook) {
  const testing::ScratchFolder folder;
  for (std::uint64_t seed = 0; seed < 42; ++seed) {
    const ScenarioData data = adorned_scenario(seed);
    // Each is written over the last, whose tables must not linger.
    for (const char* name : {"scenario", "scenario.xlsx"}) {
      write_scenario(folder.path() / name, data);
      ASSERT_TRUE(read_scenario(folder.path() / name).data() == Scenario(data).data())
          << name << ", seed " << seed;
    }
  }
}

TEST(RoundTrip, SoDoItsBusinessRules) {
  const testing::ScratchFolder folder;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    ScenarioData data = testing::scenario_with_rules(seed, {5, 6}, 0.5);
    if (seed % 2 == 0) {
      data.settings.distance_unit = DistanceUnit::miles;
      data.settings.currency = "=€";
      data.settings.inbound_rate = 0.25;
    }
    if (!data.sources.empty()) data.sources.back().supplies.back().capacity = 7;
    if (!data.distances.empty()) data.distances.back().distance = barred;
    for (const char* name : {"scenario", "scenario.xlsx"}) {
      (seed % 3 == 0 ? write_starter_scenario : write_scenario)(folder.path() / name, data);
      ASSERT_TRUE(read_scenario(folder.path() / name).data() == Scenario(data).data())
          << name << ", seed " << seed;
    }
  }
}

TEST(RoundTrip, ADesignReadsBackEqualFromAFolderOrAWorkbook) {
  const testing::ScratchFolder folder;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    ScenarioData data = adorned_scenario(seed);
    std::erase_if(data.sites, [](const Site& site) { return site.sizes.empty(); });
    data.settings.max_warehouses.reset();
    for (const SiteId site : data.sites.ids()) {
      for (Size& size : data.sites[site].sizes) size.capacity = unlimited;
      for (const BranchId branch : data.branches.ids()) data.lanes.push_back({site, branch, {}, 1});
    }
    const Scenario scenario(data);
    const Design design = split_design(scenario, seed);
    for (const char* name : {"design", "design.xlsx"}) {
      write_design(folder.path() / name, scenario, design);
      ASSERT_TRUE(read_design(folder.path() / name, scenario) == design)
          << name << ", seed " << seed;
    }
  }
}

TEST(RoundTrip, WhatWouldNotReadBackOrIsInfeasibleIsNotWritten) {
  const testing::ScratchFolder folder;
  ScenarioData data = read_scenario(testing::bundled("tiny")).data();
  EXPECT_THROW(write_design(folder.path(), Scenario(data), {}), Error);
  data.sites.back().name = "NORTH";
  EXPECT_THROW(write_scenario(folder.path(), data), InputError);
  EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

}  // namespace redoubt
