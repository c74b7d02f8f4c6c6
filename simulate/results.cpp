#include "simulate/results.hpp"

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
  return by_gravity(std::move(notices));
}

}  // namespace redoubt::simulate
