#pragma once

#include "simulate/validate.hpp"
#include "study/jobs/front_end.hpp"

// The jobs that test given designs.

namespace redoubt::study {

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
/// In a team, this and `replay_job` give all but the leader an empty outcome.
SimulateOutcome simulate_job(const Request& request, FrontEnd& front_end);
SimulateOutcome merge_job(const Request& request, FrontEnd& front_end);

struct ReplayOutcome {
  Scenario scenario;
  Design design;
  std::uint64_t number = 0;
  simulate::ReplayedTrial trial = {};

  std::string document() const { return replay_document(scenario, design, number, trial); }
};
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
  std::unique_ptr<Scenario> scenario;  ///< `report` refers to these two.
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

/// Warns of rough statistics, and of the rules that the design breaks.
void warn_about(const Request& request, const simulate::Results& results);

}  // namespace redoubt::study
