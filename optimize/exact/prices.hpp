#pragma once

#include <span>
#include <vector>

namespace redoubt::optimize::exact {

/// The running sums of the service levels' prices: entry n is what a unit pays if its primary
/// misses the first n levels.
inline std::vector<double> service_penalties(std::span<const double> level_prices) {
  std::vector<double> charges{0};
  for (const double price : level_prices) charges.push_back(charges.back() + price);
  return charges;
}

/// The dual price of spare capacity at `site` while another site is down.
struct OutagePrice {
  int failed_site = 0;
  int site = 0;
  double price = 0;
};

/// Dual prices by candidate and site, from which the LP of any set's assignment can start.
struct Prices {
  /// By candidate, the price of a unit of capacity, including the candidate's prices in `outages`.
  /// A price is negative where the minimum throughput binds.
  std::vector<double> capacity;
  std::vector<OutagePrice> outages;
  std::vector<double> service;  ///< By service level, the price of a unit that misses the level.
};

}  // namespace redoubt::optimize::exact
