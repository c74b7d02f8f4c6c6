// Makes up placeholders for the figures that the data lack. They are scaled to the demand and to
// the cost of shipping a unit, so that the optimizer has a real choice. They are not estimates.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/format.hpp"
#include "common/io/csv_writer.hpp"
#include "common/io/proposal/candidates.hpp"
#include "common/io/proposal/plan.hpp"

namespace redoubt::io {
namespace {

constexpr std::size_t default_candidates = 20;
constexpr double placeholder_probability = 0.02;

double median(std::vector<double> values, double if_empty) {
  if (values.empty()) return if_empty;
  std::ranges::nth_element(values, values.begin() + std::ssize(values) / 2);
  return values[values.size() / 2];
}

/// The value rounded up to two significant digits, and marked as a placeholder.
std::string placeholder(double value) {
  const double step = std::pow(10, std::floor(std::log10(value)) - 1);
  return fmt::format("{:.{}f} {}", std::ceil(value / step - 1e-9) * step,
                     std::max(0, -static_cast<int>(std::lround(std::log10(step)))),
                     placeholder_mark);
}

class PlaceholderPlanner {
 public:
  PlaceholderPlanner(Plan& plan, const ScenarioBuilder& builder)
      : plan_(plan), data_(builder.data) {
    IndexedVector<BranchId, double> by_branch(data_.branches.size(), 0.0);
    for (const Demand& one : data_.demands) {
      const double load = one.quantity * data_.products[one.product].capacity_use;
      by_branch[one.branch] += load;
      total_demand_ += load;
      largest_demand_ = std::max(largest_demand_, load);
    }
    for (const BranchId branch : by_branch.ids()) {
      if (const auto& place = data_.branches[branch].location; place && by_branch[branch] > 0)
        places_.push_back({*place, by_branch[branch]});
    }
  }

  /// Adds all missing figures, and `count` candidate sites: by default 20 if there is no site.
  void add_all(std::optional<std::size_t> count) {
    if (total_demand_ <= 0) return;
    propose_candidates(count.value_or(data_.sites.empty() ? default_candidates : 0));
    add_rates(typical_trip_km(scale_distances_to_km()));
    const bool own_figures =
        plan_.gives("sites", Field::capacity) || plan_.gives("sites", Field::fixed_cost);
    const bool has_sizes = plan_.roles.contains("sizes");
    if (!own_figures && !has_sizes) add_sizes();
    add_site_figures(own_figures && !has_sizes);
  }

 private:
  void propose_candidates(std::size_t count) {
    if (count == 0) return;
    std::vector<Coordinates> existing;
    for (const Site& site : data_.sites) {
      if (site.location) existing.push_back(*site.location);
    }
    if (!places_.empty()) towns_ = propose_towns(places_, existing, count);
    if (!towns_.empty()) {
      plan_.proposal.decided.push_back(fmt::format("candidates.csv proposes {}, spread by demand.",
                                                   counted(towns_.size(), "town")));
    }
    if (towns_.size() == count) return;
    plan_.proposal.undecided.push_back(fmt::format(
        "Of {} candidates, {} are missing: {}.", count, count - towns_.size(),
        places_.empty() ? "no branch has a known place" : "the area has no more towns"));
  }

  /// The great-circle distance; nothing if a location is unknown or the two are under 100 m apart.
  std::optional<double> straight_km(SiteId site, BranchId branch) const {
    const auto &from = data_.sites[site].location, &to = data_.branches[branch].location;
    if (!from || !to || distance_km(*from, *to) < 0.1) return std::nullopt;
    return distance_km(*from, *to);
  }

  /// Infers the unit of the road distances from their ratio to the great circle, and gives their
  /// table a scale to km. Returns the km per unit.
  double scale_distances_to_km() {
    std::vector<double> ratios;
    for (const auto& [site, branch, distance] : data_.distances) {
      if (distance == barred || distance == 0) continue;
      if (const auto straight = straight_km(site, branch)) ratios.push_back(distance / *straight);
    }
    const double ratio = median(ratios, 1);
    const double scale = ratio > 500                    ? 0.001
                         : ratio > 0.55 && ratio < 0.95 ? kilometres_per_mile
                                                        : 1;
    if (plan_.roles.contains("distances") && scale != 1) {
      plan_.roles.at("distances").scale[Field::distance] = scale;
      plan_.proposal.decided.push_back(
          fmt::format("The distances are in {}, judged by the coordinates, and are scaled to km.",
                      scale < 1 ? "metres" : "miles"));
    }
    return scale;
  }

  /// Half the median road distance or, without those, half the median distance between branches.
  double typical_trip_km(double km_per_unit) const {
    std::vector<double> lengths;
    for (const RoadDistance& road : data_.distances) {
      if (road.distance != barred && road.distance != 0) lengths.push_back(road.distance);
    }
    for (std::size_t k = 0; k < places_.size() && data_.distances.empty(); ++k)
      lengths.push_back(distance_km(places_[k].location,
                                    places_[(k + places_.size() / 2) % places_.size()].location));
    return std::max(1.0, km_per_unit * median(lengths, 1000) / 2);
  }

