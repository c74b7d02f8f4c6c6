#include "optimize/realized/bound/relaxation.hpp"

#include <algorithm>

namespace redoubt::optimize::realized {
namespace {

struct Sale {
  std::size_t parcel = 0;
  double margin = 0;  ///< Per unit.
  double quantity = 0;
};

/// Cuts `sales` to the most profitable that fit in `room`, the last perhaps in part.
void fill_room(std::vector<Sale>& sales, double room) {
  auto first = sales.begin();
  auto last = sales.end();
  const auto quantity = [](auto from, auto to) {
    double sum = 0;
    for (; from != to; ++from) sum += from->quantity;
    return sum;
  };
  if (quantity(first, last) <= room) return;
  while (last - first > 1) {
    const auto middle = first + (last - first) / 2;
    std::nth_element(first, middle, last, [](auto& a, auto& b) { return a.margin > b.margin; });
    const double better = quantity(first, middle);
    if (better > room) {
      last = middle;
    } else {
      room -= better;
      first = middle;
    }
  }
  first->quantity = std::min(first->quantity, room);
  sales.erase(last, sales.end());
}

class Relaxer {
 public:
  Relaxer(const Instance& instance, const SiteChoices& choices,
          const std::vector<PricedCase>& cases)
      : instance_(instance), choices_(choices), cases_(cases), reached_(choices.size()) {}

  Relaxed run() && {
    for (const SiteId site : choices_.ids()) {
      for (const SizeId size : choices_[site].sizes) {
        offers_.push_back({instance_.scenario.fixed_cost(site, size), {site, size}});
      }
    }
    for (const PricedCase& priced : cases_) {
      list_sales(priced);
      for (auto& [cost, warehouse] : offers_) cost -= weight(priced) * profit(priced, warehouse);
    }
    choose_warehouses();
    for (const PricedCase& priced : cases_) ship(priced);
    return std::move(result_);
  }

 private:
  double weight(const PricedCase& priced) const {
    return instance_.goal.blend(priced.periods.probability, priced.tail_weight);
  }

  /// By site, the parcels whose price covers the lane.
  void list_sales(const PricedCase& priced) {
    for (std::vector<Sale>& sales : reached_) sales.clear();
    for (std::size_t i = 0; i < priced.prices.size(); ++i) {
      const Parcel& parcel = instance_.parcels[i];
      for (const int site : instance_.nearest_sites[parcel.demand]) {
        const double margin = priced.prices[i] - instance_.transport(parcel, site);
        if (margin <= 0) break;
        reached_[SiteId(site)].push_back({i, margin, parcel.quantity});
        result_.work += 2;
      }
    }
  }

  /// The mean over the case's periods. It leaves in `sales_` what the warehouse ships while it is
  /// up.
  double profit(const PricedCase& priced, Warehouse warehouse) {
    const auto [up, availability] = priced.periods.sites[warehouse.site];
    sales_.clear();
    if (up <= 0 || availability <= 0) return 0;
    const Size& size = instance_.scenario.sites()[warehouse.site].sizes[warehouse.size];
    for (Sale sale : reached_[warehouse.site]) {
      sale.margin -= size.operating_cost[instance_.parcels[sale.parcel].product];
      if (sale.margin > 0) sales_.push_back(sale);
    }
    result_.work +=
        static_cast<double>(30 + 4 * reached_[warehouse.site].size() + 15 * sales_.size());
    fill_room(sales_, size.capacity * (1 + capacity_tolerance) * availability / up);
    double sum = 0;
    for (const Sale& sale : sales_) sum += sale.margin * sale.quantity;
    return up * sum;
  }

  /// The forced sites, and then the most profitable others, each at its best size.
  void choose_warehouses() {
    std::ranges::sort(offers_, {}, [&](const auto& offer) {
      return std::pair(!choices_[offer.second.site].forced, offer);
    });
    const std::size_t limit =
        instance_.scenario.settings().max_warehouses.value_or(choices_.size());
    std::vector<Warehouse>& built = result_.built;
    for (const auto& [cost, warehouse] : offers_) {
      if (!choices_[warehouse.site].forced && (cost >= 0 || built.size() >= limit)) break;
      if (std::ranges::count(built, warehouse.site, &Warehouse::site) > 0) continue;
      built.push_back(warehouse);
      result_.bound += cost;
    }
  }

  void ship(const PricedCase& priced) {
    const std::vector<Parcel>& parcels = instance_.parcels;
    double paid = 0;
    for (std::size_t i = 0; i < parcels.size(); ++i) paid += parcels[i].quantity * priced.prices[i];
    result_.bound += weight(priced) * paid;
    list_sales(priced);
    std::vector<double>& unshipped = result_.unshipped.emplace_back(parcels.size(), 1.0);
    for (const Warehouse warehouse : result_.built) {
      paid -= profit(priced, warehouse);
      const double up = priced.periods.sites[warehouse.site].up;
      for (const Sale& sale : sales_) {
        unshipped[sale.parcel] -= up * sale.quantity / parcels[sale.parcel].quantity;
      }
    }
    result_.case_costs.push_back(paid);
  }

  const Instance& instance_;
  const SiteChoices& choices_;
  const std::vector<PricedCase>& cases_;
  std::vector<std::pair<double, Warehouse>> offers_;  // with fixed cost less weighted profit
  IndexedVector<SiteId, std::vector<Sale>> reached_;
  std::vector<Sale> sales_;
  Relaxed result_;
};

}  // namespace

Relaxed relax(const Instance& instance, const SiteChoices& choices,
              const std::vector<PricedCase>& cases) {
  return Relaxer(instance, choices, cases).run();
}

}  // namespace redoubt::optimize::realized
