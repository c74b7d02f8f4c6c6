#include "optimize/realized/bound/bound.hpp"

#include <algorithm>

#include "optimize/knapsack.hpp"

namespace redoubt::optimize::realized {
namespace {

/// One evaluation of `relax`: a continuous knapsack for each candidate warehouse and case.
class RecourseRelaxation {
 public:
  RecourseRelaxation(const Instance& instance, const SiteChoices& choices,
                     const std::vector<PricedCase>& cases)
      : instance_(instance), choices_(choices), cases_(cases), profitable_(choices.size()) {}

  RecourseSolution run() && {
    for (const SiteId site : choices_.ids()) {
      const double closing = choices_[site].must_open ? 0 : choices_[site].closing_cost;
      result_.bound += closing;
      for (const SizeId size : choices_[site].sizes) {
        net_costs_.push_back(
            {instance_.problem.candidate({site, size}).fixed_cost - closing, {site, size}});
      }
    }
    for (const PricedCase& priced : cases_) {
      list_profitable_parts(priced);
      for (auto& [cost, warehouse] : net_costs_) cost -= weight(priced) * profit(priced, warehouse);
    }
    choose_warehouses();
    for (const PricedCase& priced : cases_) record_case(priced);
    return std::move(result_);
  }

 private:
  /// The case's weight in the goal.
  double weight(const PricedCase& priced) const {
    return instance_.goal.blend(priced.periods.probability, priced.tail_weight);
  }

  /// Lists for each site the parts of demand whose price exceeds the transport cost from that site.
  void list_profitable_parts(const PricedCase& priced) {
    for (std::vector<Item>& parts : profitable_) parts.clear();
    for (std::size_t i = 0; i < priced.prices.size(); ++i) {
      const DemandPart& part = instance_.parts[i];
      for (const int site : instance_.nearest_sites[part.demand]) {
        const double margin = priced.prices[i] - instance_.transport(part, site);
        if (margin <= 0) break;
        profitable_[SiteId(site)].push_back({margin, part.quantity, static_cast<int>(i)});
        result_.work += tuning.work.list_item;
      }
    }
  }

  /// The warehouse's mean profit in the case, for which `list_profitable_parts` must have run last.
  /// Leaves in `shipped_` what the warehouse ships while it is up.
  double profit(const PricedCase& priced, Warehouse warehouse) {
    const auto [up, availability] = priced.periods.sites[warehouse.site];
    shipped_.clear();
    if (up <= 0 || availability <= 0) return 0;
    const Candidate& candidate = instance_.problem.candidate(warehouse);
    for (Item item : profitable_[warehouse.site]) {
      item.gain -= candidate.operating_cost[instance_.parts[item.index].product.value()];
      if (item.gain > 0) shipped_.push_back(item);
    }
    result_.work += static_cast<double>(tuning.work.knapsack +
                                        tuning.work.scan_item * profitable_[warehouse.site].size() +
                                        tuning.work.pack_item * shipped_.size());
    const Packing packing =
        pack_fractions(shipped_, candidate.capacity * (1 + capacity_tolerance) * availability / up);
    shipped_.resize(packing.whole + (packing.part > 0 ? 1 : 0));
    if (packing.part > 0) shipped_.back().weight *= packing.part;
    double sum = 0;
    for (const Item& item : shipped_) sum += item.gain * item.weight;
    return up * sum;
  }

  /// Builds the sites that must open, and then the most profitable others, each at its best size.
  void choose_warehouses() {
    std::ranges::sort(net_costs_, {}, [&](const auto& entry) {
      return std::pair(!choices_[entry.second.site].must_open, entry);
    });
    const std::size_t limit = instance_.problem.max_warehouses.value_or(choices_.size());
    std::vector<Warehouse>& built = result_.built;
    for (const auto& [cost, warehouse] : net_costs_) {
      const bool wanted =
          cost < 0 || built.size() < instance_.problem.stated_min_warehouses.value_or(0);
      if (!choices_[warehouse.site].must_open && (!wanted || built.size() >= limit)) break;
      if (std::ranges::count(built, warehouse.site, &Warehouse::site) > 0) continue;
      built.push_back(warehouse);
      result_.bound += cost;
    }
  }

  /// Records the case's cost and subgradient with the chosen warehouses.
  void record_case(const PricedCase& priced) {
    const std::vector<DemandPart>& parts = instance_.parts;
    double paid = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) paid += parts[i].quantity * priced.prices[i];
    result_.bound += weight(priced) * paid;
    list_profitable_parts(priced);
    std::vector<double>& unshipped = result_.unshipped.emplace_back(parts.size(), 1.0);
    for (const Warehouse warehouse : result_.built) {
      paid -= profit(priced, warehouse);
      const double up = priced.periods.sites[warehouse.site].up;
      for (const Item& item : shipped_) {
        unshipped[item.index] -= up * item.weight / parts[item.index].quantity;
      }
    }
    result_.case_costs.push_back(paid);
  }

  const Instance& instance_;
  const SiteChoices& choices_;
  const std::vector<PricedCase>& cases_;
  std::vector<std::pair<double, Warehouse>> net_costs_;  // fixed cost less weighted profit
  IndexedVector<SiteId, std::vector<Item>> profitable_;
  std::vector<Item> shipped_;
  RecourseSolution result_;
};

}  // namespace

RecourseSolution relax(const Instance& instance, const SiteChoices& choices,
                       const std::vector<PricedCase>& cases) {
  return RecourseRelaxation(instance, choices, cases).run();
}

}  // namespace redoubt::optimize::realized
