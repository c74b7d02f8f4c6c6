#include "study/baseline.hpp"

#include <algorithm>
#include <map>

#include "common/stopwatch.hpp"
#include "optimize/exact/exact.hpp"
#include "optimize/infeasibility/reasons.hpp"
#include "optimize/realized/starts.hpp"
#include "study/parameters.hpp"

namespace redoubt::study {
namespace {

/// A wide gap will do, since any design shows that the rules can be kept.
constexpr double any_design_gap = 0.5;

/// How far a rule is relaxed. `as_today` is just far enough for today's network to keep it.
enum class Relaxed { not_at_all, as_today, altogether };

/// The rules that an assignment can keep or break, in the order in which they are restored.
constexpr std::array assignment_rules{
    Rule::fixed_primary, Rule::fixed_backup,        Rule::has_backup,     Rule::max_distance,
    Rule::service,       Rule::max_backup_distance, Rule::min_throughput, Rule::n_minus_1};
using Relaxations = std::map<Rule, Relaxed>;

bool can_ship(const Scenario& scenario, SiteId site, DemandId demand) {
  return scenario.transport_cost(site, demand) &&
         scenario.inbound_cost(site, scenario.demands()[demand].product);
}

/// Returns the scenario's data without the rules on what is built, and without each branch's fixed
/// primary, fixed backup or distance limit that `warehouses` cannot meet. The general max_distance
/// is copied to each branch, so that it can be relaxed for one branch alone.
ScenarioData without_impossible_rules(const Scenario& scenario,
                                      const std::vector<Warehouse>& warehouses) {
  ScenarioData data = scenario.data();
  data.settings.max_warehouses = data.settings.min_warehouses = std::nullopt;
  data.settings.max_distance.reset();
  for (Site& site : data.sites) site.status = SiteStatus::optional;
  for (const BranchId id : data.branches.ids()) {
    Branch& branch = data.branches[id];
    branch.max_distance = scenario.max_distance(id);
    for (auto* part : {&branch.fixed_primary, &branch.fixed_backup}) {
      if (std::ranges::count(warehouses, *part, &Warehouse::site) == 0) part->reset();
    }
  }
  for (const DemandId demand : data.demands.ids()) {
    const BranchId id = data.demands[demand].branch;
    std::optional<double>& limit = data.branches[id].max_distance;
    const auto is_near = [&](Warehouse warehouse) {
      return can_ship(scenario, warehouse.site, demand) &&
             scenario.distance(warehouse.site, id).value_or(unlimited) <= limit;
    };
    if (limit && data.demands[demand].quantity > 0 && std::ranges::none_of(warehouses, is_near))
      limit.reset();
  }
  return data;
}

/// Relaxes the rules until some assignment keeps them, and then restores them one at a time.
class RuleSearch {
 public:
  RuleSearch(const Scenario& scenario, const Design& today, const optimize::Options& options)
      : scenario_(scenario),
        today_(today),
        options_(options),
        evaluation_(evaluate(scenario, today)),
        data_(without_impossible_rules(scenario, today.warehouses)) {}

  std::optional<KeptRules> run() && {
    if (attempt(all(Relaxed::not_at_all))) return std::move(best_);
    if (!attempt(all(Relaxed::as_today))) {
      if (!attempt(all(Relaxed::altogether))) return std::nullopt;
      restore_each(Relaxed::as_today);
    }
    restore_each(Relaxed::not_at_all);
    return std::move(best_);
  }

 private:
  static Relaxations all(Relaxed how) {
    Relaxations relaxations;
    for (const Rule rule : assignment_rules) relaxations[rule] = how;
    return relaxations;
  }

  /// Tries to tighten each rule in turn to `how`, and keeps each change that some assignment meets.
  void restore_each(Relaxed how) {
    for (const Rule rule : assignment_rules) {
      Relaxations stricter = relaxations_;
      stricter[rule] = how;
      if (relaxations_[rule] > how) attempt(stricter);
    }
  }

