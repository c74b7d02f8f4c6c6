#include "simulate/sensitivity_figures.hpp"

#include <algorithm>

namespace redoubt::simulate {

double SensitivityFigures::share_building(std::size_t site) const {
  double answers = 0, building = 0;
  for (const SensitivityCase& one : cases) {
    answers += one.best_cost ? 1 : 0;
    building += std::ranges::count(one.sites, site) > 0 ? 1 : 0;
  }
  return answers > 0 ? building / answers : 0;
}

}  // namespace redoubt::simulate
