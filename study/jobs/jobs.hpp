#pragma once

#include <variant>

#include "common/errors.hpp"
#include "report/output.hpp"
#include "simulate/validate.hpp"
#include "study/jobs/front_end.hpp"
#include "study/shared_work.hpp"

// A job is the work behind one command. A front end fills a request and names a job, which reads
// its inputs, does the work, writes the files asked for, and returns an outcome. A word such as
// `output` in these comments is an option of the request.

namespace redoubt::study {

// The jobs that read or write a scenario.

/// Returns a copy of `request.scenario` if that is set. Otherwise reads the scenario that the
/// option `name` gives, and applies the what-if options `scale`, `open` and `close`.
Scenario load_scenario(const Request& request, FrontEnd& front_end,
                       const std::string& name = "scenario", ReadingLog* log = nullptr);

struct CheckOutcome {
  Scenario scenario;
  Overview overview;
  ReadingLog log;

  std::string document() const {
    return overview_document(scenario, overview, log.warnings, log.notes);
  }
};
/// What `check_job` throws for an invalid scenario. `document` lists the problems as JSON.
struct RefusedScenario : InputError {
  RefusedScenario(const InputError& cause, const ReadingLog& log);

  std::string document;
};
/// Reads a scenario and summarizes it. Throws `RefusedScenario` if it is invalid.
CheckOutcome check_job(const Request& request, FrontEnd& front_end);

struct WrittenScenario {
  Scenario scenario;
  std::string path;

  std::string document() const { return scenario_document(scenario, path); }
};
WrittenScenario generate_job(const Request& request, FrontEnd& front_end);
WrittenScenario import_job(const Request& request, FrontEnd& front_end);
/// Writes a small scenario to edit, or a copy of the scenario that `from` names.
WrittenScenario init_job(const Request& request, FrontEnd& front_end);

struct ProposalOutcome {
  Proposal proposal;
  std::string path;

  std::string document() const { return proposal_document(proposal, path); }
};
/// Writes a scenario that points at the user's own files in `data`.
ProposalOutcome propose_job(const Request& request, FrontEnd& front_end);

// The jobs that search for designs. Finding none is no error, and the outcome says why.

struct OptimizeOutcome {
  Scenario scenario;
  optimize::Method method;
  optimize::RealizedOptions options = {};
  std::string path = {};  ///< Where a design is written, if anywhere.
  std::optional<ExportedModel> exported = {};
  /// A search fills one of these two, and `export_model` neither.
  std::optional<optimize::MethodResult> by_formula = {};
  std::optional<optimize::RealizedResult> realized = {};

  /// Whichever of `realized` and `by_formula` is set, or null if the model was only exported.
  const optimize::Result* result() const;
  std::string document() const;
};
/// Searches for a design. Writes the model to `export` and the design to `output`, if given.
OptimizeOutcome optimize_job(const Request& request, FrontEnd& front_end);
/// Writes the linear model to `export` without solving it.
OptimizeOutcome export_model_job(const Request& request, FrontEnd& front_end);

/// What the jobs `run`, `frontier` and `sensitivity` all return.
struct StudyOutcome {
  Scenario scenario;
  Study study;
  std::unique_ptr<const DesignSet>
      design_set;  ///< Refers to `study.results`. Null if there are no results.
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

/// Warns if `study.folder` still holds designs of an earlier run that this study did not replace.
void warn_of_leftovers(const Request& request, const Study& study);

// The jobs that test given designs.

struct EvaluateOutcome {
  Scenario scenario;
  Design design;
  Evaluation evaluation;
  CapacityRule rule;

  std::string document() const { return evaluation_document(scenario, design, evaluation); }
};
EvaluateOutcome evaluate_job(const Request& request, FrontEnd& front_end);

struct SimulateOutcome {
  simulate::Results results;
  double seconds = 0;
  std::string path = {};  ///< Of the result file, if one was written.
  WhatIf changes = {};
  std::size_t shards = 0;  ///< How many were merged.

  std::string document() const { return results_document(results, seconds, changes); }
};
/// If several processes share a run, this and `replay_job` return results in the leader only.
SimulateOutcome simulate_job(const Request& request, FrontEnd& front_end);
SimulateOutcome merge_job(const Request& request, FrontEnd& front_end);

struct ReplayOutcome {
  Scenario scenario;
  Design design;
  std::uint64_t number = 0;
  simulate::ReplayedTrial trial = {};

  std::string document() const { return replay_document(scenario, design, number, trial); }
};
/// Plays out, period by period, the one trial whose number the option `replay` gives.
ReplayOutcome replay_job(const Request& request, FrontEnd& front_end);

struct ValidateOutcome {
  Scenario scenario;
  double formula_cost = 0;
  simulate::Verdict verdict;
  std::uint64_t seed = 0;

  std::string document() const {
    return validation_document(scenario, formula_cost, verdict.validation, verdict.gap, seed);
  }
};
ValidateOutcome validate_job(const Request& request, FrontEnd& front_end);

struct StressOutcome {
  std::unique_ptr<Scenario> scenario;  ///< `report` refers to `scenario` and `design`.
  std::unique_ptr<Design> design;
  StressReport report;

  std::string document() const { return stress_document(report); }
};
StressOutcome stress_job(const Request& request, FrontEnd& front_end);

struct CompareOutcome {
  Scenario scenario;
  simulate::Options options;
  Sentences paths;
  std::vector<simulate::ComparedDesign> compared;

  std::string document() const { return comparison_document(scenario, options, paths, compared); }
};
CompareOutcome compare_job(const Request& request, FrontEnd& front_end);

/// Sends `request.warn` the warnings in `results`, and the design's first three violations.
void warn_about(const Request& request, const simulate::Results& results);

// The jobs that write results up. Each writes to `output`, if the request has one.

struct ReportOutcome {
  std::vector<simulate::Results> designs;
  std::unique_ptr<const DesignSet> design_set;  ///< Refers to `designs`.
  std::string page;
  std::string path;

  std::string document() const { return report_document(*design_set, path); }
};
ReportOutcome report_job(const Request& request, FrontEnd& front_end);

struct ExportOutcome {
  std::vector<simulate::report::Table> tables;
  std::string path;

  std::string document() const { return tables_document(names_of(tables), path); }
};
ExportOutcome export_job(const Request& request, FrontEnd& front_end);

/// What a job found. Each kind has a `document()`, which makes its JSON.
using Outcome =
    std::variant<CheckOutcome, WrittenScenario, ProposalOutcome, EvaluateOutcome, OptimizeOutcome,
                 RunOutcome, FrontierOutcome, SensitivityOutcome, SimulateOutcome, ReplayOutcome,
                 ValidateOutcome, StressOutcome, CompareOutcome, ReportOutcome, ExportOutcome>;

std::vector<std::string> job_names();

/// Throws InputError, also for a name that is not in the table, and WriteError or Interrupted.
Outcome run_job(const std::string& name, const Request& request, FrontEnd& front_end);

/// The JSON that the job's command prints.
std::string document_of(const Outcome& outcome);

}  // namespace redoubt::study
