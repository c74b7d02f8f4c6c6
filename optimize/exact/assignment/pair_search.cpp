#include "optimize/exact/assignment/pair_search.hpp"

#include <algorithm>
#include <bit>

#include "optimize/exact/assignment/cbc_finish.hpp"
#include "optimize/exact/assignment/plunge.hpp"
#include "optimize/exact/assignment/pricing.hpp"
#include "optimize/exact/assignment/rounding.hpp"

namespace redoubt::optimize::exact {

PairSearch::PairSearch(const Problem& problem, WarehouseSet warehouses, std::vector<double> prices,
                       double bound)
    : problem_(&problem),
      warehouses_(std::move(warehouses)),
      prices_(std::move(prices)),
      bound_(bound) {}

std::int64_t PairSearch::start(Incumbent& incumbent) {
  if (warehouses_.size() < 2) bound_ = unlimited;
  if (bound_ >= incumbent.cost()) return 0;
  const PairModel model(*problem_, warehouses_);
  const std::int64_t work = relax(model, incumbent);
  if (bound_ >= incumbent.cost() || !problem_->single_sourcing) return work;
  return work + round(model, incumbent);
}

std::optional<PairSearch> PairSearch::divide() {
  if (open_.size() < 32) return std::nullopt;
  PairSearch offshoot(*problem_, warehouses_, prices_, bound_);
  offshoot.lp_bound_ = lp_bound_;
  offshoot.open_ = open_.take_half();
  offshoot.record_ = record_;
  offshoot.instalments_ = instalments_;
  offshoot.is_offshoot_ = true;
  return offshoot;
}

std::int64_t PairSearch::relax(const PairModel& model, Incumbent& incumbent) {
  prices_.resize(model.rows(), 0.0);
  Relaxation relaxation = relax_assignment(model, prices_, incumbent.cost());
  lp_bound_ = relaxation.bound;
  bound_ = std::max(bound_, lp_bound_);
  if (!problem_->single_sourcing && relaxation.outcome == PairLp::Outcome::optimal &&
      model.fits(relaxation.shares)) {
    incumbent.offer(model.solution(std::move(relaxation.shares)));
    bound_ = unlimited;
  }
  return relaxation.work;
}

std::int64_t PairSearch::round(const PairModel& model, Incumbent& incumbent) {
  open_.push({bound_, 0, {}, prices_});
  const Columns columns = nearest_columns(model, prices_);
  std::vector<double> prices = prices_;
  PairLp lp(model);
  if (!columns.complete ||
      lp.solve(columns, prices, incumbent.cost()) != PairLp::Outcome::optimal) {
    return lp.work();
  }
  Rounding rounding = round_assignment(model, columns, lp, prices, incumbent.cost(),
                                       50 * std::ssize(columns.columns));
  incumbent.offer(std::move(rounding.solution));
  return lp.work() + rounding.work;
}

std::int64_t PairSearch::advance(Incumbent& incumbent, std::int64_t budget) {
  if (bound_ >= incumbent.cutoff()) return 0;
  ++instalments_;
  const PairModel model(*problem_, warehouses_);
  if (!problem_->single_sourcing) {  // the LP stalled, and may not from another start
    for (double& price : prices_) price *= 0.9;
    return relax(model, incumbent);
  }
  const double margin = incumbent.cutoff() - lp_bound_ + 1e-12 * incumbent.cost();
  const Columns root = columns_within(model, prices_, margin);
  // Now and then Cbc gets a try, whose cuts suit plain knapsacks. With backups in the rows they do
  // little, and it is many times slower than the plunges.
  if (instalments_ >= 64 && std::has_single_bit(unsigned(instalments_)) && !is_offshoot_ &&
      only_primaries_matter(model)) {
    bound_ = std::max(bound_, finish_with_cbc(model, root, incumbent, 100 * instalments_));
    return budget;
  }
  Plunge plunge(model, incumbent, open_, record_);
  while (!open_.empty() && plunge.work() < budget && !problem_->stopped()) {
    PairNode node = open_.pop();
    if (node.bound < incumbent.cutoff()) plunge.run(std::move(node), root, budget);
  }
  bound_ = std::max(bound_, open_.bound());
  return plunge.work();
}

}  // namespace redoubt::optimize::exact
