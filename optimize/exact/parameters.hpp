#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

// What decides the exact method's speed. No value here can make a bound invalid. Work is counted in
// cost entries visited, about a nanosecond each, so that no choice depends on a clock.

namespace redoubt::optimize::exact {

/// The number and lengths of the steps in one run of the volume algorithm; see bound/ascent.cpp.
struct StepSchedule {
  int iterations = 0;
  double step = 0;  ///< The first step, as a share of a unit's price above its least shipping cost.
  double shrink = 1;  ///< The first step's length divided by the last step's.

  /// The factor by which each step's length is multiplied to give the next.
  double decay() const { return std::pow(1 / shrink, 1.0 / iterations); }
};

/// The exact method's tuning. The defaults suit all scenarios; only tests and the bound on the
/// realized cost change any.
struct Parameters {
  /// The Lagrangian bound.
  struct Bound {
    std::array<StepSchedule, 3> root{
        {{50, 0.3, 3}, {200, 0.15, 10}, {300, 0.03, 10}}};  ///< Dives run in between.
    StepSchedule first_outages{60, 0.15, 3};                ///< Follows `root[0]`, with outages.
    StepSchedule child{40, 0.045, 6};
    StepSchedule bound_again{100, 0.06, 10};  ///< For a node whose multipliers were dropped.
    /// For one set of warehouses in the relaxation of the realized mean.
    std::array<StepSchedule, 2> one_set{{{150, 0.4, 6}, {400, 0.1, 40}}};
    /// Weights in moving averages: of the newest subgradient in the direction, and at least of the
    /// newest point in the mean point and of the newest candidates in their usage.
    double direction_weight = 0.33, mean_weight = 0.18, usage_weight = 0.02;
    int mean_every = 10;     ///< Iterations between evaluations of the mean point.
    double accuracy = 2e-4;  ///< Of an evaluation; a tenth of it at the mean point.
    /// Steps scale with at least `min_margin` of a site's highest cost, unless that is more than
    /// `max_margin` of what all demand pays.
    double min_margin = 1e-3, max_margin = 0.1;
    /// In the feasibility tree, steps scale with this many times the upper bound on costs.
    double feasibility_step = 1e3;
    double inactive_margin = 3;  ///< A candidate this many steps from being picked is inactive.
    /// The steps of the other multipliers, relative to that of lambda.
    double backup_step = 0.4, outage_step = 0.15, count_step = 0.5, covering_step = 0.3,
           service_step = 8;
    int line_searches = 4;                    ///< After an ascent, at most; see search/task.cpp.
    double line_max_fractionality = 0.8;      ///< Limit on the picked candidates' sum of 1 - usage.
    double line_step = 0.3, line_growth = 3;  ///< The first step, and each over the last.
    double line_min_gain = 2e-4;  ///< A line search that gains a smaller share of the bound fails.
    double line_usage = 0.3;      ///< The usage given to the candidates that made it fail.
    double joint_share = 0.9;     ///< A spare unit's price in joint outages, over a typical loss.
    /// An outage competes with others if it needs more spare capacity than they leave, and at least
    /// this share of it. At first they are taken to fill `first_fill`.
    double min_joint_use = 0.05, first_fill = 0.7;
    double spare_weight = 0.4;   ///< Of the newest spare capacity and fill, in their averages.
    double level_spacing = 1.8;  ///< Level k of n lies at the quantile (k / n)^this of the sites.
    double cover_units = 256;  ///< The width of the cover's table; 4 times that where it is exact.
    std::int64_t min_parallel_costs = 400'000;  ///< Fewer are evaluated on one thread.
    int outage_effort = 8;                      ///< With outages, each counts as this many.
  } bound;

  /// The tree over sets of warehouses.
  struct Tree {
    std::size_t min_tasks = 4, max_tasks = 32;  ///< In a round.
    std::int64_t task_work = 2000;  ///< Counted for every task, so that each one uses up some work.
    std::size_t warm_start_bytes = 400'000'000;  ///< Over all open nodes.
    int sampled_demands = 400;   ///< Sites are clustered by their lanes to about this many.
    double score_floor = 0.02;   ///< A child counts as gaining this share of the other's gain.
    double nearly_whole = 0.05;  ///< A count this near a whole number is a last resort.
    /// So many more branchings are tried where the first has no pseudo-costs, or where its weaker
    /// child closes less than `good_gain` of the node's gap.
    int strong_branchings = 1;
    double good_gain = 0.005;
    /// Sets that do not hold the bound down get `polish_share` of the branching's work, less
    /// `listing_work` for each pair and demand.
    double polish_share = 0.1, listing_work = 30;
    double max_work = HUGE_VAL;             ///< The search ends without a proof after this much.
    std::int64_t final_polish = 5'000'000;  ///< Work on the best set after the proof.
  } tree;

