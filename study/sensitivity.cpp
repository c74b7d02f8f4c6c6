#include "study/sensitivity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/errors.hpp"
#include "common/format.hpp"
#include "common/model/threads.hpp"
#include "common/policy.hpp"
#include "common/stopwatch.hpp"
#include "optimize/realized/starts.hpp"
#include "report/changes.hpp"
#include "study/parameters.hpp"

namespace redoubt::study {
namespace {

using optimize::RealizedResult;

/// The largest number of earlier designs that one search starts from.
constexpr std::size_t most_starts = 8;

bool same_warehouses(const Design& one, const Design& other) {
  return std::ranges::is_permutation(one.warehouses, other.warehouses);
}

/// The design's warehouses, in the form that `site_changes` compares.
std::vector<simulate::report::BuiltSite> built_in(const Scenario& scenario, const Design& design) {
  std::vector<simulate::report::BuiltSite> sites;
  for (const auto [site, size] : design.warehouses) {
    const Size& built = scenario.sites()[site].sizes[size];
    sites.push_back({site.value(), scenario.sites()[site].name, built.name, built.capacity,
                     built.failure_factor});
  }
  return sites;
}

/// Groups the cases by factor and drops repeats. Within a factor, the multiples from 1 upwards come
/// first and then those from 1 downwards, so that each search can start from a similar case.
std::vector<Scaling> in_solving_order(std::vector<Scaling> cases) {
  const std::vector<Scaling> given = cases;
  std::ranges::sort(cases, {}, [&](Scaling one) {
    return std::tuple(std::ranges::find(given, one.factor, &Scaling::factor), one.multiple < 1,
                      std::abs(one.multiple - 1));
  });
  cases.erase(std::unique(cases.begin(), cases.end()), cases.end());
  return cases;
}

/// The scenario and search options of one case, in which one input is multiplied.
struct CaseInputs {
  CaseInputs(const Scenario& given, optimize::RealizedOptions given_options, Scaling scaling)
      : scenario(what_if(given, {{scaling}})), options(std::move(given_options)) {
    options.goal.hazards = scaled_hazards(std::move(options.goal.hazards), {{scaling}});
  }
  /// Prices `design` in this case, and stores it in `result` if it beats the design there.
  void offer(const Design& design, RealizedResult& result) const {
    optimize::realized::offer(scenario, options, design, result);
  }

  Scenario scenario;
  optimize::RealizedOptions options;
};

/// What has been found so far for one case.
struct CaseResult {
  Scaling scaling;
  double design_cost = 0;
  std::string misfit = {};  ///< The first rule that the given design breaks in this case.
  RealizedResult best = {};
  RealizedResult kept = {};  // the best design that keeps the given design's warehouses
};

/// Optimizes the cases within one time limit. Each search starts from the designs found before it.
class CaseSolver {
 public:
  CaseSolver(const Scenario& scenario, const Design& design, optimize::RealizedOptions options)
      : scenario_(scenario), design_(design), options_(std::move(options)), found_{design} {
    options_.on_progress = {};
    if (std::ranges::any_of(design.assignments,
                            [](const Assignment& one) { return one.share < 1; }))
      options_.sourcing = optimize::Sourcing::split;
  }

  bool must_stop() const { return seconds_left() <= 0 || stop_requested(options_.should_stop); }
  /// The number of cases whose search reached its time limit.
  std::size_t cut_short() const { return cut_short_; }

  /// Prices the given design in one case, and searches for the best design unless that is `known`.
  /// Takes at most `time_share` of the time that is left.
  CaseResult solve(Scaling scaling, double time_share, const std::optional<Design>& known = {}) {
    const CaseInputs changed(scenario_, options_, scaling);
    CaseResult one{scaling, optimize::score_design(changed.scenario, design_, changed.options.goal,
                                                   options_.seed)
                                .objective};
    if (const Evaluation priced = evaluate(changed.scenario, design_, options_.capacity);
        !priced.feasible())
      one.misfit = priced.violations[0].message;
    const double seconds = time_share * seconds_left();
    if (known) {
      changed.offer(*known, one.best);
    } else {
      one.best = search(changed, options_.keep, parameters::case_best_share * seconds);
    }
    const bool stays = one.best.design && same_warehouses(*one.best.design, design_);
    if (stays) one.kept = one.best;
    if (!stays && one.best.design && !options_.keep)
      one.kept = search(changed, design_.warehouses, parameters::case_kept_share * seconds);
    if (one.kept.objective.value_or(unlimited) <= one.best.objective) one.best = one.kept;
    cut_short_ += one.best.status == optimize::Status::time_limit ? 1 : 0;
    return one;
  }

  /// Improves `one` with the designs that other cases found. Skipped where pricing needs sampling.
  void revisit(CaseResult& one) const {
    if (!one.best.score || !one.best.score->exact()) return;
    const CaseInputs changed(scenario_, options_, one.scaling);
    for (const Design& design : found_) {
      if (must_stop() || !optimize::realized::is_allowed(changed.scenario, options_, design))
        continue;
      changed.offer(design, one.best);
      if (same_warehouses(design, design_)) changed.offer(design, one.kept);
    }
  }

