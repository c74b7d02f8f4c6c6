#include "common/scenario.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <tuple>

#include "common/errors.hpp"
#include "common/format.hpp"
#include "common/model/random.hpp"
#include "common/model/stand_in_costs.hpp"
#include "common/model/suppliers.hpp"
#include "common/scenario_invariants.hpp"

namespace redoubt {
namespace {

double draw_probability(const FailureRange& range, const std::string& site) {
  return uniform_from(mix_bits(mix_bits(range.seed) ^ hash_name(site)), range.min, range.max);
}

/// Where each branch's entries start in a list that is sorted by branch, and then its end.
template <class Entry>
std::vector<std::size_t> starts_by_branch(const std::vector<Entry>& entries, std::size_t branches) {
  std::vector<std::size_t> first(branches + 1, 0);
  for (const Entry& entry : entries) ++first[entry.branch.value() + 1];
  std::partial_sum(first.begin(), first.end(), first.begin());
  return first;
}

/// The branch's entries for `site` and all later sites. `first` comes from `starts_by_branch`.
template <class Entry>
std::span<const Entry> entries_from(const std::vector<Entry>& entries,
                                    const std::vector<std::size_t>& first, SiteId site,
                                    BranchId branch) {
  const Entry* last = entries.data() + first[branch.value() + 1];
  return {std::partition_point(entries.data() + first[branch.value()], last,
                               [site](const Entry& listed) { return listed.site < site; }),
          last};
}

void sort_lists(ScenarioData& data) {
  std::ranges::stable_sort(data.lanes, {}, [](const Lane& lane) {
    return std::tie(lane.branch, lane.site, lane.product);
  });
  std::ranges::stable_sort(data.distances, {}, [](const RoadDistance& road) {
    return std::tie(road.branch, road.site);
  });
  std::ranges::stable_sort(data.inbound, {}, [](const InboundLane& lane) {
    return std::tie(lane.site, lane.source, lane.product);
  });
  std::ranges::stable_sort(data.service, {}, &ServiceLevel::within);
}

}  // namespace

Scenario::Scenario(ScenarioData data, std::vector<Notice> notices, Provenance provenance)
    : data_(std::move(data)) {
  check_invariants(data_);
  for (Notice& notice : notices) add_notice(std::move(notice));
  set_provenance(std::move(provenance));
  amortization_factor_ = amortization_factor(settings());
  for (const Demand& demand : demands()) total_demand_ += demand.quantity;
  for (const Site& site : sites()) {
    failure_probability_.push_back(
        site.failure_probability.value_or(draw_probability(settings().failure, site.name)));
    for (const Size& size : site.sizes) {
      if (failure_probability_.back() * size.failure_factor < 1) continue;
      throw InputError(fmt::format(
          "{}: its failure probability of {:.4g} times the failure_factor of {} for the size {} "
          "must be below 1",
          site.name, failure_probability_.back(), size.failure_factor, size.name));
    }
  }

  sort_lists(data_);
  first_lane_ = starts_by_branch(data_.lanes, branches().size());
  first_distance_ = starts_by_branch(data_.distances, branches().size());
  suppliers_ = cheapest_suppliers(data_);

  for (const Product& product : products()) {
    const auto given = product.shortage_cost ? product.shortage_cost : settings().shortage_cost;
    if (!given && !default_shortage_cost_) default_shortage_cost_ = 2 * dearest_unit_cost();
    shortage_cost_.push_back(given ? *given : *default_shortage_cost_);
  }
}

double Scenario::fixed_cost(SiteId site, SizeId size) const {
  const Site& place = sites()[site];
  double area = place.sizes[size].area;
  if (settings().amortization && place.existing_size)
    area = std::max(area, place.sizes[*place.existing_size].area);
  return amortization_factor_ * (place.build_cost + place.land_cost) * area +
         place.sizes[size].fixed_cost;
}

double Scenario::capital_charge(SiteId site, std::optional<SizeId> size) const {
  const Site& place = sites()[site];
  const double spent = place.existing_size ? outlay(site, *place.existing_size) : 0;
  if (size) return amortization_factor_ * std::max(spent, outlay(site, *size));
  if (!place.existing_size) return 0;
  return amortization_factor_ * (spent - place.resale_value + place.closing_outlay);
}

double Scenario::cost_if_closed(SiteId site) const {
  const Site& place = sites()[site];
  return place.existing_size ? capital_charge(site, std::nullopt) + place.closing_cost : 0;
}

double Scenario::outlay(SiteId site, SizeId size) const {
  const Site& place = sites()[site];
  return settings().amortization ? (place.build_cost + place.land_cost) * place.sizes[size].area
                                 : 0;
}

std::optional<double> Scenario::recovery_days(SiteId site) const {
  const Site& place = sites()[site];
  if (place.recovery_days || !settings().period_days) return place.recovery_days;
  return place.recovery_periods.value_or(1) * *settings().period_days;
}

double Scenario::closing_cost(std::span<const Warehouse> warehouses) const {
  double cost = 0;
  for (const SiteId site : sites().ids()) {
    if (sites()[site].existing_size && std::ranges::count(warehouses, site, &Warehouse::site) == 0)
      cost += cost_if_closed(site);
  }
  return cost;
}

std::optional<double> Scenario::transport_cost(SiteId site, DemandId demand) const {
  const Demand& wanted = demands()[demand];
  std::optional<double> listed;
  for (const Lane& lane : entries_from(data_.lanes, first_lane_, site, wanted.branch)) {
    if (lane.site != site) break;
    if (!lane.product || *lane.product == wanted.product) listed = lane.cost;
  }
  if (listed) return *listed == barred ? std::nullopt : listed;

  const auto& own_rate = products()[wanted.product].transport_rate;
  const auto& rate = own_rate ? own_rate : settings().transport_rate;
  if (!rate) return std::nullopt;
  if (const RoadDistance* given = road(site, wanted.branch))
    return given->distance == barred ? std::nullopt : std::optional(*rate * given->distance);
  const auto& from = sites()[site].location;
  const auto& to = branches()[wanted.branch].location;
  if (!from || !to) return std::nullopt;
  return *rate * settings().circuity * direct_distance(settings(), *from, *to);
}

const RoadDistance* Scenario::road(SiteId site, BranchId branch) const {
  if (data_.distances.empty()) return nullptr;
  const auto roads = entries_from(data_.distances, first_distance_, site, branch);
  return !roads.empty() && roads[0].site == site ? roads.data() : nullptr;
}

std::optional<double> Scenario::distance(SiteId site, BranchId branch) const {
  if (const RoadDistance* given = road(site, branch))
    return given->distance == barred ? std::nullopt : std::optional(given->distance);
  const auto& from = sites()[site].location;
  const auto& to = branches()[branch].location;
  if (!from || !to) return std::nullopt;
  return settings().circuity * direct_distance(settings(), *from, *to);
}

bool Scenario::stocks(SiteId site, ProductId product) const {
  const std::vector<ProductId>& listed = sites()[site].products;
  return listed.empty() || std::ranges::binary_search(listed, product);
}

std::optional<double> Scenario::inbound_cost(SiteId site, ProductId product) const {
  if (!stocks(site, product)) return std::nullopt;
  if (suppliers_.empty()) return 0;
  const auto cheapest = supplier(site, product);
  return cheapest ? std::optional(cheapest->cost) : std::nullopt;
}

void Scenario::add_notice(Notice notice) {
  const bool is_new_hash = caveat_hashes_.insert(std::hash<std::string>{}(notice.text)).second;
  if (!is_new_hash && std::ranges::find(caveats_, notice.text) != caveats_.end()) return;
  caveats_.push_back(notice.text);
  notices_.push_back(std::move(notice));
}

void Scenario::add_caveat(std::string sentence) {
  add_notice(notice_from_text(std::move(sentence)));
}

std::string Scenario::demand_name(DemandId demand) const {
  const std::string& branch = branches()[demands()[demand].branch].name;
  const std::string& product = products()[demands()[demand].product].name;
  return product.empty() ? branch : fmt::format("{} ({})", branch, product);
}

double Scenario::dearest_unit_cost() const {
  const auto stand_ins = find_stand_in_costs(data_);
  double dearest = 0;
  for (const DemandId demand : demands().ids()) {
    const StandInCosts& huge = stand_ins[demands()[demand].product];
    for (const SiteId site : sites().ids()) {
      const double transport = transport_cost(site, demand).value_or(unlimited);
      const auto inbound = inbound_cost(site, demands()[demand].product);
      if (transport >= huge.transport || !inbound || *inbound >= huge.inbound) continue;
      for (const SizeId size : sites()[site].sizes.ids()) {
        const double operating = operating_cost(site, size, demand);
        if (operating < huge.operating)
          dearest = std::max(dearest, transport + operating + *inbound);
      }
    }
  }
  return dearest;
}

Scenario edited(const Scenario& original, ScenarioData data) {
  return Scenario(std::move(data), original.notices(), original.provenance());
}

double amortization_factor(const Settings& settings) {
  if (!settings.amortization) return 1;
  const double period_years = settings.period_days.value() / 365;
  const double growth = std::log1p(settings.amortization->interest_rate);
  if (growth == 0) return period_years / settings.amortization->years;
  return std::expm1(growth * period_years) / -std::expm1(-growth * settings.amortization->years);
}

std::string_view status_name(SiteStatus status) {
  return std::array{"", "open", "closed", "optional"}.at(static_cast<std::size_t>(status));
}

std::string_view unit_name(DistanceUnit unit) { return unit == DistanceUnit::km ? "km" : "miles"; }

std::string format_distance(double distance, const Settings& settings) {
  return fmt::format("{} {}", format_amount(distance), unit_name(settings.distance_unit));
}

std::vector<Notice> all_notices(const Scenario& scenario) {
  std::vector<Notice> notices = scenario.notices();
  const auto pays_for_area = [](const Site& site) {
    return site.build_cost + site.land_cost > 0 &&
           std::ranges::any_of(site.sizes, [](const Size& size) { return size.area > 0; });
  };
  if (!scenario.settings().amortization && std::ranges::any_of(scenario.sites(), pays_for_area)) {
    notices.push_back(
        {NoticeKind::no_amortization,
         "There is no amortization, so build_cost and land_cost are paid every period."});
  }
  const auto drawn = std::count_if(scenario.sites().begin(), scenario.sites().end(),
                                   [](const Site& site) { return !site.failure_probability; });
  if (drawn > 0) {
    const FailureRange& range = scenario.settings().failure;
    notices.push_back(
        {NoticeKind::drawn_probability,
         fmt::format("The failure probability is blank at {} of {} sites, and was drawn from U[{}, "
                     "{}] with "
                     "seed {}.",
                     drawn, scenario.sites().size(), range.min, range.max, range.seed)});
  }
  const auto has_own_cost = [](const Branch& branch) { return branch.shortage_cost.has_value(); };
  if (const auto cost = scenario.default_shortage_cost();
      cost && !std::ranges::all_of(scenario.branches(), has_own_cost)) {
    notices.push_back({NoticeKind::default_shortage_cost,
                       fmt::format("No shortage_cost is given, so an unserved unit costs {:.6g}, "
                                   "twice the highest unit cost.",
                                   *cost)});
  }
  const auto holds_stock = [](const Branch& branch) { return branch.stock_days.has_value(); };
  if (scenario.settings().stock_days > 0 || scenario.settings().switch_days > 0 ||
      std::ranges::any_of(scenario.branches(), holds_stock)) {
    notices.push_back({NoticeKind::no_stock, std::string(no_stock_assumption)});
  }
  return sorted_by_severity(std::move(notices));
}

std::vector<std::string> assumptions(const Scenario& scenario) {
  return texts_of(abridged(all_notices(scenario)));
}

}  // namespace redoubt
