#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <numeric>

#include "common/format.hpp"
#include "common/io/names.hpp"
#include "common/model/compiled_problem.hpp"
#include "optimize/infeasibility/reasons.hpp"

namespace redoubt::optimize {
namespace {

using Reason = std::optional<std::string>;

constexpr std::string_view optional_backups_hint =
    "With backup = \"optional\", a demand may go without a backup.";

/// Whether the load exceeds the capacity by more than rounding could explain.
bool cannot_hold(double capacity, double load) {
  return load > capacity * (1 + 2 * capacity_tolerance);
}

/// Collects faults of one kind for a message, which describes the first few and counts the rest.
class FaultList {
 public:
  void add(const std::function<std::string()>& describe) {
    if (++count_ <= shown) sentences_.push_back(describe());
  }
  std::size_t count() const { return count_; }
  /// The faults followed by `advice`, or nothing if there are no faults.
  Reason with_advice(std::string_view advice) const {
    if (count_ == 0) return std::nullopt;
    const std::string rest =
        count_ > shown ? fmt::format(" The same goes for {} more.", count_ - shown) : "";
    return fmt::format("{}{} {}", fmt::join(sentences_, " "), rest, advice);
  }

 private:
  static constexpr std::size_t shown = 3;
  std::size_t count_ = 0;
  std::vector<std::string> sentences_;
};

/// Checks conditions for a design that need no search. A check that fails returns the reason.
class StructuralChecks {
 public:
  StructuralChecks(const CompiledProblem& problem, const Options& options)
      : problem_(problem.with_largest_sizes()),
        scenario_(problem.scenario),
        options_(options),
        n_minus_1_(options.capacity == CapacityRule::n_minus_1) {
    for (const SiteId site : choices_.ids()) {
      if (!choices_[site].sizes.empty()) usable_.push_back(site);
    }
  }

  /// Checks the limits on the number of warehouses against the sites that can and must be built.
  Reason warehouse_count() const {
    std::vector<std::string> needed;
    const std::size_t possible = usable_.size();
    bool all_exist = true;
    for (const SiteId id : choices_.ids()) {
      const Site& site = scenario_.sites()[id];
      const bool stays = site.existing_size && site.status == SiteStatus::as_it_is;
      if (!stays && (options_.keep || !choices_[id].must_open)) continue;
      if (!stays && choices_[id].sizes.empty()) {
        return fmt::format("{} must be built, but {}.", site.name,
                           site.sizes.empty() ? "has no size" : "its status is closed");
      }
      needed.push_back(site.name);
      all_exist = all_exist && stays;
    }
    const auto limit = problem_.max_warehouses;
    if (limit && *limit < needed.size()) {
      return fmt::format("max_warehouses is {}, which is below the {} {} ({}).", *limit,
                         needed.size(), all_exist ? "existing" : "that must be built",
                         fmt::join(needed, ", "));
    }
    const std::size_t least = problem_.min_warehouses;
    const bool by_setting = least == problem_.stated_min_warehouses;
    const std::string need =
        by_setting   ? fmt::format("min_warehouses is {}.", least)
        : least == 1 ? "the demand needs a warehouse."
                     : fmt::format("every demand needs two warehouses: a primary and a backup. {}",
                                   optional_backups_hint);
    if (limit && *limit < least) return fmt::format("max_warehouses is {}, but {}", *limit, need);
    if (options_.keep && possible < least)
      return fmt::format("The kept design builds {}, but {}", possible, need);
    if (by_setting && possible < least)
      return fmt::format("Only {} can be built, but {}", counted(possible, "site"), need);
    return std::nullopt;
  }

  /// Checks that each demand has a possible primary and backup, and with single sourcing fits into
  /// them.
  Reason demand_out_of_reach() const {
    FaultList few_lanes, too_large;
    bool some_lack_only_a_backup = false;
    std::vector<std::string> too_far;
    for (const DemandId demand : problem_.demands) {
      std::vector<SiteId> primaries, backups;
      for (const SiteId site : usable_) {
        const Roles roles = problem_.link(site, demand).roles;
        if (roles.primary) primaries.push_back(site);
        if (roles.backup) backups.push_back(site);
      }
      const bool needs_backup = problem_.needs_backup(demand);
      const BranchId branch = scenario_.demands()[demand].branch;
      if (primaries.empty() && lies_too_far(branch)) {
        too_far.push_back(scenario_.branches()[branch].name);
      } else if (primaries.empty() ||
                 (needs_backup &&
                  (backups.empty() || (primaries.size() == 1 && backups == primaries)))) {
        some_lack_only_a_backup = some_lack_only_a_backup || !primaries.empty();
        few_lanes.add([&] { return describe_lanes(demand, primaries); });
      } else if (options_.sourcing == Sourcing::single) {
        check_size(demand, primaries, needs_backup ? backups : std::vector<SiteId>(), too_large);
      }
    }
    if (!too_far.empty()) return describe_distances(std::move(too_far));
    constexpr std::string_view more = "list more lanes, or give coordinates and a transport_rate";
    if (few_lanes.count() == 0)
      return too_large.with_advice("`sourcing=split` shares a demand among warehouses.");
    if (problem_.optional_backups && !some_lack_only_a_backup)
      return few_lanes.with_advice(fmt::format("Every demand needs a lane: {}.", more));
    std::string advice =
        fmt::format("Every demand needs two lanes, from a primary and a backup: {}.", more);
    if (some_lack_only_a_backup && !problem_.optional_backups)
      advice += fmt::format(" {}", optional_backups_hint);
    return few_lanes.with_advice(advice);
  }

