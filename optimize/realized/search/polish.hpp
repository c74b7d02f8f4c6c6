#pragma once

#include <span>

#include "common/stop.hpp"
#include "optimize/realized/search/instance.hpp"

namespace redoubt::optimize::realized {

/// Values each plan anew and improves it, putting feasibility first. Returns the work done.
double polish_plans(const Instance& instance, std::span<Plan* const> plans,
                    const PolishSettings& settings, std::uint64_t key,
                    const StopCheck& should_stop);

/// The least cost often has backups that are short by a few units, which count as shortages all the
/// same. This clears what it can of them, for at most a `share` of the feasible plan's value.
void clear_slight_shortages(const Instance& instance, Plan& plan, double share, double effort,
                            const StopCheck& should_stop);

}  // namespace redoubt::optimize::realized