  /// Returns whether some assignment keeps the rules so relaxed, and if so stores them in `best_`.
  bool attempt(const Relaxations& relaxations) {
    ScenarioData data = data_;
    for (const auto& [rule, how] : relaxations) {
      if (how != Relaxed::not_at_all) relax(rule, how == Relaxed::altogether, data);
    }
    optimize::Options options = options_;
    if (relaxations.at(Rule::n_minus_1) != Relaxed::not_at_all &&
        (relaxations.at(Rule::n_minus_1) == Relaxed::altogether || !today_keeps_n_minus_1()))
      options.capacity = CapacityRule::expected;
    if (!best_ || best_->capacity != options.capacity || best_data_ != data) {
      Scenario relaxed(data);
      std::optional<Design> example = design_for(relaxed, options);
      if (!example) return false;
      best_ = KeptRules{std::move(relaxed), options.capacity, std::move(*example)};
      best_data_ = std::move(data);
    }
    relaxations_ = relaxations;
    return true;
  }

  /// Any design that keeps `relaxed`'s rules. Known designs are tried before a search.
  std::optional<Design> design_for(const Scenario& relaxed, optimize::Options options) const {
    if (optimize::realized::is_allowed(relaxed, options, today_)) return today_;
    if (best_ && optimize::realized::is_allowed(relaxed, options, best_->example))
      return best_->example;
    const CompiledProblem problem(relaxed, options.keep);
    if (problem.demands.empty() || optimize::structural_reason(problem, options))
      return std::nullopt;
    options.gap = any_design_gap;
    options.time_limit = parameters::rule_attempt_share * watch_.left_of(options_.time_limit);
    return optimize::solve_exact(problem, options).design;
  }

  bool today_keeps_n_minus_1() const {
    return options_.capacity == CapacityRule::n_minus_1 &&
           std::ranges::count(evaluate(scenario_, today_, CapacityRule::n_minus_1).violations,
                              Rule::n_minus_1, &Violation::rule) == 0;
  }

  /// Loosens `rule` in `data` just enough for today's network, or with `altogether` removes it.
  void relax(Rule rule, bool altogether, ScenarioData& data) const {
    if (rule == Rule::service) {
      for (std::size_t k = 0; k < data.service.size(); ++k)
        data.service[k].share =
            altogether ? 0 : std::min(data.service[k].share, evaluation_.service[k]);
    } else if (rule == Rule::min_throughput) {
      for (std::size_t k = 0; k < today_.warehouses.size(); ++k) {
        double& least =
            data.sites[today_.warehouses[k].site].sizes[today_.warehouses[k].size].min_throughput;
        least = altogether ? 0 : std::min(least, evaluation_.loads[k].own);
      }
    } else {
      for (const Assignment& assignment : today_.assignments) {
        if (data.demands[assignment.demand].quantity > 0)
          relax_for(assignment, rule, altogether, data);
      }
    }
  }

  /// Does what `relax` does, for a rule on one assignment of today's network.
  void relax_for(const Assignment& assignment, Rule rule, bool altogether,
                 ScenarioData& data) const {
    const BranchId id = data.demands[assignment.demand].branch;
    Branch& branch = data.branches[id];
    const auto reach = [&](std::optional<double>& limit, std::optional<SiteId> site) {
      if (!limit) return;
      const auto distance = site ? scenario_.distance(*site, id) : 0;
      limit = altogether || !distance ? std::nullopt : std::max(limit, distance);
    };
    if (rule == Rule::fixed_primary && (altogether || branch.fixed_primary != assignment.primary))
      branch.fixed_primary.reset();
    if (rule == Rule::fixed_backup && (altogether || branch.fixed_backup != assignment.backup))
      branch.fixed_backup.reset();
    if (rule == Rule::has_backup && (altogether || !assignment.backup))
      data.settings.optional_backups = true;
    if (rule == Rule::max_distance) reach(branch.max_distance, assignment.primary);
    if (rule == Rule::max_backup_distance)
      reach(data.settings.max_backup_distance, assignment.backup);
  }

  const Scenario& scenario_;
  const Design& today_;
  const optimize::Options& options_;
  Stopwatch watch_;
  Evaluation evaluation_;  // of today's network
  ScenarioData data_;
  std::optional<KeptRules> best_;  ///< the strictest rules that were kept so far
  ScenarioData best_data_;
  Relaxations relaxations_;  // the relaxations that led to `best_`
};

}  // namespace

std::optional<KeptRules> rules_kept_by(const Scenario& scenario, const Design& today,
                                       const optimize::Options& options) {
  return RuleSearch(scenario, today, options).run();
}

}  // namespace redoubt::study
