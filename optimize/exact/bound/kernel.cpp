#include "optimize/exact/bound/kernel.hpp"

namespace redoubt::optimize::exact {
namespace {

/// The offer in local variables, with the number of levels known to the compiler.
template <int K>
struct Terms {
  [[gnu::always_inline]] explicit Terms(const Offer& offer)
      : quantity(offer.quantity),
        transport(offer.transport),
        operating(offer.operating),
        lambda(offer.lambda),
        up(offer.up),
        largest_demand(offer.largest_demand),
        backup_weight(offer.backup_weight) {
    for (int k = 0; k < K; ++k) {
      mu[k] = offer.mu + std::size_t(k) * offer.stride;
      level[k] = offer.level[k];
      fee[k] = offer.mix[k] * offer.level[k];
    }
  }

  /// Before the price of capacity.
  [[gnu::always_inline]] double as_primary(int i) const {
    double gain = lambda[i] - up * (transport[i] + operating[i]);
    for (int k = 0; k < K; ++k) gain -= fee[k] * mu[k][i];
    return quantity[i] <= largest_demand ? gain : -1.0;
  }
  [[gnu::always_inline]] double as_backup(int i, int k, double price) const {
    return level[k] * (mu[k][i] - (transport[i] + operating[i] + backup_weight * price));
  }
  /// The most of `floor` and the backup roles.
  [[gnu::always_inline]] double best_backup(int i, double price, double floor) const {
    for (int k = 0; k < K; ++k) floor = larger(floor, as_backup(i, k, price));
    return floor;
  }

  const double *quantity, *transport, *operating, *lambda;
  double up, largest_demand, backup_weight;
  const double* mu[max_levels] = {};
  double level[max_levels] = {}, fee[max_levels] = {};
};

template <int K>
[[gnu::always_inline]] inline double earnings_at(const Offer& offer, double price) {
  const Terms<K> terms(offer);
  double lanes[block_size] = {};
  for (const int first : offer.blocks) {
#pragma omp simd
    for (int j = 0; j < block_size; ++j) {
      const int i = first + j;
      lanes[j] +=
          terms.quantity[i] * terms.best_backup(i, price, larger(terms.as_primary(i) - price, 0));
    }
  }
  return sum_lanes(lanes);
}

template <int K>
[[gnu::always_inline]] inline double thresholds_at(const Offer& offer, double price,
                                                   double* thresholds) {
  const Terms<K> terms(offer);
  double stretch[max_levels] = {};
  for (int k = 0; k < K; ++k) stretch[k] = 1 / (1 - terms.backup_weight * terms.level[k]);
  double lanes[block_size] = {};
  for (const int first : offer.blocks) {
#pragma omp simd
    for (int j = 0; j < block_size; ++j) {
      const int i = first + j;
      const double gain = terms.as_primary(i);
      double threshold = gain;
      double best = larger(gain - price, 0);
      double load = 0;
      for (int k = 0; k < K; ++k) {
        threshold = smaller(threshold, (gain - terms.as_backup(i, k, 0)) * stretch[k]);
        const double backup = terms.as_backup(i, k, price);
        load = backup > best ? terms.level[k] : load;
        best = larger(best, backup);
      }
      thresholds[j] = threshold;
      lanes[j] += terms.quantity[i] * load;
    }
    thresholds += block_size;
  }
  return terms.backup_weight * sum_lanes(lanes);
}

template <int K>
[[gnu::always_inline]] inline void subtract_at(const Offer& offer, double price,
                                               double* residuals) {
  const Terms<K> terms(offer);
  const std::size_t stride = offer.stride;
  for (const int first : offer.blocks) {
#pragma omp simd
    for (int j = 0; j < block_size; ++j) {
      const int i = first + j;
      double best = larger(terms.as_primary(i) - price + 1e-12 * price, 0);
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

}  // namespace

#define REDOUBT_FOR_LEVELS(function, ...)       \
  switch (offer.levels) {                       \
    case 0:                                     \
      return function<0>(__VA_ARGS__);          \
    case 1:                                     \
      return function<1>(__VA_ARGS__);          \
    case 2:                                     \
      return function<2>(__VA_ARGS__);          \
    default:                                    \
      return function<max_levels>(__VA_ARGS__); \
  }

REDOUBT_VECTORIZED double earnings(const Offer& offer,
                                   double price){REDOUBT_FOR_LEVELS(earnings_at, offer, price)}

REDOUBT_VECTORIZED double primary_thresholds(const Offer& offer, double price, double* thresholds){
    REDOUBT_FOR_LEVELS(thresholds_at, offer, price, thresholds)}

REDOUBT_VECTORIZED void subtract_backups(const Offer& offer, double price, double* residuals) {
  REDOUBT_FOR_LEVELS(subtract_at, offer, price, residuals)
}

#undef REDOUBT_FOR_LEVELS

}  // namespace redoubt::optimize::exact
