#include "optimize/models/site_choices.hpp"

#include <algorithm>

namespace redoubt::optimize {

SiteChoices every_choice(const Scenario& scenario) {
  SiteChoices choices;
  for (const Site& site : scenario.sites()) {
    choices.push_back({.forced = site.existing_size});
    for (const SizeId size : site.sizes.ids()) choices.back().sizes.push_back(size);
  }
  return choices;
}

SiteChoices exactly(const Scenario& scenario, const std::vector<Warehouse>& warehouses) {
  SiteChoices choices(scenario.sites().size());
  for (const auto [site, size] : warehouses) choices[site] = {{size}, size};
  return choices;
}

SiteChoices open_choices(const Scenario& scenario,
                         const std::optional<std::vector<Warehouse>>& keep) {
  if (keep) return exactly(scenario, *keep);
  SiteChoices choices = every_choice(scenario);
  for (SiteChoice& choice : choices) {
    if (choice.forced) choice.sizes = {*choice.forced};
  }
  return choices;
}

SiteChoices roomiest(const Scenario& scenario, SiteChoices choices) {
  for (const SiteId site : choices.ids()) {
    std::vector<SizeId>& sizes = choices[site].sizes;
    if (sizes.empty()) continue;
    sizes = {*std::max_element(sizes.begin(), sizes.end(), [&](SizeId a, SizeId b) {
      return scenario.capacity(site, a) < scenario.capacity(site, b);
    })};
  }
  return choices;
}

std::vector<SiteId> sites_reaching(const Scenario& scenario, const SiteChoices& choices,
                                   DemandId demand) {
  std::vector<SiteId> sites;
  for (const SiteId site : choices.ids()) {
    if (!choices[site].sizes.empty() && scenario.transport_cost(site, demand)) {
      sites.push_back(site);
    }
  }
  return sites;
}

std::vector<DemandId> demands_to_serve(const Scenario& scenario) {
  std::vector<DemandId> demands;
  for (const DemandId demand : scenario.demands().ids()) {
    if (scenario.demands()[demand].quantity > 0) demands.push_back(demand);
  }
  return demands;
}

}  // namespace redoubt::optimize
