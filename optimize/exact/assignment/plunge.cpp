#include "optimize/exact/assignment/plunge.hpp"

#include <algorithm>
#include <cmath>

namespace redoubt::optimize::exact {

void Plunge::run(AssignmentNode node, const Columns& root, std::int64_t budget) {
  columns_ = root;
  work_ +=
      2 * std::ssize(root.columns) + 20 * std::ssize(node.decisions) + model_.problem().demands / 4;
  apply(node.decisions, columns_);
  for (;;) {
    const bool held = known_ != nullptr && known_->lies_in(model_, root) &&
                      known_->lies_in(model_, node.decisions);
    if (held)
      known_->check_kept(true, holds_known(), incumbent_.cutoff(),
                         "dropping pairs that cannot fit");
    const auto chosen = examine(node);
    if (held)
      known_->check_kept(true, chosen && holds_known(), incumbent_.cutoff(), "fixing pairs");
    if (!chosen) return;
    const bool promising =
        open_.is_full() || open_.empty() ||
        node.bound <= std::lerp(open_.bound(), incumbent_.cutoff(), tuning_.plunge_reach);
    node.decisions.push_back(chosen->decision.opposite());
    node.moved_share = chosen->share;
    open_.push(node);
    node.decisions.back() = chosen->decision;
    node.moved_share = 1 - chosen->share;
    if (!promising || work() > tuning_.plunge_overrun * budget || model_.problem().stopped())
      return open_.push(std::move(node));
    apply({chosen->decision}, columns_);
  }
}

/// Bounds the node and narrows its columns. Returns how to branch, or nothing if the node is pruned
/// or solved.
std::optional<Plunge::Branching> Plunge::examine(AssignmentNode& node) {
  if (!columns_.feasible) return std::nullopt;
  const auto outcome = lp_.solve(columns_, node.prices, incumbent_.cutoff());
  if (holds_known()) known_->check_bound(true, lp_.bound(), "the LP's bound");
  if (node.moved_share > 0) {
    const double gain = std::min(lp_.bound(), incumbent_.cutoff()) - node.bound;
    pseudo_costs_.note(node.decisions.back().key(), std::max(0.0, gain) / node.moved_share);
  }
  if (outcome == GubSimplex::Outcome::cut_off) return std::nullopt;
  node.bound = std::max(node.bound, lp_.bound());

  std::vector<Branching> branchings;
  if (outcome == GubSimplex::Outcome::optimal) {
    branchings = list_branchings();
    if (branchings.empty() && accept(lp_.rounded())) return std::nullopt;
    round(node);
  }
  if (columns_.choices.empty()) {
    accept({});
    return std::nullopt;
  }
  if (only_primaries_matter(model_) && !model_.has_side_rows()) return examine_knapsacks(node);
  if (branchings.empty()) {  // the LP stalled: any branching will do
    const DemandChoice& any = columns_.choices.front();
    branchings.push_back({{any.demand, columns_.columns[any.first].pair, true, true}, 0.5, 0});
  }
  fix_by_reduced_cost();
  return choose(std::move(branchings), node);
}

/// Continues `examine` with the 0-1 knapsack bound, and drops the columns that the bound rules out.
/// Returns how to branch, or nothing if the node is pruned or solved.
std::optional<Plunge::Branching> Plunge::examine_knapsacks(AssignmentNode& node) {
  const bool is_first = node.multipliers.empty();
  node.multipliers.resize(model_.problem().demands);
  for (std::size_t k = 0; is_first && k < columns_.choices.size(); ++k) {
    node.multipliers[columns_.choices[k].demand] = lp_.key_cost(k);
  }
  const double cutoff = incumbent_.cutoff();
  const int iterations = is_first ? tuning_.first_knapsack_steps : tuning_.knapsack_steps;
  node.bound =
      std::max(node.bound, knapsack_bound_.ascend(columns_, node.multipliers, iterations, cutoff));
  const bool held = holds_known();
  if (held) known_->check_bound(true, node.bound, "the knapsack bound");
  if (knapsack_bound_.assignment()) accept(*knapsack_bound_.assignment());
  if (node.bound >= incumbent_.cutoff()) return std::nullopt;

  const BranchingDecision decision = knapsack_bound_.branching(columns_);
  const std::vector<double> bounds = knapsack_bound_.probe(columns_, node.multipliers);
  columns_.filter(model_, [&](std::size_t k, int j) {
    if (held)
      known_->check_bound(
          known_->uses(model_, columns_.choices[k].demand, columns_.columns[j].pair), bounds[j],
          "the bound with a pair used");
    return bounds[j] < cutoff;
  });
  if (!columns_.feasible) return std::nullopt;
  return Branching{decision, 0.5, 0};
}

/// Rounds the LP's solution for the incumbent, unless rounding has used up its share of the work.
void Plunge::round(const AssignmentNode& node) {
  if (static_cast<double>(rounding_work_) > tuning_.rounding_share * static_cast<double>(work()))
    return;
  rounding_work_ += round_assignment(model_, columns_, lp_, node.prices, incumbent_,
                                     tuning_.rounding_work * std::ssize(columns_.columns));
}

/// Drops the columns that the decisions forbid, and those that then no longer fit.
void Plunge::apply(std::vector<BranchingDecision> decisions, Columns& columns) {
  std::ranges::sort(decisions, {}, &BranchingDecision::demand);
  // The root's columns shrink with the cutoff, so a decided demand may have been settled since.
  for (const BranchingDecision& decision : decisions) {
    if (!std::ranges::binary_search(columns.choices, decision.demand, {}, &DemandChoice::demand) &&
        !decision.allows(model_, columns.settled[decision.demand]))
      columns.feasible = false;
  }
  auto next = decisions.begin();
  columns.filter(model_, [&](std::size_t k, int j) {
    const int demand = columns.choices[k].demand;
    while (next != decisions.end() && next->demand < demand) ++next;
    for (auto own = next; own != decisions.end() && own->demand == demand; ++own) {
      if (!own->allows(model_, columns.columns[j].pair)) return false;
    }
    return true;
  });
  drop_oversized(columns);
}

/// Drops the columns whose reduced cost would lift the LP's bound past the cutoff.
void Plunge::fix_by_reduced_cost() {
  const double margin =
      std::max(0.0, incumbent_.cutoff() - lp_.bound()) + tolerance::reduced_cost * lp_.bound();
  thresholds_.clear();
  for (std::size_t k = 0; k < columns_.choices.size(); ++k)
    thresholds_.push_back(lp_.key_cost(k) + margin / columns_.choices[k].quantity);
  work_ += std::ssize(columns_.columns);
  columns_.filter(model_, [&](std::size_t k, int j) {
    return lp_.priced(columns_.columns[j]) <= thresholds_[k];
  });
}

/// Drops each column whose demand would not fit at its primary, or in an outage at its backup,
/// beside the demands that have no other primary left.
void Plunge::drop_oversized(Columns& columns) {
  const int count = model_.count();
  sure_load_.assign(count, 0.0);
  is_sure_.assign(columns.choices.size(), 0);
  for (std::size_t k = 0; k < columns.choices.size(); ++k) {
    const DemandChoice& choice = columns.choices[k];
    const int own = model_.primary(columns.columns[choice.first].pair);
    // Columns are in order of primary, so the first and the last tell.
    if (own != model_.primary(columns.columns[choice.end - 1].pair)) continue;
    is_sure_[k] = 1;
    sure_load_[own] += choice.quantity;
  }
  work_ += 3 * std::ssize(columns.columns);
  // By pair, the most that its backup can take; for a warehouse paired with itself, its own room.
  thresholds_.resize(model_.pairs());
  for (Pair pair = 0; pair < model_.pairs(); ++pair) {
    const int own = model_.primary(pair), other = model_.backup(pair);
    const int row = other == own ? own : model_.outage_row(own, other);
    thresholds_[pair] = other == own || model_.problem().has_outages()
                            ? columns.room[row] + model_.slack(row) - sure_load_[other]
                            : unlimited;
  }
  columns.filter(model_, [&](std::size_t k, int j) {
    const Pair pair = columns.columns[j].pair;
    const double quantity = columns.choices[k].quantity;
    return quantity <= thresholds_[pair] &&
           (is_sure_[k] || quantity <= thresholds_[model_.primary(pair) * (count + 1)]);
  });
}

/// A branching for each split demand, whose decision follows the demand's larger share. The
/// branchings that move the most load come first.
std::vector<Plunge::Branching> Plunge::list_branchings() const {
  std::vector<Branching> branchings;
  for (const GubSimplex::Split& split : lp_.splits()) {
    const DemandChoice& choice = columns_.choices[split.choice];
    const double share = split.quantity / choice.quantity;
    if (share < tolerance::fraction || share > 1 - tolerance::fraction) continue;
    const Pair pair = columns_.columns[split.column].pair;
    const Pair key = lp_.key_pair(split.choice);
    const bool backup_only = model_.primary(pair) == model_.primary(key);
    const double moved = backup_only && !model_.problem().n_minus_1
                             ? model_.failure_probability(model_.primary(key))
                             : 1;
    const double larger_share = std::max(share, 1 - share);
    branchings.push_back({{choice.demand, share > 0.5 ? pair : key, backup_only, true},
                          larger_share,
                          moved * choice.quantity * (1.1 - larger_share)});
  }
  std::ranges::stable_sort(branchings, std::greater(), &Branching::score);
  return branchings;
}

/// Picks the best branching by reliability branching: pseudo-costs estimate the children's gains,
/// but the children's LPs are solved where the pseudo-costs rest on too few trials.
Plunge::Branching Plunge::choose(std::vector<Branching> branchings, const AssignmentNode& node) {
  if (branchings.size() == 1) return branchings.front();
  int trials_left = tuning_.strong_trials;
  for (Branching& branching : branchings) {
    const BranchingDecision& uses = branching.decision;
    const BranchingDecision avoids = uses.opposite();
    const bool reliable = std::min(pseudo_costs_[uses.key()].trials,
                                   pseudo_costs_[avoids.key()].trials) >= tuning_.reliable_after;
    const bool is_tried = !reliable && trials_left-- > 0;
    const auto gain = [&](const BranchingDecision& decision, double moved) {
      return is_tried ? try_decision(decision, moved, node)
                      : pseudo_costs_[decision.key()].mean() * moved;
    };
    branching.score = product_score(gain(uses, 1 - branching.share), gain(avoids, branching.share),
                                    tuning_.score_floor);
  }
  return *std::ranges::max_element(branchings, {}, &Branching::score);
}

/// Strong branching: solves the child's LP, updates the pseudo-costs and returns the gain.
double Plunge::try_decision(const BranchingDecision& decision, double moved_share,
                            const AssignmentNode& node) {
  trial_columns_ = columns_;
  trial_prices_ = node.prices;
  apply({decision}, trial_columns_);
  double bound = incumbent_.cutoff();
  if (trial_columns_.feasible) {
    trial_lp_.solve(trial_columns_, trial_prices_, bound);
    bound = std::min(bound, trial_lp_.bound());
  }
  const double gain = std::max(0.0, bound - node.bound);
  pseudo_costs_.note(decision.key(), gain / moved_share);
  return gain;
}

}  // namespace redoubt::optimize::exact
