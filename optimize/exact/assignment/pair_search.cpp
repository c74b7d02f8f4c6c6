#include "optimize/exact/assignment/pair_search.hpp"

#include <algorithm>

#include "optimize/exact/assignment/cbc_finish.hpp"
#include "optimize/exact/assignment/pricing.hpp"
#include "optimize/exact/assignment/rounding.hpp"

namespace redoubt::optimize::exact {

/// Follows one node down to a leaf, leaving each other child in the heap.
class PairSearch::Plunge {
 public:
  Plunge(const PairModel& model, Incumbent& incumbent, std::vector<Node>& open)
      : model_(model), incumbent_(incumbent), open_(open), lp_(model) {}

  std::int64_t work() const { return work_ + lp_.work(); }

  void run(Node node, const Columns& root, bool with_rounding) {
    columns_ = root;
    obey(node.decisions);
    for (int depth = 0;; ++depth) {
      drop_oversized();
      if (!columns_.complete) return;
      const auto outcome = lp_.solve(columns_, node.prices, incumbent_.cutoff());
      if (outcome == PairLp::Outcome::cut_off) return;
      node.bound = std::max(node.bound, lp_.bound());

      auto decision = outcome == PairLp::Outcome::optimal ? choose_branching() : std::nullopt;
      if (!decision) {
        if (outcome == PairLp::Outcome::optimal && accept_whole()) return;
        if (columns_.choices.empty()) return accept_settled();
        const Choice& any = columns_.choices.front();
        decision = {any.demand, columns_.columns[any.first].pair, true, true};
      } else if (depth == 0 && with_rounding) {
        Rounding rounding = round_assignment(model_, columns_, lp_, node.prices, 6);
        incumbent_.offer(std::move(rounding.solution));
        work_ += rounding.work;
      }

      node.decisions.push_back(*decision);
      open_.push_back(node);
      open_.back().decisions.back().uses = !decision->uses;
      std::push_heap(open_.begin(), open_.end());
      descend(*decision);
      if (node.bound > open_.front().bound + 0.5 * (incumbent_.cutoff() - open_.front().bound)) {
        open_.push_back(std::move(node));
        std::push_heap(open_.begin(), open_.end());
        return;
      }
    }
  }

 private:
  bool allows(const Decision& decision, Pair pair) const {
    const bool same = decision.whole_pair ? pair == decision.pair
                                          : model_.primary(pair) == model_.primary(decision.pair);
    return same == decision.uses;
  }

  void obey(std::vector<Decision> decisions) {
    std::sort(decisions.begin(), decisions.end(),
              [](const Decision& a, const Decision& b) { return a.demand < b.demand; });
    // The root's columns shrink with the cutoff, so a decided demand may have been settled since.
    auto choice = columns_.choices.begin();
    for (const Decision& decision : decisions) {
      while (choice != columns_.choices.end() && choice->demand < decision.demand) ++choice;
      const bool open = choice != columns_.choices.end() && choice->demand == decision.demand;
      if (!open && !allows(decision, columns_.settled[decision.demand])) columns_.complete = false;
    }
    auto next = decisions.begin();
    columns_.filter(model_, [&](std::size_t k, int j) {
      const int demand = columns_.choices[k].demand;
      while (next != decisions.end() && next->demand < demand) ++next;
      for (auto own = next; own != decisions.end() && own->demand == demand; ++own) {
        if (!allows(*own, columns_.columns[j].pair)) return false;
      }
      return true;
    });
    work_ += 2 * std::ssize(columns_.columns) + 20 * std::ssize(decisions) +
             model_.problem().demands / 4;
  }

  /// Applies the decision, and drops the columns whose reduced cost alone reaches the cutoff.
  void descend(const Decision& decision) {
    const double margin = incumbent_.cutoff() - lp_.bound();
    ceilings_.clear();
    for (std::size_t k = 0; k < columns_.choices.size(); ++k) {
      ceilings_.push_back(lp_.priced(columns_.columns[lp_.keys()[k]]) +
                          margin / columns_.choices[k].quantity);
    }
    columns_.filter(model_, [&](std::size_t k, int j) {
      const Column& column = columns_.columns[j];
      return lp_.priced(column) <= ceilings_[k] &&
             (columns_.choices[k].demand != decision.demand || allows(decision, column.pair));
    });
    work_ += 2 * std::ssize(columns_.columns);
  }

  /// Drops the columns whose primary has no room for the demand, beside those sure to go there.
  void drop_oversized() {
    room_.assign(columns_.room.begin(), columns_.room.begin() + model_.count());
    is_sure_.assign(columns_.choices.size(), 0);
    for (std::size_t k = 0; k < columns_.choices.size(); ++k) {
      const Choice& choice = columns_.choices[k];
      const int own = model_.primary(columns_.columns[choice.first].pair);
      // Columns are in order of primary, so the first and the last tell.
      is_sure_[k] = static_cast<char>(own == model_.primary(columns_.columns[choice.end - 1].pair));
      if (is_sure_[k]) room_[own] -= choice.quantity;
    }
    columns_.filter(model_, [&](std::size_t k, int j) {
      const int own = model_.primary(columns_.columns[j].pair);
      return is_sure_[k] || columns_.choices[k].quantity <= room_[own] + model_.tolerance(own);
    });
  }

