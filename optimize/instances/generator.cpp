#include "optimize/instances/generator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "common/errors.hpp"
#include "common/model/random.hpp"
#include "optimize/instances/kinds.hpp"

// The constants describe the bundled `canada`: its spacing of towns, its rank-size curve of demand,
// and its prices.

namespace redoubt::optimize {
namespace {

constexpr double km_per_degree = 111.2;
constexpr double town_spacing_km = 15;
constexpr double site_spacing_km = 60;
constexpr double demand_per_site = 340'000;

struct StandardSize {
  const char* name;
  double area;
  double capacity;
  double operating_cost;
};
constexpr std::array<StandardSize, 3> standard_sizes{{{"small", 130'000, 1'100'000, 0.095},
                                                      {"medium", 200'000, 2'100'000, 0.08},
                                                      {"large", 290'000, 3'400'000, 0.07}}};

Random stream_for(std::uint64_t seed, std::string_view purpose) {
  return Random(mix_bits(seed) ^ hash_name(purpose));
}

double to_decimals(double value, int decimals) {
  const double scale = std::pow(10.0, decimals);
  return std::round(value * scale) / scale;
}

/// A point in kilometres from the middle of the country, which lies at 0 degrees north and east.
struct Place {
  double east = 0;
  double north = 0;
  Coordinates coordinates() const {
    return {to_decimals(north / km_per_degree, 5), to_decimals(east / km_per_degree, 5)};
  }
};

/// The towns' places, the largest town first. Most lie in or around a few regional centres, of
/// which the first attract the most.
std::vector<Place> place_towns(std::size_t count, std::uint64_t seed) {
  Random draws = stream_for(seed, "towns");
  const auto towns = static_cast<double>(count);
  const double half_width = 2200;
  const double half_height = std::min(36 * std::sqrt(towns), half_width);
  const auto anywhere = [&] {
    return Place{draws.uniform(-half_width, half_width), draws.uniform(-half_height, half_height)};
  };
  std::vector<Place> centres(static_cast<std::size_t>(std::ceil(0.7 * std::sqrt(towns))));
  std::generate(centres.begin(), centres.end(), anywhere);
  const auto candidate = [&] {
    const double kind = draws.uniform(0, 1);
    if (kind < 0.1) return anywhere();
    const double rank = std::pow(static_cast<double>(centres.size() + 1), draws.uniform(0, 1));
    const Place centre = centres[std::min(static_cast<std::size_t>(rank), centres.size()) - 1];
    const double spread_km = kind < 0.5 ? 35 : 170;
    return Place{centre.east + spread_km * draws.normal(),
                 centre.north + spread_km * draws.normal()};
  };

  std::vector<Place> places;
  std::set<std::pair<long, long>> taken;
  for (int tries = 1; places.size() < count; ++tries) {
    const Place place = candidate();
    const long east = std::lround(place.east / town_spacing_km);
    const bool free = taken.emplace(east, std::lround(place.north / town_spacing_km)).second;
    if (!free && tries < 20) continue;
    places.push_back(place);
    tries = 0;
  }
  return places;
}

/// The positions in `towns` of `count` sites: the largest towns that lie `site_spacing_km` apart,
/// and then the skipped towns if more are needed.
std::vector<std::size_t> choose_site_towns(const std::vector<Place>& towns, std::size_t count) {
  std::vector<std::size_t> chosen;
  std::vector<std::size_t> suburbs;
  for (std::size_t town = 0; town < towns.size() && chosen.size() < count; ++town) {
    const bool suburb = std::any_of(chosen.begin(), chosen.end(), [&](std::size_t site) {
      const double east = towns[site].east - towns[town].east;
      const double north = towns[site].north - towns[town].north;
      return east * east + north * north < site_spacing_km * site_spacing_km;
    });
    (suburb ? suburbs : chosen).push_back(town);
  }
  chosen.insert(chosen.end(), suburbs.begin(), suburbs.end());
  chosen.resize(count);
  return chosen;
}

std::string town_name(std::size_t town) { return fmt::format("town-{}", town + 1); }

/// Adds the products, and returns the sizes with an operating cost for each.
IndexedVector<SizeId, Size> add_products(ScenarioData& data, const GeneratorOptions& options) {
  Random draws = stream_for(options.seed, "products");
  const bool several = options.products > 1;
  IndexedVector<SizeId, Size> sizes;
  for (const StandardSize& size : standard_sizes) {
    sizes.push_back({size.name, size.area, size.capacity});
  }
  for (std::size_t j = 0; j < options.products; ++j) {
    Product& product = data.products.emplace_back();
    if (several) {
      product = {fmt::format("product-{}", j + 1), to_decimals(draws.uniform(0.00025, 0.00055), 5),
                 to_decimals(draws.uniform(3, 5), 2)};
    }
    for (const SizeId size : sizes.ids()) {
      const double factor = several ? draws.uniform(0.8, 1.25) : 1;
      sizes[size].operating_cost.push_back(
          to_decimals(factor * standard_sizes.at(size.value()).operating_cost, 4));
    }
  }
  return sizes;
}

void add_sites(ScenarioData& data, const GeneratorOptions& options, const std::vector<Place>& towns,
               const IndexedVector<SizeId, Size>& sizes) {
  Random draws = stream_for(options.seed, "sites");
  for (const std::size_t town : choose_site_towns(towns, options.sites)) {
    Site site{.name = town_name(town), .location = towns[town].coordinates(), .sizes = sizes};
    site.build_cost = std::round(draws.uniform(102, 132));
    const double land_price = 12 + 54 * std::pow(static_cast<double>(town + 1), -0.55);
    site.land_cost = std::round(land_price * std::exp(0.06 * draws.normal()));
    site.failure_probability = to_decimals(draws.uniform(0, 0.05), 4);
    data.sites.push_back(std::move(site));
  }
  const SizeId large(sizes.size() - 1);
  data.sites.front().existing_size = large;
  data.sites[SiteId(std::min<std::size_t>(2, options.sites - 1))].existing_size = large;
}

/// Adds a branch in each of the largest towns, with demand that tends to fall with the town's rank.
void add_branches(ScenarioData& data, const GeneratorOptions& options,
                  const std::vector<Place>& towns) {
  Random draws = stream_for(options.seed, "demand");
  for (std::size_t town = 0; town < options.branches; ++town) {
    data.branches.push_back({town_name(town), towns[town].coordinates()});
    const double rank = static_cast<double>(town) / static_cast<double>(options.branches);
    const double weight = std::pow(rank + 0.0175, -0.8) * std::exp(0.26 * draws.normal());
    for (const ProductId product : data.products.ids()) {
      const double mix = options.products > 1 ? std::exp(0.3 * draws.normal()) : 1;
      data.demands.push_back({BranchId(town), product, weight * mix});
    }
  }
  double weights = 0;
  for (const Demand& demand : data.demands) weights += demand.quantity;
  const double total = demand_per_site * static_cast<double>(options.sites);
  // With few branches for the sites, the cap keeps each demand within one warehouse's reach.
  const double cap = standard_sizes.back().capacity / 2;
  for (Demand& demand : data.demands) {
    demand.quantity = std::clamp(std::round(total * demand.quantity / weights), 1.0, cap);
  }
}

void require_count(std::string_view what, std::size_t count, std::size_t min, std::size_t max) {
  if (count >= min && count <= max) return;
  throw InputError(fmt::format("cannot generate {} {}: give {} to {}", count, what, min, max));
}

}  // namespace

ScenarioData generate_scenario(const GeneratorOptions& asked) {
  GeneratorOptions options = asked;
  if (options.kind == ScenarioKind::many_products && options.products == 1) options.products = 8;
  require_count("sites", options.sites, 2, GeneratorOptions::max_sites);
  require_count("branches", options.branches, 1, GeneratorOptions::max_branches);
  require_count("products", options.products, 1, GeneratorOptions::max_products);

  ScenarioData data;
  data.settings = {
      .name = fmt::format("generated-{}x{}-seed-{}", options.sites, options.branches, options.seed),
      .period_days = 45,
      .transport_rate = 0.0004,
      .circuity = 1.25,
      .shortage_cost = 3,
      .amortization = Amortization{15, 0.03}};
  const auto towns = place_towns(std::max(options.branches, 2 * options.sites), options.seed);
  add_sites(data, options, towns, add_products(data, options));
  add_branches(data, options, towns);
  make_of_kind(data, options.kind, stream_for(options.seed, "kind"));
  return data;
}

}  // namespace redoubt::optimize