  /// Estimates the multiple at which other warehouses begin to save `material_saving`. It lies
  /// between the case `holds`, where they do not, and the case `changes`, where they do. Takes
  /// `steps` steps of false position, or returns the midpoint if a cost at either end is unknown.
  double turning_multiple(const CaseResult& holds, const CaseResult& changes, int steps) {
    double near = holds.scaling.multiple, far = changes.scaling.multiple;
    if (!changes.kept.design || !changes.best.design) return (near + far) / 2;
    // The saving of the other warehouses, less the least saving that is material.
    const auto excess_at = [&](double multiple,
                               std::optional<double> kept) -> std::optional<double> {
      if (must_stop()) return std::nullopt;
      const CaseInputs changed(scenario_, options_, {changes.scaling.factor, multiple});
      const auto rival = search(changed, changes.best.design->warehouses,
                                parameters::turning_search_share * seconds_left())
                             .objective;
      if (!kept)
        kept =
            search(changed, design_.warehouses, parameters::turning_search_share * seconds_left())
                .objective;
      if (!rival || !kept) return std::nullopt;
      return *kept - *rival * (1 + simulate::material_saving);
    };
    std::optional<double> below = excess_at(near, holds.kept.objective);
    if (!below) return (near + far) / 2;
    double above = changes.kept.objective.value() -
                   changes.best.objective.value() * (1 + simulate::material_saving);
    for (;; --steps) {
      const double guess =
          std::lerp(near, far, std::max(0.0, -*below) / (above - std::min(0.0, *below)));
      const auto excess = steps > 1 ? excess_at(guess, std::nullopt) : std::nullopt;
      if (!excess) return guess;
      if (*excess > 0) {
        far = guess;
        above = *excess;
      } else {
        near = guess;
        below = excess;
      }
    }
  }

  simulate::SensitivityCase figures_of(const CaseResult& one) const {
    simulate::SensitivityCase figures{one.scaling.factor, one.scaling.multiple, one.design_cost,
                                      one.misfit,         one.best.objective,   one.kept.objective};
    if (!one.best.design) {
      figures.changes = !one.best.reason.empty() ? one.best.reason
                        : one.best.status == optimize::Status::infeasible
                            ? "No design keeps the rules."
                            : "No design was found in time.";
      return figures;
    }
    for (const Warehouse warehouse : one.best.design->warehouses)
      figures.sites.push_back(warehouse.site.value());
    figures.changes = simulate::report::changes_in_words(simulate::report::site_changes(
        built_in(scenario_, design_), built_in(scenario_, *one.best.design)));
    return figures;
  }

 private:
  double seconds_left() const { return watch_.left_of(options_.time_limit); }

  /// Searches from the designs found so far and remembers the result. `keep` fixes the warehouses.
  RealizedResult search(const CaseInputs& changed,
                        const std::optional<std::vector<Warehouse>>& keep, double seconds) {
    optimize::RealizedOptions options = changed.options;
    options.keep = keep;
    options.time_limit = seconds;
    options.starts = {design_};
    for (std::size_t k = found_.size(); k-- > 1 && options.starts.size() < most_starts;) {
      const auto has_same_warehouses = [&](const Design& other) {
        return same_warehouses(found_[k], other);
      };
      if (keep ? !std::ranges::is_permutation(*keep, found_[k].warehouses)
               : std::any_of(options.starts.begin() + 1, options.starts.end(), has_same_warehouses))
        continue;
      options.starts.push_back(found_[k]);
    }
    RealizedResult result = optimize::solve_again(changed.scenario, options);
    if (result.design && std::ranges::count(found_, *result.design) == 0)
      found_.push_back(*result.design);
    return result;
  }

