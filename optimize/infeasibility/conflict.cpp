#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include "common/io/names.hpp"
#include "common/stopwatch.hpp"
#include "optimize/exact/exact.hpp"
#include "optimize/infeasibility/reasons.hpp"

// The rules that conflict come from a deletion filter (Chinneck and Dravnieks, 1991), and the least
// changes from bisection. Each feasibility test is a search that stops at its first design.

namespace redoubt::optimize {
namespace {

/// The work limit of one feasibility test is `test_work`, plus `test_work_per_lane` for each site
/// and demand. Without a limit, a barely feasible scenario could take as long as any search.
constexpr double test_work = 2e8, test_work_per_lane = 2e3;

/// "a", "a and b", "a, b and c".
std::string joined_with_and(std::vector<std::string> parts) {
  const std::string last = std::move(parts.back());
  parts.pop_back();
  return parts.empty() ? last : fmt::format("{} and {}", fmt::join(parts, ", "), last);
}

constexpr const char* no_remedy = "There was no time to work out what change would do.";

/// Finds which rules of an infeasible scenario conflict, and how far they must be relaxed.
class ConflictFinder {
 public:
  ConflictFinder(const Scenario& scenario, const Options& options, std::vector<RuleRelaxation> all)
      : given_(scenario.data()), options_(options), all_(std::move(all)) {}

  /// Whether the scenario is proven infeasible even with the first `rules` of `all` dropped.
  bool lacks_design_without(std::size_t rules) const {
    return is_feasible(without_rules(given_, std::span(all_).first(rules))) == false;
  }

  /// Names a minimal set of conflicting rules, and the changes that would give a design.
  std::string explain() const {
    std::vector<std::string> rules, changes;
    ScenarioData rest = given_;
    std::vector<const RuleRelaxation*> conflicting;
    for (auto relaxation = all_.rbegin(); relaxation != all_.rend(); ++relaxation) {
      ScenarioData without = relaxed_by(rest, *relaxation, relaxation->steps);
      if (is_feasible(without) == false) {
        rest = std::move(without);
      } else {
        conflicting.insert(conflicting.begin(), &*relaxation);
      }
    }
    const bool all_conflict = !std::exchange(cut_short_, false);
    for (const RuleRelaxation* relaxation : conflicting) {
      rules.push_back(relaxation->rule);
      if (is_feasible(relaxed_by(given_, *relaxation, relaxation->steps)) == true)
        changes.push_back(min_change(*relaxation, given_).words);
    }
    std::string text;
    if (rules.size() == 1) text = fmt::format("The cause is {}. ", rules[0]);
    if (rules.size() > 1) {
      text = fmt::format("The rules that clash are {}{}. ", all_conflict ? "" : "among ",
                         joined_with_and(rules));
    }
    const std::string remedy =
        changes.empty()
            ? joint_changes()
            : fmt::format("{} would do: {}.",
                          changes.size() == 1 ? "This change" : "Any one of these changes",
                          fmt::join(changes, "; "));
    text += remedy;
    if (cut_short_ && remedy != no_remedy)
      text += " A smaller change may do too; it was neither found nor ruled out.";
    return text;
  }

 private:
  /// Whether the data has a design. Nothing where the time or the work ran out first.
  std::optional<bool> is_feasible(ScenarioData data) const {
    const double left = std::min(options_.time_limit, explanation_seconds) - stopwatch_.seconds();
    std::optional<bool> found;
    if (left > 0 && !stop_requested(options_.should_stop)) {
      const Scenario scenario(std::move(data));
      const auto lanes = static_cast<double>(scenario.sites().size() * scenario.demands().size());
      found = has_design(CompiledProblem(scenario, options_.keep), options_, left / 2,
                         test_work + test_work_per_lane * lanes);
    }
    cut_short_ = cut_short_ || !found;
    return found;
  }

  /// The least of 1 to `steps` at which `suffices` holds, given that it holds at the last.
  template <class Suffices>
  static std::size_t min_step(std::size_t steps, Suffices suffices) {
    std::size_t low = 0;
    while (steps - low > 1) {
      const std::size_t middle = low + (steps - low) / 2;
      (suffices(middle) ? steps : low) = middle;
    }
    return steps;
  }

  /// Some steps of a relaxation, and their description for the user.
  struct Change {
    std::vector<std::size_t> steps;
    std::string words;
  };

  /// The least relaxation of one rule that gives `data` a design. Dropping the rule must give one.
  Change min_change(const RuleRelaxation& relaxation, ScenarioData data) const {
    const auto suffices = [&](std::size_t steps) {
      return is_feasible(relaxed_by(data, relaxation, steps)) == true;
    };
    if (relaxation.owners.empty()) {
      const std::size_t steps = min_step(relaxation.steps, suffices);
      return {{steps}, relaxation.describe(steps)};
    }
    // Bisection finds the fewest leading owners at which lifting the rule is enough. The last of
    // them is needed, so the rule is lifted there and the search repeats on the earlier owners.
    Change change;
    std::vector<std::string> owners;
    for (std::size_t left = relaxation.steps; left > 0 && (owners.empty() || !suffices(0));
         --left) {
      left = min_step(left, suffices);
      change.steps.push_back(left);
      relaxation.relax(data, left);
      owners.insert(owners.begin(), relaxation.owners[left - 1]);
    }
    change.words = fmt::format("{} {}", relaxation.describe(0), quoted_list(owners, 5));
    return change;
  }

  /// Describes changes to several rules that together allow a design. Drops all rules, and then
  /// restores each rule as far as a design still exists.
  std::string joint_changes() const {
    ScenarioData settled = given_;
    if (is_feasible(without_rules(settled, all_)) != true) return no_remedy;
    std::vector<std::string> changes;
    for (std::size_t k = all_.size(); k-- > 0;) {
      ScenarioData others_relaxed = without_rules(settled, std::span(all_).first(k));
      if (is_feasible(others_relaxed) == true) continue;
      Change change = min_change(all_[k], std::move(others_relaxed));
      for (const std::size_t step : change.steps) all_[k].relax(settled, step);
      changes.insert(changes.begin(), std::move(change.words));
    }
    return fmt::format("These changes together would do: {}.", fmt::join(changes, "; "));
  }

  const ScenarioData& given_;
  const Options& options_;
  std::vector<RuleRelaxation> all_;
  Stopwatch stopwatch_;
  mutable bool cut_short_ = false;  // whether a test has ended without an answer
};

}  // namespace

std::optional<bool> has_design(const CompiledProblem& problem, Options options, double seconds,
                               double max_work) {
  if (structural_reason(problem, options)) return false;
  if (problem.demands.empty()) return true;
  std::atomic<bool> found = false;
  options.time_limit = seconds;
  options.on_progress = [&](const Progress& now) { found = found || now.objective; };
  options.should_stop = [&, stop = options.should_stop] { return found || stop_requested(stop); };
  exact::Parameters parameters;
  parameters.tree.max_work = max_work;
  const Result result = solve_exact(problem, options, parameters);
  if (result.design || result.status == Status::infeasible) return result.design.has_value();
  return std::nullopt;
}

std::optional<std::string> conflict_reason(const Scenario& scenario, const Options& options) {
  std::vector<RuleRelaxation> all = rule_relaxations(scenario);
  const std::size_t rules = all.size();
  if (rules == 0) return std::nullopt;
  std::ranges::move(model_relaxations(scenario), std::back_inserter(all));
  const ConflictFinder finder(scenario, options, std::move(all));
  if (finder.lacks_design_without(rules)) return std::nullopt;
  return finder.explain();
}

}  // namespace redoubt::optimize
