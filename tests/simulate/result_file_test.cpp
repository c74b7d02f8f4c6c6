#include "simulate/store/result_file.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "common/errors.hpp"
#include "simulate/simulate.hpp"
#include "tests/simulate/cases.hpp"
#include "tests/support/folders.hpp"

namespace redoubt::simulate {
namespace {

Results results_with_every_part() {
  const auto [scenario, design] = testing::tangled_case(1, 5);
  Results results = run_simulation(
      scenario, design,
      {.trials = 500, .hazards = testing::tangled_hazards(), .probability_draws = 4});
  results.label = "</script> Trois-Rivières";
  results.solver =
      SolverRecord{"exact", "formula cost", "time_limit", 12.5, 12, std::nullopt, "keep n-1",
                   0.5,     0.01,           12.4,         0.2};
  results.role = DesignRole::reassigned;
  results.notices.push_back({NoticeKind::demand_left_out, "Gone.", 0.4});
  results.reconciliation = {"orders.csv", {9, 50}, {{"total_row", {1, 25}}}, {8, 25}, 2.5};
  results.period_days = 45;
  results.sites[1].latitude = -3.5;
  results.switch_days = 2;
  results.branches[0].stock_days = 7;
  results.warehouses[0].outlay = 1000;
  results.warehouses[0].capital_charge = 10;
  results.stress[1].endurance = Endurance{30, 4, 9, {{1, 4, 9}, {0, std::nullopt, 2}}};
  results.sensitivity = {
      "realized mean",
      {Factor::demand, 1, 10, "", 9, 9.5, {0, 2}, "It adds C."},
      {{Factor::hazards, 2, 20, "too full", std::nullopt, std::nullopt, {}, "None."},
       {Factor::failure, 0.5, 8, "", 8, 8, {1}, ""}},
      {{Factor::fixed, 1, 2, 1.5}},
      {"A case is left out."}};
  return results;
}

TEST(ResultFile, ReadsBackAllThatWasWritten) {
  const testing::ScratchFolder folder;
  const Results written = results_with_every_part();
  write_results(folder.path() / "a.h5", written);
  Results read = read_results(folder.path() / "a.h5");
  read.kept = {0, std::vector<double>(500), std::vector<double>(500)};
  read_trials(folder.path() / "a.h5", 0, read.kept.cost, read.kept.unserved);
  const auto parts = [](const Results& r) {
    return std::tie(r.version, r.label, r.solver, r.scenario_name, r.period_days, r.total_demand,
                    r.sites, r.branches, r.warehouses, r.assignments, r.options, r.assumptions,
                    r.violations, r.warnings, r.normal_cost, r.validation, r.gap, r.summary,
                    r.distribution, r.convergence, r.exact, r.probability_draws, r.stress, r.inputs,
                    r.kept, r.switch_days, r.sensitivity, r.role, r.notices, r.reconciliation,
                    r.network);
  };
  EXPECT_TRUE(parts(read) == parts(written));
  EXPECT_EQ(read.formula.total(), written.formula.total());

  write_results(folder.path() / "b.h5", read);
  EXPECT_TRUE(folder.read("a.h5") == folder.read("b.h5"));
}

TEST(ResultFile, RefusesOneThatIsCutShortAnywhere) {
  const testing::ScratchFolder folder;
  write_results(folder.path() / "whole.h5", results_with_every_part());
  const std::string bytes = folder.read("whole.h5");
  for (std::size_t size = 0; size < bytes.size(); size = 2 * size + 9) {
    EXPECT_THROW(read_results(folder.write("cut.h5", bytes.substr(0, size))), InputError);
  }
  EXPECT_THAT([&] { read_results(folder.write("cut.h5", bytes.substr(0, bytes.size() - 1))); },
              ::testing::ThrowsMessage<InputError>(::testing::HasSubstr("truncated")));
}

TEST(ResultFile, RefusesAnIndexOutOfRange) {
  const testing::ScratchFolder folder;
  std::vector<Results> damaged(4, results_with_every_part());
  damaged[0].stress[0].failed[0] = 99;
  damaged[1].stress[1].endurance->branches[0].branch = 99;
  damaged[2].sensitivity->cases[1].sites[0] = 99;
  damaged[3].sensitivity->base.sites[0] = 99;
  for (const Results& results : damaged) {
    write_results(folder.path() / "bad.h5", results);
    EXPECT_THROW(read_results(folder.path() / "bad.h5"), InputError);
  }
}

}  // namespace
}  // namespace redoubt::simulate
