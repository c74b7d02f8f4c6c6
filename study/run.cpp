// The job `run`, which recommends a design.

#include <utility>

#include "common/model/threads.hpp"
#include "common/stopwatch.hpp"
#include "optimize/realized/shortages.hpp"
#include "optimize/realized/starts.hpp"
#include "report/design_set.hpp"
#include "study/baseline.hpp"
#include "study/parameters.hpp"
#include "study/run_notices.hpp"
#include "study/shared_work.hpp"
#include "study/steps.hpp"

namespace redoubt::study {
namespace {

using simulate::DesignRole;

Design& recommended_design(Study& study) {
  return study.designs[study.position_of(DesignRole::recommended).value()].design;
}

/// The names of the rules that the design breaks, each once.
std::vector<std::string> broken_rules(const Scenario& scenario, const Design& design,
                                      CapacityRule capacity) {
  std::vector<std::string> names;
  for (const Violation& violation : evaluate(scenario, design, capacity).violations) {
    if (std::ranges::count(names, rule_name(violation.rule)) == 0)
      names.emplace_back(rule_name(violation.rule));
  }
  return names;
}

/// The searches of `run`, which share one time limit.
class RunSearches {
 public:
  RunSearches(const Scenario& scenario, const Options& options)
      : scenario_(scenario),
        options_(options),
        search_(begin_search(options, parameters::run_seconds, "Cheapest by formula")) {}

  /// Finds the designs that `run` lists, without simulating them. Returns none if a search fails.
  Study find_designs() {
    Study study{
        .goal = search_.goal,
        .cheapest = optimize::solve_formula_first(scenario_, search_, parameters::formula_share)};
    if (!study.cheapest.design) return study;
    std::optional<Baseline> baseline;
    if (options_.baseline)
      baseline = study_baseline(scenario_, *options_.baseline,
                                begin_stage("Today's network", parameters::baseline_share));
    if (baseline && baseline->reassigned) search_.starts.push_back(*baseline->reassigned);
    search_.tie_share = recommendation_tie;
    double share = 1;
    if (study.cheapest.status == optimize::Status::time_limit)
      share -= parameters::reconcile_reserve;
    if (options_.brief_sensitivity) share -= parameters::sensitivity_reserve;
    study.recommended =
        optimize::solve_realized(scenario_, begin_stage("Least real cost", share), study.cheapest);
    optimize::reconcile(scenario_, with_time(parameters::reconcile_share), study.cheapest,
                        study.recommended);
    if (!study.recommended.design) return study;
    study.designs = {
        design_with_role(DesignRole::cheapest, study.cheapest.design.value(), "formula cost"),
        design_with_role(DesignRole::recommended, *study.recommended.design,
                         optimize::describe_goal(search_.goal))};
    if (!baseline) return study;
    study.assigned = baseline->assigned;
    study.designs.push_back(design_with_role(DesignRole::today, baseline->today));
    if (!baseline->reassigned) return study;
    study.designs.push_back(design_with_role(DesignRole::reassigned, *baseline->reassigned));
    study.rules_given_up = broken_rules(scenario_, *baseline->reassigned, search_.capacity);
    return study;
  }

  /// Runs the brief sensitivity cases. With `may_change`, a better design that they find can
  /// replace the recommended one.
  std::optional<simulate::SensitivityFigures> vary_inputs(Study& study, bool may_change) {
    if (!options_.brief_sensitivity || stop_requested(search_.should_stop)) return std::nullopt;
    const auto vary = [&] {
      const Design& recommended = recommended_design(study);
      const SensitivityPlan plan = announcing_cases(options_, {.brief = true, .best = recommended});
      return study_sensitivity(scenario_, recommended, with_time(1), plan);
    };
    Sensitivity found = vary();
    if (may_change && recommend_again(found, study)) found = vary();
    simulate::SensitivityFigures& figures = found.figures;
    if (search_.max_shortage_probability)
      figures.notes.emplace_back(
          "The best design of a case may be short more often than the limit.");
    return std::move(figures);
  }

 private:
  /// Recommends again, starting from `found.base_design`, if that beats the recommended design by
  /// more than `recommendation_tie`. Does nothing with a shortage limit, with sampled costs, or too
  /// late to repeat the cases. Returns whether it recommended again.
  bool recommend_again(const Sensitivity& found, Study& study) {
    if (search_.max_shortage_probability || !study.recommended.score.value().exact() ||
        watch_.seconds() > parameters::second_recommendation_deadline * limit_ ||
        found.figures.base.regret().value_or(0) <= recommendation_tie ||
        stop_requested(search_.should_stop))
      return false;
    search_.starts.push_back(recommended_design(study));
    optimize::RealizedResult& result = study.recommended;
    optimize::realized::TimeBudget budget(
        begin_stage("Least real cost", parameters::second_recommendation_share));
    on_threads(search_.threads, [&] {
      result.least.reset();
      optimize::realized::offer(scenario_, search_, found.base_design.value(), result);
      optimize::realized::break_tie(result, scenario_, search_, budget);
    });
    result.seconds += budget.seconds();
    recommended_design(study) = result.design.value();
    return true;
  }

  /// The options for a search that may take this share of the time that is left.
  const optimize::RealizedOptions& with_time(double share) {
    search_.time_limit = share * watch_.left_of(limit_);
    return search_;
  }
  const optimize::RealizedOptions& begin_stage(std::string_view stage, double share) {
    if (options_.on_stage) options_.on_stage(stage);
    return with_time(share);
  }

