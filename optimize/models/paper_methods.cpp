#include "optimize/models/paper_methods.hpp"

#include <algorithm>
#include <utility>

#include "common/model/rule_checks.hpp"
#include "common/stopwatch.hpp"
#include "optimize/mip/solver.hpp"

namespace redoubt::optimize {
namespace {

using mip::Ending;

/// What a model's solutions and bound say about the whole problem.
enum class Provides { bound_and_warehouses, bound_and_design, design };

/// Lists all sizes again at each site with a forced size, since the paper has columns for them.
CompiledProblem with_every_size(CompiledProblem problem) {
  for (const SiteId site : problem.choices.ids()) {
    if (!problem.choices[site].forced) continue;
    problem.choices[site].sizes.clear();
    for (const SizeId size : problem.candidates[site].ids())
      problem.choices[site].sizes.push_back(size);
  }
  return problem;
}

/// One run of a method of the paper, which solves one or more models and keeps the best of their
/// results.
class PaperRun {
 public:
  PaperRun(const CompiledProblem& problem, const Options& options)
      : problem_(problem), options_(options) {}

  MethodResult solve(Method method) && {
    const bool star = method == Method::rlm_star || method == Method::two_stage;
    {
      const PaperModel model = first_paper_model(problem_, method, options_);
      result_.model_size = model.linear().size();
      search(model, star ? Provides::bound_and_warehouses : Provides::bound_and_design,
             method == Method::two_stage);
    }
    const bool first_finished = ending_ == Ending::finished;
    if (method == Method::two_stage) second_stage();

    const auto is_part = [](const Assignment& assignment) { return assignment.share < 1; };
    result_.relaxed = method == Method::rlm_star ||
                      (result_.design && std::ranges::any_of(result_.design->assignments, is_part));
    result_.status = status(method == Method::rlm_star && first_finished);
    if (result_.objective) result_.bound = std::min(result_.bound, *result_.objective);
    result_.seconds = stopwatch_.seconds();
    return std::move(result_);
  }

 private:
  /// Solves LM on only the warehouses that RLM* chose, which is quick, and then lets LM add more
  /// warehouses, as in the paper's (29). If neither gives a design, solves LM with nothing fixed.
  void second_stage() {
    const auto solve_lm = [&](const CompiledProblem& problem, Provides provides) {
      if (is_over()) return;
      search(PaperModel(problem, Linearization::lm), provides, false);
    };
    if (result_.relaxation && !options_.keep) {
      const std::vector<Warehouse>& chosen = result_.relaxation->warehouses;
      solve_lm(CompiledProblem(problem_.scenario, chosen), Provides::design);
      CompiledProblem at_least = with_every_size(problem_);
      for (const auto [site, size] : chosen) at_least.choices[site].force(size);
      solve_lm(at_least, Provides::design);
    }
    if (!result_.design) solve_lm(problem_, Provides::bound_and_design);
  }

  /// Whether there is a design within the requested gap of the bound.
  bool proven() const {
    constexpr double rounding = 1e-7;
    return result_.design && *result_.gap() <= options_.gap + rounding;
  }

  /// Whether no further search should start. If a limit is the cause, notes it in `ending_`.
  bool is_over() {
    if (stopwatch_.seconds() >= options_.time_limit) ending_ = Ending::time_limit;
    if (stop_requested(options_.should_stop)) ending_ = Ending::stopped;
    return proven() || result_.bound == unlimited || ending_ == Ending::stopped ||
           stopwatch_.seconds() >= options_.time_limit;
  }

  /// Solves the model, and records what it provides. A first stage stops at half the time limit, if
  /// it has found warehouses for the second.
  void search(const PaperModel& model, Provides provides, bool first_stage) {
    double recorded = mip::infinity;
    const auto record = [&](const mip::Outcome& outcome) {
      if (provides != Provides::design) result_.bound = std::max(result_.bound, outcome.bound);
      if (outcome.objective < recorded) {
        if (provides == Provides::bound_and_warehouses) {
          result_.relaxation = {outcome.objective, model.warehouses(*outcome.values)};
        } else {
          consider(model.design(*outcome.values));
        }
      }
      recorded = outcome.objective;
      if (options_.on_progress && result_.bound < unlimited) {
        options_.on_progress({stopwatch_.seconds(), result_.objective, result_.bound});
      }
    };
    const auto should_stop = [&] {
      return stop_requested(options_.should_stop) ||
             (first_stage && result_.relaxation && stopwatch_.seconds() >= options_.time_limit / 2);
    };
    const mip::Outcome outcome = mip::solve_in_child(
        model.linear(), {.cutoff = result_.objective.value_or(mip::infinity),
                         .relative_gap = options_.gap,
                         .time_limit = options_.time_limit - stopwatch_.seconds(),
                         .should_stop = should_stop,
                         .on_progress = record,
                         .program = options_.cbc_program});
    record(outcome);
    const bool stopped_at_half_time =
        outcome.ending == Ending::stopped && !stop_requested(options_.should_stop);
    if (!outcome.finished()) ending_ = stopped_at_half_time ? Ending::time_limit : outcome.ending;
  }

  /// Keeps the design if it is feasible and the cheapest so far.
  void consider(Design design) {
    const Evaluation evaluation = evaluate(problem_.scenario, design);
    const double cost = evaluation.cost.total();
    if (!evaluation.feasible() || cost >= result_.objective.value_or(unlimited)) return;
    require_nonnegative_cost(cost);
    result_.design = std::move(design);
    result_.objective = cost;
  }

  Status status(bool relaxation_solved) const {
    if (result_.bound == unlimited) return Status::infeasible;
    if (proven() || relaxation_solved) return Status::optimal;
    if (ending_ == Ending::stopped) return Status::interrupted;
    return ending_ == Ending::time_limit ? Status::time_limit : Status::heuristic;
  }

  const CompiledProblem& problem_;
  const Options& options_;
  Stopwatch stopwatch_;
  MethodResult result_;
  Ending ending_ = Ending::finished;  // of the last search that was cut short
};

}  // namespace

PaperModel first_paper_model(const CompiledProblem& problem, Method method, const Options& options,
                             const ModelNames& names) {
  const Linearization kind = method == Method::lm    ? Linearization::lm
                             : method == Method::rlm ? Linearization::rlm
                                                     : Linearization::rlm_star;
  return {options.keep ? problem : with_every_size(problem), kind, names};
}

MethodResult solve_paper_method(const CompiledProblem& problem, Method method,
                                const Options& options) {
  return PaperRun(problem, options).solve(method);
}

}  // namespace redoubt::optimize
