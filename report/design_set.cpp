#include "report/design_set.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/errors.hpp"
#include "report/findings.hpp"
#include "simulate/run/inputs.hpp"

namespace redoubt::simulate::report {
namespace {

/// The value recorded for the simulation's input `name`, or `fallback` if there is none.
std::string input_of(const Results& results, std::string_view name,
                     const std::string& fallback = "") {
  const auto input = std::ranges::find(results.inputs, name, &RunInput::name);
  return input == results.inputs.end() ? fallback : input->value;
}

/// Identifies the simulated scenario by its digest, or by its name if no digest was recorded.
std::string scenario_of(const Results& results) {
  return input_of(results, scenario_input, results.scenario_name);
}

std::vector<std::string> distinct_names(std::span<const Results> designs) {
  std::vector<std::string> names;
  for (const Results& design : designs) {
    const std::size_t number = names.size() + 1;
    std::string name = design.label.empty() ? fmt::format("design {}", number) : design.label;
    while (std::ranges::count(names, name) > 0) name += fmt::format(" ({})", number);
    names.push_back(std::move(name));
  }
  return names;
}

}  // namespace

std::optional<double> tail_share(const Results& results, const WarehouseRow& warehouse) {
  double total = 0;
  for (const WarehouseRow& row : results.warehouses) total += row.tail_loss.at(0);
  if (total <= 1e-12 * results.summary.mean) return std::nullopt;
  return warehouse.tail_loss.at(0) / total;
}

std::optional<std::string> differing_setting(const Results& one, const Results& other) {
  const Options &a = one.options, &b = other.options;
  if (scenario_of(one) != scenario_of(other)) return "scenario";
  if (a.periods != b.periods) return "number of periods";
  if (a.policy != b.policy) return "policy";
  if (a.hazards != b.hazards) return "set of hazards";
  if (a.demand_cv != b.demand_cv || a.demand_correlation != b.demand_correlation ||
      input_of(one, history_input) != input_of(other, history_input)) {
    return "variation in demand";
  }
  if ((a.probability_draws > 0) != (b.probability_draws > 0)) return "set of failure probabilities";
  return std::nullopt;
}

DesignSet::DesignSet(std::span<const Results> results)
    : designs(results), names(distinct_names(results)) {
  if (designs.empty()) throw InputError("a report needs at least one result");
  std::vector<std::size_t> others;  // the comparable ones without a role so far
  for (std::size_t k = 0; k < designs.size(); ++k) {
    if (!differing_setting(designs[0], designs[k])) others.push_back(k);
  }
  // Removes the design with this role from `others`, and returns its position.
  const auto take = [&](DesignRole role) -> std::optional<std::size_t> {
    // A role that the caller gives by a label comes before one that was stored.
    auto found = std::ranges::find(others, role,
                                   [&](std::size_t k) { return role_of_label(designs[k].label); });
    if (found == others.end())
      found = std::ranges::find(others, role, [&](std::size_t k) { return role_of(designs[k]); });
    if (found == others.end()) return std::nullopt;
    const std::size_t position = *found;
    others.erase(found);
    return position;
  };
  recommended = take(DesignRole::recommended);
  if (!recommended) {
    std::erase(others, 0);
    if (!others.empty())
      against = std::ranges::min(others, {},
                                 [&](std::size_t k) { return reported_summary(designs[k]).mean; });
    return;
  }
  today = take(DesignRole::today);
  if (today) {
    against = today;
    reassigned = take(DesignRole::reassigned);
  } else if (!others.empty()) {
    against = others[0];
  }
}

const Findings& DesignSet::findings() const {
  if (!findings_) findings_ = std::make_shared<const Findings>(report::findings(*this));
  return *findings_;
}

}  // namespace redoubt::simulate::report
