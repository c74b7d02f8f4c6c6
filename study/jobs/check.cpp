#include "study/jobs/scenarios.hpp"
#include "study/requests/inputs.hpp"

namespace redoubt::study {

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

}  // namespace redoubt::study
