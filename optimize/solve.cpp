#include "optimize/solve.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/errors.hpp"
#include "optimize/exact/exact.hpp"
#include "optimize/infeasibility/reasons.hpp"
#include "optimize/mip/model_file.hpp"
#include "optimize/models/compact_model.hpp"
#include "optimize/models/paper_methods.hpp"
#include "optimize/stopwatch.hpp"

namespace redoubt::optimize {
namespace {

void require_expressible(Method method, const Options& options) {
  if (method == Method::exact) return;
  const auto refuse = [&](std::string_view option, std::string_view why) {
    throw InputError(
        fmt::format("--method {} cannot take {}: the paper's models {}; use --method "
                    "exact",
                    method_name(method), option, why));
  };
  if (options.sourcing == Sourcing::split) {
    refuse("--sourcing split", "have no shares of primary and backup pairs");
  }
  if (options.capacity == CapacityRule::n_minus_1) {
    refuse("--capacity n-1", "know only the expected load");
  }
}

/// With nothing to serve, only what must be built is built.
Result without_demand(const Scenario& scenario, const Options& options) {
  Design design;
  const SiteChoices choices = open_choices(scenario, options.keep);
  for (const SiteId site : choices.ids()) {
    if (choices[site].forced) design.warehouses.push_back({site, *choices[site].forced});
  }
  const double cost = evaluate(scenario, design).cost.total();
  return {Status::optimal, std::move(design), cost, cost};
}

MethodResult run_method(const Scenario& scenario, Method method, const Options& options) {
  if (method != Method::exact) return solve_paper_method(scenario, method, options);
  if (scenario.total_demand() == 0) return {without_demand(scenario, options)};
  return {solve_exact(scenario, options)};
}

}  // namespace

MethodResult solve(const Scenario& scenario, Method method, const Options& options) {
  require_expressible(method, options);
  const Stopwatch stopwatch;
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
  if (auto reason = structural_reason(scenario, options)) {
    result.status = Status::infeasible;
    result.reason = std::move(*reason);
  } else {
    result = run_method(scenario, method, with_time_left());
    if (result.status == Status::infeasible) {
      result.reason = elastic_reason(scenario, with_time_left());
    }
  }
  if (result.status == Status::infeasible) result.bound = unlimited;
  result.seconds = stopwatch.seconds();
  if (result.design) result.first_design_seconds = first_design.value_or(result.seconds);
  return result;
}

mip::ModelSize export_model(const std::filesystem::path& path, const Scenario& scenario,
                            Method method, const Options& options) {
  require_expressible(method, options);
  mip::file_format(path);  // A wrong ending is refused before the model is built.
  if (const auto conflict = keep_conflict(scenario, options)) throw InputError(*conflict);
  const auto write = [&](const mip::LinearModel& model) {
    if (model.columns().empty()) throw InputError("nothing can be built, so there is no model");
    mip::write_model(path, model);
    return model.size();
  };
  const ModelNames names(scenario);
  if (method != Method::exact) {
    return write(first_paper_model(scenario, method, options, names).linear());
  }
  return write(compact_model(scenario, open_choices(scenario, options.keep), options.sourcing,
                             options.capacity, CompactGoal::cost, names)
                   .linear);
}

}  // namespace redoubt::optimize
