#include "common/evaluator.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <map>

#include "common/format.hpp"
#include "common/model/rule_checks.hpp"

namespace redoubt {
namespace {

constexpr double share_tolerance = 1e-6;

bool exceeds(double load, double capacity) { return load > capacity * (1 + capacity_tolerance); }

/// Computes one design's formula cost and loads, and lists the rules that the design breaks.
class Evaluator {
 public:
  Evaluator(const Scenario& scenario, const Design& design)
      : scenario_(scenario), design_(design), position_(scenario.sites().size()) {}

  Evaluation run(CapacityRule rule) && {
    result_.loads.resize(design_.warehouses.size());
    build_warehouses();
    for (const Assignment& assignment : design_.assignments) assign(assignment);
    check_shares();
    check_capacity();
    if (rule == CapacityRule::n_minus_1) check_single_failures();
    check_business_rules(scenario_, design_, result_);
    return std::move(result_);
  }

 private:
  template <class... Args>
  void violate(Rule rule, fmt::format_string<Args...> text, Args&&... args) {
    result_.violations.push_back({rule, fmt::format(text, std::forward<Args>(args)...)});
  }

  const std::string& name(SiteId site) const { return scenario_.sites()[site].name; }

  double failure_probability(SiteId site) const {
    if (!position_[site]) return scenario_.failure_probability(site);
    return scenario_.failure_probability(site, design_.warehouses[*position_[site]].size);
  }

  /// Fills `position_`, adds the fixed costs, and checks the rules on what may be built.
  void build_warehouses() {
    for (std::size_t k = 0; k < design_.warehouses.size(); ++k) {
      const auto [site, size] = design_.warehouses[k];
      if (position_[site]) violate(Rule::one_size, "{} is built more than once", name(site));
      position_[site] = k;
      result_.cost.fixed += scenario_.fixed_cost(site, size);
    }
    result_.cost.fixed += scenario_.closing_cost(design_.warehouses);
    const auto limit = scenario_.settings().max_warehouses;
    if (limit && design_.warehouses.size() > *limit) {
      violate(Rule::warehouse_limit, "{} warehouses are built, but max_warehouses is {}",
              design_.warehouses.size(), *limit);
    }
    for (const SiteId site : scenario_.sites().ids()) {
      const auto existing = scenario_.sites()[site].existing_size;
      if (existing && scenario_.sites()[site].status == SiteStatus::as_it_is &&
          (!position_[site] || design_.warehouses[*position_[site]].size != *existing)) {
        violate(Rule::existing, "{} exists at size {}, which the design does not keep", name(site),
                scenario_.sites()[site].sizes[*existing].name);
      }
    }
  }

  /// Adds the costs and loads of one assignment, and checks its backup.
  void assign(const Assignment& assignment) {
    const DemandId demand = assignment.demand;
    const double quantity = scenario_.demands()[demand].quantity * assignment.share;
    const double load = quantity * scenario_.capacity_use(demand);
    const double down = failure_probability(assignment.primary);
    FormulaCost& cost = result_.cost;

    const auto primary = ship(assignment.primary, demand, "primary", (1 - down) * quantity,
                              cost.primary_operating, cost.primary_transport);
    if (primary) result_.loads[*primary].own += load;

    const bool may_lack_backup = scenario_.settings().optional_backups;
    if (may_lack_backup && assignment.backup.value_or(assignment.primary) == assignment.primary)
      cost.shortage += down * quantity * scenario_.shortage_cost(demand);
    if (!assignment.backup) {
      if (quantity > 0 && !may_lack_backup)
        violate(Rule::has_backup, "{} has no backup", scenario_.demand_name(demand));
    } else if (*assignment.backup == assignment.primary) {
      violate(Rule::distinct_backup, "{} has {} as both primary and backup",
              scenario_.demand_name(demand), name(assignment.primary));
    } else if (const auto backup = ship(*assignment.backup, demand, "backup", down * quantity,
                                        cost.backup_operating, cost.backup_transport)) {
      result_.loads[*backup].diverted += down * load;
      if (primary) pair_load_[{*primary, *backup}] += load;
    }
  }

