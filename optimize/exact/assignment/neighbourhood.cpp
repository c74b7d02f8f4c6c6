#include "common/model/random.hpp"
#include "optimize/exact/assignment/heuristics.hpp"
#include "optimize/exact/assignment/plunge.hpp"

namespace redoubt::optimize::exact {
namespace {

/// A random neighbourhood of `best`. The demands of a few warehouses may change their backup, and a
/// few demands anywhere their whole pair.
Columns choose_neighbourhood(const AssignmentModel& model, Columns columns, const Solution& best,
                             Random& random) {
  const Parameters::Assignment& tuning = model.problem().tuning.assignment;
  std::vector<Pair> present(model.problem().demands);
  for (const Share& part : best.shares) present[part.demand] = part.pair;
  std::vector<char> is_free(model.count());
  for (std::size_t k = 1 + random.below(tuning.freed_warehouses); k > 0; --k)
    is_free[random.below(is_free.size())] = 1;
  const double chance = std::min(
      1.0, random.uniform(0, tuning.freed_demands) / static_cast<double>(columns.choices.size()));
  std::vector<char> moves;
  for (const DemandChoice& choice : columns.choices) {
    const auto listed = std::span(columns.columns).subspan(choice.first, choice.end - choice.first);
    moves.push_back(random.chance(chance) ||
                    std::ranges::count(listed, present[choice.demand], &PairColumn::pair) == 0);
  }
  columns.filter(model, [&](std::size_t k, int j) {
    const Pair pair = columns.columns[j].pair, kept = present[columns.choices[k].demand];
    return moves[k] || pair == kept ||
           (is_free[model.primary(kept)] && model.primary(pair) == model.primary(kept));
  });
  return columns;
}

}  // namespace

std::int64_t search_assignment_neighbourhoods(const AssignmentModel& model, const Columns& columns,
                                              const std::vector<double>& prices,
                                              Incumbent& incumbent, std::uint64_t seed,
                                              std::int64_t budget) {
  const Parameters::Assignment& tuning = model.problem().tuning.assignment;
  count_path(model.problem(), "a reassigned part");
  Random random(seed);
  Incumbent strict = incumbent.with_gap(tuning.neighbourhood_gap);
  std::int64_t work = 0;
  while (work < budget && !model.problem().stopped()) {
    const Columns part = choose_neighbourhood(model, columns, *strict.solution(), random);
    OpenNodes open(tuning.best_first_nodes);
    PseudoCosts record;
    Plunge plunge(model, strict, open, record);
    const std::int64_t most = std::min(tuning.neighbourhood_work, budget);
    for (open.push({0, 0, {}, prices}); !open.empty() && plunge.work() < most;) {
      if (AssignmentNode node = open.pop(); node.bound < strict.cutoff())
        plunge.run(std::move(node), part, most);
    }
    work += plunge.work() + 5 * std::ssize(columns.columns);
  }
  incumbent.merge(strict);
  return work;
}

}  // namespace redoubt::optimize::exact
