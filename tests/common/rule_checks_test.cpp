#include <gmock/gmock.h>

#include <functional>

#include "common/evaluator.hpp"
#include "common/io/files.hpp"
#include "tests/support/folders.hpp"

namespace redoubt {
namespace {

/// `tiny`: North serves Ash (50) and Birch (30), South serves Cedar (40), and each backs the other.
class TinyRules : public ::testing::Test {
 protected:
  TinyRules() {
    const Scenario tiny = read_scenario(testing::bundled("tiny"));
    data = tiny.data();
    design = read_design(testing::bundled("designs") / "tiny-cheapest", tiny);
    north = design.assignments[0].primary;
    south = design.assignments[2].primary;
    for (const BranchId branch : data.branches.ids()) {
      data.distances.push_back({north, branch, 100.0 * static_cast<double>(branch.value() + 1)});
      data.distances.push_back({south, branch, 50});
    }
  }

  /// "rule: message" for each violation after the change.
  std::string broken_by(const std::function<void(ScenarioData&)>& change) const {
    ScenarioData changed = data;
    change(changed);
    std::string text;
    for (const auto& [rule, message] : evaluate(Scenario(changed), design).violations)
      text += std::string(rule_name(rule)) + ": " + message + '\n';
    return text;
  }

  ScenarioData data;
  Design design;
  SiteId north, south;
  const BranchId birch{1};
};

TEST_F(TinyRules, EachBrokenOneIsNamedInTheUsersWords) {
  using D = ScenarioData&;
  EXPECT_EQ(broken_by([&](D d) { d.sites[north].status = SiteStatus::closed; }),
            "status: North has the status closed, but is built\n");
  EXPECT_EQ(broken_by([](D d) { d.settings.min_warehouses = 3; }),
            "min_warehouses: the design has 2 warehouses, but min_warehouses is 3\n");
  EXPECT_EQ(
      broken_by([&](D d) { d.sites[south].sizes.back().min_throughput = 45; }),
      "min_throughput: South has an own load of 40, which is 5 below its min_throughput of 45\n");
  EXPECT_EQ(broken_by([](D d) { d.settings.max_distance = 150; }),
            "max_distance: North is the primary of Birch, but is 200 km away, and max_distance is "
            "150 km\n");
  EXPECT_EQ(broken_by([&](D d) {
              d.settings.max_distance = 150;
              d.branches[birch].max_distance = 200;
            }),
            "");
  EXPECT_EQ(broken_by([](D d) { d.settings.max_backup_distance = 299; }),
            "max_backup_distance: North is the backup of Cedar, but is 300 km away, and "
            "max_backup_distance is 299 km\n");
  EXPECT_EQ(broken_by([](D d) {
              d.service = {{200, 1}, {100, 0.8}};
            }),
            "service: 75% of all units have their primary within 100 km, which is 6 units short of "
            "the service level of 80%\n");
  EXPECT_EQ(broken_by([&](D d) { d.branches[birch].fixed_primary = south; }),
            "fixed_primary: Birch has North as its primary, but its fixed_primary is South\n");
  EXPECT_EQ(broken_by([&](D d) { d.branches[birch].fixed_backup = north; }),
            "fixed_backup: Birch has South as its backup, but its fixed_backup is North\n");
  EXPECT_THAT(
      broken_by([&](D d) {
        d.sources = {{"Port", {}, {Supply{}}}};
        d.inbound = {{SourceId(0), north, {}, 1}};
      }),
      ::testing::HasSubstr("source: South is the primary of Cedar, but no source supplies it"));
}

TEST_F(TinyRules, TheirCostsAreAsWorkedByHand) {
  const Scenario plain(data);
  const FormulaCost before = evaluate(plain, design).cost;
  const double p = plain.failure_probability(north), q = plain.failure_probability(south);
  data.sources = {{"Port", {}, {{{}, 1, 100}}}};
  data.inbound = {{SourceId(0), north, {}, 2}, {SourceId(0), south, {}, 4}};
  data.sites[north].sizes.back().failure_factor = 0.5;
  data.sites.back().existing_size = SizeId(0);
  data.sites.back().status = SiteStatus::optional;
  data.sites.back().closing_cost = 7;
  data.settings.optional_backups = true;
  data.branches[birch].shortage_cost = 11;
  data.products.back().capacity_use = 0.5;
  design.assignments[1].backup.reset();

  const Evaluation result = evaluate(Scenario(data), design);
  EXPECT_TRUE(result.feasible());
  EXPECT_DOUBLE_EQ(result.cost.fixed, before.fixed + 7);
  EXPECT_DOUBLE_EQ(result.cost.shortage, p / 2 * 30 * 11);
  EXPECT_DOUBLE_EQ(result.cost.inbound,
                   ((1 - p / 2) * 80 + q * 40) * 3 + ((1 - q) * 40 + p / 2 * 50) * 5);
  EXPECT_DOUBLE_EQ(result.loads[1].expected(), (40 + p / 2 * 50) * 0.5);
  EXPECT_THAT(result.warnings, ::testing::ElementsAre(::testing::HasSubstr(
                                   "draws 120 units from Port, whose capacity is 100")));
}

}  // namespace
}  // namespace redoubt