  const Scenario& scenario_;
  const Options& options_;
  Stopwatch watch_;
  optimize::RealizedOptions search_;
  double limit_ = search_.time_limit;
};

/// Whether `one` is lower in mean, CVaR 0.95 or shortage probability, and higher in none of them.
bool dominates(const simulate::Summary& one, const simulate::Summary& other) {
  constexpr double rounding = 1e-9;
  bool better = false;
  for (const auto& [own, others] : {std::pair(one.mean, other.mean),
                                    {one.tails.at(0).cvar, other.tails.at(0).cvar},
                                    {one.shortage_probability, other.shortage_probability}}) {
    if (own > others * (1 + rounding)) return false;
    better = better || own < others * (1 - rounding);
  }
  return better;
}

/// Replaces the recommended design with another of the study that keeps the rules and `dominates`
/// it in the simulation. That can happen since the search saw fewer trials and other designs.
/// Returns whether the recommendation changed.
bool recommend_dominating_design(const Scenario& scenario, const optimize::RealizedOptions& options,
                                 Study& study) {
  using simulate::report::reported_summary;
  const std::size_t lead = study.position_of(DesignRole::recommended).value();
  optimize::RealizedResult& result = study.recommended;
  bool changed = false;
  for (std::size_t k = 0; k < study.designs.size(); ++k) {
    const Design& rival = study.designs[k].design;
    if (!dominates(reported_summary(study.results[k]), reported_summary(study.results[lead])) ||
        !optimize::realized::is_allowed(scenario, options, rival) ||
        (study.designs[k].is_todays && without_closing_costs(scenario, rival)))
      continue;
    optimize::Score score;
    on_threads(options.threads, [&] {
      score = optimize::score_design(scenario, rival, options.goal, options.seed);
    });
    // Dominance looks at CVaR 0.95, so it does not settle a goal with another risk level.
    if (options.goal.risk_weight > 0 && options.goal.risk_level != simulate::risk_levels[0] &&
        score.objective > result.score.value().objective * (1 + recommendation_tie))
      continue;
    // `least` records a design with a lower objective that was passed over for its shortages.
    if (!result.least && score.objective > result.objective) result.least = result.score;
    if (result.least && (result.least->objective >= score.objective ||
                         result.least->shortage_probability <= score.shortage_probability))
      result.least.reset();
    result.design = study.designs[lead].design = rival;
    result.score = score;
    result.objective = score.objective;
    result.bound = std::min(result.bound, score.objective);
    if (result.status == optimize::Status::optimal && result.gap() > options.gap)
      result.status = optimize::Status::heuristic;
    study.results[lead] = study.results[k];
    changed = true;
  }
  return changed;
}

/// Gives each result its role, its label and the record of the search that found its design.
void describe_searches(const optimize::RealizedOptions& options, Study& study) {
  for (std::size_t k = 0; k < study.results.size(); ++k) {
    const StudiedDesign& one = study.designs[k];
    simulate::Results& results = study.results[k];
    results.role = one.role;
    results.label = role_label(one.role);
    if (one.role == DesignRole::cheapest)
      results.solver = solver_record("exact", one.aim, study.cheapest, options);
    if (one.role != DesignRole::recommended) continue;
    simulate::SolverRecord& record =
        results.solver.emplace(solver_record("local search", one.aim, study.recommended, options));
    record.risk_weight = options.goal.risk_weight;
    record.max_shortage_probability = options.max_shortage_probability;
    if (const auto& least = study.recommended.least) {
      record.least_objective = least->objective;
      record.least_shortage_probability = least->shortage_probability;
    }
  }
}

}  // namespace

StudiedDesign design_with_role(DesignRole role, Design design, std::string aim) {
  const bool is_cheapest = role == DesignRole::cheapest;
  std::string folder(role_name(role));
  if (is_cheapest) folder = "design";
  if (role == DesignRole::today) folder = "baseline";
  return {.folder = folder,
          .file = is_cheapest ? "results.h5" : folder + ".h5",
          .design = std::move(design),
          .aim = std::move(aim),
          .is_todays = role == DesignRole::today || role == DesignRole::reassigned,
          .role = role};
}

std::optional<std::size_t> Study::position_of(DesignRole role) const {
  const auto found = std::ranges::find(designs, role, &StudiedDesign::role);
  if (found == designs.end()) return std::nullopt;
  return found - designs.begin();
}

Study run(const Scenario& given, const Options& options) {
  return run(given,
             options.baseline ? scenario_for_baseline(given, *options.baseline) : std::nullopt,
             options);
}

Study run(const Scenario& given, const std::optional<Scenario>& adjusted, const Options& options) {
  const Stopwatch watch;
  const Scenario& scenario = adjusted ? *adjusted : given;
  RunSearches searches(scenario, options);
  Study study = searches.find_designs();
  study.status = study.designs.empty() ? study.last_search().status : study.cheapest.status;
  if (!study.designs.empty()) {
    auto varied = searches.vary_inputs(study, true);
    simulate_designs(scenario, options, study);
    if (recommend_dominating_design(scenario, options.search, study))
      varied = searches.vary_inputs(study, false);
    describe_searches(options.search, study);
    add_peak_and_hazard_notices(scenario, options, study);
    if (options.baseline) add_baseline_notices(given, options.search, study);
    study.results[study.position_of(DesignRole::recommended).value()].sensitivity =
        std::move(varied);
    study.workbook = "report.xlsx";
  }
  study.seconds = watch.seconds();
  return study;
}

}  // namespace redoubt::study
