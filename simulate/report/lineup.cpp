#include "simulate/report/lineup.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/errors.hpp"
#include "common/io/names.hpp"
#include "simulate/run/inputs.hpp"

namespace redoubt::simulate::report {
namespace {

std::string input_of(const Results& results, std::string_view name,
                     const std::string& without = "") {
  const auto input = std::ranges::find(results.inputs, name, &RunInput::name);
  return input == results.inputs.end() ? without : input->value;
}

std::string scenario_digest(const Results& results) {
  return input_of(results, "scenario", results.scenario_name);
}

bool is_recommended(const Results& results) { return name_key(results.label) == "recommended"; }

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

std::optional<std::string> unlike_setting(const Results& one, const Results& other) {
  const Options &a = one.options, &b = other.options;
  if (scenario_digest(one) != scenario_digest(other)) return "scenario";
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

Lineup::Lineup(std::span<const Results> results)
    : designs(results), names(distinct_names(results)) {
  if (designs.empty()) throw InputError("a report needs at least one result");
  const auto rank = [&](std::size_t k) {
    return std::pair(!is_recommended(designs[k]), quoted(designs[k]).mean);
  };
  for (std::size_t k = 1; k < designs.size(); ++k) {
    if (unlike_setting(designs[0], designs[k])) continue;
    if (!alternative || rank(k) < rank(*alternative)) alternative = k;
  }
  recommended = alternative && is_recommended(designs[*alternative]);
}

}  // namespace redoubt::simulate::report