  const Scenario& scenario_;
  const Design& design_;
  optimize::RealizedOptions options_;
  Stopwatch watch_;
  std::vector<Design> found_;  // the design, and then the others as they were found
  std::size_t cut_short_ = 0;
};

/// `plan.cases`, or `usual_cases` if there are none, in the order in which to solve them. A case
/// that takes an input out of range throws InputError if the plan lists it, and is otherwise left
/// out with a note. Also throws if the plan varies hazards and there are none.
std::vector<Scaling> cases_to_solve(const Scenario& scenario, const std::vector<Hazard>& hazards,
                                    const SensitivityPlan& plan, std::vector<std::string>& notes) {
  const bool varies_hazards = std::ranges::count(plan.cases, Factor::hazards, &Scaling::factor) > 0;
  if (varies_hazards && hazards.empty()) throw InputError("there are no hazards to vary");
  if (!varies_hazards && !hazards.empty() && !plan.cases.empty())
    notes.emplace_back("The hazards were held as given in every case.");
  std::vector<Scaling> cases;
  for (const Scaling one : in_solving_order(
           plan.cases.empty() ? usual_cases(plan.brief, !hazards.empty()) : plan.cases)) {
    try {
      // Both calls throw for a multiple that takes an input out of its range.
      if (one.factor == Factor::failure || !plan.cases.empty()) what_if(scenario, {{one}});
      scaled_hazards(hazards, {{one}});
      cases.push_back(one);
    } catch (const InputError& error) {
      if (!plan.cases.empty()) throw;
      notes.push_back(fmt::format("A case is left out, since {}.", error.what()));
    }
  }
  return cases;
}

/// Finds, for each input and direction, the first multiple at which the advice changes. `cases[0]`
/// has no input changed, and the rest are in the order of `in_solving_order`.
std::vector<simulate::TurningPoint> turning_points(const std::vector<CaseResult>& cases,
                                                   CaseSolver& solver, int steps) {
  if (solver.figures_of(cases[0]).changes_advice()) return {};
  std::vector<simulate::TurningPoint> points;
  const CaseResult* holds = nullptr;  // null once the advice has changed on this side
  const auto side_of = [](const CaseResult& one) {
    return std::pair(one.scaling.factor, one.scaling.multiple < 1);
  };
  for (std::size_t k = 1; k < cases.size(); ++k) {
    if (k == 1 || side_of(cases[k]) != side_of(cases[k - 1])) holds = cases.data();
    if (holds == nullptr) continue;
    const bool turns = solver.figures_of(cases[k]).changes_advice();
    if (turns) {
      points.push_back({cases[k].scaling.factor, holds->scaling.multiple, cases[k].scaling.multiple,
                        solver.turning_multiple(*holds, cases[k], steps)});
    }
    holds = turns ? nullptr : &cases[k];
  }
  return points;
}

}  // namespace

std::vector<Scaling> usual_cases(bool brief, bool with_hazards) {
  std::vector<Scaling> cases;
  for (const Factor factor : {Factor::failure, Factor::hazards, Factor::shortage}) {
    if (factor == Factor::hazards && !with_hazards) continue;
    cases.insert(cases.end(), {{factor, 0.25}, {factor, 4}});
    if (!brief) cases.insert(cases.end(), {{factor, 0.5}, {factor, 2}});
  }
  for (const Factor factor : {Factor::demand, Factor::transport, Factor::fixed})
    cases.insert(cases.end(), {{factor, 0.8}, {factor, 1.2}});
  return cases;
}

Sensitivity study_sensitivity(const Scenario& scenario, const Design& design,
                              const optimize::RealizedOptions& options,
                              const SensitivityPlan& plan) {
  optimize::realized::check_options(options);
  resolve_network(scenario, design);
  Sensitivity found{{.goal = optimize::describe_goal(options.goal)}};
  simulate::SensitivityFigures& figures = found.figures;
  const std::vector<Scaling> planned =
      cases_to_solve(scenario, options.goal.hazards, plan, figures.notes);
  figures.warehouses_kept = options.keep.has_value();
  if (options.goal.risk_weight > 0)
    figures.notes.push_back(fmt::format("The cost in these cases is {}.", figures.goal));
  optimize::RealizedOptions each = options;
  each.effort *= plan.brief ? parameters::brief_effort : 1;
  CaseSolver solver(scenario, design, each);
  const std::size_t parts = 1 + planned.size() + parameters::turning_point_cases;
  const auto share = [&](std::size_t done) { return 1.0 / static_cast<double>(parts - done); };
  std::vector<CaseResult> cases;
  std::size_t tried = 0;
  on_threads(options.threads, [&] {
    cases.push_back(solver.solve({}, share(0), plan.best));
    for (std::size_t k = 0; k < planned.size() && !solver.must_stop(); ++k) {
      if (plan.on_case) plan.on_case(k, planned.size());
      try {
        cases.push_back(solver.solve(planned[k], share(k + 1)));
      } catch (const InputError& error) {  // a cost below 0
        figures.notes.push_back(fmt::format("The case of {} is left out, since {}.",
                                            case_in_words(planned[k].factor, planned[k].multiple),
                                            error.what()));
      }
      ++tried;
    }
    for (CaseResult& one : cases) solver.revisit(one);
    figures.turning_points = turning_points(cases, solver, plan.brief ? 1 : 2);
  });

  figures.base = solver.figures_of(cases[0]);
  found.base_design = std::move(cases[0].best.design);
  cases.erase(cases.begin());
  std::ranges::sort(cases, {}, [&](const CaseResult& one) {
    return std::pair(std::ranges::find(planned, one.scaling.factor, &Scaling::factor),
                     one.scaling.multiple);
  });
  for (CaseResult& one : cases) {
    figures.cases.push_back(solver.figures_of(one));
    found.best_designs.push_back(std::move(one.best.design));
  }
  const bool stopped = stop_requested(options.should_stop);
  if (tried < planned.size()) {
    figures.notes.push_back(fmt::format("{} left out {} of the {} cases.",
                                        stopped ? "The interruption" : "The time limit",
                                        planned.size() - tried, planned.size()));
  }
  if (solver.cut_short() > 0) {
    figures.notes.push_back(
        fmt::format("The time limit cut {} short, so better designs may have been missed.",
                    counted(solver.cut_short(), "search", "searches")));
  }
  if (solver.cut_short() > 0 || tried < planned.size()) found.status = optimize::Status::time_limit;
  if (stopped) found.status = optimize::Status::interrupted;
  return found;
}

}  // namespace redoubt::study
