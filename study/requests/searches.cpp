#include "study/requests/searches.hpp"

#include <fmt/core.h>

#include "common/errors.hpp"
#include "study/requests/inputs.hpp"
#include "study/requests/simulations.hpp"
#include "study/steps.hpp"

namespace redoubt::study {
namespace {

using optimize::Method;

Method chosen_method(const Request& request) {
  std::vector<std::pair<std::string, Method>> methods;
  for (const Method method :
       {Method::exact, Method::lm, Method::rlm, Method::rlm_star, Method::two_stage})
    methods.emplace_back(optimize::method_name(method), method);
  return request.choice("method", methods);
}

}  // namespace

optimize::RealizedOptions search_options(const Request& request, Scenario& scenario) {
  using optimize::Sourcing;
  optimize::RealizedOptions options;
  options.sourcing = request.choice<Sourcing>(
      "sourcing", {{"single", Sourcing::single}, {"split", Sourcing::split}});
  options.capacity = chosen_capacity_rule(request);
  options.gap = request.number("gap", {.max = 1, .below_max = true}).value_or(options.gap);
  options.time_limit = request.number("time_limit", {.above_min = true}).value_or(unlimited);
  options.threads = request.threads();
  if (request.has("keep")) {
    const io::Input& input = request.input("keep");
    options.keep = io::warehouses_from(input, scenario, noting(request, scenario, input));
  }
  optimize::RiskGoal& goal = options.goal;
  goal.risk_weight = request.number("risk_weight", {.max = 1}).value_or(goal.risk_weight);
  goal.risk_level =
      request.number("risk_level", {.max = 1, .below_max = true}).value_or(goal.risk_level);
  options.max_shortage_probability = request.number("max_shortage_probability", {.max = 1});
  goal.hazards = load_hazards(request, scenario);
  options.seed = request.count("seed").value_or(options.seed);
  const Range efforts{.max = optimize::RealizedOptions::max_effort, .above_min = true};
  options.effort = request.number("effort", efforts).value_or(options.effort);
  return options;
}

void require_baseline_elsewhere(const Request& request) {
  const std::filesystem::path folder = request.text("output");
  const StudiedDesign copy = run_design(simulate::DesignRole::today);
  std::error_code absent;
  if (!request.has("baseline") || request.input("baseline").held ||
      exists(folder / copy.file, absent) ||
      !equivalent(folder / copy.folder, request.text("baseline"), absent))
    return;
  throw InputError(
      fmt::format("{}: that is where the run writes its copy; move it, or choose another {}",
                  request.spelled("baseline"), request.spelled("output")));
}

CapacityRule chosen_capacity_rule(const Request& request) {
  return request.choice<CapacityRule>(
      "capacity", {{"expected", CapacityRule::expected}, {"n-1", CapacityRule::n_minus_1}});
}

SearchKind chosen_search(const Request& request) {
  const Method method = chosen_method(request);
  const bool is_realized =
      request.choice<bool>("objective", {{"formula", false}, {"realized", true}});
  const bool exact = method == Method::exact, exports = request.has("export");
  const std::string realized_objective = request.spelled("objective", "realized");
  if (request.has("known_optimum") && (is_realized || !exact))
    throw InputError(request.spelled("known_optimum") +
                     " checks only the exact method, on the formula cost");
  if (request.has("formulation") && (!exports || !exact)) {
    throw InputError(fmt::format("{} says which model of the exact method {} writes",
                                 request.spelled("formulation"), request.spelled("export")));
  }
  if (is_realized && (exports || !exact)) {
    throw InputError(fmt::format(
        "{} cannot take {}: the linear models know only the formula cost", realized_objective,
        exports ? request.spelled("export") : request.spelled("method", request.text("method"))));
  }
  for (const char* name :
       {"risk_weight", "risk_level", "max_shortage_probability", "hazards", "seed", "effort"}) {
    if (is_realized || !request.has(name)) continue;
    throw InputError(fmt::format("{} has no part in the formula cost; add {}",
                                 request.spelled(name), realized_objective));
  }
  return {method, is_realized};
}

Options study_options(const Request& request, Scenario& scenario) {
  Options options{search_options(request, scenario),
                  chosen_trials(request).value_or(Options().trials)};
  if (request.has("baseline")) {
    const io::Input& input = request.input("baseline");
    options.baseline = io::baseline_from(input, scenario, noting(request, scenario, input));
  }
  options.brief_sensitivity = !request.has("no_sensitivity");
  if (request.has("output")) {
    require_baseline_elsewhere(request);
    require_room_in(request.text("output"));
  }
  return options;
}

}  // namespace redoubt::study
