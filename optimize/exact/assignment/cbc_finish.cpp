#include <algorithm>

#include "optimize/exact/assignment/heuristics.hpp"
#include "optimize/mip/solver.hpp"

namespace redoubt::optimize::exact {
namespace {

/// The integer program with a binary for each column, in their order.
mip::LinearModel to_linear_model(const AssignmentModel& model, const Columns& columns) {
  mip::LinearModel linear;
  std::vector<mip::Terms> loads(model.rows());
  for (const DemandChoice& choice : columns.choices) {
    mip::Terms one_pair;
    for (int j = choice.first; j < choice.end; ++j) {
      const PairColumn& column = columns.columns[j];
      linear.add_column(mip::binary(choice.quantity * column.unit_cost));
      one_pair.push_back({j, 1});
      model.for_each_row(column.pair, [&](int row, double load) {
        loads[row].push_back({j, choice.quantity * load});
      });
    }
    linear.add_row(one_pair, mip::Sense::equal, 1);
  }
  for (int row = 0; row < model.rows(); ++row) {
    linear.add_row(loads[row], mip::Sense::at_most, columns.room[row] + model.slack(row));
  }
  return linear;
}

}  // namespace

double finish_with_cbc(const AssignmentModel& model, const Columns& columns, Incumbent& incumbent,
                       int node_limit) {
  if (!columns.feasible || columns.choices.empty()) return 0;
  const mip::Outcome outcome =
      mip::solve_in_process(to_linear_model(model, columns),
                            {.cutoff = incumbent.cutoff() - columns.settled_cost,
                             .absolute_gap = 0.9 * (incumbent.cost() - incumbent.cutoff()) *
                                             (incumbent.solution() ? 1 : 0),
                             .node_limit = node_limit,
                             .should_stop = model.problem().should_stop});
  if (outcome.values) {
    std::vector<int> picked;
    for (const DemandChoice& choice : columns.choices) {
      const auto values = outcome.values->begin();
      picked.push_back(std::max_element(values + choice.first, values + choice.end) - values);
    }
    std::vector<Share> shares = columns.shares(picked);
    // Cbc's tolerance is looser than the evaluator's.
    if (model.fits(shares)) incumbent.offer(model.solution(std::move(shares)));
  }
  return outcome.finished() && !outcome.values ? unlimited : outcome.bound + columns.settled_cost;
}

}  // namespace redoubt::optimize::exact
