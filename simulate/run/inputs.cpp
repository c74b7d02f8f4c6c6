#include "simulate/run/inputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "common/hash.hpp"

namespace redoubt::simulate {
namespace {

/// The earliest version whose trials and sums are the same as this one's. Shards and checkpoints of
/// all versions since then belong together. It moves only when a seed's trials or their sums
/// change.
constexpr const char* sums_format = "0.1.0";

class Digest {
 public:
  template <class... Values>
  void add(const Values&... values) {
    (add_one(values), ...);
  }
  /// For the fields that the first release did not have.
  template <class T>
  void add_if_set(std::string_view name, const T& value, const T& blank = {}) {
    if (value != blank) add(hash_name(name), value);
  }
  std::string text() const { return fmt::format("digest {:016x}", state_); }

 private:
  void add_one(std::uint64_t word) { state_ = mix_bits(state_ ^ word) + 1; }
  void add_one(double value) { add_one(std::bit_cast<std::uint64_t>(value)); }
  void add_one(const std::string& text) { add_one(hash_name(text)); }
  void add_one(Coordinates place) {
    const auto [latitude, longitude] = place;
    add(latitude, longitude);
  }
  void add_one(const ServiceLevel& level) {
    const auto [within, share] = level;
    add(within, share);
  }
  void add_one(const RoadDistance& road) {
    const auto [site, branch, distance] = road;
    add(site, branch, distance);
  }
  void add_one(const Supply& supply) {
    const auto [product, cost, capacity] = supply;
    add(product, cost, capacity);
  }
  void add_one(const SupplySource& source) {
    const auto& [name, location, supplies] = source;
    add(name, location, supplies);
  }
  void add_one(const InboundLane& lane) {
    const auto [source, site, product, cost] = lane;
    add(source, site, product, cost);
  }
  template <class T>
  requires std::is_enum_v<T> || std::is_same_v<T, bool>
  void add_one(T choice) { add_one(static_cast<std::uint64_t>(choice)); }
  template <class T>
  void add_one(const std::vector<T>& list) {
    add_one(list.size());
    for (const T& item : list) add_one(item);
  }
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

// Each struct is taken apart whole, so a new field stops the build here, and a test that changes
// every field in turn fails until the digest shows it. Released digests must keep their values,
// since they tell whether two results are of one scenario: add a new field only where it is set.

void add_settings(Digest& digest, const Settings& settings) {
  // Those that are not added here count through what is derived from them: the shortage and fixed
  // costs, the drawn probabilities, and the names as they were decoded.
  const auto& [title, days, limit, rate, circuity, usual_shortage, amortization, failure, encoding,
               max_distance, max_backup_distance, min_warehouses, optional_backups, unit,
               inbound_rate, currency, stock_days, switch_days] = settings;
  const auto& [least, most, seed] = failure;
  digest.add(title, days, limit, rate, circuity, least, most);
  digest.add_if_set("max_distance", max_distance);
  digest.add_if_set("max_backup_distance", max_backup_distance);
  digest.add_if_set("min_warehouses", min_warehouses);
  digest.add_if_set("backup", optional_backups);
  digest.add_if_set("distance_unit", unit);
  digest.add_if_set("inbound_rate", inbound_rate);
  digest.add_if_set("currency", currency);
  digest.add_if_set("stock_days", stock_days);
  digest.add_if_set("switch_days", switch_days);
}

/// The fixed cost of a warehouse on an empty site.
double cost_as_new(const Scenario& scenario, Warehouse warehouse) {
  const Site& site = scenario.sites()[warehouse.site];
  const Size& size = site.sizes[warehouse.size];
  return amortization_factor(scenario.settings()) * (site.build_cost + site.land_cost) * size.area +
         size.fixed_cost;
}

void add_site(Digest& digest, const Scenario& scenario, SiteId id) {
  const auto& [name, location, build, land, probability, recovery, existing, sizes, status,
               closing_cost, products, recovery_days, resale_value, closing_outlay] =
      scenario.sites()[id];
  digest.add(name, location, scenario.failure_probability(id), recovery, existing);
  digest.add_if_set("status", status);
  digest.add_if_set("closing_cost", closing_cost);
  digest.add_if_set("products", products);
  digest.add_if_set("recovery_days", recovery_days);
  digest.add_if_set("resale_value", resale_value);
  digest.add_if_set("closing_outlay", closing_outlay);
  for (const SizeId size : sizes.ids()) {
    const auto& [size_name, area, capacity, fixed, operating, throughput, factor] = sizes[size];
    digest.add(size_name, capacity, cost_as_new(scenario, {id, size}));
    for (const double cost : operating) digest.add(cost);
    digest.add_if_set("min_throughput", throughput);
    digest.add_if_set("failure_factor", factor, 1.0);
  }
}

std::string digest_of(const Scenario& scenario) {
  Digest digest;
  const auto& [settings, sites, branches, products, demands, lanes, distances, service, sources,
               inbound] = scenario.data();
  add_settings(digest, settings);
  for (const SiteId id : sites.ids()) add_site(digest, scenario, id);
  for (const auto& [name, location, shortage, max_distance, primary, backup, stock] : branches) {
    digest.add(name, location);
    digest.add_if_set("shortage_cost", shortage);
    digest.add_if_set("max_distance", max_distance);
    digest.add_if_set("fixed_primary", primary);
    digest.add_if_set("fixed_backup", backup);
    digest.add_if_set("stock_days", stock);
  }
  for (const ProductId id : products.ids()) {
    const auto& [name, own_rate, shortage, capacity_use] = products[id];
    digest.add(name, own_rate, scenario.shortage_cost(id));
    digest.add_if_set("capacity_use", capacity_use, 1.0);
  }
  for (const auto& [branch, product, quantity] : demands) digest.add(branch, product, quantity);
  for (const auto& [site, branch, product, cost] : lanes) digest.add(site, branch, product, cost);
  digest.add_if_set("distances", distances);
  digest.add_if_set("service", service);
  digest.add_if_set("sources", sources);
  digest.add_if_set("inbound", inbound);
  return digest.text();
}

/// What the design pays for buildings that it closes or shrinks. Only such designs have other
/// results than when that was not charged, so only their shards and checkpoints must not mix with
/// those.
double charge_for_unused_buildings(const Scenario& scenario, const Network& network) {
  double charge = 0;
  for (const SiteId site : scenario.sites().ids()) {
    const auto built = std::ranges::find(network.warehouses, site, &Warehouse::site);
    charge += built == network.warehouses.end()
                  ? scenario.capital_charge(site, std::nullopt)
                  : scenario.fixed_cost(site, built->size) - cost_as_new(scenario, *built);
  }
  return charge;
}

std::string digest_of(const Scenario& scenario, const Network& network) {
  Digest digest;
  digest.add_if_set("unused buildings", charge_for_unused_buildings(scenario, network));
  for (const auto& [site, size] : network.warehouses) digest.add(site, size);
  for (const Route& route : network.routes)
    digest.add(route.demand, route.quantity, route.primary, route.backup);
  return digest.text();
}

std::string digest_of(const std::vector<Hazard>& hazards) {
  Digest digest;
  for (const auto& [name, probability, sites, hit, loss, duration] : hazards) {
    digest.add(name, probability, hit, loss, duration);
    for (const SiteId site : sites) digest.add(site);
  }
  return hazards.empty() ? "none" : digest.text();
}

}  // namespace

std::string scenario_digest(const Scenario& scenario) { return digest_of(scenario); }

std::vector<RunInput> run_inputs(const Model& model) {
  const auto& [policy, trials, seed, keep_trials, periods, hazards, demand_cv, demand_correlation,
               probability_draws, precision, shard, shards, demand_history] = model.options;
  const auto text = [](auto value) { return fmt::format("{}", value); };
  std::vector<RunInput> inputs{{"program version", sums_format},
                               {scenario_input, digest_of(model.scenario)},
                               {"design", digest_of(model.scenario, model.network)},
                               {"hazards", digest_of(hazards)},
                               {"policy", text(policy_name(policy))},
                               {"precision", precision ? text(*precision) : "none"},
                               {"periods", text(periods)},
                               {"trials", text(trials)},
                               {"seed", text(seed)},
                               {"kept trials", text(std::min(keep_trials, trials))},
                               {"demand variation", text(demand_cv)},
                               {"demand correlation", text(demand_correlation)},
                               {"probability draws", text(probability_draws)}};
  if (demand_history) {
    Digest digest;
    if (const auto& history = model.scenario.provenance().history) digest.add(history->quantities);
    inputs.push_back({history_input, digest.text()});
  }
  return inputs;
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
  if (one.size() != other.size()) {
    const bool by_history = (one.size() > other.size() ? one : other).back().name == history_input;
    return fmt::format("{}: not the same", by_history ? history_input : "program version");
  }
  return std::nullopt;
}

}  // namespace redoubt::simulate
