#pragma once

#include "study/jobs/front_end.hpp"
#include "study/shared_work.hpp"

// The jobs that search for designs. Finding none is no error, and the outcome says why.

namespace redoubt::study {

struct OptimizeOutcome {
  Scenario scenario;
  optimize::Method method;
  optimize::RealizedOptions options = {};
  std::string path = {};  ///< Where a design is written, if anywhere.
  std::optional<ExportedModel> exported = {};
  /// A search fills one of these two, and `export_model` neither.
  std::optional<optimize::MethodResult> by_formula = {};
  std::optional<optimize::RealizedResult> realized = {};

  bool searched() const { return by_formula || realized; }
  /// Only after a search.
  const optimize::Result& result() const;
  std::string document() const;
};
/// Writes the model to `export` and the design to `output`, where the request has them.
OptimizeOutcome optimize_job(const Request& request, FrontEnd& front_end);
/// Only writes the model.
OptimizeOutcome export_model_job(const Request& request, FrontEnd& front_end);

/// What `run`, `frontier` and `sensitivity` have in common. Each writes to `output`, if given one.
struct StudyOutcome {
  Scenario scenario;
  Study study;
  std::unique_ptr<const Lineup> lineup;  ///< Of the study's results, and null if it has none.
};

struct RunOutcome : StudyOutcome {
  std::optional<Scenario> adjusted;  ///< From `scenario_for_baseline`.

  std::string document() const;
};
RunOutcome run_study_job(const Request& request, FrontEnd& front_end);

struct FrontierOutcome : StudyOutcome {
  std::string document() const { return frontier_document(scenario, study); }
};
FrontierOutcome frontier_job(const Request& request, FrontEnd& front_end);

struct SensitivityOutcome : StudyOutcome {
  std::string document() const { return sensitivity_document(scenario, study); }
};
SensitivityOutcome sensitivity_job(const Request& request, FrontEnd& front_end);

/// Warns of designs in a written study's folder that an earlier study left there.
void warn_of_leftovers(const Request& request, const Study& study);

}  // namespace redoubt::study
