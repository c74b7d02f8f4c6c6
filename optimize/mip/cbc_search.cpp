#include <CbcEventHandler.hpp>
#include <CbcHeuristic.hpp>
#include <CbcHeuristicDiveCoefficient.hpp>
#include <CbcHeuristicFPump.hpp>
#include <CbcHeuristicRINS.hpp>
#include <CbcModel.hpp>
#include <CglGomory.hpp>
#include <CglKnapsackCover.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <ClpEventHandler.hpp>
#include <CoinError.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "optimize/mip/search_record.hpp"

namespace redoubt::optimize::mip {
namespace {

/// Cbc refreshes its bound only when it would print a status line.
constexpr int nodes_between_bounds = 8;

/// Discards Cbc's messages, some of which it prints even at log level 0.
class Silence : public CoinMessageHandler {
 public:
  Silence() { setLogLevel(0); }
  int print() override { return 0; }
  CoinMessageHandler* clone() const override { return new Silence(*this); }
};

/// Ends the simplex method once the search is halted.
class SimplexWatcher : public ClpEventHandler {
 public:
  explicit SimplexWatcher(SearchRecord& record) : record_(&record) {}
  int event(Event event) override { return event == endOfIteration && record_->halted() ? 0 : -1; }
  ClpEventHandler* clone() const override { return new SimplexWatcher(*this); }

 private:
  SearchRecord* record_;
};

void offer_incumbent(const CbcModel& cbc, SearchRecord& record) {
  if (cbc.bestSolution()) record.offer({cbc.bestSolution(), std::size_t(cbc.getNumCols())});
}

/// Passes Cbc's solutions and bounds to the record, and stops Cbc once the record says so.
class TreeWatcher : public CbcEventHandler {
 public:
  /// `record_bound` is given the least value among the open nodes.
  TreeWatcher(const CbcModel& cbc, SearchRecord& record, std::function<void(double)> record_bound)
      : cbc_(&cbc), record_(&record), record_bound_(std::move(record_bound)) {}

  using CbcEventHandler::event;
  CbcAction event(CbcEvent event) override {
    // Heuristics search smaller models of their own with copies of this handler.
    if (model_ == cbc_ && event != beforeSolution1 && event != beforeSolution2) {
      if (cbc_->getObjValue() < offered_) {
        offered_ = cbc_->getObjValue();
        offer_incumbent(*cbc_, *record_);
      }
      if (event == treeStatus) record_bound_(cbc_->getBestPossibleObjValue());
    }
    const bool may_stop = event == node || event == treeStatus;
    return may_stop && record_->is_over() ? stop : noAction;
  }
  CbcEventHandler* clone() const override { return new TreeWatcher(*this); }

 private:
  const CbcModel* cbc_;
  SearchRecord* record_;
  std::function<void(double)> record_bound_;
  double offered_ = infinity;
};

/// The power of two that brings the binary exponent of `largest` into [low, high]. Scaling by it
/// loses no digits, and is needed since Cbc's tolerances are absolute.
double scale_into(double largest, int low, int high) {
  if (largest == 0) return 1;
  const int exponent = std::ilogb(largest);
  return std::ldexp(1.0, std::clamp(exponent, low, high) - exponent);
}

/// The costs as Cbc gets them: scaled and capped. Cbc proves wrong bounds where some costs lie far
/// above the objective, so the cap follows the objective. Lower costs make a relaxation, whose
/// bound holds, and every solution is priced by the model's own costs.
class CappedCosts {
 public:
  explicit CappedCosts(const LinearModel& model) {
    for (const Column& column : model.columns()) {
      largest_ = std::max(largest_, std::abs(column.cost));
      if (column.cost != 0) smallest_ = std::min(smallest_, std::abs(column.cost));
    }
    cap_ = largest_;
  }

