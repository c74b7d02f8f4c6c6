#include "optimize/models/compact_model.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace redoubt::optimize {
namespace {

using mip::Sense;
using mip::Terms;

Terms times(Terms terms, double factor) {
  for (mip::Term& term : terms) term.coefficient *= factor;
  return terms;
}

/// The primary shares of those sizes of a site that are equally likely to fail.
struct RiskGroup {
  Warehouse first;
  Terms primary;
};

/// The linear expressions for what one site does for one demand, as sums over its sizes.
struct SiteTerms {
  SiteId site;
  Roles roles;
  double risk_elsewhere = 0;  // the largest failure probability of a primary at another site
  Terms primary;
  Terms sent;      // each primary share times its failure probability
  Terms diverted;  ///< its probability of shipping as the backup
  std::map<double, RiskGroup> by_risk;
};

/// Builds a CompactModel. A name that begins with `less_` holds negated terms.
class CompactBuilder {
 public:
  CompactBuilder(const CompiledProblem& problem, Sourcing sourcing, CapacityRule rule,
                 CompactGoal goal, const ModelNames& names)
      : problem_(problem),
        single_(sourcing == Sourcing::single),
        n_minus_1_(rule == CapacityRule::n_minus_1),
        elastic_(goal == CompactGoal::extra_capacity),
        names_(names),
        builds_(problem, names, model_, elastic_ ? 0 : 1),
        own_(choices_.size()),
        less_extra_(choices_.size()) {}

  CompactModel build() && {
    for (const DemandId demand : problem_.demands) add_demand(demand);
    add_capacities();
    side_constraints_.write(builds_, names_, model_);
    if (n_minus_1_) add_single_failures();
    if (!elastic_) add_covers();
    return {std::move(model_), std::move(extra_capacity_)};
  }

 private:
  double quantity(DemandId demand) const { return problem_.quantity(demand); }
  /// A column for a share of a demand, which is binary under single sourcing.
  mip::Column share(double cost) const {
    return single_ ? mip::binary(cost) : mip::continuous(cost, 1);
  }

  /// Adds the columns and rows that choose the demand's primary and backup.
  void add_demand(DemandId demand) {
    std::vector<SiteTerms> by_site;
    for (const SiteId site : problem_.sites_reaching(demand))
      by_site.push_back({site, problem_.link(site, demand).roles});
    Terms primaries, diverted, sent;
    double max_failure_probability = 0;
    for (SiteTerms& at_site : by_site) {
      add_site(at_site, demand, by_site);
      append(primaries, at_site.primary);
      append(diverted, at_site.diverted);
      append(sent, at_site.sent);
      if (!at_site.by_risk.empty())
        max_failure_probability =
            std::max(max_failure_probability, at_site.by_risk.rbegin()->first);
    }
    model_.add_row(primaries, Sense::equal, 1, names_("one_primary", demand));
    if (problem_.needs_backup(demand)) require_a_backup(by_site, demand);
    if (n_minus_1_) return add_pairs(by_site, demand);
    if (max_failure_probability == 0) return;
    Terms unserved;
    if (!problem_.needs_backup(demand))
      unserved = {
          {model_.add_column(mip::continuous(shortage(demand)), names_("unserved", demand)), 1}};
    append(diverted, unserved);
    model_.add_row(joined(diverted, times(sent, -1)), Sense::equal, 0, names_("diverts", demand));
    if (single_) return add_one_backup(by_site, unserved, max_failure_probability, demand);
    add_shared_backups(by_site, diverted, demand);
  }

  /// The objective's cost for leaving the whole demand unserved.
  double shortage(DemandId demand) const {
    return elastic_ ? 0 : quantity(demand) * problem_.shortage_cost(demand);
  }

  /// Adds the site's columns u and r for the demand, and the rows that tie them to its being built.
  void add_site(SiteTerms& at_site, DemandId demand, const std::vector<SiteTerms>& all) {
    for (const SiteTerms& other : all) {
      if (other.site == at_site.site || !other.roles.primary || !at_site.roles.backup) continue;
      at_site.risk_elsewhere =
          std::max(at_site.risk_elsewhere, problem_.failure_probability(other.site));
    }
    const double transport = problem_.transport(at_site.site, demand);
    for (const BuildColumn& build : builds_.at(at_site.site)) {
      const Warehouse warehouse = build.warehouse;
      const double unit_cost = transport + problem_.operating(warehouse, demand);
      const double cost = elastic_ ? 0 : quantity(demand) * unit_cost;
      Terms use;
      if (at_site.roles.primary) {
        const double risk = problem_.candidate(warehouse).failure_probability;
        const int primary =
            model_.add_column(share((1 - risk) * cost), names_("primary", warehouse, demand));
        RiskGroup& group = at_site.by_risk.try_emplace(risk, RiskGroup{warehouse}).first->second;
        for (Terms* terms : {&at_site.primary, &group.primary, &use})
          terms->push_back({primary, 1});
        at_site.sent.push_back({primary, risk});
        loads_[warehouse].push_back({primary, quantity(demand)});
        side_constraints_.add_primary(primary, warehouse, demand, at_site.roles);
      }
      use.push_back({build.column, -1});
      if (at_site.risk_elsewhere > 0) {
        const int diverted =
            model_.add_column(mip::continuous(cost), names_("diverted", warehouse, demand));
        at_site.diverted.push_back({diverted, 1});
        loads_[warehouse].push_back({diverted, quantity(demand)});
        use.push_back({diverted, 1 / at_site.risk_elsewhere});
      }
      if (use.size() > 1)
        model_.add_row(use, Sense::at_most, 0, names_("if_built", warehouse, demand));
    }
  }

