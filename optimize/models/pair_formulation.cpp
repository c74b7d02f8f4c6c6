#include "optimize/models/pair_formulation.hpp"

#include <map>

namespace redoubt::optimize {

mip::LinearModel pair_formulation(const CompiledProblem& problem, Sourcing sourcing,
                                  CapacityRule capacity, const ModelNames& names) {
  using mip::Sense;
  require_buildable("the pair model", count_over_lanes(problem, [](double sizes, double sites) {
                      return 6 * sizes * sizes * sites;
                    }));
  mip::LinearModel model;
  const BuildColumns builds(problem, names, model);
  struct CandidateLoads {  // the terms of one candidate's capacity rows
    mip::Terms own, diverted;
    std::map<SiteId, mip::Terms> while_down;
  };
  std::map<Warehouse, CandidateLoads> loads;
  SideConstraints side_constraints(problem);
  for (const DemandId demand : problem.demands) {
    std::vector<BuildColumn> near;
    std::vector<Warehouse> backups;
    for (const SiteId site : problem.sites_reaching(demand)) {
      near.insert(near.end(), builds.at(site).begin(), builds.at(site).end());
      if (!problem.link(site, demand).roles.backup) continue;
      for (const BuildColumn& build : builds.at(site)) backups.push_back(build.warehouse);
    }
    const double quantity = problem.quantity(demand);
    mip::Terms all;
    std::map<Warehouse, mip::Terms> roles;
    for (const BuildColumn& first : near) {
      const Warehouse primary = first.warehouse;
      const Roles allowed = problem.link(primary.site, demand).roles;
      if (!allowed.primary) continue;
      const double down = problem.candidate(primary).failure_probability;
      const auto add_pair = [&](double backup_cost, std::string name) {
        const double cost =
            quantity * ((1 - down) * problem.unit_cost(primary, demand) + down * backup_cost);
        const int pair =
            model.add_column({cost, 0, 1, sourcing == Sourcing::single}, std::move(name));
        all.push_back({pair, 1});
        roles[primary].push_back({pair, 1});
        loads[primary].own.push_back({pair, quantity});
        side_constraints.add_primary(pair, primary, demand, allowed);
        return pair;
      };
      if (!problem.needs_backup(demand))
        add_pair(problem.shortage_cost(demand), names("alone", primary, demand));
      for (const Warehouse backup : backups) {
        if (primary.site == backup.site) continue;
        const int pair =
            add_pair(problem.unit_cost(backup, demand), names("pair", primary, backup, demand));
        roles[backup].push_back({pair, 1});
        loads[backup].diverted.push_back({pair, down * quantity});
        if (capacity == CapacityRule::n_minus_1)
          loads[backup].while_down[primary.site].push_back({pair, quantity});
      }
    }
    model.add_row(all, Sense::equal, 1, names("one_pair", demand));
    for (const auto& [warehouse, column, room] : near)
      model.add_row(joined(roles[warehouse], {{column, -1}}), Sense::at_most, 0,
                    names("if_built", warehouse, demand));
  }
  side_constraints.write(builds, names, model);
  mip::Terms all_capacity;
  for (const SiteId site : problem.choices.ids()) {
    append(all_capacity, builds.capacity(site, 1));
    for (const auto& [warehouse, column, room] : builds.at(site)) {
      const CandidateLoads& load = loads[warehouse];
      const int spare = model.add_column(mip::continuous(), names("spare", warehouse));
      model.add_row(joined(load.own, {{spare, 1}, {column, -room}}), Sense::at_most, 0,
                    names("leaves_spare", warehouse));
      model.add_row(joined(load.diverted, {{spare, -1}}), Sense::at_most, 0,
                    names("capacity", warehouse));
      for (const auto& [down, moved] : load.while_down)
        model.add_row(joined(moved, {{spare, -1}}), Sense::at_most, 0,
                      names("absorbs", down, warehouse));
    }
  }
  model.add_row(all_capacity, Sense::at_least, problem.total_quantity(), names("cover"));
  return model;
}

}  // namespace redoubt::optimize
