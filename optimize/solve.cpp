#include "optimize/solve.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/errors.hpp"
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

void require_expressible(Method method, const Options& options) {
  if (method == Method::exact) return;
  const auto refuse = [&](std::string_view option, std::string_view why) {
    throw InputError(
        fmt::format("`method={}` cannot take {}: the paper's models {}; use `method=exact`",
                    method_name(method), option, why));
  };
  if (options.sourcing == Sourcing::split) {
    refuse("`sourcing=split`", "have no shares of primary and backup pairs");
  }
  if (options.capacity == CapacityRule::n_minus_1) {
    refuse("`capacity=n-1`", "know only the expected load");
  }
}

/// With nothing to serve, only what must be built is built.
Result without_demand(const CompiledProblem& problem) {
  Design design;
  const SiteChoices& choices = problem.choices;
  for (const SiteId site : choices.ids()) {
    if (choices[site].forced) design.warehouses.push_back({site, *choices[site].forced});
  }
  const double cost = evaluate(problem.scenario, design).cost.total();
  return {Status::optimal, std::move(design), cost, cost};
}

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
    rest.time_limit = std::max(0.0, options.time_limit - stopwatch.seconds());
    return rest;
  };

  MethodResult result;
  if (auto reason = structural_reason(problem, options)) {
    result.status = Status::infeasible;
    result.reason = std::move(*reason);
  } else {
    result = method != Method::exact ? solve_paper_method(problem, method, with_time_left())
             : problem.demands.empty()
                 ? MethodResult{without_demand(problem)}
                 : MethodResult{solve_exact(problem, with_time_left(), {}, known)};
    if (result.status == Status::infeasible)
      result.reason = elastic_reason(problem, with_time_left());
  }
  if (result.status == Status::infeasible) result.bound = unlimited;
  result.seconds = stopwatch.seconds();
  if (result.design) result.first_design_seconds = first_design.value_or(result.seconds);
  return result;
}

template <class Build>
mip::ModelSize write_built(const std::filesystem::path& path, const Scenario& scenario,
                           const Options& options, Build build) {
  mip::file_format(path);  // A wrong ending is refused before the model is built.
  if (const auto conflict = keep_conflict(scenario, options)) throw InputError(*conflict);
  const mip::LinearModel model =
      build(CompiledProblem(scenario, options.keep), ModelNames(scenario));
  if (model.columns().empty()) throw InputError("nothing can be built, so there is no model");
  mip::write_model(path, model);
  return model.size();
}

}  // namespace

MethodResult solve(const Scenario& scenario, Method method, const Options& options) {
  require_expressible(method, options);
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
  require_expressible(method, options);
  return write_built(
      path, scenario, options,
      [&](const CompiledProblem& problem, const ModelNames& names) -> mip::LinearModel {
        if (method != Method::exact)
          return first_paper_model(problem, method, options, names).linear();
        return compact_model(problem, options.sourcing, options.capacity, CompactGoal::cost, names)
            .linear;
      });
}

mip::ModelSize export_pair_model(const std::filesystem::path& path, const Scenario& scenario,
                                 const Options& options) {
  return write_built(path, scenario, options,
                     [&](const CompiledProblem& problem, const ModelNames& names) {
                       return pair_formulation(problem, options.sourcing, options.capacity, names);
                     });
}

}  // namespace redoubt::optimize
