#include "simulate/results.hpp"

#include <algorithm>

#include "simulate/sensitivity_figures.hpp"

namespace redoubt::simulate {

DesignRole role_of(const Results& results) {
  const DesignRole named = role_of_label(results.label);
  return named != DesignRole::none ? named : results.role;
}

std::vector<Notice> notices_of(const Results& results) {
  std::vector<Notice> notices = results.notices;
  if (results.network) {
    for (const std::string& text : results.network->warnings)
      notices.push_back(notice_from_text(text));
  }
  for (const std::string& text : results.assumptions) notices.push_back(notice_from_text(text));
  return sorted_by_severity(std::move(notices));
}

double SensitivityFigures::share_building(std::size_t site) const {
  double answers = 0, building = 0;
  for (const SensitivityCase& one : cases) {
    answers += one.best_cost ? 1 : 0;
    building += std::ranges::count(one.sites, site) > 0 ? 1 : 0;
  }
  return answers > 0 ? building / answers : 0;
}

}  // namespace redoubt::simulate
