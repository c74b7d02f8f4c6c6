#include <algorithm>

#include "simulate/store/layout.hpp"

namespace redoubt::simulate {
namespace {

void require_sound(bool sound, const char* what) {
  if (!sound) throw hdf5::Failure(what);
}

void require_sound_figures(const Summary& summary, const Distribution& distribution) {
  require_sound(summary.tails.size() == risk_levels.size(), "summary/tails");
  require_sound(!distribution.cost.empty() &&
                    distribution.cost.size() == distribution.probability.size() &&
                    std::ranges::is_sorted(distribution.cost),
                "distribution");
}

/// The length of the list that an index with these flags points into.
std::size_t index_limit(const Results& results, unsigned flags) {
  if ((flags & fields::site_index) != 0) return results.sites.size();
  if ((flags & fields::branch_index) != 0) return results.branches.size();
  if ((flags & fields::warehouse_index) != 0) return results.warehouses.size();
  return results.network.value().sources.size();
}

/// Checks every index within `value`, which is stored at `path` and has these flags.
template <unsigned Flags = fields::plain, class Value>
void require_indices(const Results& results, const Value& value, const std::string& path) {
  if constexpr (fields::Described<Value>) {
    fields::for_each<Value>([&](auto field) {
      if constexpr (!field.has(fields::not_stored)) {
        const auto& member = field.of(value);
        if constexpr (fields::List<std::remove_cvref_t<decltype(member)>>) {
          require_indices<field.flags>(results, member, path + '/' + field.stored_name);
        } else {
          require_indices<field.flags>(results, member, path);
        }
      }
    });
  } else if constexpr (fields::List<Value>) {
    for (const auto& item : value) require_indices<Flags>(results, item, path);
  } else if constexpr (fields::Optional<Value>) {
    if (value) require_indices<Flags>(results, *value, path);
  } else if constexpr ((Flags & fields::any_index) != 0) {
    if (to_stored(value) >= index_limit(results, Flags)) throw hdf5::Failure(path);
  }
}

}  // namespace

void require_consistent(const Results& results) {
  const Options& options = results.options;
  require_sound(options.periods >= 1 && options.trials >= 1 &&
                    options.trials <= max_sampled_periods / options.periods && options.shard >= 1 &&
                    options.shard <= options.shards && options.shards <= max_shards,
                "/settings");
  require_sound(options.probability_draws ==
                    (results.probability_draws ? results.probability_draws->draws.size() : 0),
                "/probability_draws");
  require_indices(results, options, "/settings");
  require_indices(results, results.warehouses, "/design/warehouses/site");
  require_indices(results, results.assignments, "/design/assignments");
  require_indices(results, results.validation.checks, "/validation/checks/warehouse");
  for (const StressEvent& event : results.stress) {
    require_indices(results, event, "/stress");
    require_indices(results, event.endurance, "/endurance/events");
  }
  require_indices(results, results.network, "/network");
  require_indices(results, results.sensitivity, "/sensitivity");
  if (results.sensitivity)
    require_indices(results, results.sensitivity->base, "/sensitivity/cases");
  require_sound_figures(results.summary, results.distribution);
  if (results.exact) require_sound_figures(results.exact->summary, results.exact->distribution);
}

}  // namespace redoubt::simulate
