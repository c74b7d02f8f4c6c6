#include "cli/simulation/options.hpp"

#include <fmt/core.h>

#include "cli/inputs.hpp"
#include "cli/interrupt.hpp"
#include "common/errors.hpp"
#include "common/format.hpp"
#include "common/stopwatch.hpp"

namespace redoubt::cli {
namespace {

void read_shard(const Arguments& arguments, simulate::Options& options) {
  if (!arguments.has("--shard")) return;
  const std::string& text = arguments.text("--shard");
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) {
    throw InputError(fmt::format("--shard: \"{}\" is not of the form K/N, such as 3/8", text));
  }
  const auto number = [](const std::string& part, std::uint64_t max) {
    return Arguments({{"--shard", {part}}}).count("--shard", 1, max).value_or(1);
  };
  options.shards = number(text.substr(slash + 1), simulate::max_shards);
  options.shard = number(text.substr(0, slash), options.shards);
}

std::string rough_duration(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", seconds);
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

/// Measures speed from its first call on, as a resumed run does not start at 0.
class TrialProgress {
 public:
  TrialProgress(ProgressLine& line, bool open_ended) : line_(&line), open_ended_(open_ended) {}

  void operator()(std::uint64_t trials_done, std::uint64_t trials) {
    const auto done = static_cast<double>(trials_done), all = static_cast<double>(trials);
    if (!first_ || done <= *first_) {
      first_ = done;
      watch_ = {};
    } else if (open_ended_) {
      line_->show(fmt::format("{} trials", format_amount(done)));
    } else {
      const double left = watch_.seconds() * (all - done) / (done - *first_);
      line_->show(fmt::format("{} of {} trials, {} left", format_amount(done), format_amount(all),
                              rough_duration(left)));
    }
  }

 private:
  ProgressLine* line_;
  bool open_ended_;
  std::optional<double> first_;
  Stopwatch watch_;
};

}  // namespace

std::vector<Parameter> sampling_parameters() {
  return {trials_parameter,
          seed_parameter,
          policy_parameter,
          hazards_parameter,
          {"--periods", "H", "Periods in a trial, whose cost is their sum (default 1)"},
          {"--demand-cv", "C", "Lognormal demand with this coefficient of variation"},
          {"--demand-correlation", "R", "Share of that noise that all branches have in common"},
          {"--demand-history", "", "Draw each period's demand from the dated order lines"}};
}

Policy chosen_policy(const Arguments& arguments) {
  return arguments.choice<Policy>(
      "--policy",
      {{"backup", Policy::backup}, {"paper", Policy::paper}, {"reroute", Policy::reroute}});
}

std::optional<std::uint64_t> chosen_trials(const Arguments& arguments, std::uint64_t periods) {
  return arguments.count("--trials", 1, simulate::max_sampled_periods / periods);
}

simulate::Options simulation_options(const Arguments& arguments, Scenario& scenario,
                                     const WarningSink& warn_about_file) {
  simulate::Options options{.policy = chosen_policy(arguments)};
  options.periods = arguments.count("--periods", 1, simulate::max_periods).value_or(1);
  options.precision = arguments.number("--precision", {.max = 1, .above_min = true});
  const std::uint64_t most_trials = simulate::max_sampled_periods / options.periods;
  options.trials = chosen_trials(arguments, options.periods)
                       .value_or(options.precision ? most_trials : options.trials);
  options.seed = arguments.count("--seed").value_or(options.seed);
  options.keep_trials = arguments.count("--keep-trials").value_or(options.keep_trials);
  options.demand_cv = arguments.number("--demand-cv", {.max = simulate::max_demand_cv}).value_or(0);
  options.demand_correlation = arguments.number("--demand-correlation", {.max = 1}).value_or(0);
  if (options.demand_correlation > 0 && !arguments.has("--demand-cv")) {
    throw InputError("--demand-correlation needs --demand-cv");
  }
  options.demand_history = arguments.has("--demand-history");
  options.probability_draws =
      arguments.count("--probability-draws", 2, simulate::max_probability_draws).value_or(0);
  read_shard(arguments, options);
  options.hazards = load_hazards(arguments, scenario, warn_about_file);
  return options;
}

simulate::Control simulation_control(const Arguments& arguments, ProgressLine& line) {
  return {arguments.threads(), catch_interrupts(),
          TrialProgress(line, arguments.has("--precision"))};
}

std::string design_label(const std::string& path) {
  std::filesystem::path whole = std::filesystem::absolute(path).lexically_normal();
  if (!whole.has_filename()) whole = whole.parent_path();
  return (whole.extension() == ".xlsx" ? whole.stem() : whole.filename()).string();
}

}  // namespace redoubt::cli
