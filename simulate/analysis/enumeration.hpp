#pragma once

#include <optional>

#include "simulate/pricing/model.hpp"
#include "simulate/run/workers.hpp"

namespace redoubt::simulate {

/// The distribution of cost from listing failure states, without sampling.
struct Enumeration {
  ExactFigures figures;
  CostGap gap;  ///< Meaningful for a model with plain options.
};

/// Prices the likeliest failure states, or all of them. Gives nothing for horizons and demand
/// noise, or where more than 1% of the probability would be left out.
std::optional<Enumeration> enumerate_outcomes(const Model& model, Workers& workers);

/// The gap of a model with plain options: exact where it can be, else from so many trials.
CostGap find_gap(const Model& plain, std::uint64_t trials, Workers& workers);

}  // namespace redoubt::simulate
