#include "optimize/models/build_columns.hpp"

#include <fmt/core.h>

#include "common/errors.hpp"
#include "common/format.hpp"

namespace redoubt::optimize {

BuildColumns::BuildColumns(const CompiledProblem& problem, const ModelNames& names,
                           mip::LinearModel& model, double price)
    : columns_(problem.choices.size()) {
  const SiteChoices& choices = problem.choices;
  mip::Terms everywhere;
  for (const SiteId site : choices.ids()) {
    for (const SizeId size : choices[site].sizes) {
      const Warehouse warehouse{site, size};
      mip::Column column = mip::binary(price * problem.candidate(warehouse).fixed_cost);
      if (choices[site].forced == size) column.lower = 1;
      const double capacity =
          std::min(problem.candidate(warehouse).capacity, problem.total_quantity());
      columns_[site].push_back(
          {warehouse, model.add_column(column, names("build", warehouse)), capacity});
    }
    if (choices[site].must_open && !choices[site].forced) {
      model.add_row(built(site, 1), mip::Sense::equal, 1, names("one_size", site));
    } else if (!choices[site].must_open && price * choices[site].closing_cost != 0) {
      const int closed = model.add_column(mip::continuous(price * choices[site].closing_cost, 1),
                                          names("close", site));
      model.add_row(joined(built(site, 1), {{closed, 1}}), mip::Sense::equal, 1,
                    names("one_size", site));
    } else if (columns_[site].size() > 1) {
      model.add_row(built(site, 1), mip::Sense::at_most, 1, names("one_size", site));
    }
    append(everywhere, built(site, 1));
  }
  if (const auto limit = problem.max_warehouses) {
    model.add_row(everywhere, mip::Sense::at_most, static_cast<double>(*limit),
                  names("max_warehouses"));
  }
  if (const auto least = problem.stated_min_warehouses) {
    model.add_row(everywhere, mip::Sense::at_least, static_cast<double>(*least),
                  names("min_warehouses"));
  }
}

mip::Terms BuildColumns::built(SiteId site, double factor) const {
  mip::Terms terms;
  for (const BuildColumn& build : columns_[site]) terms.push_back({build.column, factor});
  return terms;
}

mip::Terms BuildColumns::capacity(SiteId site, double factor) const {
  mip::Terms terms;
  for (const BuildColumn& build : columns_[site]) {
    terms.push_back({build.column, factor * build.capacity});
  }
  return terms;
}

std::vector<Warehouse> BuildColumns::warehouses(std::span<const double> values) const {
  std::vector<Warehouse> chosen;
  for (const auto& site : columns_) {
    for (const BuildColumn& build : site) {
      if (values[build.column] > 0.5) chosen.push_back(build.warehouse);
    }
  }
  return chosen;
}

void SideConstraints::add_primary(int column, Warehouse warehouse, DemandId demand, Roles roles) {
  const double quantity = problem_.quantity(demand);
  if (problem_.candidate(warehouse).min_throughput > 0)
    own_[warehouse].push_back({column, quantity});
  for (int level = 0; level < roles.levels_missed; ++level)
    far_[level].push_back({column, quantity * problem_.units(demand)});
}

void SideConstraints::write(const BuildColumns& builds, const ModelNames& names,
                            mip::LinearModel& model) {
  for (const SiteId site : problem_.choices.ids()) {
    for (const auto& [warehouse, column, capacity] : builds.at(site)) {
      const double least = problem_.candidate(warehouse).min_throughput;
      if (least == 0) continue;
      model.add_row(joined(own_[warehouse], {{column, -least}}), mip::Sense::at_least, 0,
                    names("min_throughput", warehouse));
    }
  }
  for (std::size_t level = 0; level < far_.size(); ++level) {
    if (far_[level].empty()) continue;
    model.add_row(far_[level], mip::Sense::at_most, problem_.max_far_units[level],
                  names(fmt::format("service_{}", level + 1)));
  }
}

void require_buildable(std::string_view model, double coefficients) {
  constexpr double most = 1e8;
  if (coefficients <= most) return;
  throw InputError(
      fmt::format("{} of this scenario would have about {} coefficients, and the limit is {}; "
                  "`method=exact` needs no such model, unless it is exported",
                  model, format_amount(coefficients), format_amount(most)));
}

}  // namespace redoubt::optimize
