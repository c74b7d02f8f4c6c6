#include "optimize/exact/assignment/gub_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "common/model/assertion.hpp"

namespace redoubt::optimize::exact {
namespace {

double dot(std::span<const double> a, std::span<const double> b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

GubSimplex::Outcome GubSimplex::solve(const Columns& columns, std::vector<double>& prices,
                                      double cutoff) {
  columns_ = &columns;
  prices_ = prices;
  bound_ = choose_keys();
  if (bound_ >= cutoff) return Outcome::cut_off;
  guess_basis();

  bool optimal = false;
  const int pivot_limit = 200 + 40 * model_.rows() + 2 * model_.problem().demands;
  for (int pivot = 0; pivot < pivot_limit && bound_ < cutoff; ++pivot) {
    if (pivot % 16 == 15 && model_.problem().stopped()) break;
    if (updates_left_-- <= 0) invert();
    solve_primal();
    auto leaving = choose_leaving();
    if (!leaving) {  // once more, which removes the rounding errors of the first time
      solve_primal();
      leaving = choose_leaving();
    }
    optimal = !leaving;
    if (optimal) break;
    long_step(release(*leaving), std::abs(leaving->violation), cutoff);
  }

  std::vector<int> basic_keys = keys_;
  bound_ = choose_keys();
  keys_.swap(basic_keys);
  REDOUBT_ASSERT(std::ranges::min(prices_) >= 0);
  prices = prices_;
  return bound_ >= cutoff ? Outcome::cut_off : optimal ? Outcome::optimal : Outcome::stalled;
}

/// Gives each choice its cheapest column, and returns the bound at the current prices.
double GubSimplex::choose_keys() {
  const auto& [columns, choices] = std::tie(columns_->columns, columns_->choices);
  model_.price_pairs(prices_, pair_prices_);
  keys_.resize(choices.size());
  double bound = columns_->settled_cost;
  for (std::size_t k = 0; k < choices.size(); ++k) {
    int key = choices[k].first;
    double least = priced(columns[key]);
    for (int j = key + 1; j < choices[k].end; ++j) {
      const double cost = priced(columns[j]);
      key = cost < least ? j : key;
      least = smaller(cost, least);
    }
    keys_[k] = key;
    bound += choices[k].quantity * least;
  }
  for (int row = 0; row < model_.rows(); ++row) bound -= prices_[row] * columns_->room[row];
  work_ += std::ssize(columns) + model_.pairs();
  return bound;
}

/// Guesses the basis from the prices: rows with a positive price are tight, and columns that cost
/// as little as their key are splits.
void GubSimplex::guess_basis() {
  const auto& [columns, choices] = std::tie(columns_->columns, columns_->choices);
  tight_rows_.clear();
  for (int row = 0; row < model_.rows(); ++row) {
    if (prices_[row] > 0) tight_rows_.push_back(row);
  }
  splits_.clear();
  key_quantities_.assign(model_.pairs(), 0.0);
  for (int k = 0; k < std::ssize(choices); ++k) {
    const PairColumn& key = columns[keys_[k]];
    key_quantities_[key.pair] += choices[k].quantity;
    if (splits_.size() >= 2 * tight_rows_.size()) continue;
    const double tied = priced(key) + tolerance::tie * std::abs(priced(key));
    for (int j = choices[k].first; j < choices[k].end; ++j) {
      if (priced(columns[j]) <= tied && j != keys_[k]) splits_.push_back({k, j});
    }
  }
  is_split_.assign(choices.size(), 0);
  off_key_.assign(choices.size(), 0.0);
  updates_left_ = 0;
}

/// Rebuilds the basis inverse, starting from the tight rows' slacks and pivoting in each split. A
/// split that depends on earlier splits is dropped. A row whose slack stays in the basis is no
/// longer tight, but keeps its price until a later pivot corrects it.
void GubSimplex::invert() {
  candidates_.swap(splits_);
  splits_.assign(tight_rows_.size(), {-1});
  position_.assign(model_.rows(), -1);
  basis_.clear();
  for (const int row : tight_rows_) {
    position_[row] = basis_.size();
    basis_.add_row({});
  }
  for (const Split& split : candidates_) {
    const std::vector<double>& expressed = express(split);
    int best = -1;
    double largest = tolerance::pivot;
    for (int k = 0; k < basis_.size(); ++k) {
      if (splits_[k].choice < 0 && std::abs(expressed[k]) > largest)
        std::tie(best, largest) = std::pair(k, std::abs(expressed[k]));
    }
    if (best < 0) continue;
    basis_.replace(best);
    splits_[best] = split;
  }
  for (int k = basis_.size(); k-- > 0;) {
    if (splits_[k].choice < 0) remove_row(tight_rows_[k], k);
  }
  updates_left_ = model_.problem().tuning.assignment.updates + basis_.size();
  const std::int64_t size = basis_.size();
  work_ += 2 * size * size * (1 + size / 30);
}

/// The split's column in terms of the basis.
const std::vector<double>& GubSimplex::express(const Split& split) {
  entries_.clear();
  const auto add_entry = [&](int row, double load) {
    if (position_[row] >= 0) entries_.emplace_back(position_[row], load);
  };
  model_.for_each_changed_row(key_pair(split.choice), pair_of(split.column), add_entry);
  return basis_.express(entries_);
}

/// Makes the row tight, with its slack in the basis.
void GubSimplex::add_row(int row) {
  entries_.clear();
  for (int s = 0; s < std::ssize(splits_); ++s) {
    const double change = model_.coefficient(pair_of(splits_[s].column), row) -
                          model_.coefficient(key_pair(splits_[s].choice), row);
    if (change != 0) entries_.emplace_back(s, change);
  }
  position_[row] = basis_.size();
  basis_.add_row(entries_);
  tight_rows_.push_back(row);
  splits_.push_back({-1});
  work_ += basis_.size() * (4 + std::ssize(entries_) / 2);
}

/// Takes the row out of the tight ones. Its slack must be at `position` in the basis.
void GubSimplex::remove_row(int row, int position) {
  basis_.remove(position_[row], position);
  const int last = tight_rows_.back();
  tight_rows_[position_[row]] = last;
  position_[last] = position_[row];
  position_[row] = -1;
  tight_rows_.pop_back();
  splits_[position] = splits_.back();
  splits_.pop_back();
}

/// Finds every row's load from the keys and the splits.
void GubSimplex::find_loads() {
  quantities_ = key_quantities_;
  for (const Split& split : splits_) {
    quantities_[pair_of(split.column)] += split.quantity;
    quantities_[key_pair(split.choice)] -= split.quantity;
  }
  model_.load_rows(quantities_, loads_);
}

/// Corrects the split quantities so that they fill the tight rows, and finds every row's load.
void GubSimplex::solve_primal() {
  find_loads();
  if (splits_.empty()) return;
  residuals_.clear();
  for (const int row : tight_rows_) residuals_.push_back(columns_->room[row] - loads_[row]);
  for (int s = 0; s < basis_.size(); ++s) splits_[s].quantity += dot(basis_[s], residuals_);
  find_loads();
  work_ += basis_.size() * basis_.size();
}

/// Chooses the variable to leave the basis: among the largest violations, by steepest edge (Forrest
/// and Goldfarb, 1992). Returns nothing if there is no violation, so that the LP is solved.
std::optional<GubSimplex::Leaving> GubSimplex::choose_leaving() {
  violations_.clear();
  for (int row = 0; row < model_.rows(); ++row) {
    if (position_[row] >= 0) continue;
    const double excess = loads_[row] - columns_->room[row];
    const double size = prices_[row] > 0 ? std::abs(excess) : excess;
    if (size > model_.slack(row)) violations_.push_back({-1, row, excess, false, size});
  }
  for (const Split& split : splits_) off_key_[split.choice] += split.quantity;
  for (int s = 0; s < std::ssize(splits_); ++s) {
    const Split& split = splits_[s];
    const double on_key = columns_->choices[split.choice].quantity - off_key_[split.choice];
    const double size = -std::min(split.quantity, on_key);
    if (size > tolerance::share * model_.limits()[model_.primary(pair_of(split.column))])
      violations_.push_back({s, -1, size, on_key < split.quantity, size});
  }
  for (const Split& split : splits_) off_key_[split.choice] = 0;
  if (violations_.empty()) return std::nullopt;

  const std::size_t most = model_.problem().tuning.assignment.steepest_of;
  const auto tried =
      std::span(violations_).first(splits_.size() > most ? std::min(violations_.size(), most) : 1);
  std::ranges::partial_sort(violations_, violations_.begin() + std::ssize(tried), std::greater(),
                            &Leaving::score);
  for (Leaving& leaving : tried) leaving.score /= tried.size() > 1 ? edge_length(leaving) : 1;
  return std::ranges::max(tried, {}, &Leaving::score);
}

/// The norm of the dual direction along which the variable would leave.
double GubSimplex::edge_length(const Leaving& leaving) {
  if (leaving.row >= 0) add_row(leaving.row);
  const int position = leaving.row >= 0 ? basis_.size() - 1 : leaving.split;
  const double length = std::sqrt(dot(basis_[position], basis_[position]));
  if (leaving.row >= 0) remove_row(leaving.row, position);
  return length;
}

/// Sets `direction_` to the change of prices that frees the leaving variable and keeps the others
/// basic. Returns the leaving variable's position in the basis, for the entering variable to take.
int GubSimplex::release(const Leaving& leaving) {
  if (leaving.row >= 0) add_row(leaving.row);
  const int position = leaving.row >= 0 ? basis_.size() - 1 : leaving.split;
  const std::span<double> edge = basis_[position];
  if (leaving.is_key) {  // it trades places with the split
    const int choice = splits_[position].choice;
    for (int s = 0; s < basis_.size(); ++s) {
      if (s != position && splits_[s].choice == choice)
        std::ranges::transform(edge, basis_[s], edge.begin(), std::plus());
    }
    for (double& cell : edge) cell = -cell;
    set_key(choice, splits_[position].column);
  }
  splits_[position] = {-1};
  direction_.assign(model_.rows(), 0.0);
  for (int r = 0; r < basis_.size(); ++r)
    direction_[tight_rows_[r]] = leaving.violation > 0 ? edge[r] : -edge[r];
  model_.price_pairs(direction_, pair_slopes_);
  return position;
}

/// The choice's first crossing along the direction, if it has one at a step below `before`.
inline std::optional<GubSimplex::Crossing> GubSimplex::next_crossing(int choice,
                                                                     double before) const {
  const PairColumn* columns = columns_->columns.data();
  const PairColumn& key = columns[keys_[choice]];
  const double key_cost = priced(key);
  const double key_slope = pair_slopes_[key.pair];
  Crossing first{before, choice, -1};
  for (int j = columns_->choices[choice].first; j < columns_->choices[choice].end; ++j) {
    const double closing = key_slope - pair_slopes_[columns[j].pair];
    const double distance = priced(columns[j]) - key_cost;
    if (closing > tolerance::slope && distance < first.step * closing) {
      first = {distance / closing, choice, j};
    }
  }
  return first.column < 0 ? std::nullopt : std::optional(first);
}

/// The long-step ratio test: moves the prices along `direction_` while the bound rises, at first at
/// the rate `slope`, and changes keys on the way. The column or slack that ends the move enters the
/// basis at `position`.
void GubSimplex::long_step(int position, double slope, double cutoff) {
  double limit = unlimited;
  int emptied_row = -1;
  for (const int row : tight_rows_) {
    if (direction_[row] < -tolerance::slope && prices_[row] < -direction_[row] * limit) {
      limit = prices_[row] / -direction_[row];
      emptied_row = row;
    }
  }
  // A split demand cannot simply change key, so its crossing ends the move.
  std::optional<Crossing> entering;
  for (const Split& split : splits_) {
    if (split.choice < 0 || std::exchange(is_split_[split.choice], 1)) continue;
    if (const auto crossing = next_crossing(split.choice, limit)) {
      entering = crossing;
      limit = crossing->step;
    }
  }
  crossings_.clear();
  for (int choice = 0; choice < std::ssize(keys_); ++choice) {
    if (is_split_[choice]) continue;
    if (const auto crossing = next_crossing(choice, limit)) crossings_.push_back(*crossing);
  }
  std::ranges::fill(is_split_, 0);
  work_ += std::ssize(columns_->columns) + 3 * model_.pairs() + 100;

  double step = 0;
  std::make_heap(crossings_.begin(), crossings_.end());
  while (!crossings_.empty()) {
    std::pop_heap(crossings_.begin(), crossings_.end());
    const Crossing crossing = crossings_.back();
    crossings_.pop_back();
    const double drop =
        columns_->choices[crossing.choice].quantity *
        (pair_slopes_[key_pair(crossing.choice)] - pair_slopes_[pair_of(crossing.column)]);
    if (drop >= slope - tolerance::share * model_.problem().total_quantity) {
      entering = crossing;
      limit = crossing.step;
      break;
    }
    bound_ += slope * std::max(0.0, crossing.step - step);
    step = std::max(step, crossing.step);
    slope -= drop;
    set_key(crossing.choice, crossing.column);
    if (const auto next = next_crossing(crossing.choice, limit)) {
      crossings_.push_back(*next);
      std::push_heap(crossings_.begin(), crossings_.end());
    }
  }

  if (!entering && emptied_row < 0) {  // a ray: the rows cannot be met, so go well past the cutoff
    limit = step + std::max(0.0, 1.5 * cutoff - bound_) / slope;
  }
  limit = std::max(limit, step);
  bound_ += slope * (limit - step);
  for (const int row : tight_rows_) {
    prices_[row] = std::max(0.0, prices_[row] + limit * direction_[row]);
  }
  const auto replace_in_basis = [&](const std::vector<double>& expressed) {
    if (std::abs(expressed[position]) < tolerance::safe_pivot) updates_left_ = 0;
    if (expressed[position] != 0) basis_.replace(position);
  };
  if (entering) {
    splits_[position] = {entering->choice, entering->column};
    replace_in_basis(express(splits_[position]));
  } else if (emptied_row >= 0) {  // Its slack enters, so the row is tight no longer.
    entries_.assign(1, {position_[emptied_row], 1.0});
    replace_in_basis(basis_.express(entries_));
    prices_[emptied_row] = 0;
    remove_row(emptied_row, position);
  } else {
    remove_row(tight_rows_.back(), position);
  }
  model_.price_pairs(prices_, pair_prices_);
}

void GubSimplex::set_key(int choice, int column) {
  const double quantity = columns_->choices[choice].quantity;
  key_quantities_[key_pair(choice)] -= quantity;
  key_quantities_[pair_of(column)] += quantity;
  keys_[choice] = column;
}

std::vector<int> GubSimplex::rounded() const {
  std::vector<int> picked = keys_;
  for (const Split& split : splits_) {
    if (split.quantity > columns_->choices[split.choice].quantity / 2)
      picked[split.choice] = split.column;
  }
  return picked;
}

std::vector<Share> GubSimplex::shares() const {
  std::vector<Share> all = columns_->shares(keys_);
  for (const Split& split : splits_) {
    const DemandChoice& choice = columns_->choices[split.choice];
    const double share = std::min(split.quantity / choice.quantity, all[choice.demand].share);
    if (share <= tolerance::share) continue;
    all[choice.demand].share -= share;
    all.push_back({choice.demand, pair_of(split.column), share});
  }
  std::erase_if(all, [](const Share& part) { return part.share <= tolerance::share; });
  return all;
}

}  // namespace redoubt::optimize::exact
