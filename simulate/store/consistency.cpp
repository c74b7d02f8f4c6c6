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

void require_sound_event(const StressEvent& event, std::size_t warehouses, std::size_t branches) {
  for (const std::size_t failed : event.failed) {
    require_sound(failed < warehouses, "/stress/failed");
  }
  for (const Move& move : event.moves) {
    require_sound(move.branch < branches && move.from < warehouses && move.to < warehouses,
                  "/stress/moves");
  }
  for (const Shortage& shortage : event.shortages) {
    require_sound(shortage.branch < branches, "/stress/shortages");
  }
  for (const Overload& overload : event.overloads) {
    require_sound(overload.warehouse < warehouses, "/stress/overloads");
  }
  if (!event.endurance) return;
  for (const BranchStock& stock : event.endurance->branches)
    require_sound(stock.branch < branches, "/endurance/events/branches");
}

void require_sound_network(const NetworkFacts& facts, std::size_t sites, std::size_t warehouses) {
  for (const InboundRow& row : facts.inbound) {
    require_sound(row.source < facts.sources.size() && row.warehouse < warehouses,
                  "/network/inbound");
  }
  for (const ExistingRow& row : facts.existing) {
    require_sound(row.site < sites && (!row.warehouse || *row.warehouse < warehouses),
                  "/network/existing");
  }
}

}  // namespace

void require_consistent(const Results& results) {
  const std::size_t warehouses = results.warehouses.size();
  const Options& options = results.options;
  require_sound(options.periods >= 1 && options.trials >= 1 &&
                    options.trials <= max_sampled_periods / options.periods && options.shard >= 1 &&
                    options.shard <= options.shards && options.shards <= max_shards,
                "/settings");
  require_sound(options.probability_draws ==
                    (results.probability_draws ? results.probability_draws->draws.size() : 0),
                "/probability_draws");
  for (const Hazard& hazard : options.hazards) {
    for (const SiteId site : hazard.sites) {
      require_sound(site.value() < results.sites.size(), "/settings/hazards/exposed");
    }
  }
  for (const WarehouseRow& row : results.warehouses) {
    require_sound(row.site < results.sites.size(), "/design/warehouses/site");
  }
  for (const AssignmentRow& row : results.assignments) {
    require_sound(row.branch < results.branches.size() && row.primary < warehouses &&
                      row.backup.value_or(0) < warehouses,
                  "/design/assignments");
  }
  for (const Check& check : results.validation.checks)
    require_sound(!check.warehouse || *check.warehouse < warehouses,
                  "/validation/checks/warehouse");
  for (const StressEvent& event : results.stress) {
    require_sound_event(event, warehouses, results.branches.size());
  }
  if (results.network) require_sound_network(*results.network, results.sites.size(), warehouses);
  if (results.sensitivity) {
    const auto is_sound = [&](const SensitivityCase& one) {
      return one.sites.empty() || std::ranges::max(one.sites) < results.sites.size();
    };
    require_sound(is_sound(results.sensitivity->base) &&
                      std::ranges::all_of(results.sensitivity->cases, is_sound),
                  "/sensitivity/cases/sites");
  }
  require_sound_figures(results.summary, results.distribution);
  if (results.exact) require_sound_figures(results.exact->summary, results.exact->distribution);
}

}  // namespace redoubt::simulate
