#include "optimize/realized/bound/relaxation.hpp"

#include <algorithm>

#include "optimize/knapsack.hpp"

namespace redoubt::optimize::realized {
namespace {

class RecourseRelaxation {
 public:
  RecourseRelaxation(const Instance& instance, const SiteChoices& choices,
                     const std::vector<PricedCase>& cases)
      : instance_(instance), choices_(choices), cases_(cases), reached_(choices.size()) {}

  Relaxed run() && {
    for (const SiteId site : choices_.ids()) {
      const double closing = choices_[site].must_open ? 0 : choices_[site].closing_cost;
      result_.bound += closing;
      for (const SizeId size : choices_[site].sizes) {
        offers_.push_back(
            {instance_.problem.candidate({site, size}).fixed_cost - closing, {site, size}});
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

  /// By site, the parts whose price covers the lane.
  void list_sales(const PricedCase& priced) {
    for (std::vector<Item>& sales : reached_) sales.clear();
    for (std::size_t i = 0; i < priced.prices.size(); ++i) {
      const DemandPart& part = instance_.parts[i];
      for (const int site : instance_.nearest_sites[part.demand]) {
        const double margin = priced.prices[i] - instance_.transport(part, site);
        if (margin <= 0) break;
        reached_[SiteId(site)].push_back({margin, part.quantity, static_cast<int>(i)});
        result_.work += tuning.work.list_item;
      }
    }
  }

  /// The mean over the case's periods. It leaves in `sales_` what the warehouse ships when up.
  double profit(const PricedCase& priced, Warehouse warehouse) {
    const auto [up, availability] = priced.periods.sites[warehouse.site];
    sales_.clear();
    if (up <= 0 || availability <= 0) return 0;
    const Candidate& candidate = instance_.problem.candidate(warehouse);
    for (Item sale : reached_[warehouse.site]) {
      sale.gain -= candidate.operating_cost[instance_.parts[sale.index].product.value()];
      if (sale.gain > 0) sales_.push_back(sale);
    }
    result_.work += static_cast<double>(tuning.work.knapsack +
                                        tuning.work.scan_item * reached_[warehouse.site].size() +
                                        tuning.work.pack_item * sales_.size());
    const Packing packing =
        pack_fractions(sales_, candidate.capacity * (1 + capacity_tolerance) * availability / up);
    sales_.resize(packing.whole + (packing.part > 0 ? 1 : 0));
    if (packing.part > 0) sales_.back().weight *= packing.part;
    double sum = 0;
    for (const Item& sale : sales_) sum += sale.gain * sale.weight;
    return up * sum;
  }

  /// The sites that must open, and then the most profitable others, each at its best size.
  void choose_warehouses() {
    std::ranges::sort(offers_, {}, [&](const auto& offer) {
      return std::pair(!choices_[offer.second.site].must_open, offer);
    });
    const std::size_t limit = instance_.problem.max_warehouses.value_or(choices_.size());
    std::vector<Warehouse>& built = result_.built;
    for (const auto& [cost, warehouse] : offers_) {
      const bool wanted =
          cost < 0 || built.size() < instance_.problem.stated_min_warehouses.value_or(0);
      if (!choices_[warehouse.site].must_open && (!wanted || built.size() >= limit)) break;
      if (std::ranges::count(built, warehouse.site, &Warehouse::site) > 0) continue;
      built.push_back(warehouse);
      result_.bound += cost;
    }
  }

  void ship(const PricedCase& priced) {
    const std::vector<DemandPart>& parts = instance_.parts;
    double paid = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) paid += parts[i].quantity * priced.prices[i];
    result_.bound += weight(priced) * paid;
    list_sales(priced);
    std::vector<double>& unshipped = result_.unshipped.emplace_back(parts.size(), 1.0);
    for (const Warehouse warehouse : result_.built) {
      paid -= profit(priced, warehouse);
      const double up = priced.periods.sites[warehouse.site].up;
      for (const Item& sale : sales_) {
        unshipped[sale.index] -= up * sale.weight / parts[sale.index].quantity;
      }
    }
    result_.case_costs.push_back(paid);
  }

  const Instance& instance_;
  const SiteChoices& choices_;
  const std::vector<PricedCase>& cases_;
  std::vector<std::pair<double, Warehouse>> offers_;  // with fixed cost less weighted profit
  IndexedVector<SiteId, std::vector<Item>> reached_;
  std::vector<Item> sales_;
  Relaxed result_;
};

}  // namespace

Relaxed relax(const Instance& instance, const SiteChoices& choices,
              const std::vector<PricedCase>& cases) {
  return RecourseRelaxation(instance, choices, cases).run();
}

}  // namespace redoubt::optimize::realized
