#include "optimize/exact/domain.hpp"

#include <algorithm>
#include <span>

namespace redoubt::optimize::exact {
namespace {

/// For each site of the group, calls visit(site, the site's candidates in the group, whether any of
/// these candidates may be built, whether one of them must be built).
template <class Visit>
void for_each_site_in(const FlatProblem& problem, const Domain& domain, const CandidateGroup& group,
                      Visit visit) {
  for (auto first = group.candidates.begin(); first != group.candidates.end();) {
    const int site = problem.site_of(*first);
    int inside = 0;
    auto end = first;
    for (; end != group.candidates.end() && problem.site_of(*end) == site; ++end) {
      inside += domain.allowed[*end];
    }
    const bool sure = domain.must_open[site] && inside == domain.choices_at(problem, site);
    visit(site, std::span(first, end), inside > 0, inside > 0 && sure);
    first = end;
  }
}

/// Enforces a count bound that has no slack: each undecided site must build a candidate of the
/// group if `at_least`, and otherwise must not. Returns whether the domain changed.
bool enforce_count(const FlatProblem& problem, Domain& domain, const CandidateGroup& group,
                   bool at_least) {
  bool changed = false;
  for_each_site_in(problem, domain, group, [&](int site, auto inside, bool possible, bool sure) {
    if (!possible || sure) return;
    changed = true;
    if (at_least) domain.must_open[site] = 1;
    for (const int candidate : problem.sites[site].candidates()) {
      if (std::ranges::binary_search(inside, candidate) != at_least) domain.allowed[candidate] = 0;
    }
  });
  return changed;
}

/// Opens the sites without which a covering constraint cannot be met, and sets `changed` if there
/// are any. Returns false if some constraint cannot be met at all.
bool enforce_covering(const FlatProblem& problem, Domain& domain, bool& changed) {
  for (const auto& [sites, needed] : problem.covering_constraints) {
    const auto usable = [&](int site) { return domain.choices_at(problem, site) > 0; };
    const auto count = std::ranges::count_if(sites, usable);
    if (count < needed) return false;
    if (count > needed) continue;
    for (const int site : sites) {
      if (!usable(site) || domain.must_open[site]) continue;
      domain.must_open[site] = 1;
      changed = true;
    }
  }
  return true;
}

/// Whether the candidate has the capacity, and lanes to enough demand, for its minimum throughput.
bool could_meet_min_throughput(const FlatProblem& problem, const FlatCandidate& candidate) {
  if (candidate.min_throughput == 0) return true;
  const double wanted = candidate.min_throughput * (1 - 2 * tolerance::load);
  const double* transport = problem.primary_transport(candidate.site);
  double reachable = 0;
  for (int i = 0; i < problem.demands && reachable < wanted; ++i)
    reachable += is_lane(transport[i]) ? problem.quantity[i] : 0;
  return std::min(reachable, candidate.capacity) >= wanted;
}

}  // namespace

Domain Domain::root(const FlatProblem& problem) {
  Domain domain;
  for (const FlatCandidate& candidate : problem.candidates)
    domain.allowed.push_back(could_meet_min_throughput(problem, candidate) ? 1 : 0);
  for (const FlatSite& site : problem.sites) domain.must_open.push_back(site.must_open ? 1 : 0);
  domain.restrict({0, true, problem.min_warehouses});
  domain.restrict({0, false, problem.max_warehouses});
  return domain;
}

void Domain::restrict(CountBound bound) {
  for (CountBound& known : counts) {
    if (known.group != bound.group || known.at_least != bound.at_least) continue;
    known.count =
        bound.at_least ? std::max(known.count, bound.count) : std::min(known.count, bound.count);
    return;
  }
  counts.push_back(bound);
}

void Domain::build(const FlatProblem& problem, int candidate) {
  const char was_allowed = allowed[candidate];
  close(problem, problem.site_of(candidate));
  allowed[candidate] = was_allowed;
  must_open[problem.site_of(candidate)] = 1;
}

void Domain::close(const FlatProblem& problem, int site) {
  for (const int candidate : problem.sites[site].candidates()) allowed[candidate] = 0;
}

int Domain::choices_at(const FlatProblem& problem, int site) const {
  int count = 0;
  for (const int candidate : problem.sites[site].candidates()) count += allowed[candidate];
  return count;
}

bool Domain::propagate(const FlatProblem& problem) {
  for (bool changed = true; changed;) {
    changed = false;
    for (int site = 0; site < problem.site_count(); ++site) {
      if (must_open[site] && choices_at(problem, site) == 0) return false;
    }
    for (const CountBound& bound : counts) {
      const CandidateGroup& group = problem.groups[bound.group];
      const auto [least, most] = count_range(problem, *this, group);
      const int slack = bound.at_least ? most - bound.count : bound.count - least;
      if (slack < 0) return false;
      if (slack == 0) changed = enforce_count(problem, *this, group, bound.at_least) || changed;
    }
    if (!enforce_covering(problem, *this, changed)) return false;
    changed = break_symmetry(problem, *this) || changed;
  }
  return true;
}

std::optional<WarehouseSet> Domain::only_set(const FlatProblem& problem) const {
  WarehouseSet set;
  for (int candidate = 0; candidate < problem.candidate_count(); ++candidate) {
    if (!allowed[candidate]) continue;
    if (!is_built(problem, candidate)) return std::nullopt;
    set.push_back(candidate);
  }
  return set;
}

std::pair<int, int> count_range(const FlatProblem& problem, const Domain& domain,
                                const CandidateGroup& group) {
  std::pair<int, int> range{0, 0};
  for_each_site_in(problem, domain, group, [&](int, auto, bool possible, bool sure) {
    range.first += sure ? 1 : 0;
    range.second += possible ? 1 : 0;
  });
  return range;
}

}  // namespace redoubt::optimize::exact