  double scale() const { return scale_into(cap_, 10, 24); }
  double cost(const Column& column) const {
    return scale() * (column.lower < 0 ? column.cost : std::min(column.cost, cap_));
  }
  /// These two move the cap to suit an objective of this size, and return whether the cap moved.
  bool lower_for(double objective) {
    if (!(cap_ > 4 * cap_for(objective))) return false;
    cap_ = cap_for(objective);
    return true;
  }
  bool raise_for(double objective) {
    if (!(cap_ < largest_ && cap_for(objective) > cap_ * 1.01)) return false;
    cap_ = std::min(largest_, cap_for(objective));
    return true;
  }

 private:
  double cap_for(double objective) const {
    return 0x1p14 * std::max(std::abs(objective), smallest_);
  }

  double largest_ = 0;
  double smallest_ = infinity;  // of those that are not 0
  double cap_;
};

/// Gives the solver the model, with each row scaled by a power of two.
void load_model(const LinearModel& model, const CappedCosts& view, OsiClpSolverInterface& solver) {
  std::vector<double> elements, row_lower, row_upper, costs, lower, upper;
  std::vector<int> indices, lengths;
  std::vector<CoinBigIndex> starts{0};
  for (std::size_t k = 0; k < model.rows().size(); ++k) {
    double largest = 0;
    for (const Term& term : model.terms(k)) largest = std::max(largest, std::abs(term.coefficient));
    const double scale = scale_into(largest, 0, 12);
    for (const Term& term : model.terms(k)) {
      indices.push_back(term.column);
      elements.push_back(term.coefficient * scale);
    }
    lengths.push_back(static_cast<int>(model.terms(k).size()));
    starts.push_back(static_cast<CoinBigIndex>(indices.size()));
    const auto [sense, right_side] = model.rows()[k];
    row_lower.push_back(sense == Sense::at_most ? -COIN_DBL_MAX : right_side * scale);
    row_upper.push_back(sense == Sense::at_least ? COIN_DBL_MAX : right_side * scale);
  }
  for (const Column& column : model.columns()) {
    costs.push_back(view.cost(column));
    lower.push_back(column.lower);
    upper.push_back(std::min(column.upper, COIN_DBL_MAX));
  }
  const CoinPackedMatrix matrix(false, static_cast<int>(costs.size()),
                                static_cast<int>(lengths.size()), starts.back(), elements.data(),
                                indices.data(), starts.data(), lengths.data());
  solver.loadProblem(matrix, lower.data(), upper.data(), costs.data(), row_lower.data(),
                     row_upper.data());
  for (std::size_t k = 0; k < costs.size(); ++k) {
    if (model.columns()[k].integer) solver.setInteger(static_cast<int>(k));
  }
}

/// Gives Cbc copies of the cut generators and heuristics for `effort`. Probing is left out: where
/// costs lie four orders of magnitude apart, it cuts off the optimum of about 1% of small models.
void add_cuts_and_heuristics(CbcModel& cbc, Effort effort) {
  constexpr int while_useful = -1;
  constexpr int at_root = -99;
  // Covers of other cuts, whose coefficients carry rounding errors, can be invalid.
  CglKnapsackCover covers;
  std::vector<int> own_rows(cbc.getNumRows());
  std::iota(own_rows.begin(), own_rows.end(), 0);
  covers.setTestedRowIndices(cbc.getNumRows(), own_rows.data());
  CglGomory gomory;
  CglMixedIntegerRounding2 rounding_cuts;
  cbc.addCutGenerator(&covers, while_useful, "covers");
  cbc.addCutGenerator(&gomory, at_root, "Gomory");
  cbc.addCutGenerator(&rounding_cuts, at_root, "rounding");

  cbc.setMaximumCutPassesAtRoot(effort == Effort::light ? 8 : 20);
  cbc.setMaximumCutPasses(1);

  CbcRounding rounding(cbc);
  CbcHeuristicDiveCoefficient dive(cbc);
  cbc.addHeuristic(&rounding);
  cbc.addHeuristic(&dive);
  if (effort == Effort::light) return;
  CbcHeuristicFPump pump(cbc);
  pump.setMaximumPasses(30);
  CbcHeuristicRINS neighbourhood(cbc);
  cbc.addHeuristic(&pump);
  cbc.addHeuristic(&neighbourhood);
}

/// Runs Cbc from the relaxation solved in `solver`, whose costs are the model's times `scale`.
/// Returns the ending that applies if the gap is still open.
Ending branch_and_cut(const OsiClpSolverInterface& solver, double scale, const Limits& limits,
                      Effort effort, SearchRecord& record) {
  Silence silence;
  CbcModel cbc(solver);
  cbc.passInMessageHandler(&silence);
  cbc.setLogLevel(0);
  cbc.setPrintFrequency(nodes_between_bounds);
  cbc.setAllowableGap(0);
  cbc.setIntegerTolerance(1e-8);
  cbc.setCutoffIncrement(std::max(limits.absolute_gap * scale, 1e-7));
  if (limits.cutoff * scale < 1e30) cbc.setCutoff(limits.cutoff * scale);
  if (limits.node_limit) cbc.setMaximumNodes(*limits.node_limit);
  add_cuts_and_heuristics(cbc, effort);

  // Nodes within the absolute gap of the incumbent are dropped unsearched.
  const auto record_bound = [&](double open_nodes) {
    const double dropped =
        cbc.bestSolution() != nullptr ? cbc.getObjValue() / scale - limits.absolute_gap : infinity;
    record.raise_bound(std::min(open_nodes / scale, dropped));
  };
  const TreeWatcher watcher(cbc, record, record_bound);
  cbc.passInEventHandler(&watcher);
  cbc.branchAndBound();

  offer_incumbent(cbc, record);
  if (record.gap_met()) return Ending::finished;
  if (cbc.isNodeLimitReached()) {
    record_bound(cbc.getBestPossibleObjValue());
    return Ending::node_limit;
  }
  if (cbc.status() == 0) record_bound(infinity);
  return Ending::failed;
}

/// Solves the relaxation and then branches. Starts again whenever the cap on costs must move.
Ending search_with_cbc(const LinearModel& model, const Limits& limits, Effort effort,
                       SearchRecord& record) {
  for (CappedCosts view(model);;) {
    Silence silence;
    OsiClpSolverInterface solver;
    solver.passInMessageHandler(&silence);
    load_model(model, view, solver);
    const SimplexWatcher watcher(record);
    solver.getModelPtr()->passInEventHandler(&watcher);

    ClpSolve options;
    options.setSolveType(ClpSolve::useDual);
    options.setPresolveType(effort == Effort::light ? ClpSolve::presolveOff : ClpSolve::presolveOn);
    options.setSpecialOption(2, 1);  // Leaves SIGINT alone.
    solver.setSolveOptions(options);
    solver.initialSolve();
    if (solver.isProvenPrimalInfeasible()) record.raise_bound(infinity);
    if (!solver.isProvenOptimal()) return Ending::failed;
    const double relaxed = solver.getObjValue() / view.scale();
    record.offer({solver.getColSolution(), model.columns().size()});
    if (view.lower_for(std::max(relaxed, record.bound()))) continue;
    record.raise_bound(relaxed);
    if (record.is_over()) return Ending::failed;
    const Ending ending = branch_and_cut(solver, view.scale(), limits, effort, record);
    if (ending != Ending::failed || record.is_over() || !view.raise_for(record.bound()))
      return ending;
  }
}

}  // namespace

Outcome run_cbc(const LinearModel& model, const Limits& limits, Effort effort) {
  SearchRecord record(model, limits);
  if (model.columns().empty()) {
    record.offer({});
    record.raise_bound(infinity);
  }
  try {
    if (!record.is_over()) return record.conclude(search_with_cbc(model, limits, effort, record));
  } catch (const CoinError&) {  // The solution and the bound so far still hold.
  }
  return record.conclude(Ending::failed);
}

Outcome solve_in_process(const LinearModel& model, const Limits& limits) {
  return run_cbc(model, limits, Effort::light);
}

}  // namespace redoubt::optimize::mip
