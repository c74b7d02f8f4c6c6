#include "simulate/run/inputs.hpp"

#include <fmt/core.h>

#include <bit>

#include "common/hash.hpp"
#include "common/version.hpp"

namespace redoubt::simulate {
namespace {

class Digest {
 public:
  template <class... Values>
  void add(const Values&... values) {
    (add_one(values), ...);
  }
  std::string text() const { return fmt::format("digest {:016x}", state_); }

 private:
  void add_one(std::uint64_t word) { state_ = mix_bits(state_ ^ word) + 1; }
  void add_one(double value) { add_one(std::bit_cast<std::uint64_t>(value)); }
  void add_one(const std::string& text) { add_one(hash_name(text)); }
  void add_one(Coordinates place) { add(place.latitude, place.longitude); }
  template <class Tag>
  void add_one(Index<Tag> index) {
    add_one(index.value());
  }
  template <class T>
  void add_one(const std::optional<T>& value) {
    add_one(static_cast<std::uint64_t>(value.has_value()));
    if (value) add_one(*value);
  }

  std::uint64_t state_ = 0;
};

std::string digest_of(const Scenario& scenario) {
  Digest digest;
  const Settings& settings = scenario.settings();
  digest.add(settings.name, settings.period_days, settings.max_warehouses, settings.transport_rate,
             settings.circuity, settings.failure.min, settings.failure.max);
  for (const SiteId id : scenario.sites().ids()) {
    const Site& site = scenario.sites()[id];
    digest.add(site.name, site.location, scenario.failure_probability(id), site.recovery_periods,
               site.existing_size);
    for (const SizeId size : site.sizes.ids()) {
      digest.add(site.sizes[size].name, scenario.capacity(id, size), scenario.fixed_cost(id, size));
      for (const double cost : site.sizes[size].operating_cost) digest.add(cost);
    }
  }
  for (const Branch& branch : scenario.branches()) digest.add(branch.name, branch.location);
  for (const ProductId id : scenario.products().ids()) {
    const Product& product = scenario.products()[id];
    digest.add(product.name, product.transport_rate, scenario.shortage_cost(id));
  }
  for (const Demand& demand : scenario.demands()) {
    digest.add(demand.branch, demand.product, demand.quantity);
  }
  for (const Lane& lane : scenario.data().lanes) {
    digest.add(lane.site, lane.branch, lane.product, lane.cost);
  }
  return digest.text();
}

std::string digest_of(const Network& network) {
  Digest digest;
  for (const Warehouse& warehouse : network.warehouses) digest.add(warehouse.site, warehouse.size);
  for (const Route& route : network.routes) {
    digest.add(route.demand, route.quantity, route.primary, route.backup);
  }
  return digest.text();
}

std::string digest_of(const std::vector<Hazard>& hazards) {
  Digest digest;
  for (const Hazard& hazard : hazards) {
    digest.add(hazard.name, hazard.probability, hazard.hit_probability, hazard.capacity_loss,
               hazard.duration_periods);
    for (const SiteId site : hazard.sites) digest.add(site);
  }
  return hazards.empty() ? "none" : digest.text();
}

}  // namespace

std::vector<RunInput> run_inputs(const Model& model) {
  const Options& options = model.options;
  const auto text = [](auto value) { return fmt::format("{}", value); };
  return {{"program version", text(version())},
          {"scenario", digest_of(model.scenario)},
          {"design", digest_of(model.network)},
          {"hazards", digest_of(options.hazards)},
          {"policy", text(policy_name(options.policy))},
          {"precision", options.precision ? text(*options.precision) : "none"},
          {"periods", text(options.periods)},
          {"trials", text(options.trials)},
          {"seed", text(options.seed)},
          {"kept trials", text(std::min(options.keep_trials, options.trials))},
          {"demand variation", text(options.demand_cv)},
          {"demand correlation", text(options.demand_correlation)},
          {"probability draws", text(options.probability_draws)}};
}

std::optional<std::string> first_difference(const std::vector<RunInput>& one,
                                            const std::vector<RunInput>& other) {
  for (std::size_t k = 0; k < std::min(one.size(), other.size()); ++k) {
    if (one[k] == other[k]) continue;
    if (one[k].value.starts_with("digest") || other[k].value.starts_with("digest")) {
      return fmt::format("{}: not the same", one[k].name);
    }
    return fmt::format("{}: {} against {}", one[k].name, one[k].value, other[k].value);
  }
  if (one.size() != other.size()) return "program version: not the same";
  return std::nullopt;
}

}  // namespace redoubt::simulate
