#include <numeric>

#include "common/model/random.hpp"
#include "simulate/analysis/events.hpp"
#include "simulate/run/parallel_runner.hpp"
#include "simulate/sampling/streams.hpp"
#include "simulate/stress.hpp"

namespace redoubt::simulate {
namespace {

constexpr std::size_t max_enumerated_warehouses = 16;
constexpr std::size_t min_break_even_samples = 128;

/// The fill rate as a function of a multiple of all failure probabilities. The curve never rises:
/// with few warehouses it is exact, and with more, every multiple uses the same random numbers.
class FillRateCurve {
 public:
  FillRateCurve(const StressedModel& stressed, double demand, Workers& workers)
      : stressed_(stressed), demand_(demand), pricer_(stressed.model(), workers) {
    const std::size_t count = probability_.size(), budget = affordable_states(stressed.model());
    if (count <= max_enumerated_warehouses && std::size_t{1} << count <= 4 * budget) {
      by_state_ = unserved_in(std::size_t{1} << count, [](std::size_t state, std::size_t w) {
        return (state >> w & 1) != 0;
      });
    } else {
      draw_thresholds(std::max(min_break_even_samples, budget / (count + 30)));
    }
  }

  /// The number of sampled periods; 0 if all failure states are enumerated instead.
  std::uint64_t samples() const { return thresholds_.empty() ? 0 : thresholds_[0].size(); }

  /// The multiple at which every warehouse that can fail is always down.
  double last_multiple() const {
    double multiple = 1;
    for (const double p : probability_) multiple = p > 0 ? std::max(multiple, 1 / p) : multiple;
    return std::min(multiple * (1 + 1e-9), 1e300);
  }

  double at(double multiple) {
    const auto chance = [&](std::size_t w) { return std::min(1.0, multiple * probability_[w]); };
    std::vector<double> unserved = by_state_;
    if (samples() > 0) {
      unserved = unserved_in(samples(), [&](std::size_t sample, std::size_t w) {
        return thresholds_[w][sample] < chance(w);
      });
      unserved[0] =
          std::accumulate(unserved.begin(), unserved.end(), 0.0) / static_cast<double>(samples());
    } else {
      // Averages one warehouse out at a time, the one with the highest bit first.
      for (std::size_t w = probability_.size(); w-- > 0;) {
        const std::size_t half = std::size_t{1} << w;
        for (std::size_t k = 0; k < half; ++k) {
          unserved[k] += chance(w) * (unserved[half + k] - unserved[k]);
        }
      }
    }
    return demand_ > 0 ? 1 - unserved[0] / demand_ : 1;
  }

 private:
  /// Draws a uniform variate for each warehouse and sample. The warehouse is down in that sample if
  /// the variate lies below its multiplied probability.
  void draw_thresholds(std::size_t samples) {
    const Model& model = stressed_.model();
    std::array<std::uint64_t, batch_words> words{};
    for (const Warehouse& warehouse : model.network.warehouses) {
      const StreamId stream{
          stream_key(1, "break-even", model.scenario.sites()[warehouse.site].name)};
      std::vector<double>& uniform = thresholds_.emplace_back();
      for (std::uint32_t batch = 0; uniform.size() < samples; ++batch) {
        sample_words(stream, batch, words);
        for (const auto word : words) uniform.push_back(uniform_from(word));
      }
    }
  }

  /// The unserved demand in each of `cases` states, where is_down(k, w) tells whether state k has
  /// warehouse w down.
  template <class IsDown>
  std::vector<double> unserved_in(std::size_t cases, IsDown is_down) {
    const auto outages_of = [&](std::size_t k) {
      std::vector<std::size_t> failed;
      for (std::size_t w = 0; w < probability_.size(); ++w) {
        if (is_down(k, w)) failed.push_back(w);
      }
      return stressed_.outages(failed);
    };
    return pricer_.price_each(cases, outages_of, &Outcome::unserved);
  }

  const StressedModel& stressed_;
  double demand_;
  ParallelPricer pricer_;
  std::vector<double> probability_ = stressed_.model().failures({}).probability;
  std::vector<double> by_state_;                 // unserved, with a bit for each warehouse down
  std::vector<std::vector<double>> thresholds_;  // by warehouse and sample
};

}  // namespace

BreakEven find_break_even(const Scenario& scenario, const Design& design,
                          const StressConditions& conditions, double target_fill_rate,
                          const Control& control) {
  const StressedModel stressed(scenario, design, conditions);
  Workers workers(control);
  FillRateCurve curve(stressed, scenario.total_demand() * conditions.demand_surge, workers);
  BreakEven result{.fill_rate = curve.at(1), .samples = curve.samples()};
  result.never_failing = std::ranges::count(stressed.model().failures({}).probability, 0.0);
  if (curve.at(0) < target_fill_rate) {
    result.multiple = 0;
  } else if (curve.at(curve.last_multiple()) < target_fill_rate) {
    double low = 0, high = 1;
    while (curve.at(high) >= target_fill_rate) {
      low = high;
      high *= 4;
    }
    const double tolerance = curve.samples() > 0 ? 2e-3 : 1e-12;
    for (int step = 0; step < 100 && high - low > tolerance * high; ++step) {
      const double middle = (low + high) / 2;
      if (curve.at(middle) < target_fill_rate) {
        high = middle;
      } else {
        low = middle;
      }
    }
    result.multiple = high;
  }
  return result;
}

}  // namespace redoubt::simulate
