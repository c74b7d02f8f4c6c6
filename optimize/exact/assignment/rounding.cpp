#include "optimize/exact/assignment/rounding.hpp"

#include <algorithm>
#include <numeric>

namespace redoubt::optimize::exact {
namespace {

/// A column that a choice might move to.
struct Move {
  int choice;
  int column;
  double regret;  // its reduced cost, for the whole demand
};

class PenaltySearch {
 public:
  PenaltySearch(const PairModel& model, const Columns& columns, const PairLp& lp,
                const std::vector<double>& prices)
      : model_(model), columns_(columns), picked_(lp.keys()), prices_(prices) {
    for (const PairLp::Split& split : lp.splits()) {
      if (split.quantity > columns.choices[split.choice].quantity / 2) {
        picked_[split.choice] = split.column;
      }
    }
    for (const double room : columns.room) excess_.push_back(-room);
    cost_ = columns.settled_cost;
    for (std::size_t k = 0; k < picked_.size(); ++k) {
      add(picked_[k], columns.choices[k].quantity);
    }
    const double unit = lp.bound() / model.problem().total_quantity;
    surcharge_.assign(model.rows(), unit > 0 ? 0.02 * unit : 1.0);
    noise_ = 1e-12 * lp.bound() + 1e-300;
    list_moves(lp);
  }

  Rounding run(int rounds) {
    std::vector<int> best;
    double best_cost = unlimited;
    // A first fit is worth waiting for.
    for (int round = 0; round < (best_cost < unlimited ? rounds : rounds + 60); ++round) {
      while (shift_pass() || swap_pass()) {
      }
      bool fits = true;
      for (int row = 0; row < model_.rows(); ++row) {
        if (excess_[row] <= model_.tolerance(row)) continue;
        fits = false;
        surcharge_[row] = std::min(2.2 * surcharge_[row], 1e30);
      }
      if (!fits) continue;
      if (cost_ < best_cost) std::tie(best, best_cost) = std::pair(picked_, cost_);
      for (double& surcharge : surcharge_) surcharge *= 0.15;
    }
    if (best_cost == unlimited) return {std::nullopt, work_};
    return {model_.solution(columns_.shares(best)), work_};
  }

 private:
  /// Keeps the moves of least regret, and files those that change primary under their target.
  void list_moves(const PairLp& lp) {
    for (int k = 0; k < std::ssize(picked_); ++k) {
      const Choice& choice = columns_.choices[k];
      const double least = lp.priced(columns_.columns[lp.keys()[k]]);
      for (int j = choice.first; j < choice.end; ++j) {
        moves_.push_back({k, j, choice.quantity * (lp.priced(columns_.columns[j]) - least)});
      }
    }
    std::stable_sort(moves_.begin(), moves_.end(),
                     [](const Move& a, const Move& b) { return a.regret < b.regret; });
    lists_.resize(model_.count());
  }

  int primary(int column) const { return model_.primary(columns_.columns[column].pair); }
  bool overloaded(int row) const { return excess_[row] > model_.tolerance(row); }

  /// Puts `quantity` on a column, and returns the change in cost plus penalties.
  double add(int column, double quantity) {
    const Column& target = columns_.columns[column];
    double change = quantity * target.unit_cost;
    cost_ += change;
    model_.for_each_row(target.pair, [&](int row, double load) {
      const double before = larger(excess_[row], 0);
      excess_[row] += quantity * load;
      if (surcharge_.empty()) return;
      change += (prices_[row] + surcharge_[row]) * (larger(excess_[row], 0) - before);
    });
    return change;
  }

  double move(int choice, int column) {
    const double quantity = columns_.choices[choice].quantity;
    const double change = add(picked_[choice], -quantity);
    picked_[choice] = column;
    return change + add(column, quantity);
  }

  /// No move can save more than the present distance from the LP bound.
  double reach() const {
    double total = 0;
    for (int row = 0; row < model_.rows(); ++row) {
      const double excess = excess_[row];
      total = std::max(total, excess > 0 ? excess * surcharge_[row] : -excess * prices_[row]);
    }
    return 2 * total;
  }

  bool improves(double change) const {
    const double largest = *std::max_element(surcharge_.begin(), surcharge_.end());
    return change < -noise_ - 1e-14 * largest * model_.problem().total_quantity;
  }

  bool shift_pass() {
    bool improved = false;
    const double most = reach();
    for (const Move& candidate : moves_) {
      if (candidate.regret > most) break;
      const int before = picked_[candidate.choice];
      if (before == candidate.column) continue;
      work_ += move_work();
      if (const double change = move(candidate.choice, candidate.column);
          change < 0 && improves(change)) {
        improved = true;
      } else {
        move(candidate.choice, before);
      }
    }
    return improved;
  }

  /// Tries each of the likeliest moves into a warehouse with each of the likeliest out of it.
  bool swap_pass() {
    constexpr std::size_t list_length = 16;
    const double most = reach();
    for (auto& [entering, leaving] : lists_) entering.clear(), leaving.clear();
    for (const Move& candidate : moves_) {
      if (candidate.regret > most) break;
      const int from = primary(picked_[candidate.choice]);
      const int to = primary(candidate.column);
      if (from == to) continue;
      if (lists_[to].first.size() < list_length) lists_[to].first.push_back(candidate);
      if (lists_[from].second.size() < list_length) lists_[from].second.push_back(candidate);
    }
    bool improved = false;
    for (const auto& [entering, leaving] : lists_) {
      for (const Move& first : entering) improved = try_swaps(first, leaving) || improved;
    }
    return improved;
  }

  bool try_swaps(const Move& first, const std::vector<Move>& seconds) {
    const int first_before = picked_[first.choice];
    const double first_change = move(first.choice, first.column);
    for (const Move& second : seconds) {
      const int second_before = picked_[second.choice];
      work_ += move_work();
      const double change = first_change + move(second.choice, second.column);
      if (change < 0 && improves(change)) return true;
      move(second.choice, second_before);
    }
    move(first.choice, first_before);
    return false;
  }

  int move_work() const { return model_.problem().n_minus_1 ? 10 + 4 * model_.count() : 10; }

  const PairModel& model_;
  const Columns& columns_;
  std::vector<int> picked_;
  const std::vector<double>& prices_;
  std::vector<double> excess_;     // by row: load less limit
  std::vector<double> surcharge_;  // by row: the penalty per unit of excess, beyond its price
  std::vector<Move> moves_;
  std::vector<std::pair<std::vector<Move>, std::vector<Move>>> lists_;
  double cost_ = 0;
  double noise_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace

Rounding round_assignment(const PairModel& model, const Columns& columns, const PairLp& lp,
                          const std::vector<double>& prices, int rounds) {
  return PenaltySearch(model, columns, lp, prices).run(rounds);
}

}  // namespace redoubt::optimize::exact
