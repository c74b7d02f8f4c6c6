#pragma once

#include "common/errors.hpp"
#include "study/jobs/front_end.hpp"

// The jobs that read or write a scenario.

namespace redoubt::study {

/// A copy of the scenario that the request holds, or else the one at the path that `name` gives, as
/// `scale`, `open` and `close` change it.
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
/// The error of `check`, which also has a document that lists the scenario's problems.
struct RefusedScenario : InputError {
  RefusedScenario(const InputError& cause, const ReadingLog& log);

  std::string document;
};
CheckOutcome check_job(const Request& request, FrontEnd& front_end);

struct WrittenScenario {
  Scenario scenario;
  std::string path;

  std::string document() const { return scenario_document(scenario, path); }
};
WrittenScenario generate_job(const Request& request, FrontEnd& front_end);
WrittenScenario import_job(const Request& request, FrontEnd& front_end);
/// Writes a small scenario to edit, or a copy of the one in `from`.
WrittenScenario init_job(const Request& request, FrontEnd& front_end);

struct ProposalOutcome {
  Proposal proposal;
  std::string path;

  std::string document() const { return proposal_document(proposal, path); }
};
/// Writes a scenario that points at the user's own files in `data`.
ProposalOutcome propose_job(const Request& request, FrontEnd& front_end);

}  // namespace redoubt::study
