#include "common/model/stand_in_costs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "common/model/suppliers.hpp"

namespace redoubt {
namespace {

/// The factor by which `cost` must exceed the ordinary costs to be taken to mean "never".
double stand_in_ratio(double cost) {
  std::string digits = fmt::format("{:.14e}", cost).substr(0, 16);
  std::erase(digits, '.');
  digits.erase(digits.find_last_not_of('0') + 1);
  if (cost < 99) return 1000;
  if (digits.size() >= 2 && digits.find_first_not_of('9') == digits.npos) return 20;
  return digits.size() == 1 ? 100 : 1000;
}

/// A histogram of costs with one band for each power of two, which shows large gaps between them.
class Magnitudes {
 public:
  void add(double cost, std::size_t count = 1) {
    Band& band = bands_[std::ilogb(cost)];
    band = {std::min(band.least, cost), std::max(band.most, cost), band.count + count};
    count_ += count;
  }
  std::size_t count() const { return count_; }

  /// The least cost that is `stand_in_ratio` times all lower costs or more; unlimited if none is.
  /// Raises `ordinary` to the largest lower cost. Real costs may lie far above a few tiny ones, so
  /// the stand-ins must also be a single round number, or a minority of the costs.
  double first_stand_in(double& ordinary) const {
    std::size_t below = 0;
    for (const auto& [magnitude, band] : bands_) {
      const double ratio = stand_in_ratio(band.least);
      const bool far_above = band.least >= (ordinary > 0 ? ratio * ordinary : 9999);
      const bool round = ratio < 1000 && band.least == band.most;
      if (below > 0 && far_above && (round || 2 * below > count_)) return band.least;
      ordinary = std::max(ordinary, band.most);
      below += band.count;
    }
    return unlimited;
  }

 private:
  struct Band {
    double least = unlimited;
    double most = 0;
    std::size_t count = 0;
  };
  std::map<int, Band> bands_;
  std::size_t count_ = 0;
};

/// Estimates the longest lane: from the first located site to its farthest branch, or without
/// coordinates the longest listed road.
double longest_distance(const ScenarioData& data) {
  const auto site =
      std::ranges::find_if(data.sites, [](const Site& one) { return one.location.has_value(); });
  double longest = 0;
  for (const Branch& branch : data.branches) {
    if (site != data.sites.end() && branch.location)
      longest =
          std::max(longest, direct_distance(data.settings, *site->location, *branch.location));
  }
  if (longest > 0) return longest * data.settings.circuity;
  Magnitudes roads;
  for (const RoadDistance& road : data.distances) {
    if (road.distance != barred) roads.add(road.distance);
  }
  roads.first_stand_in(longest);
  return longest;
}

}  // namespace

IndexedVector<ProductId, StandInCosts> find_stand_in_costs(const ScenarioData& data) {
  Magnitudes general;
  for (const Lane& lane : data.lanes) {
    if (!lane.product && lane.cost != barred) general.add(lane.cost);
  }
  IndexedVector<ProductId, Magnitudes> transport(data.products.size(), general);
  for (const Lane& lane : data.lanes) {
    if (lane.product && lane.cost != barred) transport[*lane.product].add(lane.cost);
  }
  Magnitudes inbound;
  for (const InboundLane& lane : data.inbound) {
    if (lane.cost != barred) inbound.add(lane.cost);
  }
  const double longest = longest_distance(data);
  const std::size_t pairs = data.sites.size() * data.branches.size();
  IndexedVector<ProductId, StandInCosts> found;
  for (const ProductId product : data.products.ids()) {
    const double by_rate = longest * data.products[product].transport_rate.value_or(
                                         data.settings.transport_rate.value_or(0));
    if (by_rate > 0)
      transport[product].add(by_rate, pairs - std::min(pairs - 1, transport[product].count()));
    Magnitudes operating;
    for (const Site& site : data.sites) {
      for (const Size& size : site.sizes) operating.add(size.operating_cost[product]);
    }
    double ordinary = by_rate;
    const double lanes_from = transport[product].first_stand_in(ordinary);
    found.push_back(
        {lanes_from, operating.first_stand_in(ordinary), inbound.first_stand_in(ordinary)});
  }
  return found;
}

}  // namespace redoubt
