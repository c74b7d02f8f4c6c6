#pragma once

#include "common/evaluator.hpp"

// The allowances for rounding that the proof rests on. Each is a share of the figure that it
// guards, unless it says otherwise. None is for tuning: see parameters.hpp for that.

namespace redoubt::optimize::exact::tolerance {

/// The simplex method and the heuristics let a load pass its capacity by this much.
constexpr double row = 1e-11;
/// A solution is accepted up to this much, and every bound allows for as much.
constexpr double load = 1e-10;
static_assert(row < load, "what the searches find must be accepted");
static_assert(2 * load < capacity_tolerance, "what is accepted must pass the evaluator");

/// Floating-point bounds prove no smaller gap.
constexpr double gap = 5e-10;
/// The LP's costs are lowered by up to this much, which breaks the ties on which it would cycle.
constexpr double perturbation = 1e-10;
/// Two sums of one design's cost agree within this.
constexpr double cost = 1e-10;
/// Pairs are dropped only where their reduced cost passes the gap by this much of the cost.
constexpr double reduced_cost = 1e-12;
/// A 0-1 knapsack pursues no smaller gain, and adds it to its bound.
constexpr double knapsack = 1e-13;
/// Prices this close are equal.
constexpr double tie = 1e-14;
static_assert(perturbation < gap && cost < gap, "the search must be able to close its gap");
static_assert(tie < knapsack && knapsack < reduced_cost && reduced_cost < perturbation);

/// A cost below `largest_whole` that lies this near a whole number is one. A bound is then rounded
/// up, less the absolute `whole_margin`.
constexpr double whole = 1e-13;
constexpr double largest_whole = 1e9;
constexpr double whole_margin = 1e-6;
static_assert(whole < gap && whole_margin < 0.5);

/// No cost is more than this many times what a design costs at least; see `flatten`.
constexpr double cost_range = 1e6;
static_assert(cost_range * 0x1p-52 < gap, "the largest cost's last digit must lie within the gap");

/// A share of a demand below `share` is none, and one below `fraction` is not worth branching on.
constexpr double share = 1e-12;
constexpr double fraction = 1e-9;
/// A count of the cover's units is rounded up only where it passes a whole number by this much.
constexpr double cover_units = 1e-9;
/// No weight of a failure is above this, so that a missing lane never comes free.
constexpr double nearly_sure = 1 - 1e-12;
/// Absolute, on coefficients of at most 1: the least pivot, and the least slope of a price.
constexpr double pivot = 1e-11;
constexpr double slope = 1e-10;
/// After a pivot below this, the basis is inverted anew.
constexpr double safe_pivot = 1e-6;
static_assert(share < row && row < fraction && pivot < slope && slope < safe_pivot);

}  // namespace redoubt::optimize::exact::tolerance
