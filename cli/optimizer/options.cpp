#include "cli/optimizer/options.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <memory>
#include <mutex>

#include "cli/inputs.hpp"
#include "cli/interrupt.hpp"
#include "cli/simulation/options.hpp"
#include "cli/simulation/text.hpp"
#include "common/errors.hpp"
#include "common/format.hpp"
#include "common/io/files.hpp"

namespace redoubt::cli {
namespace {

constexpr double patient_seconds = 10;

std::string standing(const optimize::Progress& now) {
  const std::string bound = now.bound > 0 ? "bound " + format_amount(now.bound) + ", " : "";
  if (!now.objective) return bound + "no design yet";
  const double gap = optimize::Result{.objective = now.objective, .bound = now.bound}.gap().value();
  return bound + "best " + format_amount(*now.objective) +
         (now.bound > 0 ? ", gap " + format_percent(gap) : "");
}

}  // namespace

optimize::Method solver_method(const Arguments& arguments) {
  using enum optimize::Method;
  std::vector<std::pair<std::string, optimize::Method>> methods;
  for (const optimize::Method method : {exact, lm, rlm, rlm_star, two_stage}) {
    methods.emplace_back(optimize::method_name(method), method);
  }
  return arguments.choice("--method", methods);
}

CapacityRule chosen_capacity_rule(const Arguments& arguments) {
  return arguments.choice<CapacityRule>(
      "--capacity", {{"expected", CapacityRule::expected}, {"n-1", CapacityRule::n_minus_1}});
}

optimize::Options solver_options(const Arguments& arguments, Scenario& scenario) {
  using optimize::Sourcing;
  optimize::Options options;
  options.sourcing = arguments.choice<Sourcing>(
      "--sourcing", {{"single", Sourcing::single}, {"split", Sourcing::split}});
  options.capacity = chosen_capacity_rule(arguments);
  options.gap = arguments.number("--gap", {.max = 1, .below_max = true}).value_or(options.gap);
  options.time_limit = arguments.number("--time-limit", {.above_min = true}).value_or(unlimited);
  options.threads = arguments.threads();
  if (arguments.has("--keep")) {
    const std::string& path = arguments.text("--keep");
    options.keep = read_warehouses(path, scenario, noting_in(scenario, path, warn));
  }
  return options;
}

void require_room_in(const std::filesystem::path& destination) {
  std::error_code ignored;
  std::filesystem::path folder = std::filesystem::absolute(destination, ignored);
  while (folder.has_relative_path() && !exists(folder, ignored)) folder = folder.parent_path();
  if (is_directory(folder, ignored) && ::access(folder.c_str(), W_OK) == 0) return;
  throw WriteError(fmt::format("cannot write {}: {} is not a folder that can be written to",
                               destination.string(), folder.string()));
}

void watch_search(optimize::Options& options, ProgressLine& line) {
  options.should_stop = catch_interrupts();
  options.on_progress = [&line](const optimize::Progress& now) {
    line.show(fmt::format("{}, {:.0f} s: {}", line.stage, now.seconds, standing(now)));
  };
}

void explain_long_search(optimize::Options& options, ProgressLine& line) {
  if (options.time_limit < unlimited) return;
  // Progress may be minutes apart, but every thread polls the stop check.
  struct Shared {
    Stopwatch watch;
    std::atomic<bool> told = false;
    std::mutex mutex;
    optimize::Progress last;
  };
  const auto shared = std::make_shared<Shared>();
  options.on_progress = [shared, show = options.on_progress](const optimize::Progress& now) {
    const std::lock_guard lock(shared->mutex);
    show(shared->last = now);
  };
  options.should_stop = [shared, &line] {
    if (shared->told || shared->watch.seconds() < patient_seconds || shared->told.exchange(true))
      return interrupted();
    const std::lock_guard lock(shared->mutex);
    line.clear();
    fmt::print(stderr,
               "redoubt: still searching after {} s: {}. Ctrl-C ends the search and writes the "
               "best design so far; --time-limit or --gap ends it by itself.\n",
               patient_seconds, standing(shared->last));
    return interrupted();
  };
}

optimize::RealizedOptions realized_options(const Arguments& arguments, Scenario& scenario) {
  optimize::RealizedOptions options{solver_options(arguments, scenario)};
  optimize::RiskGoal& goal = options.goal;
  goal.risk_weight = arguments.number("--risk-weight", {.max = 1}).value_or(goal.risk_weight);
  goal.risk_level =
      arguments.number("--risk-level", {.max = 1, .below_max = true}).value_or(goal.risk_level);
  options.max_shortage_probability = arguments.number(max_shortage_parameter.name, {.max = 1});
  goal.hazards = load_hazards(arguments, scenario);
  options.seed = arguments.count("--seed").value_or(options.seed);
  const Range efforts{.max = optimize::RealizedOptions::max_effort, .above_min = true};
  options.effort = arguments.number("--effort", efforts).value_or(options.effort);
  return options;
}

study::Study do_study(const Arguments& arguments, Scenario& scenario, const Job& job) {
  ProgressLine line;
  study::Options options{realized_options(arguments, scenario),
                         chosen_trials(arguments).value_or(study::Options().trials),
                         [&line](std::string_view stage) { line.show(line.stage = stage); },
                         simulation_control(arguments, line).progress};
  if (arguments.has("--baseline")) {
    const std::string& path = arguments.text("--baseline");
    options.baseline = read_baseline(path, scenario, noting_in(scenario, path, warn));
  }
  options.brief_sensitivity = !arguments.has("--no-sensitivity");
  require_room_in(arguments.text("--output"));
  watch_search(options.search, line);
  study::Study found = job(scenario, options);
  line.clear();
  found.cheapest.reason = with_flags(found.cheapest.reason);
  study::write_study(arguments.text("--output"), scenario, found);
  if (!found.results.empty()) warn_about(found.results[0]);
  return found;
}

}  // namespace redoubt::cli