  /// Dives, large neighbourhood search and exchanges.
  struct Heuristics {
    /// The heuristics get (warehouses / `even_share_at`)^4 times the branching's work, within the
    /// two limits: the more warehouses, the less branching moves the bound, and the more dives
    /// find.
    double even_share_at = 26, min_share = 0.1, max_share = 10;
    double success = 1e-4;  ///< A gain of this share resets the count of the dives' work.
    /// Beyond `many_warehouses`, exchanges replace the root's dives, and several are tried at once.
    std::size_t many_warehouses = 24, exchanges_at_once = 4;
    int root_dives = 2, dives = 4;  ///< In a round.
    /// With every so many warehouses, one more dive of a round searches a neighbourhood instead.
    std::size_t warehouses_per_neighbourhood = 8;
    int fewest_freed = 3, freed_spread = 8;  ///< Warehouses in a neighbourhood.
    StepSchedule neighbourhood{100, 0.06, 5};
    StepSchedule dive{35, 0.04, 5};
    StepSchedule first_dive{12, 0.06, 3};
    double dive_slack = 1.002;  ///< A dive goes on up to this many times the best cost.
    double sure_usage = 0.95;   ///< A dive builds every candidate that is used this often.
    /// A dive's step builds one more candidate for each `usage_per_build` of undecided usage.
    double usage_per_build = 10, first_usage_per_build = 8;
    double final_usage = 0.3;  ///< A dive ends when less undecided usage than this is left.
    /// Exchanges pause to search a set's assignment once the cost has fallen by
    /// `min_gain_to_assign`, and they have done `work_between_assignments` times the work of the
    /// last such search.
    double min_gain_to_assign = 0.002;
    int work_between_assignments = 2;
    double exchange_slack = 1.01;     ///< Exchanges start from sets up to this times the best cost.
    double exchange_gain = 1e-7;      ///< An exchange must gain this share.
    std::size_t exchange_tries = 10;  ///< So many may fail, and one more for each warehouse.
    int exchange_sites = 10;  ///< A warehouse may move to this many of the sites most like it.
    double first_room = 1.02, room_growth = 1.04;  ///< Capacity over demand, in a first design.
    int greedy_sets = 8;                           ///< Tried for a greedy design.
    StepSchedule greedy_prices{30, 0.1, 10};
    /// Under n-1, a greedy design keeps `greedy_room` times the largest capacity spare. It never
    /// keeps more than `greedy_most_room` of what the demand leaves.
    double greedy_room = 1.4, greedy_most_room = 0.8;
  } heuristics;

  /// The assignment to one set of warehouses.
  struct Assignment {
    std::int64_t slice_work = 200'000;      ///< A set's n-th slice of work is n times this.
    int longest_slice = 50;                 ///< The largest such n.
    std::size_t nodes_to_divide = 32;       ///< A search with so many open nodes can be shared.
    std::size_t best_first_nodes = 20'000;  ///< Beyond these it goes depth first, to save memory.
    /// A set with more pairs than this that could gain is only rounded anew.
    std::size_t max_columns = 1'000'000;
    /// From this slice on, the best set gives every third to large neighbourhood search.
    int first_neighbourhood_slice = 8;
    /// A neighbourhood frees the backups of at most so many warehouses, and about so many demands.
    std::size_t freed_warehouses = 2;
    double freed_demands = 30;
    std::int64_t neighbourhood_work = 2'000'000;
    double neighbourhood_gap = 2e-6;
    /// Cbc gets `cbc_slice` and each double of it, with `cbc_nodes` for each slice so far.
    int cbc_slice = 64, cbc_nodes = 100;
    int stalled_slices = 8;  ///< After so many, an LP that keeps stalling is given up.
    double restart = 0.9;    ///< A stalled LP starts again from this share of its prices.
    /// For the realized mean, the LP's failure probabilities are this many times the true ones. It
    /// does not see failures that come together, and would spread backups too far.
    double risk_factor = 2;
    std::size_t steepest_of = 8;  ///< Violations weighed for a pivot, once the basis is larger.
    int updates = 100;  ///< Of the basis between inversions, and one more for each of its rows.
    /// How many primaries, and backups for each, column generation adds for a demand; 4 at most.
    int primaries = 3, backups = 2, n_minus_1_backups = 4;
    /// The restricted LP aims this share past the cutoff, so that the full LP may reach it.
    double overshoot = 1e-3;
    double plunge_reach = 0.5;  ///< A plunge goes on within this share of the set's gap.
    int plunge_overrun = 4;     ///< It may take this many times its budget of work.
    double score_floor = 0.3;   ///< High: one child of even the best branching may gain nothing.
    int strong_trials = 6, reliable_after = 3;            ///< Reliability branching.
    int first_knapsack_steps = 200, knapsack_steps = 30;  ///< Of the 0-1 knapsack bound.
    double rounding_share = 0.25;                         ///< Of a plunge's work.
    int first_rounding_work = 50, rounding_work = 30;     ///< For each pair.
    int rounds_to_fit = 40, passes = 20;  ///< Rounds of the penalty search, and passes in a round.
    std::size_t swap_candidates = 12;     ///< Moves into a place, and out of it.
    /// The penalty search's surcharges on overloads, as shares of a unit's mean cost, and the
    /// factors that raise and lower them.
    double first_surcharge = 0.02, min_surcharge = 1e-3, max_surcharge = 1e6, raise = 2,
           relax = 0.2;
  } assignment;

  /// Polyak steps of the 0-1 knapsack bound.
  struct Knapsack {
    int misses = 6;  ///< After so many steps without a gain, steps shrink by `step_decay`.
    double step_decay = 0.6, momentum = 0.6;
    /// A step aims at `overshoot` times the gap to the cutoff, within these shares of the cutoff.
    double overshoot = 1.5, max_aim = 0.003, min_aim = 2e-5;
  } knapsack;
};

}  // namespace redoubt::optimize::exact
