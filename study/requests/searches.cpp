#include "study/requests/searches.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/errors.hpp"
#include "optimize/solve.hpp"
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

}  // namespace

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

Optimization::Optimization(const Request& request)
    : method(chosen_method(request)),
      is_realized(request.choice<bool>("objective", {{"formula", false}, {"realized", true}})),
      request_(request) {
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
}

void Optimization::prepare(Scenario& scenario) {
  scenario_ = &scenario;
  options = search_options(request_, scenario);
  if (request_.has("output")) {
    const std::filesystem::path output = request_.text("output");
    std::error_code ignored;
    const bool is_file = output.has_extension() && !is_directory(output, ignored);
    require_room_in(is_file ? absolute(output, ignored).parent_path() : output);
  }
  if (request_.has("known_optimum")) known_ = load_design(request_, scenario, "known_optimum");
}

void Optimization::export_model() {
  if (!request_.has("export")) return;
  const std::string& path = request_.text("export");
  const bool pairs = request_.choice<bool>("formulation", {{"compact", false}, {"pairs", true}});
  exported = {path, pairs ? optimize::export_pair_model(path, *scenario_, options)
                          : optimize::export_model(path, *scenario_, method, options)};
}

optimize::Result& Optimization::solve() {
  optimize::Result* result = nullptr;
  if (is_realized) {
    result = &realized.emplace(optimize::solve_realized(*scenario_, options));
  } else {
    result = &by_formula.emplace(known_ ? optimize::solve_checked(*scenario_, *known_, options)
                                        : optimize::solve(*scenario_, method, options));
  }
  if (result->design && request_.has("output"))
    write_design(request_.text("output"), *scenario_, *result->design);
  return *result;
}

std::string Optimization::document() const {
  const std::string path = request_.has("output") ? request_.text("output") : "";
  if (realized) return realized_document(*scenario_, options.goal, *realized, path);
  return method_document(*scenario_, method, by_formula ? &*by_formula : nullptr, path, exported);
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

Job sensitivity_job(const Request& request, Scenario& scenario) {
  return [cases = request.scalings("vary"), design = load_design(request, scenario),
          label = design_label(request.input("design"))](const Scenario& given,
                                                         const Options& options) {
    Study found = sensitivity(given, design, cases, options);
    found.results[0].label = label;
    return found;
  };
}

void warn_about(const Request& request, const Study& study) {
  if (!study.results.empty())
    warn_about(request,
               study.results[study.position_of(simulate::DesignRole::recommended).value_or(0)]);
  for (const simulate::Results& results : study.results) {
    if (results.validation.passed) continue;
    request.warn(
        fmt::format("the formula cost of \"{}\" failed its validation, which by chance "
                    "happens with one seed in a thousand",
                    results.label));
  }
}

void warn_of_leftovers(const Request& request, const Study& study) {
  if (study.designs.empty()) return;
  std::error_code absent;
  if (study.recommended.design) {
    for (const auto role : {simulate::DesignRole::today, simulate::DesignRole::reassigned}) {
      const StudiedDesign old = run_design(role);
      if (study.position_of(role) || !exists(study.folder / old.file, absent)) continue;
      request.warn(fmt::format("{} and its result file are left from an earlier run",
                               (study.folder / old.folder).string()));
    }
  } else if (study.cheapest.design) {
    const std::filesystem::path next = study.folder / frontier_folder(study.designs.size());
    if (exists(next, absent))
      request.warn(fmt::format("{} and any after it are left from an earlier run", next.string()));
  }
}

}  // namespace redoubt::study
