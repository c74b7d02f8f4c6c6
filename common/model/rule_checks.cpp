#include "common/model/rule_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "common/errors.hpp"
#include "common/format.hpp"

namespace redoubt {
namespace {

/// Checks one design against the business rules.
class RuleChecks {
 public:
  RuleChecks(const Scenario& scenario, const Design& design, Evaluation& result)
      : scenario_(scenario), design_(design), result_(result), built_(scenario.sites().size()) {
    for (const Warehouse warehouse : design.warehouses) built_[warehouse.site] = true;
  }

  void run() {
    check_sites();
    check_throughputs();
    check_fixed_sites();
    for (const Assignment& assignment : design_.assignments) {
      if (units(assignment) > 0) check_assignment(assignment);
    }
    for (const ServiceLevel level : scenario_.data().service) check_service(level);
    check_sources();
  }

 private:
  /// Records a violation unless its message is a repeat, as is common within one branch.
  template <class... Args>
  void violate(Rule rule, fmt::format_string<Args...> text, Args&&... args) {
    const auto [message, is_new] = reported_.insert(fmt::format(text, std::forward<Args>(args)...));
    if (is_new) result_.violations.push_back({rule, *message});
  }

  const std::string& name(SiteId site) const { return scenario_.sites()[site].name; }
  const Demand& demand_of(const Assignment& assignment) const {
    return scenario_.demands()[assignment.demand];
  }
  double units(const Assignment& assignment) const {
    return demand_of(assignment).quantity * assignment.share;
  }
  std::string length(double distance) const {
    return format_distance(distance, scenario_.settings());
  }

  void check_sites() {
    for (const SiteId site : built_.ids()) {
      const SiteStatus status = scenario_.sites()[site].status;
      if (status == SiteStatus::open && !built_[site])
        violate(Rule::status, "{} has the status open, but is not built", name(site));
      if (status == SiteStatus::closed && built_[site])
        violate(Rule::status, "{} has the status closed, but is built", name(site));
    }
    const std::size_t least = scenario_.settings().min_warehouses.value_or(0);
    if (design_.warehouses.size() < least) {
      violate(Rule::min_warehouses, "the design has {}, but min_warehouses is {}",
              counted(design_.warehouses.size(), "warehouse"), least);
    }
  }

  void check_throughputs() {
    for (std::size_t k = 0; k < design_.warehouses.size(); ++k) {
      const auto [site, size] = design_.warehouses[k];
      const double least = scenario_.sites()[site].sizes[size].min_throughput;
      const double own = result_.loads[k].own;
      if (least == 0 || own >= least * (1 - capacity_tolerance)) continue;
      violate(Rule::min_throughput,
              "{} has an own load of {}, which is {} below its min_throughput of {}", name(site),
              format_amount(own), format_amount(least - own), format_amount(least));
    }
  }

  void check_fixed_sites() {
    for (const Branch& branch : scenario_.branches()) {
      for (const auto& [rule, site] : {std::pair(Rule::fixed_primary, branch.fixed_primary),
                                       std::pair(Rule::fixed_backup, branch.fixed_backup)}) {
        if (site && !built_[*site])
          violate(rule, "{} is the {} of {}, but is not built", name(*site), rule_name(rule),
                  branch.name);
      }
    }
  }

  void check_assignment(const Assignment& assignment) {
    const auto& [id, primary, backup, share] = assignment;
    const Demand& demand = demand_of(assignment);
    const Branch& branch = scenario_.branches()[demand.branch];
    check_product(primary, id, "primary");
    check_distance(primary, demand.branch, "primary", Rule::max_distance,
                   scenario_.max_distance(demand.branch));
    if (branch.fixed_primary.value_or(primary) != primary) {
      violate(Rule::fixed_primary, "{} has {} as its primary, but its fixed_primary is {}",
              branch.name, name(primary), name(*branch.fixed_primary));
    }
    if (branch.fixed_backup && branch.fixed_backup != backup) {
      violate(Rule::fixed_backup, "{} has {} backup, but its fixed_backup is {}", branch.name,
              backup ? name(*backup) + " as its" : "no", name(*branch.fixed_backup));
    }
    if (!backup) return;
    check_product(*backup, id, "backup");
    check_distance(*backup, demand.branch, "backup", Rule::max_backup_distance,
                   scenario_.settings().max_backup_distance);
  }