  /// Sets `unit_cost_`, and adds placeholders for shortage_cost and, if needed, transport_rate.
  void add_rates(double typical_km) {
    std::vector<double> costs, rates;
    for (const Lane& lane : data_.lanes) {
      if (lane.cost == barred || lane.cost == 0) continue;
      costs.push_back(lane.cost);
      if (const auto km = straight_km(lane.site, lane.branch)) rates.push_back(lane.cost / *km);
    }
    unit_cost_ = median(costs, 2) / 2;
    const auto add = [&](const char* key, double value, const char* meaning) {
      plan_.settings.push_back({key, toml_text(placeholder(value)), meaning});
      plan_.proposal.placeholders.push_back(fmt::format("{} in scenario.toml", key));
    };
    if (!plan_.roles.contains("lanes") || !towns_.empty())
      add("transport_rate", median(rates, unit_cost_ / typical_km), "Per unit and km.");
    add("shortage_cost", 20 * unit_cost_, "Per unit that is not delivered.");
  }

  /// A capacity at which two warehouses hold all demand, and one holds the largest single demand.
  double large_capacity() const {
    const auto sites = static_cast<double>(data_.sites.size() + towns_.size());
    return std::max(
        {0.6 * total_demand_, 2 * total_demand_ / std::max(1.0, sites), 1.5 * largest_demand_});
  }
  double fixed_cost_of(double capacity) const {
    return 0.1 * unit_cost_ * total_demand_ * std::sqrt(capacity / total_demand_);
  }

  void add_sizes() {
    CsvWriter table({"size", "capacity", "fixed_cost"});
    double capacity = large_capacity() / 4;
    for (const char* size : {"small", "medium", "large"}) {
      table.text(size)
          .text(placeholder(capacity))
          .text(placeholder(fixed_cost_of(capacity)))
          .end_row();
      capacity *= 2;
    }
    plan_.new_files["sizes.csv"] = table.content();
    plan_.proposal.placeholders.emplace_back("capacity and fixed_cost of three sizes in sizes.csv");
  }

  /// Gives sites placeholders for failure probability and, `with_size`, capacity and fixed cost.
  void add_site_figures(bool with_size) {
    std::vector<double> capacities, costs;
    for (const Site& site : data_.sites) {
      for (const Size& size : site.sizes) {
        if (size.capacity > 0 && size.capacity < unlimited) capacities.push_back(size.capacity);
        if (size.fixed_cost > 0) costs.push_back(size.fixed_cost);
      }
    }
    const double min_capacity =
        std::max(1.5 * largest_demand_,
                 2 * total_demand_ / static_cast<double>(std::max<std::size_t>(1, towns_.size())));
    const double capacity =
        std::max(median(capacities, large_capacity()), towns_.empty() ? 0 : min_capacity);
    std::map<Field, std::string> figures{
        {Field::failure_probability, placeholder(placeholder_probability)}};
    if (with_size) {
      figures[Field::capacity] = placeholder(capacity);
      figures[Field::fixed_cost] = placeholder(median(costs, fixed_cost_of(capacity)));
    }
    for (const auto& [field, figure] : figures) {
      if (!plan_.roles.contains("sites") || plan_.gives("sites", field)) continue;
      plan_.roles.at("sites").fill[field] = figure;
      plan_.proposal.placeholders.push_back(
          fmt::format("{} of your sites, under fill in scenario.toml", field_name(field)));
    }
    if (!towns_.empty()) write_candidates(figures);
  }

  void write_candidates(const std::map<Field, std::string>& figures) {
    std::vector<std::string> header{"site", "region", "country", "latitude", "longitude"};
    for (const auto& entry : figures) {
      header.emplace_back(field_name(entry.first));
      plan_.proposal.placeholders.push_back(header.back() + " in candidates.csv");
    }
    CsvWriter table(header);
    NameIndex taken("site", data_.sites);
    for (const Town* town : towns_) {
      std::string name(town->name);
      if (taken.find(name)) name = town->text();
      while (taken.find(name)) name += " (new)";
      taken.add(name);
      table.text(name).text(town->region->name).text(town->region->country->code);
      table.number(town->location.latitude).number(town->location.longitude);
      for (const auto& entry : figures) table.text(entry.second);
      table.end_row();
    }
    plan_.new_files["candidates.csv"] = table.content(true);
  }

  Plan& plan_;
  const ScenarioData& data_;
  std::vector<WeightedPlace> places_;
  std::vector<const Town*> towns_;
  double total_demand_ = 0, largest_demand_ = 0;  // in units of capacity
  double unit_cost_ = 1;                          // of shipping a unit on a typical trip
};

}  // namespace

void plan_figures(Plan& plan, const ScenarioBuilder& builder,
                  std::optional<std::size_t> candidates) {
  PlaceholderPlanner(plan, builder).add_all(candidates);
}

}  // namespace redoubt::io
