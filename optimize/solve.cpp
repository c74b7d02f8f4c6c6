#include "optimize/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "common/errors.hpp"
#include "common/model/business_rules.hpp"
#include "common/stopwatch.hpp"
#include "optimize/exact/exact.hpp"
#include "optimize/exact/known_optimum.hpp"
#include "optimize/infeasibility/reasons.hpp"
#include "optimize/mip/model_file.hpp"
#include "optimize/models/compact_model.hpp"
#include "optimize/models/pair_formulation.hpp"
#include "optimize/models/paper_methods.hpp"

namespace redoubt::optimize {
namespace {

/// Throws InputError for an option or a business rule that the method's model lacks.
void require_expressible(const Scenario& scenario, Method method, const Options& options) {
  if (method == Method::exact) return;
  const auto refuse = [&](std::string_view what, std::string_view why) {
    throw InputError(
        fmt::format("`method={}` cannot take {}: the paper's models {}; use `method=exact`",
                    method_name(method), what, why));
  };
  if (options.sourcing == Sourcing::split) {
    refuse("`sourcing=split`", "have no shares of primary and backup pairs");
  }
  if (options.capacity == CapacityRule::n_minus_1) {
    refuse("`capacity=n-1`", "know only the expected load");
  }
  std::vector<std::string_view> beyond;
  for (const BusinessRule* rule : rules_in_use(scenario.data())) {
    if (!rule->in_paper_models) beyond.push_back(rule->name);
  }
  if (!beyond.empty()) {
    refuse(fmt::format("the scenario's {}", fmt::join(beyond, ", ")),
           beyond.size() == 1 ? "have no such rule" : "have no such rules");
  }
}

/// The optimum where there is no demand: the warehouses that must be built, and those that cost
/// less than closing their site.
Result without_demand(const CompiledProblem& problem) {
  std::vector<std::tuple<bool, double, Warehouse>> by_site;  // whether optional, and the net cost
  for (const SiteId site : problem.choices.ids()) {
    const SiteChoice& choice = problem.choices[site];
    if (choice.sizes.empty()) continue;
    const auto cost = [&](SizeId size) {
      const Candidate& candidate = problem.candidate({site, size});
      return candidate.min_throughput > 0 ? unlimited : candidate.fixed_cost - choice.closing_cost;
    };
    const SizeId best = std::ranges::min(choice.sizes, {}, cost);
    by_site.emplace_back(!choice.must_open, cost(best), Warehouse{site, best});
  }
  std::sort(by_site.begin(), by_site.end());
  Design design;
  for (const auto& [is_optional, cost, warehouse] : by_site) {
    const std::size_t built = design.warehouses.size();
    if (!is_optional || built < problem.min_warehouses ||
        (cost < 0 && built != problem.max_warehouses))
      design.warehouses.push_back(warehouse);
  }
  std::sort(design.warehouses.begin(), design.warehouses.end());
  const Evaluation evaluation = evaluate(problem.scenario, design);
  if (!evaluation.feasible())
    return {.reason = fmt::format("There is no demand, so {}.", evaluation.violations[0].message)};
  return {Status::optimal, std::move(design), evaluation.cost.total(), evaluation.cost.total()};
}

/// Runs the method, and where there is no design, finds the reason.
MethodResult solve_or_explain(const Scenario& scenario, Method method, const Options& options,
                              exact::KnownOptimum* known) {
  const Stopwatch stopwatch;
  const CompiledProblem problem(scenario, options.keep);
  std::optional<double> first_design;
  const auto with_time_left = [&] {
    Options rest = options;
    rest.on_progress = [&](const Progress& now) {
      if (now.objective && !first_design) first_design = stopwatch.seconds();
      if (options.on_progress) options.on_progress(now);
    };
    rest.time_limit = stopwatch.left_of(options.time_limit);
    return rest;
  };

  MethodResult result;
  if (auto reason = structural_reason(problem, options)) {
    result = {{.status = Status::infeasible, .reason = std::move(*reason)}};
  } else if (method != Method::exact) {
    result = solve_paper_method(problem, method, with_time_left());
  } else if (problem.demands.empty()) {
    result = {without_demand(problem)};
  } else {
    result = {solve_exact(problem, with_time_left(), {}, known)};
  }
  if (result.status == Status::infeasible) {
    result.bound = unlimited;
    const auto conflict =
        problem.demands.empty() ? std::nullopt : conflict_reason(scenario, with_time_left());
    if (conflict) result.reason += (result.reason.empty() ? "" : " ") + *conflict;
    if (result.reason.empty()) result.reason = elastic_reason(scenario, with_time_left());
  }
  result.seconds = stopwatch.seconds();
  if (result.design) result.first_design_seconds = first_design.value_or(result.seconds);
  return result;
}

/// Writes the method's model to `path`, or `pair_formulation` if no method is given.
mip::ModelSize write_model(const std::filesystem::path& path, const Scenario& scenario,
                           std::optional<Method> method, const Options& options) {
  mip::is_mps(path);  // A wrong ending is refused before the model is built.
  if (const auto conflict = keep_conflict(scenario, options)) throw InputError(*conflict);
  const CompiledProblem problem(scenario, options.keep);
  const ModelNames names(scenario);
  const mip::LinearModel model =
      !method ? pair_formulation(problem, options.sourcing, options.capacity, names)
      : method != Method::exact
          ? first_paper_model(problem, *method, options, names).linear()
          : compact_model(problem, options.sourcing, options.capacity, CompactGoal::cost, names)
                .linear;
  if (model.columns().empty()) throw InputError("nothing can be built, so there is no model");
  mip::write_model(path, model);
  return model.size();
}

}  // namespace

MethodResult solve(const Scenario& scenario, Method method, const Options& options) {
  require_expressible(scenario, method, options);
  return solve_or_explain(scenario, method, options, nullptr);
}

MethodResult solve_checked(const Scenario& scenario, const Design& known, const Options& options) {
  exact::KnownOptimum optimum(scenario, known, options);
  MethodResult result = solve_or_explain(scenario, Method::exact, options, &optimum);
  optimum.check_bound(true, result.bound, "the final bound");
  return result;
}

mip::ModelSize export_model(const std::filesystem::path& path, const Scenario& scenario,
                            Method method, const Options& options) {
  require_expressible(scenario, method, options);
  return write_model(path, scenario, method, options);
}

mip::ModelSize export_pair_model(const std::filesystem::path& path, const Scenario& scenario,
                                 const Options& options) {
  return write_model(path, scenario, std::nullopt, options);
}

}  // namespace redoubt::optimize
