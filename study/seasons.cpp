#include "study/seasons.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/format.hpp"

namespace redoubt::study {
namespace {

double yearly_growth(const std::vector<double>& totals, double periods_a_year) {
  const auto count = static_cast<double>(totals.size());
  const auto lag = static_cast<std::size_t>(std::round(periods_a_year));
  double sum = 0;
  if (lag > 0 && totals.size() >= 2 * lag) {
    for (std::size_t k = lag; k < totals.size(); ++k) sum += totals[k] - totals[k - lag];
    return sum / static_cast<double>((totals.size() - lag) * lag) * periods_a_year;
  }
  for (std::size_t k = 0; k < totals.size(); ++k)
    sum += (static_cast<double>(k) - (count - 1) / 2) * totals[k];
  return 12 * sum / (count * (count * count - 1)) * periods_a_year;
}

}  // namespace

std::optional<Seasons> seasons_of(const Scenario& scenario) {
  const auto& history = scenario.provenance().history;
  if (!history || history->periods() < 2) return std::nullopt;
  const std::vector<double>& totals = history->totals;
  const auto count = static_cast<double>(totals.size());
  Seasons seasons{std::accumulate(totals.begin(), totals.end(), 0.0) / count,
                  static_cast<std::size_t>(std::ranges::max_element(totals) - totals.begin()),
                  static_cast<std::size_t>(std::ranges::min_element(totals) - totals.begin())};
  if (seasons.mean <= 0) return seasons;
  double squares = 0;
  for (const double total : totals) squares += std::pow(total - seasons.mean, 2);
  seasons.variation = std::sqrt(squares / count) / seasons.mean;
  seasons.trend =
      yearly_growth(totals, 365 / scenario.settings().period_days.value()) / seasons.mean;
  return seasons;
}

std::optional<std::string> peak_warning(const Scenario& scenario, const Design& recommended) {
  const auto& history = scenario.provenance().history;
  if (!history || history->quantities.empty()) return std::nullopt;
  std::size_t overloaded = 0, worst_period = 0;
  double worst_excess = 0, capacity = 0, worst_load = 0, most_load = 0;
  for (const auto [site, size] : recommended.warehouses) capacity += scenario.capacity(site, size);
  for (std::size_t period = 0; period < history->periods(); ++period) {
    IndexedVector<SiteId, double> load(scenario.sites().size(), 0.0);
    for (const auto& [demand, primary, backup, share] : recommended.assignments)
      load[primary] += share * history->quantity(demand, period) * scenario.capacity_use(demand);
    double excess = 0;
    for (const auto [site, size] : recommended.warehouses)
      excess += std::max(0.0, load[site] - scenario.capacity(site, size) * (1 + 1e-9));
    overloaded += excess > 0 ? 1 : 0;
    const double all = std::accumulate(load.begin(), load.end(), 0.0);
    most_load = std::max(most_load, all);
    if (excess == 0 || all <= worst_load) continue;
    worst_excess = excess;
    worst_period = period;
    worst_load = all;
  }
  if (overloaded == 0) return std::nullopt;
  return fmt::format(
      "{} period would not fit the recommended warehouses. From {}, it asks {} of their "
      "capacity of {}, and {} more than its primaries hold. Some warehouse is over its capacity in "
      "{} of {} periods; simulate on the demand history to price that.",
      worst_load == most_load ? "The busiest" : "A busy", history->starts[worst_period],
      format_amount(worst_load), format_amount(capacity), format_amount(worst_excess), overloaded,
      history->periods());
}

}  // namespace redoubt::study
