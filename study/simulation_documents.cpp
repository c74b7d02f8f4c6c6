#include <fmt/core.h>

#include "study/json.hpp"

namespace redoubt::study {
namespace {

/// A risk level as a JSON key, such as "0.95".
std::string level_key(double level) { return fmt::format("{}", level); }

Json simulated_warehouses_json(const simulate::Results& results) {
  Json warehouses = Json::array();
  for (std::size_t w = 0; w < results.warehouses.size(); ++w) {
    const simulate::WarehouseRow& row = results.warehouses[w];
    Json tail_loss;
    for (std::size_t k = 0; k < simulate::risk_levels.size(); ++k) {
      tail_loss[level_key(simulate::risk_levels[k])] = row.tail_loss[k];
    }
    warehouses.push_back({{"site", results.warehouse_name(w)},
                          {"size", row.size},
                          {"failure_probability", results.failure_probability(row)},
                          {"down_share", row.down_share},
                          {"mean_loss", row.mean_loss},
                          {"tail_loss", tail_loss}});
  }
  return warehouses;
}

Json summary_json(const simulate::Summary& summary) {
  const Json all = json_of(summary);
  Json cost = with_keys(all, {"mean", "std_error", "std_dev", "min", "max"});
  for (const simulate::TailFigures& tail : summary.tails) {
    const std::string level = level_key(tail.level);
    cost["var"][level] = tail.var;
    cost["cvar"][level] = tail.cvar;
    cost["var_interval"][level] = {tail.var_low, tail.var_high};
    cost["cvar_interval"][level] = {tail.cvar_low, tail.cvar_high};
  }
  return merged({{"cost", cost}},
                with_keys(all, {"shortage_probability", "period_shortage_probability", "fill_rate",
                                "mean_unserved"}));
}

Json validation_json(const simulate::Validation& validation, const simulate::CostGap& gap) {
  Json document = json_of(validation);
  document["realized_gap"] = merged({{"total", gap.total()}}, json_of(gap));
  return document;
}

Json difference_json(const simulate::Difference& difference) {
  return {{"estimate", difference.estimate},
          {"std_error", difference.std_error},
          {"interval", {difference.low(), difference.high()}}};
}

Json compared_json(const std::string& path, const simulate::ComparedDesign& design) {
  Json document{{"path", path}, {"formula_cost", design.formula.total()}};
  document.update(summary_json(design.summary));
  Json& difference = document["difference"];
  difference["mean"] = difference_json(design.mean);
  for (std::size_t k = 0; k < design.cvar.size(); ++k) {
    difference["cvar"][level_key(simulate::risk_levels[k])] = difference_json(design.cvar[k]);
  }
  difference["shortage_probability"] = difference_json(design.shortage_probability);
  difference["fill_rate"] = difference_json(design.fill_rate);
  document["warnings"] = design.warnings;
  return document;
}

}  // namespace

Json results_json(const simulate::Results& results, double seconds) {
  const simulate::Options& options = results.options;
  Json document{{"trials", results.summary.trials},
                {"seed", options.seed},
                {"policy", policy_name(options.policy)},
                {"periods", options.periods},
                {"seconds", seconds}};
  if (options.demand_history) document["demand_history"] = true;
  if (options.shards > 1) document["shard"] = {{"index", options.shard}, {"count", options.shards}};
  document.update(summary_json(results.summary));
  if (const auto& exact = results.exact) {
    document[exact->complete() ? "exact" : "enumerated"] =
        merged(summary_json(exact->summary), json_of(*exact));
  }
  if (const auto& draws = results.probability_draws)
    document["probability_draws"] = merged({{"draws", draws->draws.size()}}, json_of(*draws));
  document["formula_cost"] = results.formula.total();
  document["normal_cost"] = results.normal_cost;
  document["warehouses"] = simulated_warehouses_json(results);
  document["validation"] = validation_json(results.validation, results.gap);
  const simulate::NetworkFacts& facts = simulate::report::facts_of(results);
  if (results.network) document["delivery"] = delivery_json(facts.delivery, facts.bands);
  document["currency"] = or_null(facts.currency);
  document["distance_unit"] = or_null(facts.distance_unit);
  document["violations"] = results.violations;
  document["assumptions"] = results.assumptions;
  document["notices"] = json_of(notices_of(results));
  document["role"] = or_null(std::string(role_name(role_of(results))));
  document["warnings"] = results.warnings;
  for (const std::string& warning : facts.warnings) document["warnings"].push_back(warning);
  return document;
}

std::string results_document(const simulate::Results& results, double seconds,
                             const WhatIf& changes) {
  Json document = results_json(results, seconds);
  add_what_if(document, changes);
  return text_of(std::move(document));
}

std::string validation_document(const Scenario& scenario, double formula_cost,
                                const simulate::Validation& validation,
                                const simulate::CostGap& gap, std::uint64_t seed) {
  Json document = validation_json(validation, gap);
  document.update({{"seed", seed},
                   {"formula_cost", formula_cost},
                   {"realized_mean", formula_cost + gap.total()}});
  return text_of(document, scenario);
}

std::string comparison_document(const Scenario& scenario, const simulate::Options& options,
                                const Sentences& paths,
                                std::span<const simulate::ComparedDesign> compared) {
  Json document{{"trials", options.trials},
                {"seed", options.seed},
                {"policy", policy_name(options.policy)},
                {"periods", options.periods}};
  if (options.demand_history) document["demand_history"] = true;
  for (std::size_t k = 0; k < paths.size(); ++k)
    document["designs"].push_back(compared_json(paths[k], compared[k]));
  return text_of(document, scenario);
}

std::string report_document(std::span<const simulate::Results> designs, const std::string& path) {
  return report_document(DesignSet(designs), path);
}

std::string tables_document(const Sentences& tables, const std::string& path) {
  return text_of({{"path", path}, {"tables", tables}});
}

}  // namespace redoubt::study