  /// Checks each service level with every demand at its nearest possible primary.
  Reason service_out_of_reach() const {
    const std::vector<double>& max_far = problem_.max_far_units;
    if (max_far.empty()) return std::nullopt;
    std::vector<double> far(max_far.size());
    for (const DemandId demand : problem_.demands) {
      std::size_t missed = far.size();
      for (const SiteId site : problem_.sites_reaching(demand)) {
        if (const Roles roles = problem_.link(site, demand).roles; roles.primary)
          missed = std::min<std::size_t>(missed, roles.levels_missed);
      }
      for (std::size_t level = 0; level < missed; ++level)
        far[level] += scenario_.demands()[demand].quantity;
    }
    const double total = scenario_.total_demand();
    for (std::size_t level = 0; level < far.size(); ++level) {
      if (far[level] <= max_far[level] + 2 * capacity_tolerance * total) continue;
      const auto [within, share] = scenario_.data().service[level];
      return fmt::format(
          "Only {} of all units have a possible primary within {}, but the service "
          "level is {}.",
          format_percent(1 - far[level] / total), format_distance(within, scenario_.settings()),
          format_percent(share));
    }
    return std::nullopt;
  }

  /// Checks the most capacity that could be built against the total demand.
  Reason capacity_short() const {
    std::vector<double> capacities = max_capacities();
    const double demand = problem_.total_quantity();
    const bool all_backed = !problem_.optional_backups;
    const auto sum = [&] { return std::accumulate(capacities.begin(), capacities.end(), 0.0); };
    const std::string holders = describe_holders();
    const double total = sum();
    if (n_minus_1_ && all_backed && !capacities.empty()) {
      capacities.erase(std::max_element(capacities.begin(), capacities.end()));
      if (cannot_hold(sum(), demand)) {
        return fmt::format(
            "Capacity is short by {} under n-1: total demand is {}, and {} hold {} once the "
            "largest of them has failed.",
            format_amount(demand - sum()), format_amount(demand), holders, format_amount(sum()));
      }
    }
    double min_risk = 1;
    for (const SiteId site : usable_)
      min_risk = std::min(min_risk, problem_.min_failure_probability(site));
    const double diverted = all_backed ? demand * min_risk : 0;
    if (!cannot_hold(total, demand + diverted)) return std::nullopt;
    std::string backups;
    if (diverted > 0) {
      backups = fmt::format(
          " Backups also need room for the demand diverted to them, {} or more on average.",
          format_amount(diverted));
    }
    const std::string verdict = cannot_hold(total, demand)
                                    ? format_amount(demand - total)
                                    : "at least " + format_amount(demand + diverted - total);
    return fmt::format("Capacity is short by {}: total demand is {}, and {} hold {}.{}", verdict,
                       format_amount(demand), holders, format_amount(total), backups);
  }

 private:
  double capacity(SiteId site) const {
    return problem_.candidate({site, choices_[site].sizes[0]}).capacity;
  }

  /// Whether the branch has a max_distance, and no usable site within it.
  bool lies_too_far(BranchId branch) const {
    const auto limit = scenario_.max_distance(branch);
    return limit && std::ranges::none_of(usable_, [&](SiteId site) {
             return scenario_.distance(site, branch).value_or(unlimited) <= *limit;
           });
  }

  /// Adds a fault if the demand is too large for every primary, or under n-1 for every backup.
  void check_size(DemandId demand, std::vector<SiteId> primaries, std::vector<SiteId> backups,
                  FaultList& faults) const {
    const auto larger = [&](SiteId a, SiteId b) {
      return std::pair(-capacity(a), a) < std::pair(-capacity(b), b);
    };
    const double quantity = problem_.quantity(demand);
    const SiteId largest = std::ranges::min(primaries, larger);
    if (cannot_hold(capacity(largest), quantity))
      return faults.add([&] { return describe_size(demand, "any warehouse", largest); });
    if (!n_minus_1_ || backups.empty()) return;
    if (backups == primaries) std::erase(backups, largest);
    const SiteId backup = std::ranges::min(backups, larger);
    if (cannot_hold(capacity(backup), quantity))
      faults.add([&] { return describe_size(demand, "any n-1 backup", backup); });
  }

