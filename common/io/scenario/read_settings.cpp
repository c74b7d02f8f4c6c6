#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>

#include "common/io/names.hpp"
#include "common/io/scenario/draft.hpp"

namespace redoubt::io {

void read_settings(Draft& draft) {
  Settings& settings = draft.data.settings;
  settings.name = std::filesystem::canonical(draft.tables.path()).filename().string();
  const std::string file = (draft.tables.path() / "scenario.toml").string();
  if (!std::filesystem::exists(file)) return;
  toml::table root;
  try {
    root = toml::parse_file(file);
  } catch (const toml::parse_error& error) {
    draft.problems.add(fmt::format("{}, line {}", file, error.source().begin.line),
                       std::string(error.description()));
  }
  const std::vector<std::string> known{"name",           "period_days", "max_warehouses",
                                       "transport_rate", "circuity",    "shortage_cost",
                                       "amortization",   "failure"};
  for (const auto& [key, value] : root) {
    if (std::ranges::find(known, key.str()) != known.end()) continue;
    draft.problems.add(file,
                       in_quotes(key.str()) + " is not a setting" + suggestion(key.str(), known));
  }
  settings.name = root["name"].value_or(settings.name);
  settings.period_days = root["period_days"].value<double>();
  settings.max_warehouses = root["max_warehouses"].value<std::size_t>();
  settings.transport_rate = root["transport_rate"].value<double>();
  settings.circuity = root["circuity"].value_or(1.0);
  settings.shortage_cost = root["shortage_cost"].value<double>();
  if (const auto terms = root["amortization"]) {
    settings.amortization = {terms["years"].value_or(0.0), terms["interest_rate"].value_or(0.0)};
  }
  FailureRange& range = settings.failure;
  range = {root["failure"]["min"].value_or(range.min), root["failure"]["max"].value_or(range.max),
           root["failure"]["seed"].value_or(range.seed)};
}

}  // namespace redoubt::io