  /// Requires a built site that may back up the demand, even where its primary never fails.
  void require_a_backup(const std::vector<SiteTerms>& by_site, DemandId demand) {
    std::vector<SiteId> sites;
    Terms built, own;  // the sites that may back up, and their primary shares
    for (const SiteTerms& at_site : by_site) {
      if (!at_site.roles.backup) continue;
      sites.push_back(at_site.site);
      append(built, builds_.built(at_site.site, 1));
      append(own, at_site.primary);
    }
    if (sites.size() < by_site.size()) {
      model_.add_row(joined(built, times(own, -1)), Sense::at_least, 1,
                     names_("another_warehouse", demand));
    } else if (lane_sets_.insert(sites).second) {
      model_.add_row(built, Sense::at_least, 2, names_("two_warehouses", demand));
    }
  }

  /// Adds the row that lets the site be the demand's primary or its backup, but not both, and only
  /// if the site is built. `backup` is the site's share as the backup.
  void require_one_role(const SiteTerms& at_site, const Terms& backup, DemandId demand) {
    model_.add_row(joined(at_site.primary, backup, builds_.built(at_site.site, -1)), Sense::at_most,
                   0, names_("one_role", at_site.site, demand));
  }

  /// Adds a binary for each site that may back up the demand, and lets only the chosen site ship
  /// diverted demand. Exactly one site is chosen, unless the backup is optional: `unserved` then
  /// holds the chance that the demand goes unserved, which must be 0 if a site is chosen.
  void add_one_backup(const std::vector<SiteTerms>& by_site, const Terms& unserved,
                      double max_failure_probability, DemandId demand) {
    Terms backups;
    for (const SiteTerms& at_site : by_site) {
      if (!at_site.roles.backup) continue;
      const int backup = model_.add_column(mip::binary(), names_("backup", at_site.site, demand));
      backups.push_back({backup, 1});
      require_one_role(at_site, {{backup, 1}}, demand);
      if (at_site.diverted.empty()) continue;
      model_.add_row(joined(at_site.diverted, {{backup, -at_site.risk_elsewhere}}), Sense::at_most,
                     0, names_("if_backup", at_site.site, demand));
    }
    append(backups, times(unserved, 1 / max_failure_probability));
    model_.add_row(backups, unserved.empty() ? Sense::equal : Sense::at_most, 1,
                   names_("one_backup", demand));
  }

  /// Under split sourcing, adds rows so that no site ships more as a backup than the other sites
  /// divert. That is exactly what it takes to give each primary share a backup at another site.
  void add_shared_backups(const std::vector<SiteTerms>& by_site, const Terms& diverted,
                          DemandId demand) {
    const Terms less_risk{{model_.add_column(mip::continuous(), names_("risk", demand)), -1}};
    model_.add_row(joined(diverted, less_risk), Sense::equal, 0, names_("sums_risk", demand));
    for (const SiteTerms& at_site : by_site) {
      model_.add_row(joined(at_site.sent, at_site.diverted, less_risk), Sense::at_most, 0,
                     names_("from_others", at_site.site, demand));
    }
  }

