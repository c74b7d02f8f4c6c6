#include "common/io/dates/frequency.hpp"

#include <algorithm>
#include <set>

#include "common/io/dates/date.hpp"

namespace redoubt::io {
namespace {

using QuantityByDay = std::map<int, double>;

Days whole_span(const Frequency& frequency) {
  return {frequency.covered.begin()->second.first, frequency.covered.rbegin()->second.end};
}

/// The dates' frequency, if they pass `fills_span` and number at least four (two, if they start or
/// end months). Stricter than `infer_frequency`, since a subset of dates may be regular by chance.
std::optional<Frequency> strict_frequency(const QuantityByDay& sums) {
  std::vector<int> days;
  for (const auto& entry : sums) days.push_back(entry.first);
  auto found = infer_frequency(days);
  if (!found || days.size() < (found->at_edges ? 2 : 4) || !fills_span(*found)) return std::nullopt;
  return found;
}

/// Finds a frequency for all dates but the last (or, without `is_last`, the first), and adds that
/// date as a total for part of an interval. Returns nothing if its day or quantity does not fit.
std::optional<DatedTotals> with_partial_total(QuantityByDay sums, bool is_last) {
  const auto [day, quantity] = is_last ? *sums.rbegin() : *sums.begin();
  sums.erase(day);
  auto frequency = strict_frequency(sums);
  if (!frequency) return std::nullopt;
  const Days span = whole_span(*frequency);
  const auto [first_date, first] = *frequency->covered.begin();
  const Days part = is_last ? Days{span.end, day + 1} : Days{day, span.first};
  if (part.count() <= 0 || part.count() > first.count() + first.count() / 10 ||
      (!is_last && first_date - first.first > 2))
    return std::nullopt;
  double sum = 0;
  for (const auto& entry : sums) sum += entry.second;
  // A quantity far below the share of its days is a correction, not a partial total.
  if (3 * quantity * span.count() < sum * part.count()) return std::nullopt;
  frequency->covered[day] = part;
  return DatedTotals{std::move(*frequency), day};
}

/// Extends `frequency`, which was found for `sums`, by the `dropped` dates that fit it. They were
/// dropped for their small quantities, but a real total may be small too.
Frequency with_small_totals(Frequency frequency, QuantityByDay sums, const std::set<int>& dropped) {
  for (const int day : dropped) {
    sums[day] = 0;
    if (auto found = strict_frequency(sums); found && found->dates == frequency.dates) {
      frequency = std::move(*found);
    } else {
      sums.erase(day);
    }
  }
  return frequency;
}

}  // namespace

bool fills_span(const Frequency& frequency) {
  int covered = 0;
  for (const auto& entry : frequency.covered) covered += entry.second.count();
  return 4 * covered >= 3 * whole_span(frequency).count();
}

bool may_be_totals(const std::vector<int>& days) {
  constexpr std::size_t most_dates = 1000;
  if (days.size() < 2 || days.size() > most_dates) return false;
  std::array<std::size_t, 7> by_weekday{};
  for (const int day : days) ++by_weekday[weekday_of(day)];
  return days.back() - days.front() >= 4 * (std::ssize(days) - 1) ||
         (days.size() > 4 && 5 * std::ranges::max(by_weekday) >= 3 * days.size());
}

std::optional<DatedTotals> infer_totals(const std::vector<DatedSum>& sums) {
  constexpr double most_stray_share = 0.05, most_of_a_total = 0.25;
  QuantityByDay kept;
  double all = 0, stray = 0;
  for (const DatedSum& sum : sums) {
    kept[sum.day] = sum.quantity;
    all += sum.quantity;
  }
  std::set<int> dropped;
  while (kept.size() >= 2) {
    if (auto found = strict_frequency(kept))
      return DatedTotals{with_small_totals(std::move(*found), kept, dropped), std::nullopt};
    for (const bool is_last : {true, false}) {
      if (auto found = with_partial_total(kept, is_last)) return found;
    }
    const auto least = std::ranges::min_element(kept, {}, &QuantityByDay::value_type::second);
    stray += least->second;
    const double mean = (all - stray) / static_cast<double>(kept.size() - 1);
    if (stray > most_stray_share * all || least->second >= most_of_a_total * mean) break;
    dropped.insert(least->first);
    kept.erase(least);
  }
  return std::nullopt;
}

bool resemble_totals(const std::vector<DatedSum>& sums) {
  constexpr int most_dates = 12, week = 7;
  const auto count = std::ssize(sums);
  if (count < 2 || count > most_dates || sums.back().day - sums.front().day < week * (count - 1))
    return false;
  if (2 * std::ranges::count_if(sums, [](const DatedSum& sum) { return sum.lines > 1; }) > count)
    return true;
  std::vector<int> steps;
  for (std::size_t k = 1; k < sums.size(); ++k) steps.push_back(sums[k].day - sums[k - 1].day);
  std::ranges::sort(steps);
  const int usual = steps[steps.size() / 2];
  const auto is_usual = [&](int step) { return 4 * std::abs(step - usual) <= usual; };
  const auto even = std::ranges::count_if(steps, is_usual);
  return even >= 2 && 2 * even >= std::ssize(steps);
}

}  // namespace redoubt::io
