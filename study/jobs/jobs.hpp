#pragma once

#include <variant>

#include "study/jobs/reports.hpp"
#include "study/jobs/scenarios.hpp"
#include "study/jobs/searches.hpp"
#include "study/jobs/simulations.hpp"

// The one table of jobs. A front end fills a request and names a job. The job reads its inputs,
// does the work, writes the files that the request asks for, and returns an outcome.

namespace redoubt::study {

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
