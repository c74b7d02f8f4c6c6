#include "optimize/models/paper_methods.hpp"

#include <algorithm>
#include <string>

namespace redoubt::optimize {

using mip::Sense;

/// Adds the paper's columns and rows, which are named by its letters and equation numbers.
class PaperModel::Builder {
 public:
  Builder(PaperModel& paper, const CompiledProblem& problem, Linearization kind,
          const ModelNames& names)
      : model_(paper.model_),
        builds_(paper.builds_),
        problem_(problem),
        kind_(kind),
        names_(names),
        loads_(problem.choices.size()) {
    for (const SiteId site : loads_.ids()) {
      worst_ = std::max(worst_, problem.failure_probability(site));
    }
  }

  /// Adds all columns and rows of one demand, and returns its primary and backup columns by site.
  DemandRoles add_demand(DemandId demand) {
    DemandRoles added{demand};
    mip::Terms primaries;
    mip::Terms backups;
    for (const SiteId site : problem_.sites_reaching(demand)) {
      added.roles.push_back(add_roles(site, demand));
      primaries.push_back({added.roles.back().primary, 1});
      backups.push_back({added.roles.back().backup, 1});
    }
    model_.add_row(primaries, Sense::equal, 1, names_("eq10_primary", demand));
    model_.add_row(backups, Sense::equal, 1, names_("eq10_backup", demand));
    for (const RoleColumns& roles : added.roles) add_shipments(roles, added);
    return added;
  }

  void add_capacities() {
    for (const SiteId site : loads_.ids()) {
      if (builds_.at(site).empty()) continue;
      model_.add_row(joined(loads_[site], builds_.capacity(site, -1)), Sense::at_most, 0,
                     names_("eq27", site));
    }
  }

 private:
  double quantity(DemandId demand) const { return problem_.quantity(demand); }
  double transport(SiteId site, DemandId demand) const {
    return quantity(demand) * problem_.transport(site, demand);
  }

  /// Adds the columns that make the site the demand's primary or backup, and rows (11) and (28).
  RoleColumns add_roles(SiteId site, DemandId demand) {
    const auto column = [](bool binary, double cost) {
      return binary ? mip::binary(cost) : mip::continuous(cost);
    };
    const double up = 1 - problem_.failure_probability(site);
    const int primary =
        model_.add_column(column(kind_ == Linearization::lm, up * transport(site, demand)),
                          names_("primary", site, demand));
    const int backup = model_.add_column(column(kind_ != Linearization::rlm_star, 0),
                                         names_("backup", site, demand));
    model_.add_row({{primary, 1}, {backup, 1}}, Sense::at_most, 1, names_("eq11", site, demand));
    model_.add_row(joined({{backup, 1}}, builds_.built(site, -1)), Sense::at_most, 0,
                   names_("eq28", site, demand));
    return {site, primary, backup};
  }

  /// Adds the columns that price one site's shipments of a demand: z for each role at each size, Q
  /// for the operating cost as a backup, and O for the transport cost as a backup.
  void add_shipments(const RoleColumns& roles, const DemandRoles& all) {
    const DemandId demand = all.demand;
    mip::Terms less_risk;  // minus (4), the chance that the primary, if elsewhere, is down
    for (const RoleColumns& other : all.roles) {
      if (other.site == roles.site) continue;
      less_risk.push_back({other.primary, -problem_.failure_probability(other.site)});
    }
    const double up = 1 - problem_.failure_probability(roles.site);
    for (const BuildColumn& build : builds_.at(roles.site)) {
      const double operating = quantity(demand) * problem_.operating(build.warehouse, demand);
      add_linearized_product("z1", build, roles.primary, up * operating, demand);
      const int sized_backup = add_linearized_product("z2", build, roles.backup, 0, demand);
      add_diverted("Q", "eq21", "eq22", sized_backup, less_risk, operating, build.warehouse,
                   demand);
    }
    const int diverted = add_diverted("O", "eq23", "eq24", roles.backup, less_risk,
                                      transport(roles.site, demand), roles.site, demand);
    append(loads_[roles.site], {{roles.primary, quantity(demand)}, {diverted, quantity(demand)}});
  }

  /// Adds and returns a column z that equals the product of the columns `build` and `role`.
  int add_linearized_product(const std::string& letter, const BuildColumn& build, int role,
                             double cost, DemandId demand) {
    const auto name = [&](const char* prefix) {
      return names_(prefix + letter, build.warehouse, demand);
    };
    const int z = model_.add_column(mip::continuous(cost), name(""));
    model_.add_row({{z, 1}, {build.column, -1}}, Sense::at_most, 0, name("eq15_"));
    model_.add_row({{z, 1}, {role, -1}}, Sense::at_most, 0, name("eq16_"));
    model_.add_row({{z, 1}, {build.column, -1}, {role, -1}}, Sense::at_least, -1, name("eq17_"));
    return z;
  }

  /// Adds and returns the paper's column Q or O: the column `backup` times the chance that the
  /// primary is down. `less_risk` is minus that chance. The strings name the column and its rows.
  template <class Place>
  int add_diverted(const char* letter, const char* if_backup_row, const std::string& risk_row,
                   int backup, const mip::Terms& less_risk, double cost, Place place,
                   DemandId demand) {
    const int column = model_.add_column(mip::continuous(cost), names_(letter, place, demand));
    const mip::Terms less_worst{{column, 1}, {backup, -worst_}};
    model_.add_row(less_worst, Sense::at_most, 0, names_(if_backup_row, place, demand));
    model_.add_row(joined(less_worst, less_risk), Sense::at_least, -worst_,
                   names_(risk_row + "_low", place, demand));
    model_.add_row(joined({{column, 1}}, less_risk), Sense::at_most, 0,
                   names_(risk_row + "_high", place, demand));
    return column;
  }

  mip::LinearModel& model_;
  const BuildColumns& builds_;
  const CompiledProblem& problem_;
  Linearization kind_;
  const ModelNames& names_;
  double worst_ = 0;  // P* of (20)
  IndexedVector<SiteId, mip::Terms> loads_;
};

PaperModel::PaperModel(const CompiledProblem& problem, Linearization kind,
                       const ModelNames& names) {
  require_buildable("the paper's model", count_over_lanes(problem, [](double sizes, double sites) {
                      return (sizes + 1) * (2 * sites + 14);
                    }));
  builds_ = BuildColumns(problem, names, model_);
  Builder builder(*this, problem, kind, names);
  for (const DemandId demand : problem.demands) demands_.push_back(builder.add_demand(demand));
  builder.add_capacities();
}

Design PaperModel::design(std::span<const double> values) const {
  constexpr double noise = 1e-9;
  Design design{warehouses(values), {}};
  for (const auto& [demand, roles] : demands_) {
    std::optional<SiteId> backup;
    double whole = 0;
    for (const RoleColumns& role : roles) {
      if (values[role.backup] > 0.5) backup = role.site;
      if (values[role.primary] > noise) whole += values[role.primary];
    }
    for (const RoleColumns& role : roles) {
      if (values[role.primary] <= noise) continue;
      design.assignments.push_back({demand, role.site, backup, values[role.primary] / whole});
    }
  }
  return design;
}

}  // namespace redoubt::optimize