  /// The split demand that moves most load, towards the side it leans to.
  std::optional<Decision> choose_branching() const {
    std::optional<Decision> best;
    double best_score = 0;
    for (const PairLp::Split& split : lp_.splits()) {
      const Choice& choice = columns_.choices[split.choice];
      const double share = split.quantity / choice.quantity;
      if (share < 1e-9 || share > 1 - 1e-9) continue;
      const Pair pair = columns_.columns[split.column].pair;
      const Pair key = columns_.columns[lp_.keys()[split.choice]].pair;
      const bool same_primary = model_.primary(pair) == model_.primary(key);
      const double weight =
          same_primary ? model_.failure_probability(model_.primary(key)) + 1e-6 : 1;
      const double score = weight * choice.quantity * (0.1 + std::min(share, 1 - share));
      if (score <= best_score) continue;
      best_score = score;
      best = {choice.demand, share > 0.5 ? pair : key, same_primary, true};
    }
    return best;
  }

  /// Offers the LP's solution, in which no demand is split by more than rounding.
  bool accept_whole() {
    std::vector<int> picked = lp_.keys();
    for (const PairLp::Split& split : lp_.splits()) {
      if (split.quantity > columns_.choices[split.choice].quantity / 2) {
        picked[split.choice] = split.column;
      }
    }
    std::vector<Share> shares = columns_.shares(picked);
    if (!model_.fits(shares)) return false;
    incumbent_.offer(model_.solution(std::move(shares)));
    return true;
  }

  void accept_settled() {
    std::vector<Share> shares = columns_.shares({});
    if (model_.fits(shares)) incumbent_.offer(model_.solution(std::move(shares)));
  }

  const PairModel& model_;
  Incumbent& incumbent_;
  std::vector<Node>& open_;
  PairLp lp_;
  Columns columns_;
  std::vector<double> ceilings_, room_;
  std::vector<char> is_sure_;
  std::int64_t work_ = 0;
};

PairSearch::PairSearch(const Problem& problem, WarehouseSet warehouses, std::vector<double> prices,
                       double bound)
    : problem_(&problem),
      warehouses_(std::move(warehouses)),
      prices_(std::move(prices)),
      bound_(bound) {}

std::int64_t PairSearch::start(Incumbent& incumbent, const StopCheck& should_stop) {
  if (warehouses_.size() < 2) bound_ = unlimited;
  if (bound_ >= incumbent.cost()) return 0;
  const PairModel model(*problem_, warehouses_);
  const std::int64_t work = relax(model, incumbent, should_stop);
  return bound_ >= incumbent.cost() ? work : work + round(model, incumbent);
}

std::int64_t PairSearch::relax(const PairModel& model, Incumbent& incumbent,
                               const StopCheck& /*should_stop*/) {
  prices_.resize(model.rows(), 0.0);
  Relaxation relaxation = relax_assignment(model, prices_, incumbent.cost());
  lp_bound_ = relaxation.bound;
  bound_ = std::max(bound_, lp_bound_);
  if (!problem_->single_sourcing && relaxation.outcome == PairLp::Outcome::optimal) {
    incumbent.offer(model.solution(std::move(relaxation.shares)));
    bound_ = unlimited;
  }
  return relaxation.work;
}

std::int64_t PairSearch::round(const PairModel& model, Incumbent& incumbent) {
  open_.push_back({bound_, {}, prices_});
  const Columns columns = nearest_columns(model, prices_);
  std::vector<double> prices = prices_;
  PairLp lp(model);
  if (!columns.complete ||
      lp.solve(columns, prices, incumbent.cost()) != PairLp::Outcome::optimal) {
    return lp.work();
  }
  Rounding rounding = round_assignment(model, columns, lp, prices, 12);
  incumbent.offer(std::move(rounding.solution));
  return lp.work() + rounding.work;
}

std::int64_t PairSearch::advance(Incumbent& incumbent, std::int64_t budget,
                                 const StopCheck& should_stop) {
  if (bound_ >= incumbent.cutoff()) return 0;
  ++instalments_;
  const PairModel model(*problem_, warehouses_);
  const double margin = incumbent.cutoff() - lp_bound_ + 1e-12 * incumbent.cost();
  const Columns root = columns_within(model, prices_, margin);
  if (instalments_ == 8) {
    bound_ = std::max(bound_, finish_with_cbc(model, root, incumbent, 20000, should_stop));
    return budget;
  }
  Plunge plunge(model, incumbent, open_);
  while (!open_.empty() && open_.front().bound < incumbent.cutoff() && plunge.work() < budget &&
         !stop_requested(should_stop)) {
    std::pop_heap(open_.begin(), open_.end());
    Node node = std::move(open_.back());
    open_.pop_back();
    plunge.run(std::move(node), root, ++plunges_ % 50 == 0);
  }
  bound_ = open_.empty() ? unlimited : std::max(bound_, open_.front().bound);
  return plunge.work();
}

}  // namespace redoubt::optimize::exact
