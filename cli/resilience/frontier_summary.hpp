#pragma once

#include "cli/json.hpp"
#include "cli/resilience/study.hpp"
#include "optimize/realized/frontier.hpp"

namespace redoubt::cli {

/// The designs of a frontier as they were simulated and written.
struct FrontierStudy {
  std::vector<Candidate> candidates;
  std::vector<simulate::Results> results;
  std::vector<double> cvar;  ///< At the level asked for.
  std::filesystem::path folder;
};

Json frontier_json(const Scenario& scenario, const optimize::Frontier& frontier,
                   const FrontierStudy& study, double level);

/// The study must hold a design.
void print_frontier(const optimize::Frontier& frontier, const FrontierStudy& study, double level);

}  // namespace redoubt::cli