  /// Under n-1, adds a column for each pair of a primary and a backup that the demand may have.
  void add_pairs(const std::vector<SiteTerms>& by_site, DemandId demand) {
    std::vector<Terms> as_backup(by_site.size());
    std::vector<Terms> less_taken(by_site.size());
    for (const SiteTerms& primary : by_site) {
      for (const auto& [risk, group] : primary.by_risk) {
        const auto name = [&, first = group.first](std::string_view kind, auto... rest) {
          return primary.by_risk.size() == 1 ? names_(kind, first.site, rest..., demand)
                                             : names_(kind, first, rest..., demand);
        };
        Terms less_pairs;
        if (!problem_.needs_backup(demand))
          less_pairs = {{model_.add_column(share(risk * shortage(demand)), name("alone")), -1}};
        for (std::size_t k = 0; k < by_site.size(); ++k) {
          const SiteId backup = by_site[k].site;
          if (backup == primary.site || !by_site[k].roles.backup) continue;
          const int pair = model_.add_column(share(0), name("pair", backup));
          less_pairs.push_back({pair, -1});
          as_backup[k].push_back({pair, 1});
          less_taken[k].push_back({pair, -risk});
          moved_[{primary.site, backup}].push_back({pair, quantity(demand)});
        }
        model_.add_row(joined(group.primary, less_pairs), Sense::equal, 0, name("paired"));
      }
      append(own_[primary.site], times(primary.primary, quantity(demand)));
    }
    for (std::size_t k = 0; k < by_site.size(); ++k) {
      require_one_role(by_site[k], as_backup[k], demand);
      if (by_site[k].diverted.empty()) continue;
      model_.add_row(joined(by_site[k].diverted, less_taken[k]), Sense::equal, 0,
                     names_("takes", by_site[k].site, demand));
    }
  }

  void add_capacities() {
    for (const SiteId site : choices_.ids()) {
      for (const auto& [warehouse, column, capacity] : builds_.at(site)) {
        if (elastic_) {
          const int extra = model_.add_column(mip::continuous(1), names_("extra", warehouse));
          extra_capacity_.emplace_back(warehouse, extra);
          less_extra_[site] = {{extra, -1}};
        }
        model_.add_row(joined(loads_[warehouse], {{column, -capacity}}, less_extra_[site]),
                       Sense::at_most, 0, names_("capacity", warehouse));
      }
    }
  }

  /// Under n-1, adds rows so that each backup has room for all that any one primary diverts to it.
  void add_single_failures() {
    IndexedVector<SiteId, Terms> less_spare(choices_.size());
    for (const SiteId site : choices_.ids()) {
      if (own_[site].empty() && (!problem_.roles_differ || builds_.at(site).empty())) continue;
      const int spare = model_.add_column(mip::continuous(), names_("spare", site));
      less_spare[site] = {{spare, -1}};
      const Terms less_room = joined(builds_.capacity(site, -1), less_extra_[site]);
      model_.add_row(joined(own_[site], {{spare, 1}}, less_room), Sense::at_most, 0,
                     names_("leaves_spare", site));
    }
    for (const auto& [pair, moved] : moved_) {
      model_.add_row(joined(moved, less_spare[pair.second]), Sense::at_most, 0,
                     names_("absorbs", pair.first, pair.second));
    }
  }

  /// Adds rows that make the total capacity cover the demand, under n-1 also without any one site.
  /// They follow from the other rows, but give a solver strong cuts.
  void add_covers() {
    const auto add_cover = [&](std::optional<SiteId> failed, std::string name) {
      Terms capacity;
      for (const SiteId site : choices_.ids()) {
        if (site != failed) append(capacity, builds_.capacity(site, 1));
      }
      model_.add_row(capacity, Sense::at_least, problem_.total_quantity(), std::move(name));
    };
    add_cover(std::nullopt, names_("cover"));
    if (problem_.optional_backups) return;
    for (const SiteId site : choices_.ids()) {
      if (!own_[site].empty()) add_cover(site, names_("cover_without", site));
    }
  }

  const CompiledProblem& problem_;
  const SiteChoices& choices_ = problem_.choices;
  bool single_;
  bool n_minus_1_;
  bool elastic_;
  const ModelNames& names_;
  mip::LinearModel model_;
  BuildColumns builds_;
  SideConstraints side_constraints_{problem_};
  std::map<Warehouse, Terms> loads_;
  IndexedVector<SiteId, Terms> own_;                  // only under n-1
  std::map<std::pair<SiteId, SiteId>, Terms> moved_;  // by primary and backup
  IndexedVector<SiteId, Terms> less_extra_;
  std::set<std::vector<SiteId>> lane_sets_;
  std::vector<std::pair<Warehouse, int>> extra_capacity_;
};

}  // namespace

double compact_coefficients(const CompiledProblem& problem, CapacityRule capacity) {
  const double per_pair = capacity == CapacityRule::n_minus_1 ? 4 : 0;
  return count_over_lanes(
      problem, [&](double sizes, double sites) { return 12 * sizes + per_pair * sites; });
}

CompactModel compact_model(const CompiledProblem& problem, Sourcing sourcing, CapacityRule capacity,
                           CompactGoal goal, const ModelNames& names) {
  require_buildable("the compact model", compact_coefficients(problem, capacity));
  return CompactBuilder(problem, sourcing, capacity, goal, names).build();
}

}  // namespace redoubt::optimize
