#include "common/errors.hpp"
#include "simulate/store/layout.hpp"

namespace redoubt::simulate {

template <>
struct Stored<Factor> {
  static std::string put(Factor factor) { return std::string(factor_name(factor)); }
  static Factor get(const std::string& name) {
    try {
      return find_factor(name);
    } catch (const InputError&) {
      throw hdf5::Failure("/sensitivity");
    }
  }
};

namespace {

/// An event that has an endurance.
struct TimedEvent : Endurance {
  std::size_t event = 0;
};

}  // namespace

void archive_endurance(Archive group, Results& results) {
  group.attribute("switch_days", results.switch_days);
  std::vector<TimedEvent> timed;
  for (std::size_t k = 0; k < results.stress.size(); ++k) {
    if (const auto& endurance = results.stress[k].endurance) timed.push_back({*endurance, k});
  }
  group.table("events", timed)
      .column("event", &TimedEvent::event)
      .column("time_to_recover_days", &Endurance::time_to_recover_days)
      .column("time_to_survive_days", &Endurance::time_to_survive_days)
      .column("stock_days_needed", &Endurance::stock_days_needed)
      .nested("branches", &Endurance::branches, "row")
      .column("branch", &BranchStock::branch)
      .column("time_to_survive_days", &BranchStock::time_to_survive_days)
      .column("stock_days_needed", &BranchStock::stock_days_needed);
  for (std::size_t k = 0; group.reading() && k < timed.size(); ++k) {
    group.require(timed[k].event < results.stress.size(), "events");
    results.stress[timed[k].event].endurance = timed[k];
  }
}

void archive_sensitivity(Archive group, SensitivityFigures& figures) {
  group.attribute("goal", figures.goal)
      .added_attribute("warehouses_kept", figures.warehouses_kept)
      .dataset("notes", figures.notes);
  std::vector<SensitivityCase> cases{figures.base};
  cases.insert(cases.end(), figures.cases.begin(), figures.cases.end());
  group.table("cases", cases)
      .column("factor", &SensitivityCase::factor)
      .column("multiple", &SensitivityCase::multiple)
      .column("design_cost", &SensitivityCase::design_cost)
      .column("misfit", &SensitivityCase::misfit)
      .column("best_cost", &SensitivityCase::best_cost)
      .column("kept_cost", &SensitivityCase::kept_cost)
      .column("changes", &SensitivityCase::changes)
      .nested("sites", &SensitivityCase::sites, "case")
      .values("site");
  group.table("turning_points", figures.turning_points)
      .column("factor", &TurningPoint::factor)
      .column("holds_at", &TurningPoint::holds_at)
      .column("changes_at", &TurningPoint::changes_at)
      .column("multiple", &TurningPoint::multiple);
  if (!group.reading()) return;
  group.require(!cases.empty(), "cases");
  figures.base = cases[0];
  figures.cases.assign(cases.begin() + 1, cases.end());
}

}  // namespace redoubt::simulate
