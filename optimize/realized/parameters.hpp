#pragma once

#include <array>
#include <cstddef>

// These values decide the realized search's speed and the quality of its designs. None can make a
// design infeasible or a bound invalid. Work is counted in steps of about a nanosecond.
// search/instance.hpp defines "part", "pair", "plan", "set", "sweep" and "polish".

namespace redoubt::optimize::realized {

/// Allowances for rounding errors. They are not for tuning.
namespace tolerance {
constexpr double gap = 1e-9;           ///< Between two costs, as a share of them.
constexpr double probability = 1e-12;  ///< Between two probabilities.
constexpr double risk = 1e-9;          ///< On the sum of a design's failure probabilities.
constexpr double weight_sum = 1e-6;    ///< On weights or probabilities that must sum to 1.
constexpr double drift = 1e-7;         ///< On a running sum, as a share of its terms.
}  // namespace tolerance

/// How precisely a GoalTracker prices a plan. Its lists of failure states grow by this factor.
constexpr std::size_t coarse_detail = 1, fine_detail = 2;

/// An annealing schedule. The first and last temperatures are shares of the mean cost of a part of
/// demand (a DemandPart). A sweep visits every part once.
struct Cooling {
  double first = 0, last = 0;
  int sweeps = 0;
};

/// How hard to work on the assignments of one set of warehouses.
struct PolishSettings {
  int hot_sweeps = 0;             ///< Annealing sweeps that may change most of the plan.
  std::size_t integer_parts = 0;  ///< For `reassign_all`, which runs before the cold sweeps.
  int cold_sweeps = 0;            ///< Annealing sweeps that make only small changes.
  std::size_t detail = coarse_detail;
};

/// One round of successive halving, which runs `polish_plans` on `tries` copies of each of the best
/// `sets` sets of warehouses.
struct HalvingRound {
  std::size_t sets = 0, tries = 1;
  PolishSettings settings;
};

/// A run of the volume algorithm ends at whichever of these limits it reaches first.
struct AscentLimits {
  int rounds = 0;
  double work = 0;
};

/// What one search along the frontier minimizes, and its share of the effort.
struct FrontierGoal {
  double formula_weight = 0, risk_weight = 0, effort = 0;
};

/// All tuning values. `tuning` is a constant, so the inner loops pay nothing to read it.
inline constexpr struct Parameters {
  /// Each is a share of the time that is left when its stage begins.
  struct Time {
    double first_design = 0.3, outage_bound = 0.65, recourse_bound = 0.15, starts = 0.3;
    double new_sets = 0.7, search = 0.95;  ///< When a search stops trying sets, and ends.
    /// The stages above get only this share if `limit_shortages` or `break_tie` follows.
    double before_limit = 0.5, before_tie = 0.88;
    double limit_n_minus_1 = 0.1, limit_reserves = 0.2, limit_search = 0.5;
    double tie_n_minus_1 = 0.3, tie_clearing = 0.6, tie_search = 0.9;
    double again_first_design = 0.8, again_other_design = 0.2, again_bound = 0.4;
    double frontier_first_design = 0.2, frontier_reserves = 0.15;
    double seconds_after_stop = 2;  ///< Not a share: for assigning the bound's set of warehouses.
  } time;

  /// How the starting designs are found. An array of gaps is indexed by the number of lanes: few,
  /// many and very many.
  struct Starts {
    std::size_t many_lanes = 10'000, very_many_lanes = 300'000;
    std::array<double, 3> gap{1e-3, 0.015, 0.04};  ///< For minimizing the formula cost.
    std::array<double, 2> n_minus_1_gap{0.03, 0.1}, reserve_gap{0.015, 0.04};
    std::array<double, 8> reserves{0.1, 0.2, 0.3, 0.4, 0.5, 0.65, 0.8, 1.0};  ///< Shares of load.
    std::array<double, 2> many_lane_reserves{0.15, 0.35};
    double n_minus_1_work = 3e8;  ///< For assigning one set under n-1.
  } starts;

  /// The best-first search over sets of warehouses.
  struct Sets {
    double work_per_lane = 1e6, min_work = 5e9, max_work = 3e10;
    int patience = 16;       ///< It ends after so many generations without a gain.
    double min_gain = 1e-4;  ///< A smaller share of the value does not count as a gain.
    std::size_t kept = 256, polished_per_generation = 16, moves_per_batch = 512;
    int quick_sweeps = 16;  ///< Of each such polishing.
    /// The share added to a set's value for each set of the same sizes that has been expanded.
    double diversity_penalty = 1.5e-3;
    double poor_loss = 0.15;     ///< A poor move lost this share of an average warehouse's cost.
    std::size_t retry_odds = 3;  ///< A poor move is tried again once in so many times.
    std::size_t relocations = 6, relocations_at_limit = 30;  ///< Sites tried for a warehouse.
    std::size_t resized_neighbours = 2;  ///< Similar sites tried to offset a change of size.
    std::size_t compared_demands = 200;  ///< Sites are compared by their lanes to so many.
    int guided_patience_divisor = 2;     ///< Divides `patience` where the bound has proposed a set.
    /// Where time is short, successive halving gets the search's work divided by this.
    double rushed_halving_divisor = 3;
  } sets;

  /// The penalties on a unit of excess load, in units of `Instance::unit_scale`.
  struct Penalty {
    double lenient = 1, last_sweep = 30;  ///< At the start and at the end of annealing.
    double ranking = 5, strict = 1e4;     ///< For comparing plans, and for removing all excess.
    double n_minus_1_weight = 0.05;  ///< Low, since the goal charges for most of such an overflow.
    /// A shortage probability p above its limit counts as an excess load of
    /// weight * all demand * log((p + offset) / (limit + offset)).
    double probability_weight = 0.05, probability_offset = 1e-6;
    double max_value_weight = 2;  ///< On a value above `ShortageTarget::max_value`.
  } penalty;

  /// Local search on the assignments of one set.
  struct Descent {
    double parts_per_warehouse = 48;  ///< Split sourcing cuts demands into about so many.
    std::size_t near = 8;             ///< A part chooses among so many nearest warehouses.
    std::size_t watched = 3;     ///< A part is priced again when one of so many nearest changes.
    double min_gain = 1e-9;      ///< As a share of the value.
    double requeue_below = 0.9;  ///< A move waits if it gains less than this share of the next.
    int max_sweeps = 30;
    std::size_t parts_between_polls = 256;
  } descent;

  struct Annealing {
    Cooling hot{0.08, 0.0007}, cold{0.004, 0.0003};
    double many_parts = 60;      ///< With fewer, each move is larger, so the start is hotter.
    std::size_t few_parts = 16;  ///< With fewer, it restarts, since good plans lie far apart.
    int swaps_per_part = 8;
    double swap_reach = 32;     ///< How far down the list by size a partner may be.
    double swap_slack = 0.002;  ///< Taken off a swap's estimated loss, as a share of a unit's cost.
    double max_swap_loss = 3;   ///< In temperatures. A swap that loses more is not priced.
    double multi_swap_share = 0.25;  ///< The largest parts also swap with several at once.
  } annealing;

  /// Successive halving, and the linear model that reassigns all parts.
  struct Polish {
    /// The settings are hot sweeps, integer parts, cold sweeps and detail.
    std::array<HalvingRound, 4> halving_rounds{{{12, 1, {40, 0, 40, coarse_detail}},
                                                {4, 1, {100, 30, 150, fine_detail}},
                                                {1, 4, {0, 40, 350, fine_detail}},
                                                {1, 2, {0, 60, 500, fine_detail}}}};
    /// With more parts, `reassign_all` uses no integer columns, or is skipped, to save time.
    std::size_t max_branched_parts = 400, max_model_parts = 2500;
    std::size_t nearest = 3;  ///< The model pairs so many nearest warehouses in every way.
    int node_limit = 60;
    double gap = 1e-5;
    double unassigned_weight = 1e-6;  ///< A part's weight in the overflow cost of an unused pair.
  } polish;

  /// The failure states on which a search prices its plans, and `sampled_score` a design.
  struct States {
    std::size_t trials = 1 << 14;  ///< Drawn to stand for the states that are too many to list.
    std::size_t min_listed = 64, max_listed = 384, max_sampled = 1536;  ///< Times the detail.
    /// The MeanTracker tells joint failures apart down to this probability.
    double joint_failure_cutoff = 2.5e-3, fine_joint_failure_cutoff = 2e-4;
    int max_var_steps = 4;  ///< From the last VaR towards the new one.
    /// VaR is taken to move smoothly over more than `many` states, unless the state at VaR holds
    /// `large_tail_share` of the tail.
    std::size_t many = 500;
    double large_tail_share = 0.05;
    std::size_t block_trials = 1 << 12, min_blocks = 32, max_blocks = 256;  ///< Of a score.
    std::size_t route_blocks = 16'000;  ///< Routes times blocks: well under a second.
  } states;

  /// Clearing slight shortages, keeping a limit on shortages, and breaking ties by them.
  struct Shortages {
    Cooling clearing{0.0015, 0.0002, 150};
    int clearing_tries = 6;
    /// The penalties that the tries take in turn for a sure shortage, in multiples of the cost that
    /// clearing may add.
    std::array<int, 3> clearing_penalties{25, 50, 100};
    double clearing_gap_share = 0.25;  ///< Clearing may add this share of the gap to the cost.
    double min_probability = 1e-9;     ///< A smaller probability, or fall in one, counts as none.
    double standard_errors = 3;        ///< A sampled probability must lie so many below its limit.
    double min_limit = 1e-3;           ///< A lower limit raises the penalty no further.
    double limit_effort = 0.5, tie_effort = 0.15;
    int limit_attempts = 4;
    double limit_margin = 0.98, tie_margin = 0.99;  ///< A search aims at this share of its limit.
    double tie_penalty = 8;  ///< Never being short is worth this many times the tie's cost.
    std::size_t max_tie_warehouses = 12;  ///< With more, the states are too few to decide a tie.
  } shortages;

  /// The bound from outages, by classes of risk.
  struct OutageBound {
    double work_per_lane = 9e4, min_work = 2.5e9, max_work = 1.5e10;
    double tail_share = 0.4;    ///< Scales the work limit if the goal has a risk weight.
    double root_share = 0.01;   ///< The share of the work limit that a new class gets.
    double gap = 2e-3;          ///< The relaxation itself lies about this far below real designs.
    double few_lanes = 100;     ///< Only up to so many lanes is a smaller gap closed.
    double narrow_class = 1.2;  ///< A class is split until its risks lie within this ratio.
    double class_rise = 1.003;  ///< A narrow class is searched until its bound rises so much.
    double small_gap_share = 0.5;  ///< With so few lanes, the user's gap is scaled by this.
    /// These replace the exact method's own values. A good set of warehouses is worth less here
    /// than in a search for a design, and takes longer to bound.
    int strong_branchings = 0, dives = 2;
    double dive_success = 1, exchange_slack = 1.1;
    /// These apply too with a risk weight, which makes many classes with weaker bounds.
    int tail_root_dives = 0, tail_iterations = 100;
  } outage;

  /// The bound from re-planning, by the volume algorithm and branching.
  struct RecourseBound {
    double work = 6e8;
    AscentLimits root{16, 4 * work}, node{3, work};
    std::size_t max_nodes = 2000, max_cases = 12, max_hazard_cases = 6;
    double min_case_weight = 1.5e-3;  ///< A case with less weight in the goal is not split off.
    int steps_per_round = 25;
    double first_margin = 0.5;    ///< Of a price over the nearest lane, in `Instance::unit_scale`.
    double newest_weight = 0.15;  ///< In the averages of subgradients.
    double first_step = 0.05, max_step = 2;               ///< As shares of the gap.
    double growth = 1.2, decay = 0.95, tail_decay = 0.9;  ///< After a gain, and after none.
  } recourse;

  /// The short search of `solve_again`.
  struct SolveAgain {
    double effort = 0.1;  ///< As a share of that of `solve_realized`.
    int patience = 8;
    double first_gap = 0.02;  ///< Any design will do, since the search leaves it.
  } again;

  struct Frontier {
    /// The two that matter most come first, in case time runs out.
    std::array<FrontierGoal, 8> goals{{{0, 0, 0.8},
                                       {0, 1, 0.5},
                                       {0, 0.4, 0.4},
                                       {0, 0.1, 0.3},
                                       {0, 0.03, 0.2},
                                       {0.5, 0, 0.2},
                                       {0.7, 0, 0.2},
                                       {0.85, 0, 0.2}}};
    double min_step = 0.02;  ///< Designs within this share of both ranges count as duplicates.
  } frontier;

  /// The work that each operation counts as. Searches end by work, so that they are repeatable.
  struct Work {
    double place_part = 80, scan_part = 5, best_pair = 50, reprice = 50, try_swap = 20;
    std::size_t rank_partner = 50;  ///< In a swap with several parts.
    double mean_of_warehouse = 20, mean_of_flow = 6;
    /// The StateTracker's. All but the last are for each failure state.
    std::size_t list_state = 600, warehouse_in_state = 4;
    double sum_state = 2, weigh_state = 80, flow_in_state = 0.5, reprice_warehouse = 30;
    /// The bound from re-planning.
    double list_item = 2;
    std::size_t knapsack = 30, scan_item = 4, pack_item = 15;
  } work;
} tuning;

}  // namespace redoubt::optimize::realized
