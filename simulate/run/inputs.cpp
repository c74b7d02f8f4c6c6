#include "simulate/run/inputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "common/hash.hpp"
#include "common/model/common_fields.hpp"

namespace redoubt::simulate {
namespace {

/// The earliest program version that gives the same trials and sums for a seed as this version.
/// Shards and checkpoints from that version on are compatible. Raise it only when those change.
constexpr const char* sums_format = "0.1.0";

/// A hash of a sequence of values. Digests tell whether two results have the same inputs, so those
/// in released files must keep their values.
class Digest {
 public:
  template <class... Values>
  void add(const Values&... values) {
    (add_one(values), ...);
  }
  /// Adds the name and the value, unless the value is the default.
  template <class T>
  void add_if_set(std::string_view name, const T& value, const T& default_value = {}) {
    if (value != default_value) add(hash_name(name), value);
  }
  /// Adds the struct's fields that have the flag `added`, where they differ from their defaults.
  template <class Record>
  void add_later_fields(const Record& record) {
    static const Record defaults{};
    fields::for_each<Record>([&](auto field) {
      if constexpr (field.has(fields::added))
        add_if_set(field.stored_name, field.of(record), field.of(defaults));
    });
  }
  std::string text() const { return fmt::format("digest {:016x}", state_); }

 private:
  template <class T>
  void add_one(const T& value) {
    if constexpr (fields::Described<T>) {
      fields::for_each<T>([&](auto field) {
        if constexpr (!field.has(fields::added)) add(field.of(value));
      });
      add_later_fields(value);
    } else if constexpr (fields::List<T>) {
      add(value.size());
      for (const auto& item : value) add(item);
    } else if constexpr (fields::Optional<T>) {
      add(value.has_value());
      if (value) add(*value);
    } else {
      static_assert(std::is_integral_v<T> || std::is_enum_v<T>);
      state_ = mix_bits(state_ ^ static_cast<std::uint64_t>(value)) + 1;
    }
  }
  void add_one(double value) { add(std::bit_cast<std::uint64_t>(value)); }
  void add_one(const std::string& text) { add(hash_name(text)); }
  template <class Tag>
  void add_one(Index<Tag> index) {
    add(index.value());
  }

  std::uint64_t state_ = 0;
};

/// The fixed cost of a warehouse on an empty site.
double cost_as_new(const Scenario& scenario, Warehouse warehouse) {
  const Site& site = scenario.sites()[warehouse.site];
  const Size& size = site.sizes[warehouse.size];
  return amortization_factor(scenario.settings()) * (site.build_cost + site.land_cost) * size.area +
         size.fixed_cost;
}

void add_site(Digest& digest, const Scenario& scenario, SiteId id) {
  const Site& site = scenario.sites()[id];
  digest.add(site.name, site.location, scenario.failure_probability(id), site.recovery_periods,
             site.existing_size);
  digest.add_later_fields(site);
  for (const SizeId size_id : site.sizes.ids()) {
    const Size& size = site.sizes[size_id];
    digest.add(size.name, size.capacity, cost_as_new(scenario, {id, size_id}));
    for (const double cost : size.operating_cost) digest.add(cost);
    digest.add_later_fields(size);
  }
}

/// What the design pays for buildings that it closes or shrinks. Earlier versions did not charge
/// this, so their shards and checkpoints must be refused exactly where it is not zero.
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
  for (const Warehouse& warehouse : network.warehouses) digest.add(warehouse);
  for (const Route& route : network.routes)
    digest.add(route.demand, route.quantity, route.primary, route.backup);
  return digest.text();
}

std::string digest_of(const std::vector<Hazard>& hazards) {
  Digest digest;
  for (const Hazard& hazard : hazards) {
    digest.add(hazard.name, hazard.probability, hazard.hit_probability, hazard.capacity_loss,
               hazard.duration_periods);
    for (const SiteId site : hazard.sites) digest.add(site);
    digest.add_later_fields(hazard);
  }
  return hazards.empty() ? "none" : digest.text();
}

}  // namespace

// The first release hashed some fields only through derived values, such as fixed costs and drawn
// probabilities. To keep its digests valid, the fields of such structs are listed here by hand.
std::string scenario_digest(const Scenario& scenario) {
  Digest digest;
  const Settings& settings = scenario.settings();
  digest.add(settings.name, settings.period_days, settings.max_warehouses, settings.transport_rate,
             settings.circuity, settings.failure.min, settings.failure.max);
  digest.add_later_fields(settings);
  for (const SiteId id : scenario.sites().ids()) add_site(digest, scenario, id);
  for (const Branch& branch : scenario.branches()) digest.add(branch);
  for (const ProductId id : scenario.products().ids()) {
    const Product& product = scenario.products()[id];
    digest.add(product.name, product.transport_rate, scenario.shortage_cost(id));
    digest.add_later_fields(product);
  }
  for (const Demand& demand : scenario.demands()) digest.add(demand);
  for (const Lane& lane : scenario.data().lanes) digest.add(lane);
  digest.add_later_fields(scenario.data());
  return digest.text();
}

std::vector<RunInput> run_inputs(const Model& model) {
  // The binding names every option, so that the build fails here when one is added.
  const auto& [policy, trials, seed, keep_trials, periods, hazards, demand_cv, demand_correlation,
               probability_draws, precision, shard, shards, demand_history] = model.options;
  const auto text = [](auto value) { return fmt::format("{}", value); };
  std::vector<RunInput> inputs{{"program version", sums_format},
                               {scenario_input, scenario_digest(model.scenario)},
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
