#pragma once

#include <span>

#include "optimize/realized/search/search.hpp"

namespace redoubt::optimize::realized {

/// Improves the assignments of each plan, and values it anew. A feasible plan beats any that is
/// not. Returns the work done.
double polish_plans(const Instance& instance, std::span<Plan* const> plans,
                    const PolishSettings& settings, std::uint64_t key,
                    const StopCheck& should_stop);

/// The least cost often has backups that are short by a few units, which count as shortages all the
/// same. This clears what it can of them, for at most a `share` of the feasible plan's value.
void clear_slight_shortages(const Instance& instance, Plan& plan, double share, double effort,
                            const StopCheck& should_stop);

/// Successive halving (Jamieson and Talwalkar, 2016): each round polishes fewer of the plans for
/// longer. They must be feasible, and sorted by value. Returns the best, which is not feasible if
/// there are none.
Plan successive_halving(const Instance& instance, std::vector<Plan> plans, double effort,
                        const SearchControl& control);

/// The sweeps of annealing in successive halving at an effort of 1.
double halving_sweeps();

}  // namespace redoubt::optimize::realized
