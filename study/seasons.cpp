#include "study/seasons.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "common/evaluator.hpp"
#include "common/format.hpp"

namespace redoubt::study {
namespace {

/// The number of periods in a year, or 0 if `periods` covers less than two years.
std::size_t yearly_lag(std::size_t periods, double periods_a_year) {
  const auto lag = static_cast<std::size_t>(std::round(periods_a_year));
  return periods >= 2 * lag ? lag : 0;
}

/// The change in a period's total over one year, as `Seasons::trend` describes it.
double yearly_growth(const std::vector<double>& totals, double periods_a_year) {
  const auto count = static_cast<double>(totals.size());
  const std::size_t lag = yearly_lag(totals.size(), periods_a_year);
  double sum = 0;
  if (lag > 0) {
    for (std::size_t k = lag; k < totals.size(); ++k) sum += totals[k] - totals[k - lag];
    return sum / static_cast<double>((totals.size() - lag) * lag) * periods_a_year;
  }
  for (std::size_t k = 0; k < totals.size(); ++k)
    sum += (static_cast<double>(k) - (count - 1) / 2) * totals[k];
  return 12 * sum / (count * (count * count - 1)) * periods_a_year;
}

/// A design's loads in one period, in units of capacity.
class PeriodLoads {
 public:
  /// `quantity_of(DemandId)` returns that demand's quantity in the period.
  template <class Quantity>
  PeriodLoads(const Scenario& scenario, const Design& design, Quantity quantity_of)
      : spare_(scenario.sites().size(), 0.0) {
    for (const auto [site, size] : design.warehouses)
      spare_[site] = scenario.capacity(site, size) * (1 + capacity_tolerance);
    for (const auto& [demand, primary, backup, share] : design.assignments) {
      const double load = share * quantity_of(demand) * scenario.capacity_use(demand);
      total += load;
      spare_[primary] -= load;
      if (backup) diverted_[{primary, *backup}] += load;
    }
  }

  /// The load above capacity, summed over the warehouses, with nothing down.
  double excess() const {
    double sum = 0;
    for (const double spare : spare_) sum += std::max(0.0, -spare);
    return sum;
  }
  /// For each site whose failure would overload its backups, the load that they have no room for.
  std::map<SiteId, double> backup_overflow() const {
    std::map<SiteId, double> sums;
    for (const auto& [pair, load] : diverted_) {
      if (const double over = load - std::max(0.0, spare_[pair.second]); over > 0)
        sums[pair.first] += over;
    }
    return sums;
  }

  double total = 0;

 private:
  IndexedVector<SiteId, double> spare_;
  std::map<std::pair<SiteId, SiteId>, double> diverted_;  // by primary and backup
};

PeriodLoads loads_in(const Scenario& scenario, const Design& design, std::size_t period) {
  const DemandHistory& history = scenario.provenance().history.value();
  return {scenario, design, [&](DemandId demand) { return history.quantity(demand, period); }};
}

/// Describes the busiest past period that overloads a warehouse with nothing down, if there is any.
std::optional<std::string> overload_warning(const Scenario& scenario, const Design& recommended) {
  const DemandHistory& history = scenario.provenance().history.value();
  std::size_t overloaded = 0, worst_period = 0;
  double worst_excess = 0, capacity = 0, worst_load = 0, most_load = 0;
  for (const auto [site, size] : recommended.warehouses) capacity += scenario.capacity(site, size);
  for (std::size_t period = 0; period < history.periods(); ++period) {
    const PeriodLoads loads = loads_in(scenario, recommended, period);
    most_load = std::max(most_load, loads.total);
    if (loads.excess() == 0) continue;
    ++overloaded;
    if (loads.total <= worst_load) continue;
    worst_excess = loads.excess();
    worst_period = period;
    worst_load = loads.total;
  }
  if (overloaded == 0) return std::nullopt;
  return fmt::format(
      "{} period would not fit the recommended warehouses. From {}, it asks {} of their "
      "capacity of {}, and {} more than its primaries hold. Some warehouse is over its capacity in "
      "{} of {} periods.",
      worst_load == most_load ? "The busiest" : "A busy", history.starts[worst_period],
      format_amount(worst_load), format_amount(capacity), format_amount(worst_excess), overloaded,
      history.periods());
}

/// Warns of a single failure that the backups absorb at mean demand, but not in some past period.
std::optional<std::string> peak_failure_warning(const Scenario& scenario,
                                                const Design& recommended) {
  const DemandHistory& history = scenario.provenance().history.value();
  const auto at_mean = PeriodLoads(scenario, recommended, [&](DemandId demand) {
                         return scenario.demands()[demand].quantity;
                       }).backup_overflow();
  std::size_t unfit = 0, worst_period = 0;
  std::pair<double, SiteId> worst{0, SiteId(0)};
  for (std::size_t period = 0; period < history.periods(); ++period) {
    auto lacking = loads_in(scenario, recommended, period).backup_overflow();
    std::erase_if(lacking, [&](const auto& entry) { return at_mean.contains(entry.first); });
    unfit += lacking.empty() ? 0 : 1;
    for (const auto& [site, load] : lacking) {
      if (load <= worst.first) continue;
      worst = {load, site};
      worst_period = period;
    }
  }
  if (unfit == 0) return std::nullopt;
  return fmt::format(
      "A single failure that the recommended backups absorb at mean demand does not fit in {} of "
      "the {} past periods. "
      "In the peak from {}, losing {} leaves them short of capacity by {}.",
      unfit, history.periods(), history.starts[worst_period], scenario.sites()[worst.second].name,
      format_amount(worst.first));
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
  const double periods_a_year = 365 / scenario.settings().period_days.value();
  seasons.trend = yearly_growth(totals, periods_a_year) / seasons.mean;
  seasons.trend_excludes_seasons =
      periods_a_year <= 1 || yearly_lag(totals.size(), periods_a_year) > 0;
  return seasons;
}

std::optional<std::string> peak_warning(const Scenario& scenario, const Design& recommended) {
  const auto& history = scenario.provenance().history;
  if (!history || history->quantities.empty()) return std::nullopt;
  const auto overload = overload_warning(scenario, recommended);
  return overload ? overload : peak_failure_warning(scenario, recommended);
}

}  // namespace redoubt::study
