#include "optimize/exact/bound/kernels.hpp"

// Highway compiles this file once for each instruction set, and the compiler vectorizes the loops.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimize/exact/bound/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace redoubt::optimize::exact::HWY_NAMESPACE {

/// A CandidateView copied to local variables, so that the loops vectorize. `K` is the number of
/// levels. `Plain` rules out surcharges, shortages, bonuses and lanes for one role only.
template <int K, bool Plain>
struct Terms {
  [[gnu::always_inline]] explicit Terms(const CandidateView& view)
      : quantity(view.quantity),
        transport(view.transport),
        backup_transport(view.backup_transport),
        operating(view.operating),
        lambda(view.lambda),
        up(view.up),
        largest_demand(view.largest_demand),
        backup_weight(view.backup_weight),
        missing(view.backup_missing),
        bonus(view.bonus),
        shortage(view.shortage),
        all_surcharges(view.surcharges),
        cells(view.cells) {
    for (int k = 0; k < K; ++k) {
      mu[k] = view.mu + std::size_t(k) * view.stride;
      level[k] = view.level[k];
      fee[k] = view.mix[k] * view.level[k];
    }
  }

  /// Selects the surcharges of the block that starts at demand `first`, for `as_primary`.
  [[gnu::always_inline]] void enter_block(int first) {
    if (Plain) return;
    asm volatile("");  // or GCC jams two blocks into one loop, which it then fails to vectorize
    static constexpr double none[block_size] = {};
    surcharges = cells == nullptr ? none : all_surcharges + cells[first / block_size] * block_size;
    block_start = first;
  }
  /// What a unit earns its primary, before the price of capacity.
  [[gnu::always_inline]] double as_primary(int i) const {
    double gain = lambda[i] - up * (transport[i] + operating[i]);
    for (int k = 0; k < K; ++k) gain -= fee[k] * mu[k][i];
    if (!Plain) gain -= surcharges[i - block_start] - bonus;
    return quantity[i] <= largest_demand ? gain : -1.0;
  }
  [[gnu::always_inline]] double backup_cost(int i) const {
    const double cost = (Plain ? transport : backup_transport)[i] + operating[i];
    return Plain ? cost : (1 - missing) * cost + missing * shortage[i];
  }
  [[gnu::always_inline]] double as_backup(int i, int k, double price) const {
    return level[k] * (mu[k][i] - (backup_cost(i) + backup_weight * price));
  }
  /// What a unit of demand `j` of cell `c` earns in an outage, before the price of spare capacity.
  [[gnu::always_inline]] double in_outage(const OutageView& view, int c, int j) const {
    const SurchargeCell& cell = view.cells[c];
    return smaller(view.surcharges[c * block_size + j],
                   view.payments[c * block_size + j] -
                       cell.failure_weight * backup_cost(cell.block * block_size + j));
  }
  /// The largest of `floor` and what a unit of demand `i` earns its backup at each level.
  [[gnu::always_inline]] double best_backup(int i, double price, double floor) const {
    for (int k = 0; k < K; ++k) floor = larger(floor, as_backup(i, k, price));
    return floor;
  }

  const double *quantity, *transport, *backup_transport, *operating, *lambda;
  double up, largest_demand, backup_weight, missing, bonus;
  const double *shortage, *all_surcharges, *surcharges = nullptr;
  const int* cells;
  int block_start = 0;
  const double* mu[max_levels] = {};
  double level[max_levels] = {}, fee[max_levels] = {};
};

template <int K, bool Plain>
double earnings_at(const CandidateView& view, double price) {
  Terms<K, Plain> terms(view);
  double sums[block_size] = {};
  for (const int first : view.blocks) {
    terms.enter_block(first);
#pragma omp simd
    for (int j = 0; j < block_size; ++j) {
      const int i = first + j;
      sums[j] +=
          terms.quantity[i] * terms.best_backup(i, price, larger(terms.as_primary(i) - price, 0));
    }
  }
  return horizontal_sum(sums);
}

/// `Kernels::primary_thresholds` for `K` levels.
template <int K, bool Plain>
double thresholds_at(const CandidateView& view, double price, double* thresholds) {
  Terms<K, Plain> terms(view);
  double inverse_slope[max_levels] = {};
  for (int k = 0; k < K; ++k) inverse_slope[k] = 1 / (1 - terms.backup_weight * terms.level[k]);
  double sums[block_size] = {};
  for (const int first : view.blocks) {
    terms.enter_block(first);
#pragma omp simd
    for (int j = 0; j < block_size; ++j) {
      const int i = first + j;
      const double gain = terms.as_primary(i);
      double threshold = gain;
      double best = larger(gain - price, 0);
      double load = 0;
      for (int k = 0; k < K; ++k) {
        threshold = smaller(threshold, (gain - terms.as_backup(i, k, 0)) * inverse_slope[k]);
        const double backup = terms.as_backup(i, k, price);
        load = backup > best ? terms.level[k] : load;
        best = larger(best, backup);
      }
      thresholds[j] = threshold;
      sums[j] += terms.quantity[i] * load;
    }
    thresholds += block_size;
  }
  return terms.backup_weight * horizontal_sum(sums);
}