  void check_product(SiteId site, DemandId demand, std::string_view role) {
    const ProductId product = scenario_.demands()[demand].product;
    if (scenario_.inbound_cost(site, product)) return;
    const bool stocked = scenario_.stocks(site, product);
    violate(stocked ? Rule::source : Rule::products, "{} is the {} of {}, but {}", name(site), role,
            scenario_.demand_name(demand),
            stocked ? "no source supplies it" : "that is not among its products");
  }

  void check_distance(SiteId site, BranchId branch, std::string_view role, Rule rule,
                      std::optional<double> limit) {
    if (!limit) return;
    const auto distance = scenario_.distance(site, branch);
    if (distance.value_or(unlimited) <= *limit) return;
    violate(rule, "{} is the {} of {}, but {}, and {} is {}", name(site), role,
            scenario_.branches()[branch].name,
            distance ? fmt::format("is {} away", length(*distance)) : "their distance is not known",
            rule_name(rule), length(*limit));
  }

  void check_service(ServiceLevel level) {
    double near = 0;
    for (const Assignment& assignment : design_.assignments) {
      const auto distance = scenario_.distance(assignment.primary, demand_of(assignment).branch);
      if (distance.value_or(unlimited) <= level.within) near += units(assignment);
    }
    const double total = scenario_.total_demand();
    const double reached = result_.service.emplace_back(total > 0 ? near / total : 1);
    if (reached >= level.share - capacity_tolerance) return;
    violate(Rule::service,
            "{} of all units have their primary within {}, which is {} units short of the service "
            "level of {}",
            format_percent(reached), length(level.within),
            format_amount(level.share * total - near), format_percent(level.share));
  }

  /// Adds up the units drawn from each source, and warns where they exceed its capacity.
  void check_sources() {
    const auto& sources = scenario_.data().sources;
    for (const SupplySource& source : sources) result_.drawn.emplace_back(source.supplies.size());
    for (const Assignment& assignment : design_.assignments) {
      if (const auto from = scenario_.supplier(assignment.primary, demand_of(assignment).product))
        result_.drawn[from->source][from->supply] += units(assignment);
    }
    for (const SourceId source : sources.ids()) {
      for (std::size_t k = 0; k < sources[source].supplies.size(); ++k) {
        const auto& [product, cost, capacity] = sources[source].supplies[k];
        if (result_.drawn[source][k] <= capacity * (1 + capacity_tolerance)) continue;
        result_.warnings.push_back(fmt::format(
            "The design draws {} units{} from {}, whose capacity is {}; a source's capacity limits "
            "nothing.",
            format_amount(result_.drawn[source][k]),
            product ? " of " + scenario_.products()[*product].name : "", sources[source].name,
            format_amount(capacity)));
      }
    }
  }

  const Scenario& scenario_;
  const Design& design_;
  Evaluation& result_;
  IndexedVector<SiteId, bool> built_;
  std::set<std::string> reported_;
};

}  // namespace

void check_business_rules(const Scenario& scenario, const Design& design, Evaluation& result) {
  RuleChecks(scenario, design, result).run();
}

void require_nonnegative_cost(double cost) {
  if (cost > -1e-9) return;
  throw InputError(fmt::format(
      "a resale_value lies so far above the building's price that a period can cost {}, and costs "
      "below 0 cannot be optimized or simulated. Give the warehouse an area and a build_cost or "
      "land_cost that amount to its resale_value",
      format_amount(cost)));
}

}  // namespace redoubt
