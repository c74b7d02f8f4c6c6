#pragma once

#include <optional>
#include <vector>

#include "common/design.hpp"
#include "common/scenario.hpp"

namespace redoubt::optimize {

/// What a model may build at one site. With no sizes, the site is left out.
struct SiteChoice {
  std::vector<SizeId> sizes;
  std::optional<SizeId> forced;  ///< One of `sizes`; constraint (13).
};
using SiteChoices = IndexedVector<SiteId, SiteChoice>;

/// Every size at every site, with the existing ones forced, as the paper lists them.
SiteChoices every_choice(const Scenario& scenario);

/// These warehouses and no others.
SiteChoices exactly(const Scenario& scenario, const std::vector<Warehouse>& warehouses);

/// Only what a design can hold: the kept warehouses, else any but another size at an existing site.
SiteChoices open_choices(const Scenario& scenario,
                         const std::optional<std::vector<Warehouse>>& keep);

/// Leaves each site its size with the most capacity, which is all that feasibility needs.
SiteChoices roomiest(const Scenario& scenario, SiteChoices choices);

/// The sites among `choices` that have a lane to `demand`.
std::vector<SiteId> sites_reaching(const Scenario& scenario, const SiteChoices& choices,
                                   DemandId demand);

/// Those with a quantity above 0. The others need no lane and no assignment.
std::vector<DemandId> demands_to_serve(const Scenario& scenario);

}  // namespace redoubt::optimize