  /// The capacities of the sites that must open, and of the largest others that the limit allows.
  std::vector<double> max_capacities() const {
    std::vector<double> forced;
    std::vector<double> others;
    for (const SiteId site : usable_) {
      (choices_[site].must_open ? forced : others).push_back(capacity(site));
    }
    std::sort(others.begin(), others.end(), std::greater());
    forced.insert(forced.end(), others.begin(), others.end());
    forced.resize(std::min(forced.size(), problem_.max_warehouses.value_or(forced.size())));
    return forced;
  }

  /// The warehouses of `max_capacities`, in words.
  std::string describe_holders() const {
    if (options_.keep) return "the kept warehouses";
    const auto limit = problem_.max_warehouses;
    if (!limit || *limit >= choices_.size()) return "all sites, built as large as they can be,";
    return fmt::format("the {} largest warehouses that max_warehouses allows", *limit);
  }

  std::string describe_distances(std::vector<std::string> branches) const {
    std::ranges::sort(branches);
    branches.erase(std::unique(branches.begin(), branches.end()), branches.end());
    const Settings& settings = scenario_.settings();
    const bool one_limit = std::ranges::none_of(
        scenario_.branches(), [](const Branch& branch) { return branch.max_distance.has_value(); });
    return fmt::format(
        "{} {} no {} within {}: {}.", counted(branches.size(), "branch", "branches"),
        branches.size() == 1 ? "has" : "have", options_.keep ? "kept warehouse" : "site",
        one_limit ? format_distance(*settings.max_distance, settings) : "max_distance",
        quoted_list(branches));
  }

  /// Why the demand lacks a primary or a backup.
  std::string describe_lanes(DemandId demand, const std::vector<SiteId>& primaries) const {
    const std::string name = scenario_.demand_name(demand);
    std::size_t lanes = 0;  // includes lanes that the rules forbid
    bool supplied = false;
    for (const SiteId site : usable_) {
      if (!scenario_.transport_cost(site, demand)) continue;
      ++lanes;
      supplied = supplied || scenario_.data().sources.empty() ||
                 scenario_.supplier(site, scenario_.demands()[demand].product);
    }
    const char* among = options_.keep ? " among the kept warehouses" : "";
    if (lanes == 0) return fmt::format("{} has no lane{}.", name, among);
    if (!supplied) return fmt::format("No source supplies a site with a lane to {}.", name);
    if (primaries.empty()) return fmt::format("The rules leave {} no primary{}.", name, among);
    const std::string& first = scenario_.sites()[primaries[0]].name;
    if (lanes == 1) return fmt::format("{} has only one lane{}, from {}.", name, among, first);
    return fmt::format("The rules leave {} no backup{} beside {}.", name, among, first);
  }

  std::string describe_size(DemandId demand, std::string_view holder, SiteId largest) const {
    return fmt::format("The demand of {}, {}, is larger than {} that can serve it ({} at {}).",
                       scenario_.demand_name(demand), format_amount(problem_.quantity(demand)),
                       holder, format_amount(capacity(largest)), scenario_.sites()[largest].name);
  }

  CompiledProblem problem_;
  const Scenario& scenario_;
  const Options& options_;
  bool n_minus_1_;
  const SiteChoices& choices_ = problem_.choices;
  std::vector<SiteId> usable_;  // the sites at which something can be built
};

}  // namespace

Reason keep_conflict(const Scenario& scenario, const Options& options) {
  if (!options.keep) return std::nullopt;
  std::vector<std::string> broken;
  for (Violation& violation : evaluate(scenario, {*options.keep, {}}).violations) {
    const Rule rule = violation.rule;  // Some are about assignments, of which there are none yet.
    if (rule != Rule::assigned && rule != Rule::service && rule != Rule::min_throughput)
      broken.push_back(std::move(violation.message));
  }
  if (broken.empty()) return std::nullopt;
  return fmt::format("The kept warehouses break the scenario's rules: {}.",
                     fmt::join(broken, "; "));
}

Reason structural_reason(const CompiledProblem& problem, const Options& options) {
  const StructuralChecks checks(problem, options);
  if (Reason reason = checks.warehouse_count()) return reason;
  if (Reason reason = keep_conflict(problem.scenario, options)) return reason;
  const Reason reach = checks.demand_out_of_reach();
  const Reason capacity = checks.capacity_short();
  if (reach && capacity) return *reach + ' ' + *capacity;
  if (reach || capacity) return reach ? reach : capacity;
  return checks.service_out_of_reach();
}

}  // namespace redoubt::optimize
