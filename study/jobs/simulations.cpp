#include "study/jobs/jobs.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/format.hpp"
#include "common/policy.hpp"
#include "common/stopwatch.hpp"
#include "report/design_set.hpp"
#include "simulate/store/result_file.hpp"
#include "study/requests/inputs.hpp"
#include "study/requests/options.hpp"

namespace redoubt::study {
namespace {

/// Reads every `design` of the request. Throws if one cannot be priced, and warns of broken rules.
std::vector<Design> load_designs(const Request& request, Scenario& scenario) {
  std::vector<Design> designs;
  for (const io::Input& input : request.inputs("design")) {
    const std::string& path = input.path.native();
    const Design& design = designs.emplace_back(
        io::design_from(input, scenario, notice_sink_for(request, scenario, input)));
    try {
      resolve_network(scenario, design);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", path, error.what()));
    }
    const Evaluation evaluation = evaluate(scenario, design);
    for (const std::string& warning : evaluation.warnings)
      request.warn(fmt::format("{}: {}", path, warning));
    if (const std::size_t broken = evaluation.violations.size())
      request.warn(
          fmt::format("{} has {}, which `evaluate` lists", path, counted(broken, "violation")));
  }
  return designs;
}

}  // namespace

EvaluateOutcome evaluate_job(const Request& request, FrontEnd& front_end) {
  const CapacityRule rule = chosen_capacity_rule(request);
  request.threads();  // accepted so that scripts can pass it to every job that computes
  Scenario scenario = load_scenario(request, front_end);
  Design design = load_design(request, scenario);
  require_hazards_if_scaled(request, scenario);  // for a scenario that the request holds
  Evaluation evaluation = evaluate(scenario, design, rule);
  std::ranges::for_each(evaluation.warnings, request.warn);
  return {std::move(scenario), std::move(design), std::move(evaluation), rule};
}

SimulateOutcome simulate_job(const Request& request, FrontEnd& front_end) {
  Scenario scenario = load_scenario(request, front_end);
  const Design design = load_design(request, scenario);
  const simulate::Options options = simulation_options(request, scenario);
  const simulate::Output output = simulation_output(request);
  const Stopwatch watch;
  const simulate::Control control = front_end.control(request);
  // Without a file, only `run_simulation` keeps the trials.
  std::optional<simulate::Results> results =
      front_end.wants_trials && !output.path
          ? run_simulation(scenario, design, options, control)
          : simulate_to_file(scenario, design, options, output, control, front_end.team());
  if (!results) return {};
  if (front_end.wants_trials && output.path)
    results->kept = simulate::read_kept_trials(*output.path);
  results->label = output.label;
  results->role = simulate::role_of_label(output.label);
  warn_about(request, *results);
  return {std::move(*results), watch.seconds(), request.text_or_empty("output"),
          scenario.provenance().what_if};
}

SimulateOutcome merge_job(const Request& request, FrontEnd& front_end) {
  request.threads();  // accepted so that scripts can pass it to every job that computes
  const Stopwatch watch;
  const Sentences shards = request.texts("files");
  const std::string& path = request.text("output");
  simulate::Results results = simulate::merge_shards({shards.begin(), shards.end()}, path);
  if (front_end.wants_trials) results.kept = simulate::read_kept_trials(path);
  for (const Notice& notice : notices_of(results)) {
    if (is_shown_above_results(notice.kind)) front_end.on_notice(notice);
  }
  warn_about(request, results);
  return {std::move(results), watch.seconds(), path, {}, shards.size()};
}

ReplayOutcome replay_job(const Request& request, FrontEnd& front_end) {
  Scenario scenario = load_scenario(request, front_end);
  Design design = load_design(request, scenario);
  simulate::Options options = simulation_options(request, scenario);
  if (!front_end.team().leads()) return {std::move(scenario), {}};
  const std::uint64_t most_trials = simulate::max_sampled_periods / options.periods;
  const std::uint64_t number = request.count("replay", 0, most_trials - 1).value_or(0);
  // Only with probability draws does a trial depend on how many there are.
  if (!request.has("trials") && options.probability_draws == 0) options.trials = most_trials;
  simulate::ReplayedTrial trial = simulate::replay_trial(scenario, design, options, number);
  return {std::move(scenario), std::move(design), number, std::move(trial)};
}

ValidateOutcome validate_job(const Request& request, FrontEnd& front_end) {
  Scenario scenario = load_scenario(request, front_end);
  const Design design = load_design(request, scenario);
  const simulate::Control control = front_end.control(request);
  const simulate::Options options = simulation_options(request, scenario);
  const Evaluation formula = evaluate(scenario, design);
  std::ranges::for_each(formula.warnings, request.warn);
  simulate::Verdict verdict = simulate::validate(
      scenario, design, formula, {options.trials, options.seed, request.number("claim")}, control);
  return {std::move(scenario), formula.cost.total(), std::move(verdict), options.seed};
}

CompareOutcome compare_job(const Request& request, FrontEnd& front_end) {
  Scenario scenario = load_scenario(request, front_end);
  const std::vector<Design> designs = load_designs(request, scenario);
  const simulate::Options options = simulation_options(request, scenario);
  auto compared = compare_designs(scenario, designs, options, front_end.control(request));
  return {std::move(scenario), options, request.texts("design"), std::move(compared)};
}

void warn_about(const Request& request, const simulate::Results& results) {
  constexpr std::size_t most_violations = 3;
  std::ranges::for_each(results.warnings, request.warn);
  std::ranges::for_each(simulate::report::facts_of(results).warnings, request.warn);
  const std::size_t shown = std::min(results.violations.size(), most_violations);
  for (std::size_t k = 0; k < shown; ++k) request.warn("in this design, " + results.violations[k]);
  if (shown < results.violations.size())
    request.warn(
        fmt::format("`evaluate` lists all {} of its violations", results.violations.size()));
}

}  // namespace redoubt::study
