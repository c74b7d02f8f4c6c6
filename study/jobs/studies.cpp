// The jobs `run`, `frontier` and `sensitivity`.

#include <fmt/core.h>

#include "study/baseline.hpp"
#include "study/jobs/jobs.hpp"
#include "study/requests/inputs.hpp"
#include "study/requests/options.hpp"
#include "study/steps.hpp"

namespace redoubt::study {
namespace {

/// The study's options from the request, with the front end's progress callbacks and stop check.
Options watched_options(const Request& request, FrontEnd& front_end, Scenario& scenario) {
  Options options = study_options(request, scenario);
  front_end.watch(options.search);
  options.on_stage = std::bind_front(&FrontEnd::on_stage, &front_end);
  options.on_trials = front_end.control(request).progress;
  return options;
}

/// Warns about the recommended (or else the first) design, and of any design's failed validation.
void warn_about_study(const Request& request, const Study& study) {
  warn_about(request,
             study.results[study.position_of(simulate::DesignRole::recommended).value_or(0)]);
  for (const simulate::Results& results : study.results) {
    if (results.validation.passed) continue;
    request.warn(
        fmt::format("the formula cost of \"{}\" failed its validation, which by chance "
                    "happens with one seed in a thousand",
                    results.label));
  }
}

/// Writes the study if the request asks for that, and gives its warnings.
StudyOutcome finish_study(const Request& request, const FrontEnd& front_end, Scenario scenario,
                          Study study) {
  study.cheapest.reason = front_end.spell_options(study.cheapest.reason);
  if (study.designs.empty()) return {std::move(scenario), std::move(study), nullptr};
  auto design_set = std::make_unique<const DesignSet>(study.results);
  if (request.has("output")) write_study(request.text("output"), scenario, study, *design_set);
  warn_about_study(request, study);
  if (request.has("output")) warn_of_leftovers(request, study);
  // Moving the study leaves its results where `design_set` refers to them.
  return {std::move(scenario), std::move(study), std::move(design_set)};
}

}  // namespace

RunOutcome run_study_job(const Request& request, FrontEnd& front_end) {
  Scenario scenario = load_scenario(request, front_end);
  const Options options = watched_options(request, front_end, scenario);
  auto adjusted =
      options.baseline ? scenario_for_baseline(scenario, *options.baseline) : std::nullopt;
  Study study = run(scenario, adjusted, options);
  return {finish_study(request, front_end, std::move(scenario), std::move(study)),
          std::move(adjusted)};
}

std::string RunOutcome::document() const {
  return run_document(adjusted ? *adjusted : scenario, study, design_set.get());
}

FrontierOutcome frontier_job(const Request& request, FrontEnd& front_end) {
  Scenario scenario = load_scenario(request, front_end);
  Study study = frontier(scenario, watched_options(request, front_end, scenario));
  return {finish_study(request, front_end, std::move(scenario), std::move(study))};
}

SensitivityOutcome sensitivity_job(const Request& request, FrontEnd& front_end) {
  Scenario scenario = load_scenario(request, front_end);
  const std::vector<Scaling> cases = request.scalings("vary");
  const Design design = load_design(request, scenario);
  Study study = sensitivity(scenario, design, cases, watched_options(request, front_end, scenario));
  study.results[0].label = design_label(request.input("design"));
  return {finish_study(request, front_end, std::move(scenario), std::move(study))};
}

void warn_of_leftovers(const Request& request, const Study& study) {
  std::error_code absent;
  if (study.recommended.design) {
    for (const auto role : {simulate::DesignRole::today, simulate::DesignRole::reassigned}) {
      const StudiedDesign old = design_with_role(role);
      if (study.position_of(role) || !exists(study.folder / old.file, absent)) continue;
      request.warn(fmt::format("{} and its result file are left from an earlier run",
                               (study.folder / old.folder).string()));
    }
  } else if (study.cheapest.design) {
    const std::filesystem::path next = study.folder / frontier_folder(study.designs.size());
    if (exists(next, absent))
      request.warn(fmt::format("{} and any after it are left from an earlier run", next.string()));
  }
}

}  // namespace redoubt::study
