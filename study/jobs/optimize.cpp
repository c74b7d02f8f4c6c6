#include "optimize/solve.hpp"
#include "study/jobs/jobs.hpp"
#include "study/requests/inputs.hpp"
#include "study/requests/options.hpp"

namespace redoubt::study {
namespace {

/// Writes the linear model to the path in `export`, and records that in `outcome.exported`.
void write_model(const Request& request, FrontEnd& front_end, OptimizeOutcome& outcome) {
  const std::string& path = request.text("export");
  const bool pairs = request.choice<bool>("formulation", {{"compact", false}, {"pairs", true}});
  const auto size =
      pairs ? optimize::export_pair_model(path, outcome.scenario, outcome.options)
            : optimize::export_model(path, outcome.scenario, outcome.method, outcome.options);
  front_end.on_model_written(outcome.exported.emplace(ExportedModel{path, size}));
}

/// Runs `optimize`, or with `model_only` just exports the model. All inputs and the output path are
/// checked first, so that a mistake shows before a long search.
OptimizeOutcome optimize_or_export(const Request& request, FrontEnd& front_end, bool model_only) {
  const SearchKind kind = chosen_search(request);
  OptimizeOutcome outcome{load_scenario(request, front_end), kind.method};
  Scenario& scenario = outcome.scenario;
  optimize::RealizedOptions& options = outcome.options = search_options(request, scenario);
  if (request.has("output")) {
    outcome.path = request.text("output");
    const std::filesystem::path output = outcome.path;
    std::error_code ignored;
    const bool is_file = output.has_extension() && !is_directory(output, ignored);
    require_writable(is_file ? absolute(output, ignored).parent_path() : output);
  }
  std::optional<Design> known;
  if (request.has("known_optimum")) known = load_design(request, scenario, "known_optimum");
  front_end.watch(options);
  if (model_only || request.has("export")) write_model(request, front_end, outcome);
  if (model_only) return outcome;

  if (options.time_limit == unlimited) front_end.on_unlimited_search();
  optimize::Result* result = nullptr;
  if (kind.is_realized) {
    result = &outcome.realized.emplace(optimize::solve_realized(scenario, options));
  } else {
    result = &outcome.by_formula.emplace(known ? optimize::solve_checked(scenario, *known, options)
                                               : optimize::solve(scenario, kind.method, options));
  }
  result->reason = front_end.spell_options(result->reason);
  if (result->design && request.has("output"))
    write_design(outcome.path, scenario, *result->design);
  return outcome;
}

}  // namespace

OptimizeOutcome optimize_job(const Request& request, FrontEnd& front_end) {
  return optimize_or_export(request, front_end, /*model_only=*/false);
}

OptimizeOutcome export_model_job(const Request& request, FrontEnd& front_end) {
  return optimize_or_export(request, front_end, /*model_only=*/true);
}

const optimize::Result* OptimizeOutcome::result() const {
  if (realized) return &*realized;
  return by_formula ? &*by_formula : nullptr;
}

std::string OptimizeOutcome::document() const {
  if (realized) return realized_document(scenario, options.goal, *realized, path);
  return method_document(scenario, method, by_formula ? &*by_formula : nullptr, path, exported);
}

}  // namespace redoubt::study
