#include "optimize/exact/twins.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace redoubt::optimize::exact {

void find_twins(FlatProblem& problem) {
  const auto options_of = [&](const Candidate& site) {
    return std::span(problem.options)
        .subspan(site.first_option, site.end_option - site.first_option);
  };
  const auto terms = [](const FlatOption& option) {
    return std::tuple(option.fixed_cost, option.capacity, option.failure_probability,
                      option.operating_row, option.least_load);
  };
  const auto same_lanes = [&](int a, int b) {
    const auto same = [&](auto row) {
      return std::equal((problem.*row)(a), (problem.*row)(a) + problem.demands, (problem.*row)(b));
    };
    return same(&FlatProblem::primary_transport) && same(&FlatProblem::backup_transport) &&
           (problem.service.levels() == 0 || same(&FlatProblem::levels_missed));
  };
  for (int site = 0; site < problem.site_count(); ++site) {
    Candidate& own = problem.sites[site];
    for (int other = site - 1; other >= 0 && own.twin < 0; --other) {
      if (own.must_open == problem.sites[other].must_open &&
          own.closing_cost == problem.sites[other].closing_cost &&
          std::ranges::equal(options_of(own), options_of(problem.sites[other]), {}, terms, terms) &&
          same_lanes(site, other))
        own.twin = other;
    }
  }
}

bool enforce_twins(const FlatProblem& problem, Domain& domain) {
  bool changed = false;
  for (int site = 0; site < problem.site_count(); ++site) {
    const Candidate& own = problem.sites[site];
    if (own.twin < 0) continue;
    char* later = &domain.allowed[own.first_option];
    char* earlier = &domain.allowed[problem.sites[own.twin].first_option];
    const int sizes = own.end_option - own.first_option;
    for (int k = sizes - 1; k >= 0 && !earlier[k]; --k) changed |= std::exchange(later[k], 0) != 0;
    if (!domain.must_open[site]) continue;
    changed |= std::exchange(domain.must_open[own.twin], 1) == 0;
    for (int k = 0; k < sizes && !later[k]; ++k) changed |= std::exchange(earlier[k], 0) != 0;
  }
  return changed;
}

std::vector<int> in_twin_order(const FlatProblem& problem, std::vector<int> options) {
  for (bool moved = true; moved;) {
    moved = false;
    for (int& option : options) {
      const Candidate& own = problem.sites[problem.options[option].site];
      if (own.twin < 0) continue;
      const int offset = own.first_option - problem.sites[own.twin].first_option;
      const auto earlier =
          std::ranges::find(options, own.twin, [&](int o) { return problem.options[o].site; });
      if (earlier != options.end() && *earlier + offset >= option) continue;
      if (earlier != options.end()) *earlier += offset;
      option -= offset;
      moved = true;
    }
  }
  return options;
}

}  // namespace redoubt::optimize::exact
