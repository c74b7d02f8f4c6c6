#include "simulate/design_role.hpp"

#include <algorithm>
#include <array>

#include "common/io/names.hpp"

namespace redoubt::simulate {
namespace {

/// A role's name in files, and its label for readers.
struct RoleNames {
  DesignRole role;
  std::string_view name;
  std::string_view label;
};

constexpr std::array<RoleNames, 5> role_names{{
    {DesignRole::none, "", ""},
    {DesignRole::cheapest, "cheapest", "Cheapest by formula"},
    {DesignRole::recommended, "recommended", "Recommended"},
    {DesignRole::today, "today", "Today"},
    {DesignRole::reassigned, "reassigned", "Today, reassigned"},
}};

}  // namespace

std::string_view role_name(DesignRole role) {
  return role_names.at(static_cast<std::size_t>(role)).name;
}
std::string_view role_label(DesignRole role) {
  return role_names.at(static_cast<std::size_t>(role)).label;
}

DesignRole role_named(std::string_view name) {
  const auto found = std::ranges::find(role_names, name, &RoleNames::name);
  return found != role_names.end() ? found->role : DesignRole::none;
}

DesignRole role_of_label(std::string_view label) {
  const std::string key = name_key(label);
  for (const RoleNames& one : role_names) {
    if (key == name_key(one.label)) return one.role;
  }
  if (key == "baseline") return DesignRole::today;
  return key == "reassigned" ? DesignRole::reassigned : DesignRole::none;
}

}  // namespace redoubt::simulate
