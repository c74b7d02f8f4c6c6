#include "common/io/dates/frequency.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace redoubt::io {
namespace {

/// The greatest common divisor of the differences between neighbours in an ascending list.
struct Step {
  int size = 0;        ///< 0 if two of the numbers are equal.
  bool usual = false;  ///< At least half of the differences equal `size`.
};

Step step_between(const std::vector<int>& numbers) {
  std::vector<int> steps;
  for (std::size_t k = 1; k < numbers.size(); ++k) steps.push_back(numbers[k] - numbers[k - 1]);
  if (std::ranges::count(steps, 0) > 0) return {};
  const int size = std::accumulate(steps.begin(), steps.end(), 0, std::gcd<int, int>);
  return {size, 2 * std::ranges::count(steps, size) >= std::ssize(steps)};
}

/// Whether the day is its month's first (with `at_end`, its last), or only a weekend lies between.
bool is_at_edge(int day, bool at_end) {
  const Days month = unit_around(day, DateUnit::month);
  const Days between = at_end ? Days{day + 1, month.end} : Days{month.first, day};
  return between.count() == 0 || (weekday_of(day) == (at_end ? 4 : 0) && between.count() <= 2);
}

/// A `Frequency` with only its wording set, for dates at the start or end of an `interval`.
Frequency dated_at_edge(bool at_end, const std::string& interval) {
  return {{}, fmt::format("at the {} of a {}", at_end ? "end" : "start", interval), interval};
}

/// Lets each date cover `months` months, which start with its own month, or with `at_end` end with
/// it. `at_edge` says that every date passes `is_at_edge`.
Frequency by_months(const std::vector<int>& days, int months, bool at_end, bool at_edge) {
  const std::string interval = months == 1    ? "month"
                               : months == 3  ? "quarter"
                               : months == 12 ? "year"
                                              : fmt::format("period of {} months", months);
  Frequency frequency = dated_at_edge(at_end, interval);
  if (!at_edge) frequency.dates = "at about the same point of a " + interval;
  frequency.at_edges = at_edge;
  for (const int day : days)
    frequency.covered[day] = months_from(month_number(day) - (at_end ? months - 1 : 0), months);
  return frequency;
}

Step step_in_months(const std::vector<int>& days) {
  std::vector<int> months(days.size());
  std::ranges::transform(days, months.begin(), month_number);
  return step_between(months);
}

/// The frequency of dates that all start a month, or all end a month; otherwise nothing.
std::optional<Frequency> at_edges_of_months(const std::vector<int>& days) {
  for (const bool at_end : {false, true}) {
    if (!std::ranges::all_of(days, [&](int day) { return is_at_edge(day, at_end); })) continue;
    const Step step = step_in_months(days);
    // Two dates show no frequency, unless they are neighbouring months, quarters or the like.
    if (days.size() == 2 && step.size != 1 && step.size != 3 && step.size != 6 && step.size != 12)
      continue;
    if (step.size > 0) return by_months(days, 12 % step.size == 0 ? step.size : 1, at_end, true);
  }
  return std::nullopt;
}

/// The frequency of dates at about one point of the month, such as the 15th or the last Friday.
std::optional<Frequency> once_a_month(const std::vector<int>& days) {
  const Step step = step_in_months(days);
  if (days.size() < 3 || !step.usual || 12 % step.size != 0) return std::nullopt;
  // Month ends and then a date well before one are totals of which the last is incomplete.
  if (days.size() > 3 && unit_around(days.back(), DateUnit::month).end - days.back() > 4 &&
      std::all_of(days.begin(), days.end() - 1, [](int day) { return is_at_edge(day, true); }))
    return std::nullopt;
  const auto [earliest, latest] = std::ranges::minmax(days, {}, day_of_month);
  constexpr int most_drift = 9;  // of one weekday, in months of 28 to 31 days
  const int drift = day_of_month(latest) - day_of_month(earliest);
  if (drift > std::min<int>(most_drift, 2 * std::ssize(days))) return std::nullopt;
  return by_months(days, step.size, day_of_month(earliest) > 15, false);
}

/// The frequency of dates that are whole weeks apart, though a few may be moved by up to two days.
std::optional<Frequency> by_weeks(const std::vector<int>& days) {
  std::array<std::size_t, 7> by_weekday{};
  for (const int day : days) ++by_weekday[weekday_of(day)];
  const auto weekday = static_cast<int>(std::ranges::max_element(by_weekday) - by_weekday.begin());
  if (4 * by_weekday[weekday] < 3 * days.size()) return std::nullopt;
  std::vector<int> regular;  // as they would be without holidays
  for (const int day : days) {
    const int shift = (weekday - weekday_of(day) + 10) % 7 - 3;
    if (std::abs(shift) > 2) return std::nullopt;
    regular.push_back(day + shift);
  }
  const Step step = step_between(regular);
  constexpr int longest = 13 * 7;
  // A few dates may share a weekday by chance, but hardly six.
  const bool beyond_chance =
      days.size() >= 6 && by_weekday[weekday] == days.size() && !once_a_month(days).has_value();
  if (step.size == 0 || step.size > (days.size() == 2 ? 7 : longest) ||
      !(step.usual || beyond_chance))
    return std::nullopt;
  const bool at_end = weekday >= 3;
  auto frequency = dated_at_edge(
      at_end, step.size == 7 ? "week" : fmt::format("period of {} weeks", step.size / 7));
  for (std::size_t k = 0; k < days.size(); ++k) {
    const int first = at_end ? regular[k] + 1 - step.size : regular[k];
    frequency.covered[days[k]] = {first, first + step.size};
  }
  return frequency;
}

/// The half month that `day` starts (with `at_end`, ends), allowing for a weekend; otherwise
/// nothing. `middle` is the day of the month on which the second half starts.
std::optional<Days> half_month_at(int day, bool at_end, int middle) {
  const Days month = unit_around(day, DateUnit::month);
  const int split = month.first + middle - 1;
  const Days first{month.first, split}, second{split, month.end};
  if (is_at_edge(day, at_end)) return at_end ? second : first;
  const int moved = at_end ? split - 1 - day : day - split;  // by a weekend
  if (moved == 0 || (moved > 0 && moved <= 2 && weekday_of(day) == (at_end ? 4 : 0)))
    return at_end ? first : second;
  return std::nullopt;
}

std::optional<Frequency> twice_a_month(const std::vector<int>& days) {
  for (const auto& [at_end, middle] : {std::pair{true, 16}, {false, 16}, {false, 15}}) {
    Frequency frequency = dated_at_edge(at_end, "half month");
    std::size_t adjoining = 0;
    std::optional<Days> last;
    for (const int day : days) {
      const auto half = half_month_at(day, at_end, middle);
      if (!half || half == last) break;
      adjoining += last && last->end == half->first ? 1 : 0;
      frequency.covered[day] = *half;
      last = half;
    }
    if (frequency.covered.size() == days.size() && 4 * adjoining >= 3 * days.size())
      return frequency;
  }
  return std::nullopt;
}

/// The frequency of dates that are a mix of four and five weeks apart, as in the 4-4-5 calendar.
std::optional<Frequency> by_fiscal_months(const std::vector<int>& days) {
  constexpr int shorter = 28, longer = 35;
  std::vector<int> steps;
  for (std::size_t k = 1; k < days.size(); ++k) steps.push_back(days[k] - days[k - 1]);
  const auto shorts = std::ranges::count(steps, shorter), longs = std::ranges::count(steps, longer);
  if (shorts == 0 || longs == 0 || shorts + longs < std::ssize(steps)) return std::nullopt;
  // The month that has no date at its other end makes up a quarter with its two neighbours.
  const auto third = [&](int one, int other) {
    return one + other > 2 * shorter ? shorter : longer;
  };
  const bool at_end = weekday_of(days[0]) >= 3;
  Frequency frequency = dated_at_edge(at_end, "fiscal month");
  steps.insert(at_end ? steps.begin() : steps.end(),
               at_end ? third(steps[0], steps[1]) : third(steps.back(), steps.end()[-2]));
  for (std::size_t k = 0; k < days.size(); ++k) {
    const int first = at_end ? days[k] + 1 - steps[k] : days[k];
    frequency.covered[days[k]] = {first, first + steps[k]};
  }
  return frequency;
}

}  // namespace

std::optional<Frequency> infer_frequency(const std::vector<int>& days) {
  if (days.size() < 2) return std::nullopt;
  if (auto found = at_edges_of_months(days)) return found;
  if (auto found = by_fiscal_months(days)) return once_a_month(days).value_or(*found);
  if (auto found = by_weeks(days)) return found;
  if (auto found = twice_a_month(days)) return found;
  return once_a_month(days);
}

}  // namespace redoubt::io
