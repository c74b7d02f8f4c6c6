#include "optimize/exact/domain.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace redoubt::optimize::exact {

void find_identical_sites(FlatProblem& problem) {
  const auto candidates_of = [&](const FlatSite& site) {
    return std::span(problem.candidates)
        .subspan(site.first_candidate, site.end_candidate - site.first_candidate);
  };
  const auto terms = [](const FlatCandidate& candidate) {
    return std::tuple(candidate.fixed_cost, candidate.capacity, candidate.failure_probability,
                      candidate.operating_row, candidate.min_throughput);
  };
  const auto same_lanes = [&](int a, int b) {
    const auto same = [&](auto row) {
      return std::equal((problem.*row)(a), (problem.*row)(a) + problem.demands, (problem.*row)(b));
    };
    return same(&FlatProblem::primary_transport) && same(&FlatProblem::backup_transport) &&
           (problem.service.levels() == 0 || same(&FlatProblem::levels_missed));
  };
  for (int site = 0; site < problem.site_count(); ++site) {
    FlatSite& own = problem.sites[site];
    for (int other = site - 1; other >= 0 && own.previous_identical < 0; --other) {
      if (own.must_open == problem.sites[other].must_open &&
          own.closing_cost == problem.sites[other].closing_cost &&
          std::ranges::equal(candidates_of(own), candidates_of(problem.sites[other]), {}, terms,
                             terms) &&
          same_lanes(site, other))
        own.previous_identical = other;
    }
  }
}

bool break_symmetry(const FlatProblem& problem, Domain& domain) {
  bool changed = false;
  for (int site = 0; site < problem.site_count(); ++site) {
    const FlatSite& own = problem.sites[site];
    if (own.previous_identical < 0) continue;
    char* later = &domain.allowed[own.first_candidate];
    char* earlier = &domain.allowed[problem.sites[own.previous_identical].first_candidate];
    const int sizes = own.end_candidate - own.first_candidate;
    // The later site may not have a size past the last that the earlier one may have.
    for (int k = sizes - 1; k >= 0 && !earlier[k]; --k) changed |= std::exchange(later[k], 0) != 0;
    if (!domain.must_open[site]) continue;
    // If the later one is built, so is the earlier, and at no size before the later one's first.
    changed |= std::exchange(domain.must_open[own.previous_identical], 1) == 0;
    for (int k = 0; k < sizes && !later[k]; ++k) changed |= std::exchange(earlier[k], 0) != 0;
  }
  return changed;
}

std::vector<int> in_canonical_order(const FlatProblem& problem, std::vector<int> candidates) {
  for (bool moved = true; moved;) {
    moved = false;
    for (int& candidate : candidates) {
      const FlatSite& own = problem.sites[problem.site_of(candidate)];
      if (own.previous_identical < 0) continue;
      const int offset =
          own.first_candidate - problem.sites[own.previous_identical].first_candidate;
      const auto earlier = std::ranges::find(candidates, own.previous_identical,
                                             [&](int o) { return problem.site_of(o); });
      if (earlier != candidates.end() && *earlier + offset >= candidate) continue;
      if (earlier != candidates.end()) *earlier += offset;
      candidate -= offset;
      moved = true;
    }
  }
  return candidates;
}

}  // namespace redoubt::optimize::exact
