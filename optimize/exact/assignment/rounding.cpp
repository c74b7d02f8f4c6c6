#include "optimize/exact/assignment/gub_simplex.hpp"

#include <algorithm>
#include <utility>

#include "common/model/random.hpp"

namespace redoubt::optimize::exact {
namespace {

/// A column that a choice might move to.
struct Reassignment {
  int choice;
  int column;
  double reduced_cost;  // for the whole demand
};

/// The cheapest moves that add load to one primary, or to one backup of a primary, and the cheapest
/// that take load from there.
struct MovesAt {
  std::vector<Reassignment> entering;
  std::vector<Reassignment> leaving;
};

/// Local search by shifts and swaps with adaptive penalties on overloads; see `round_assignment`.
class PenaltySearch {
 public:
  PenaltySearch(const AssignmentModel& model, const Columns& columns, const GubSimplex& lp,
                const std::vector<double>& prices, double cost_to_beat)
      : model_(model),
        columns_(columns),
        picked_(lp.rounded()),
        prices_(prices),
        cost_(columns.settled_cost),
        lp_bound_(lp.bound()),
        best_cost_(cost_to_beat),
        moves_at_(model.pairs()) {
    for (const double room : columns.room) excess_.push_back(-room);
    for (const double price : prices) penalty_.push_back(price + tuning_.first_surcharge * unit_);
    for (std::size_t k = 0; k < picked_.size(); ++k) {
      const PairColumn& column = columns.columns[picked_[k]];
      const double quantity = columns.choices[k].quantity;
      cost_ += quantity * column.unit_cost;
      model.for_each_row(column.pair,
                         [&](int row, double load) { excess_[row] += quantity * load; });
    }
    list_moves(lp);
  }

  /// Searches for about `budget`, offers the best assignment that fits, and returns the work done.
  std::int64_t run(Incumbent& incumbent, std::int64_t budget) {
    std::vector<int> best;
    bool has_fitted = false;
    // A first fit is worth waiting for.
    for (int round = 0; work_ < budget || (!has_fitted && round < tuning_.rounds_to_fit); ++round) {
      if (round % 4 == 3 && model_.problem().stopped()) break;
      for (int pass = 0; pass < tuning_.passes; ++pass) {
        if (!shift_pass() && !swap_pass()) break;
      }
      if (!adapt_penalties()) continue;
      has_fitted = true;
      if (cost_ < best_cost_) std::tie(best, best_cost_) = std::pair(picked_, cost_);
      if (cost_ <= lp_bound_ * (1 + 2 * tolerance::gap)) break;
    }
    if (!best.empty() || (has_fitted && picked_.empty()))
      incumbent.offer(model_.solution(columns_.shares(best)));
    return work_;
  }

 private:
  /// Lists the moves that could beat the best cost, in order of reduced cost. The list starts with
  /// a move back to the LP's key for each demand that has such a move.
  void list_moves(const GubSimplex& lp) {
    for (int k = 0; k < std::ssize(picked_); ++k) {
      const DemandChoice& choice = columns_.choices[k];
      const double least = lp.key_cost(k);
      for (int j = choice.first; j < choice.end; ++j) {
        const double reduced_cost = choice.quantity * (lp.priced(columns_.columns[j]) - least);
        if (j != lp.keys()[k] && reduced_cost < best_cost_ - lp_bound_)
          moves_.push_back({k, j, reduced_cost});
      }
    }
    std::ranges::stable_sort(moves_, {}, &Reassignment::reduced_cost);
    std::vector<Reassignment> ways_back;
    std::vector<char> seen(picked_.size(), 0);
    for (Reassignment& move : moves_) {
      if (!std::exchange(seen[move.choice], 1)) {
        ways_back.push_back({move.choice, lp.keys()[move.choice], 0});
      }
    }
    moves_.insert(moves_.begin(), ways_back.begin(), ways_back.end());
    work_ += 10 * std::ssize(moves_);
  }

  /// Raises the penalties of overloaded rows, or lowers all if every row fits. Returns whether all
  /// fit.
  bool adapt_penalties() {
    bool fits = true;
    for (int row = 0; row < model_.rows(); ++row) {
      if (excess_[row] <= model_.slack(row)) continue;
      fits = false;
      scale_surcharge(row, tuning_.raise);
    }
    for (int row = 0; fits && row < model_.rows(); ++row) scale_surcharge(row, tuning_.relax);
    work_ += 200 + model_.rows();
    return fits;
  }

  /// Scales the row's penalty above its price. Random jitter keeps the search from cycling.
  void scale_surcharge(int row, double factor) {
    const double jitter = random_.uniform(0.75, 1.25);
    const double surcharge = (penalty_[row] - prices_[row]) * factor * jitter;
    penalty_[row] = prices_[row] + std::clamp(surcharge, tuning_.min_surcharge * unit_,
                                              tuning_.max_surcharge * unit_);
  }

