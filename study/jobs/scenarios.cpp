#include <fmt/core.h>

#include <filesystem>

#include "study/jobs/jobs.hpp"
#include "study/requests/inputs.hpp"

namespace redoubt::study {
namespace {

/// The small example that `init` writes: real towns, invented figures and the commonest settings.
ScenarioData starter_scenario(std::string name) {
  ScenarioData data;
  data.settings = {.name = std::move(name),
                   .period_days = 30,
                   .max_warehouses = 4,
                   .transport_rate = 0.002,
                   .circuity = 1.25,
                   .shortage_cost = 10,
                   .amortization = Amortization{15, 0.04}};
  const IndexedVector<SizeId, Size> sizes{{"small", 5000, 60000, 5000, {0.3}},
                                          {"large", 10000, 140000, 8000, {0.25}}};
  const std::optional<double> blank;
  data.sites = {{"Chicago", Coordinates{41.85, -87.65}, 800, 250, 0.02, blank, SizeId(1), sizes},
                {"Atlanta", Coordinates{33.75, -84.39}, 700, 150, 0.03, blank, {}, sizes},
                {"Dallas", Coordinates{32.78, -96.81}, 650, 120, 0.04, blank, {}, sizes},
                {"Reno", Coordinates{39.53, -119.81}, 750, 140, 0.01, blank, {}, sizes},
                {"Harrisburg", Coordinates{40.27, -76.88}, 780, 180, 0.02, blank, {}, sizes}};
  data.products = {Product{}};
  const auto add_branch = [&](const char* branch, Coordinates location, double demand) {
    data.demands.push_back({BranchId(data.branches.size()), ProductId(0), demand});
    data.branches.push_back({branch, location});
  };
  add_branch("New York", {40.71, -74.01}, 45000);
  add_branch("Los Angeles", {34.05, -118.24}, 35000);
  add_branch("Houston", {29.76, -95.36}, 24000);
  add_branch("Miami", {25.77, -80.19}, 18000);
  add_branch("Detroit", {42.33, -83.05}, 16000);
  add_branch("Seattle", {47.61, -122.33}, 14000);
  add_branch("Minneapolis", {44.98, -93.26}, 12000);
  add_branch("Denver", {39.74, -104.98}, 10000);
  return data;
}

/// Returns the path for a new scenario. Throws if it is in use, or if `scale` comes without `from`.
std::string new_scenario_path(const Request& request) {
  namespace fs = std::filesystem;
  const std::string& path = request.text("PATH");
  std::error_code error;
  if (path.empty()) throw InputError(request.spelled("PATH") + " is empty");
  if (fs::exists(path, error) && !(fs::is_directory(path, error) && fs::is_empty(path, error)))
    throw InputError(path + ": exists already; name a new folder or workbook");
  request.require_with("scale", "from");
  return path;
}

}  // namespace

Scenario load_scenario(const Request& request, FrontEnd& front_end, const std::string& name,
                       ReadingLog* log) {
  if (request.scenario != nullptr) return *request.scenario;
  const WhatIf changes = chosen_what_if(request);
  Scenario scenario = read_with_log(
      request.input(name), [&](const Notice& notice) { front_end.on_notice(notice); }, log);
  if (changes == WhatIf{}) return scenario;
  scenario = what_if(scenario, changes);
  require_hazards_if_scaled(request, scenario);
  for (const Notice& notice : scenario.notices()) {
    if (notice.kind == NoticeKind::what_if) front_end.on_what_if(notice);
  }
  return scenario;
}

RefusedScenario::RefusedScenario(const InputError& cause, const ReadingLog& log)
    : InputError(cause) {
  const auto* problems = dynamic_cast<const InputProblems*>(&cause);
  document = refusal_document(problems != nullptr ? problems->listed() : Sentences{cause.what()},
                              log.warnings, log.notes, log.notices);
}

CheckOutcome check_job(const Request& request, FrontEnd& front_end) {
  ReadingLog log = request.scenario_log;
  try {
    Scenario scenario = load_scenario(request, front_end, "scenario", &log);
    require_hazards_if_scaled(request, scenario);  // for a scenario that the request holds
    Overview overview = overview_of(scenario);
    for (const std::string& warning : overview.warnings)
      request.warn(log.warnings.emplace_back(warning));
    return {std::move(scenario), std::move(overview), log};
  } catch (const InputError& error) {
    throw RefusedScenario(error, log);
  }
}

WrittenScenario init_job(const Request& request, FrontEnd& front_end) {
  const std::string path = new_scenario_path(request);
  request.require_with("candidates", "data");
  request.require_with("period_days", "data");
  if (request.has("from")) {
    Scenario copy = load_scenario(request, front_end, "from");
    require_copyable(request, copy);
    write_scenario(path, copy.data());
    return {std::move(copy), path};
  }
  const std::filesystem::path whole = std::filesystem::absolute(path).lexically_normal();
  Scenario starter(starter_scenario((whole.has_filename() ? whole : whole.parent_path()).stem()));
  write_starter_scenario(path, starter.data());
  return {std::move(starter), path};
}

ProposalOutcome propose_job(const Request& request, FrontEnd& /*front_end*/) {
  const std::string path = new_scenario_path(request);
  if (request.has("from")) {
    throw InputError(fmt::format("{} and {} do not go together", request.spelled("data"),
                                 request.spelled("from")));
  }
  const Sentences files = request.texts("data");
  const ProposalRequest wanted{{files.begin(), files.end()},
                               request.count("candidates", 0, max_proposed_sites),
                               request.number("period_days", {.min = 1e-9})};
  return {propose_scenario(path, wanted), path};
}

}  // namespace redoubt::study
