#pragma once

#include <vector>

namespace redoubt::optimize::exact {

/// Of a unit of spare capacity at one site, while another is down.
struct OutagePrice {
  int down = 0;
  int site = 0;
  double price = 0;
};

/// A guess at what capacity is worth, from which an assignment's LP can start.
struct Prices {
  std::vector<double> capacity;  ///< By option; its outages' prices are a part of it.
  std::vector<OutagePrice> outages;
};

}  // namespace redoubt::optimize::exact