  /// The change in cost plus penalties if the choice moved to `column`; `Apply` also moves it.
  template <bool Apply>
  double change(int choice, int column) {
    const double quantity = columns_.choices[choice].quantity;
    const PairColumn& from = columns_.columns[picked_[choice]];
    const PairColumn& to = columns_.columns[column];
    double total = quantity * (to.unit_cost - from.unit_cost);
    if (Apply) {
      cost_ += total;
      picked_[choice] = column;
    }
    model_.for_each_changed_row(from.pair, to.pair, [&](int row, double load) {
      const double after = excess_[row] + quantity * load;
      total += penalty_[row] * (larger(after, 0) - larger(excess_[row], 0));
      if (Apply) excess_[row] = after;
      work_ += 2;
    });
    return total;
  }

  bool improves(double change) const { return change < -tolerance::row * lp_bound_; }

  /// An estimate of the largest reduced cost that a move could make up for by changing row loads.
  double reach() const {
    double most = 0;
    for (int row = 0; row < model_.rows(); ++row) {
      most = std::max(
          most, excess_[row] * (excess_[row] > 0 ? penalty_[row] - prices_[row] : -prices_[row]));
    }
    return 2 * most;
  }

  /// Makes each move of a single demand that lowers the penalized cost. Returns whether any did.
  bool shift_pass() {
    bool improved = false;
    const double most = reach();
    for (const Reassignment& move : moves_) {
      if (move.reduced_cost > most) break;
      ++work_;
      if (picked_[move.choice] == move.column || !improves(change<false>(move.choice, move.column)))
        continue;
      change<true>(move.choice, move.column);
      improved = true;
    }
    return improved;
  }

  /// Tries swaps, each of which moves one demand to a primary and another demand away from it.
  /// Under n-1, demands also swap at each backup of a primary. Returns whether any swap gained.
  bool swap_pass() {
    const std::size_t list_length = tuning_.swap_candidates;
    const double most = reach();
    for (MovesAt& place : moves_at_) {
      place.entering.clear();
      place.leaving.clear();
    }
    for (const Reassignment& move : moves_) {
      if (move.reduced_cost > most) break;
      ++work_;
      Pair from = columns_.columns[picked_[move.choice]].pair;
      Pair to = columns_.columns[move.column].pair;
      if (model_.primary(from) != model_.primary(to)) {
        from = model_.primary(from) * (model_.count() + 1);
        to = model_.primary(to) * (model_.count() + 1);
      } else if (from == to || !model_.problem().n_minus_1) {
        continue;
      }
      if (moves_at_[to].entering.size() < list_length) moves_at_[to].entering.push_back(move);
      if (moves_at_[from].leaving.size() < list_length) moves_at_[from].leaving.push_back(move);
    }
    bool improved = false;
    for (const MovesAt& place : moves_at_) {
      if (place.leaving.empty()) continue;
      for (const Reassignment& first : place.entering)
        improved = try_swaps(first, place.leaving) || improved;
    }
    return improved;
  }

  /// Makes the move `first` together with one of `seconds`, if the two moves lower the penalized
  /// cost. Returns whether they were made.
  bool try_swaps(const Reassignment& first, const std::vector<Reassignment>& seconds) {
    const int before = picked_[first.choice];
    const double first_change = change<true>(first.choice, first.column);
    for (const Reassignment& second : seconds) {
      if (second.choice == first.choice) continue;
      if (!improves(first_change + change<false>(second.choice, second.column))) continue;
      change<true>(second.choice, second.column);
      return true;
    }
    change<true>(first.choice, before);
    return false;
  }

  const AssignmentModel& model_;
  const Parameters::Assignment& tuning_ = model_.problem().tuning.assignment;
  const Columns& columns_;
  std::vector<int> picked_;
  const std::vector<double>& prices_;
  double cost_;
  double lp_bound_;
  double best_cost_;
  double unit_ = lp_bound_ > 0 ? lp_bound_ / model_.problem().total_quantity : 1;  // cost per unit
  std::vector<double> excess_;   // by row: load less limit
  std::vector<double> penalty_;  // by row, per unit of excess: its price and a surcharge
  std::vector<Reassignment> moves_;
  std::vector<MovesAt> moves_at_;  // by pair; a primary's moves are under its pair with itself
  Random random_{0, 1};
  std::int64_t work_ = 0;
};

}  // namespace

std::int64_t round_assignment(const AssignmentModel& model, const Columns& columns,
                              const GubSimplex& lp, const std::vector<double>& prices,
                              Incumbent& incumbent, std::int64_t budget) {
  return PenaltySearch(model, columns, lp, prices, incumbent.cost()).run(incumbent, budget);
}

}  // namespace redoubt::optimize::exact