/// `Kernels::subtract_backups` for `K` levels.
template <int K, bool Plain>
void subtract_at(const CandidateView& view, double price, double* residuals) {
  Terms<K, Plain> terms(view);
  const std::size_t stride = view.stride;
  for (const int first : view.blocks) {
    terms.enter_block(first);
#pragma omp simd
    for (int j = 0; j < block_size; ++j) {
      const int i = first + j;
      double best = larger(terms.as_primary(i) - price + tolerance::reduced_cost * price, 0);
      double chosen = -1;
      for (int k = 0; k < K; ++k) {
        const double backup = terms.as_backup(i, k, price);
        chosen = backup > best ? k : chosen;
        best = larger(best, backup);
      }
      for (int k = 0; k < K; ++k) residuals[k * stride + i] -= chosen == k ? 1.0 : 0.0;
    }
  }
}

/// Whether the faster `Plain` form of Terms is valid for the view.
bool is_plain(const CandidateView& view) {
  return view.cells == nullptr && view.backup_missing == 0 && view.bonus == 0 &&
         view.backup_transport == view.transport;
}

static_assert(max_levels == 3);
// NOLINTBEGIN(bugprone-macro-parentheses): a template's name cannot stand in parentheses.
#define REDOUBT_FOR_LEVELS(function)                                                         \
  std::array{function<0, true>,  function<1, true>,  function<2, true>,  function<3, true>,  \
             function<0, false>, function<1, false>, function<2, false>, function<3, false>} \
      [view.levels + (is_plain(view) ? 0 : 4)]
// NOLINTEND(bugprone-macro-parentheses)

double earnings(const CandidateView& view, double price) {
  return REDOUBT_FOR_LEVELS(earnings_at)(view, price);
}

double primary_thresholds(const CandidateView& view, double price, double* thresholds) {
  return REDOUBT_FOR_LEVELS(thresholds_at)(view, price, thresholds);
}

void subtract_backups(const CandidateView& view, double price, double* residuals) {
  REDOUBT_FOR_LEVELS(subtract_at)(view, price, residuals);
}

double weighted_sum(const double* weights, const double* values, int count) {
  double sums[block_size] = {};
  for (int first = 0; first < count; first += block_size) {
#pragma omp simd
    for (int j = 0; j < block_size; ++j) sums[j] += weights[first + j] * values[first + j];
  }
  return horizontal_sum(sums);
}

void raise_to_block_maxima(const double* values, int blocks, double* maxima) {
  for (int block = 0; block < blocks; ++block, values += block_size) {
    double most = maxima[block];
#pragma omp simd reduction(max : most)
    for (int j = 0; j < block_size; ++j) most = larger(most, values[j]);
    maxima[block] = most;
  }
}

void blend(double* __restrict old, const double* __restrict fresh, double weight, int size) {
  for (int i = 0; i < size; ++i) old[i] += weight * (fresh[i] - old[i]);
}

void take_step(double* __restrict point, const double* __restrict scale,
               const double* __restrict direction, double length, double floor, int size) {
  for (int i = 0; i < size; ++i)
    point[i] = larger(point[i] + length * scale[i] * direction[i], floor);
}

void relax_row(const double* __restrict from, double* __restrict to, int width, int units,
               double value) {
  const double short_value = from[0] + value;
  for (int c = 0; c < units; ++c) to[c] = smaller(to[c], short_value);
  for (int c = units; c < width; ++c) to[c] = smaller(to[c], from[c - units] + value);
}

void start_row(const double* __restrict from, double* __restrict to, int width, int units,
               double value, double closed_value) {
  const double short_value = from[0] + value;
  for (int c = 0; c < units; ++c) to[c] = smaller(from[c] + closed_value, short_value);
  for (int c = units; c < width; ++c)
    to[c] = smaller(from[c] + closed_value, from[c - units] + value);
}

double join_rows(const double* before, const double* after, int needed) {
  double least = unlimited;
#pragma omp simd reduction(min : least)
  for (int c = 0; c <= needed; ++c) least = smaller(least, before[c] + after[needed - c]);
  return least;
}

double outage_earnings(const OutageView& view, const SparePrice* prices) {
  const Terms<0, false> terms(view.candidate);
  double sums[block_size] = {};
  for (const int c : view.near) {
    const SurchargeCell& cell = view.cells[c];
    const SparePrice price = prices == nullptr ? SparePrice() : prices[cell.site];
    if (smaller(cell.max_surcharge,
                cell.max_paid - cell.failure_weight * view.block_min_cost[cell.block]) <=
        price.alone)
      continue;
#pragma omp simd
    for (int j = 0; j < block_size; ++j) {
      const int i = cell.block * block_size + j;
      const double lost =
          larger(terms.shortage[i] - terms.backup_transport[i] - terms.operating[i], 0);
      const double paid = price.alone + price.joint * smaller(lost, view.joint_cost);
      sums[j] += terms.quantity[i] * larger(terms.in_outage(view, c, j) - paid, 0);
    }
  }
  return horizontal_sum(sums);
}

void outage_gains(const OutageView& view, double* gains) {
  const Terms<0, false> terms(view.candidate);
  for (const int c : view.near) {
#pragma omp simd
    for (int j = 0; j < block_size; ++j) gains[j] = terms.in_outage(view, c, j);
    gains += block_size;
  }
}

const Kernels& table() {
  static constexpr Kernels all{earnings,
                               primary_thresholds,
                               subtract_backups,
                               outage_earnings,
                               outage_gains,
                               weighted_sum,
                               raise_to_block_maxima,
                               blend,
                               take_step,
                               start_row,
                               relax_row,
                               join_rows};
  return all;
}

}  // namespace redoubt::optimize::exact::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace redoubt::optimize::exact {

HWY_EXPORT(table);
const Kernels& kernels() { return HWY_DYNAMIC_DISPATCH(table)(); }

}  // namespace redoubt::optimize::exact
#endif
