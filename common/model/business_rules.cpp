#include "common/model/business_rules.hpp"

#include <algorithm>
#include <array>

namespace redoubt {
namespace {

// Each of these calls visit(holder) on every struct of one kind in a scenario, constant or not.
constexpr auto whole = [](auto& data, auto visit) { visit(data); };
constexpr auto in_settings = [](auto& data, auto visit) { visit(data.settings); };
constexpr auto in_sites = [](auto& data, auto visit) { std::ranges::for_each(data.sites, visit); };
constexpr auto in_sizes = [](auto& data, auto visit) {
  for (auto& site : data.sites) std::ranges::for_each(site.sizes, visit);
};
constexpr auto in_branches = [](auto& data, auto visit) {
  std::ranges::for_each(data.branches, visit);
};
constexpr auto in_products = [](auto& data, auto visit) {
  std::ranges::for_each(data.products, visit);
};

/// Whether the member differs from its default in any of the structs that `Each` visits.
template <auto Each, auto Member>
bool is_set(const ScenarioData& data) {
  bool set = false;
  Each(data, [&]<class Holder>(const Holder& holder) {
    static const Holder blank{};
    set = set || holder.*Member != blank.*Member;
  });
  return set;
}

template <auto Each, auto Member>
void unset(ScenarioData& data) {
  Each(data, []<class Holder>(Holder& holder) { holder.*Member = Holder{}.*Member; });
}

/// A `limit` only forbids designs, while a `term` changes costs or allows more designs. The kinds
/// that end in `_beyond_paper` cannot be expressed in the paper's models.
enum Kind { term, limit, term_beyond_paper, limit_beyond_paper };

constexpr BusinessRule rule(std::string_view name, Kind kind, bool (*in_use)(const ScenarioData&),
                            void (*remove)(ScenarioData&)) {
  return {name, kind == limit || kind == limit_beyond_paper, kind == term || kind == limit, in_use,
          remove};
}

template <auto Each, auto Member>
constexpr BusinessRule rule(std::string_view name, Kind kind) {
  return rule(name, kind, is_set<Each, Member>, unset<Each, Member>);
}

constexpr std::array all_rules{
    rule<in_sites, &Site::status>("status", term),
    rule<in_sites, &Site::closing_cost>("closing_cost", term),
    rule<in_sites, &Site::resale_value>("resale_value", term),
    rule<in_sites, &Site::closing_outlay>("closing_outlay", term),
    rule<in_sites, &Site::products>("products", limit),
    rule<in_sizes, &Size::min_throughput>("min_throughput", limit_beyond_paper),
    rule<in_sizes, &Size::failure_factor>("failure_factor", term_beyond_paper),
    rule<in_products, &Product::capacity_use>("capacity_use", term),
    rule<in_branches, &Branch::shortage_cost>("shortage_cost by branch", term),
    rule<in_branches, &Branch::fixed_primary>("fixed_primary", limit_beyond_paper),
    rule<in_branches, &Branch::fixed_backup>("fixed_backup", limit_beyond_paper),
    rule<whole, &ScenarioData::distances>("distances", term),
    rule<whole, &ScenarioData::service>("service", limit_beyond_paper),
    rule("sources", term, is_set<whole, &ScenarioData::sources>,
         [](ScenarioData& data) {
           data.sources.clear();
           data.inbound.clear();
         }),
    rule(
        "max_distance", limit_beyond_paper,
        [](const ScenarioData& data) {
          return data.settings.max_distance || is_set<in_branches, &Branch::max_distance>(data);
        },
        [](ScenarioData& data) {
          data.settings.max_distance.reset();
          unset<in_branches, &Branch::max_distance>(data);
        }),
    rule<in_settings, &Settings::max_backup_distance>("max_backup_distance", limit_beyond_paper),
    rule<in_settings, &Settings::min_warehouses>("min_warehouses", limit),
    rule<in_settings, &Settings::optional_backups>("backup = \"optional\"", term_beyond_paper),
    rule<in_settings, &Settings::distance_unit>("distance_unit", term),
};

}  // namespace

std::span<const BusinessRule> business_rules() { return all_rules; }

std::vector<const BusinessRule*> rules_in_use(const ScenarioData& data) {
  std::vector<const BusinessRule*> used;
  for (const BusinessRule& one : all_rules) {
    if (one.in_use(data)) used.push_back(&one);
  }
  return used;
}

}  // namespace redoubt
