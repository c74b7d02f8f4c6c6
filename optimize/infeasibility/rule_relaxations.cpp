#include "optimize/infeasibility/reasons.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/format.hpp"

namespace redoubt::optimize {
namespace {

using RuleRelaxations = std::vector<RuleRelaxation>;

/// Adds the relaxation of a limit on distance, in round steps up to the longest known distance.
/// `for_each_limit(data, visit)` visits each optional limit of the rule.
template <class ForEachLimit>
void add_distance(RuleRelaxations& all, const Scenario& scenario, const std::string& name,
                  ForEachLimit for_each_limit) {
  double least = unlimited, most = 0;
  for_each_limit(scenario.data(), [&](const std::optional<double>& limit) {
    least = std::min(least, limit.value_or(unlimited));
    most = std::max(most, limit.value_or(0));
  });
  if (least == unlimited) return;
  double longest = least;
  for (const BranchId branch : scenario.branches().ids()) {
    for (const SiteId site : scenario.sites().ids())
      longest = std::max(longest, scenario.distance(site, branch).value_or(0));
  }
  const double size = std::max({least, longest / 100, 0.1});
  const double step = std::pow(10.0, std::floor(std::log10(size)) - (size < 1e3 ? 2 : 3));
  const auto steps = static_cast<std::size_t>(std::ceil((longest - least) / step)) + 2;
  const auto relaxed = [=](std::size_t k) {
    return (std::floor(least / step + 1e-9) + static_cast<double>(k)) * step;
  };
  const Settings& settings = scenario.settings();
  all.push_back({least == most ? name + " of " + format_distance(least, settings) : name, steps,
                 [=](ScenarioData& data, std::size_t k) {
                   for_each_limit(data, [&](std::optional<double>& limit) {
                     if (limit) limit = std::max(*limit, relaxed(k));
                     if (k == steps) limit.reset();
                   });
                 },
                 [=](std::size_t k) {
                   if (k == steps) return "no " + name;
                   return fmt::format("a {} of {}{}", name, least == most ? "" : "at least ",
                                      format_distance(relaxed(k), settings));
                 }});
}

/// Adds a relaxation for each service level, in steps of 0.1% of the demand.
void add_service_levels(RuleRelaxations& all, const Scenario& scenario) {
  constexpr double per_whole = 1000;
  for (std::size_t level = 0; level < scenario.data().service.size(); ++level) {
    const ServiceLevel given = scenario.data().service[level];
    if (given.share == 0) continue;
    const double steps = std::max(1.0, std::ceil(given.share * per_whole - 1e-9));
    const auto relaxed = [=](std::size_t k) {
      return (steps - static_cast<double>(k)) / per_whole;
    };
    const auto words = [within = format_distance(given.within, scenario.settings())](double share) {
      return fmt::format("service level of {} within {}", format_percent(share), within);
    };
    all.push_back(
        {"the " + words(given.share), static_cast<std::size_t>(steps),
         [=](ScenarioData& data, std::size_t k) { data.service[level].share = relaxed(k); },
         [=](std::size_t k) { return "a " + words(relaxed(k)); }});
  }
}

/// Adds the relaxation that lowers all minimum throughputs together, in steps of 1%.
void add_throughputs(RuleRelaxations& all, const Scenario& scenario) {
  constexpr std::size_t percent = 100;
  const auto has_one = [](const Site& site) {
    return std::ranges::any_of(site.sizes,
                               [](const Size& size) { return size.min_throughput > 0; });
  };
  if (std::ranges::none_of(scenario.sites(), has_one)) return;
  all.push_back({"min_throughput", percent,
                 [](ScenarioData& data, std::size_t k) {
                   for (Site& site : data.sites) {
                     for (Size& size : site.sizes)
                       size.min_throughput *= static_cast<double>(percent - k) / percent;
                   }
                 },
                 [](std::size_t k) { return fmt::format("every min_throughput {}% lower", k); }});
}

/// Adds the relaxation of a rule that is set for single `places` (sites or branches), with a step
/// for each. `has(place)` tells whether a place has the rule, and `lift(place)` removes the rule.
template <class Places, class Has, class Lift>
void add_by_place(RuleRelaxations& all, const Scenario& scenario, const std::string& name,
                  Places ScenarioData::*places, Has has, Lift lift) {
  std::vector<std::size_t> positions;
  std::vector<std::string> owners;
  const Places& given = scenario.data().*places;
  for (const auto id : given.ids()) {
    if (!has(given[id])) continue;
    positions.push_back(id.value());
    owners.push_back(given[id].name);
  }
  if (owners.empty()) return;
  all.push_back(
      {name, owners.size(),
       [=](ScenarioData& data, std::size_t k) { lift((data.*places).at(positions[k - 1])); },
       [=](std::size_t) { return fmt::format("lifting {} at", name); }, owners});
}

}  // namespace

std::vector<RuleRelaxation> rule_relaxations(const Scenario& scenario) {
  RuleRelaxations all;
  add_distance(all, scenario, "max_distance", [](auto& data, auto visit) {
    visit(data.settings.max_distance);
    for (auto& branch : data.branches) visit(branch.max_distance);
  });
  add_distance(all, scenario, "max_backup_distance",
               [](auto& data, auto visit) { visit(data.settings.max_backup_distance); });
  add_service_levels(all, scenario);
  add_throughputs(all, scenario);
  if (const std::size_t given = scenario.settings().min_warehouses.value_or(0); given > 0) {
    all.push_back(
        {fmt::format("min_warehouses of {}", given), given,
         [=](ScenarioData& data, std::size_t k) { data.settings.min_warehouses = given - k; },
         [=](std::size_t k) { return fmt::format("a min_warehouses of {}", given - k); }});
  }
  add_by_place(
      all, scenario, "status", &ScenarioData::sites,
      [](const Site& site) {
        return site.status == SiteStatus::open || site.status == SiteStatus::closed;
      },
      [](Site& site) { site.status = SiteStatus::optional; });
  add_by_place(
      all, scenario, "products", &ScenarioData::sites,
      [](const Site& site) { return !site.products.empty(); },
      [](Site& site) { site.products.clear(); });
  for (const auto& [name, part] : {std::pair("fixed_primary", &Branch::fixed_primary),
                                   std::pair("fixed_backup", &Branch::fixed_backup)}) {
    add_by_place(
        all, scenario, name, &ScenarioData::branches,
        [site = part](const Branch& branch) { return (branch.*site).has_value(); },
        [site = part](Branch& branch) { (branch.*site).reset(); });
  }
  return all;
}

std::vector<RuleRelaxation> model_relaxations(const Scenario& scenario) {
  RuleRelaxations all;
  const std::size_t given = scenario.settings().max_warehouses.value_or(SIZE_MAX);
  if (given < scenario.sites().size()) {
    all.push_back(
        {fmt::format("max_warehouses of {}", given), scenario.sites().size() - given,
         [=](ScenarioData& data, std::size_t k) { data.settings.max_warehouses = given + k; },
         [=](std::size_t k) { return fmt::format("a max_warehouses of {}", given + k); }});
  }
  if (!scenario.settings().optional_backups) {
    all.push_back({"the need for backups", 1,
                   [](ScenarioData& data, std::size_t) { data.settings.optional_backups = true; },
                   [](std::size_t) { return "backup = \"optional\""; }});
  }
  return all;
}

ScenarioData relaxed_by(ScenarioData data, const RuleRelaxation& relaxation, std::size_t steps) {
  for (std::size_t k = relaxation.owners.empty() ? steps : 1; k <= steps; ++k)
    relaxation.relax(data, k);
  return data;
}

}  // namespace redoubt::optimize