  /// Adds the costs of shipping `quantity` from `site` in the `role` of "primary" or "backup", or
  /// records why it cannot ship. Returns the site's position in the design's warehouses, if built.
  std::optional<std::size_t> ship(SiteId site, DemandId demand, std::string_view role,
                                  double quantity, double& operating, double& transport) {
    if (!position_[site]) {
      violate(Rule::built, "{} is the {} of {}, but is not built", name(site), role,
              scenario_.demand_name(demand));
      return std::nullopt;
    }
    const SizeId size = design_.warehouses[*position_[site]].size;
    operating += quantity * scenario_.operating_cost(site, size, demand);
    result_.cost.inbound +=
        quantity * scenario_.inbound_cost(site, scenario_.demands()[demand].product).value_or(0);
    if (const auto lane = scenario_.transport_cost(site, demand)) {
      transport += quantity * *lane;
    } else {
      violate(Rule::lane, "{} is the {} of {}, but has no lane to it", name(site), role,
              scenario_.demand_name(demand));
    }
    return position_[site];
  }

  void check_shares() {
    IndexedVector<DemandId, double> shares(scenario_.demands().size(), 0.0);
    for (const Assignment& assignment : design_.assignments) {
      shares[assignment.demand] += assignment.share;
      if (!(assignment.share >= 0)) {
        violate(Rule::assigned, "{} has a share of {}", scenario_.demand_name(assignment.demand),
                assignment.share);
      }
    }
    for (const DemandId demand : shares.ids()) {
      if (scenario_.demands()[demand].quantity == 0) continue;
      if (shares[demand] == 0) {
        violate(Rule::assigned, "{} has no primary", scenario_.demand_name(demand));
      } else if (std::abs(shares[demand] - 1) > share_tolerance) {
        violate(Rule::assigned, "the shares of {} sum to {:.7g}, not 1",
                scenario_.demand_name(demand), shares[demand]);
      }
    }
  }

  void check_capacity() {
    for (std::size_t k = 0; k < design_.warehouses.size(); ++k) {
      const auto [site, size] = design_.warehouses[k];
      const double load = result_.loads[k].expected();
      const double capacity = scenario_.capacity(site, size);
      if (exceeds(load, capacity)) {
        violate(Rule::capacity,
                "{} has an expected load of {}, which is {} over its capacity of {}", name(site),
                format_amount(load), format_amount(load - capacity), format_amount(capacity));
      }
    }
  }

  void check_single_failures() {
    for (const auto& [pair, moved] : pair_load_) {
      const auto [site, size] = design_.warehouses[pair.second];
      const double load = result_.loads[pair.second].own + moved;
      const double capacity = scenario_.capacity(site, size);
      if (moved > 0 && exceeds(load, capacity)) {
        violate(Rule::n_minus_1,
                "when {} fails, {} must carry {}, which is {} over its capacity of {}",
                name(design_.warehouses[pair.first].site), name(site), format_amount(load),
                format_amount(load - capacity), format_amount(capacity));
      }
    }
  }

  const Scenario& scenario_;
  const Design& design_;
  IndexedVector<SiteId, std::optional<std::size_t>> position_;       // among the warehouses
  std::map<std::pair<std::size_t, std::size_t>, double> pair_load_;  // by primary and backup
  Evaluation result_;
};

}  // namespace

std::string_view rule_name(Rule rule) {
  constexpr std::array names{// The rules of model M.
                             "one_size", "assigned", "has_backup", "distinct_backup",
                             "warehouse_limit", "existing", "capacity", "built", "lane", "n-1",
                             // The business rules.
                             "status", "min_warehouses", "products", "source", "max_distance",
                             "max_backup_distance", "service", "min_throughput", "fixed_primary",
                             "fixed_backup"};
  static_assert(names.size() == static_cast<std::size_t>(Rule::fixed_backup) + 1);
  return names.at(static_cast<std::size_t>(rule));
}

Evaluation evaluate(const Scenario& scenario, const Design& design, CapacityRule capacity) {
  return Evaluator(scenario, design).run(capacity);
}

}  // namespace redoubt
