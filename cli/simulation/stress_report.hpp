#pragma once

#include <optional>

#include "common/design.hpp"
#include "common/scenario.hpp"
#include "simulate/stress.hpp"

namespace redoubt::cli {

/// What `stress` found, and how it prints.
struct StressReport {
  const Scenario& scenario;
  const Design& design;
  simulate::StressConditions conditions;
  simulate::WorstFailures failures;
  double fill_target = 0;
  std::optional<simulate::BreakEven> break_even;

  void print_text() const;
  void print_document() const;
};

}  // namespace redoubt::cli
