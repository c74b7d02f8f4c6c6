#include "common/what_if.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/errors.hpp"
#include "common/io/names.hpp"
#include "common/scenario.hpp"

namespace redoubt {
namespace {

/// The cap on the scaled range of drawn probabilities, which must stay below 1 even if unused.
constexpr double highest_unused_range = 0.99;

/// Multiplies `value` unless it is barred or unlimited, which it stays even for a multiple of 0.
void multiply(double& value, double multiple) {
  if (value != unlimited) value *= multiple;
}
void multiply(std::optional<double>& value, double multiple) {
  if (value) multiply(*value, multiple);
}

void scale_failures(ScenarioData& data, double multiple) {
  FailureRange& range = data.settings.failure;
  for (Site& site : data.sites) {
    const double most = site.failure_probability.value_or(range.max);
    if (most * multiple >= 1) {
      throw InputError(fmt::format("{} cannot fail {} times as often: its probability {} {}",
                                   in_quotes(site.name), multiple,
                                   site.failure_probability ? "is" : "is drawn from up to", most));
    }
    multiply(site.failure_probability, multiple);
  }
  for (double* end : {&range.min, &range.max})
    *end = *end * multiple < 1 ? *end * multiple : highest_unused_range;
  range.min = std::min(range.min, range.max);
}

void scale_shortages(ScenarioData& data, double multiple) {
  multiply(data.settings.shortage_cost, multiple);
  for (Product& product : data.products) multiply(product.shortage_cost, multiple);
  for (Branch& branch : data.branches) multiply(branch.shortage_cost, multiple);
}

void scale_demand(ScenarioData& data, std::optional<DemandHistory>& history, double multiple) {
  for (Demand& demand : data.demands) demand.quantity *= multiple;
  if (!history) return;
  for (double& total : history->totals) total *= multiple;
  for (double& quantity : history->quantities) quantity *= multiple;
}

void scale_transport(ScenarioData& data, double multiple) {
  multiply(data.settings.transport_rate, multiple);
  for (Product& product : data.products) multiply(product.transport_rate, multiple);
  for (Lane& lane : data.lanes) multiply(lane.cost, multiple);
}

void scale_sites(ScenarioData& data, double cost_multiple, double capacity_multiple) {
  for (Site& site : data.sites) {
    for (double* cost : {&site.build_cost, &site.land_cost, &site.closing_cost, &site.resale_value,
                         &site.closing_outlay})
      *cost *= cost_multiple;
    for (Size& size : site.sizes) {
      size.fixed_cost *= cost_multiple;
      multiply(size.capacity, capacity_multiple);
    }
  }
}

double multiple_of(const WhatIf& changes, Factor factor) {
  double product = 1;
  for (const Scaling scaling : changes.scalings)
    product *= scaling.factor == factor ? scaling.multiple : 1;
  if (product >= 0 && product <= Scaling::max_multiple) return product;
  throw InputError(fmt::format("{} can be multiplied by 0 to {}, and not by {}",
                               factor_name(factor), Scaling::max_multiple, product));
}

/// Gives the named sites the status, and returns their names as the scenario spells them.
std::vector<std::string> set_status(const Scenario& scenario, const std::vector<std::string>& names,
                                    SiteStatus status, ScenarioData& data) {
  std::vector<std::string> spelt;
  for (const std::string& name : names) {
    Site& site = data.sites[find_site(scenario, name)];
    site.status = status;
    if (std::ranges::count(spelt, site.name) == 0) spelt.push_back(site.name);
  }
  return spelt;
}

std::string notice_of(const WhatIf& changes) {
  std::vector<std::string> parts;
  for (const auto [factor, multiple] : changes.scalings)
    parts.push_back(case_in_words(factor, multiple));
  for (const std::string& site : changes.open) parts.push_back(site + " open");
  for (const std::string& site : changes.close) parts.push_back(site + " closed");
  return fmt::format("{}, with {}.", what_if_notice, fmt::join(parts, "; "));
}

}  // namespace

std::string_view factor_in_words(Factor factor) {
  return std::array{"demand",     "failure rates",  "transport costs",     "fixed costs",
                    "capacities", "shortage costs", "hazard probabilities"}
      .at(static_cast<std::size_t>(factor));
}

std::string case_in_words(Factor factor, double multiple) {
  return fmt::format("{} times {}", factor_in_words(factor), multiple);
}

Factor find_factor(std::string_view name) {
  const auto found = std::ranges::find(factor_names, name_key(name)) - factor_names.begin();
  if (found < std::ssize(factor_names)) return static_cast<Factor>(found);
  throw InputError(
      fmt::format("{} is not one of {}", in_quotes(name), fmt::join(factor_names, ", ")));
}

std::vector<Hazard> scaled_hazards(std::vector<Hazard> hazards, const WhatIf& changes) {
  const double multiple = multiple_of(changes, Factor::hazards);
  for (Hazard& hazard : hazards) {
    if (hazard.probability * multiple > 1) {
      throw InputError(fmt::format("{} cannot strike {} times as often: its probability is {}",
                                   in_quotes(hazard.name), multiple, hazard.probability));
    }
    hazard.probability *= multiple;
  }
  return hazards;
}

Scenario what_if(const Scenario& scenario, const WhatIf& changes) {
  if (changes == WhatIf{}) return scenario;
  ScenarioData data = scenario.data();
  Provenance provenance = scenario.provenance();
  scale_demand(data, provenance.history, multiple_of(changes, Factor::demand));
  scale_failures(data, multiple_of(changes, Factor::failure));
  scale_transport(data, multiple_of(changes, Factor::transport));
  scale_sites(data, multiple_of(changes, Factor::fixed), multiple_of(changes, Factor::capacity));
  std::vector<Notice> notices = scenario.notices();
  if (const double multiple = multiple_of(changes, Factor::shortage); multiple != 1) {
    // The default depends on the transport costs, so it is worked out from the scaled data.
    if (scenario.default_shortage_cost()) {
      data.settings.shortage_cost = Scenario(data).default_shortage_cost();
      notices.push_back(
          {NoticeKind::default_shortage_cost,
           fmt::format("No shortage_cost is given, so the one that is multiplied is {:.6g}, twice "
                       "the highest unit cost.",
                       data.settings.shortage_cost.value())});
    }
    scale_shortages(data, multiple);
  }

  WhatIf& all = provenance.what_if;
  const WhatIf made{changes.scalings, set_status(scenario, changes.open, SiteStatus::open, data),
                    set_status(scenario, changes.close, SiteStatus::closed, data)};
  if (const auto both = std::ranges::find_first_of(made.open, made.close); both != made.open.end())
    throw InputError(in_quotes(*both) + " cannot be both opened and closed");
  all.scalings.insert(all.scalings.end(), made.scalings.begin(), made.scalings.end());
  all.open.insert(all.open.end(), made.open.begin(), made.open.end());
  all.close.insert(all.close.end(), made.close.begin(), made.close.end());
  notices.push_back({NoticeKind::what_if, notice_of(made)});
  return Scenario(std::move(data), sorted_by_severity(std::move(notices)), std::move(provenance));
}

}  // namespace redoubt
