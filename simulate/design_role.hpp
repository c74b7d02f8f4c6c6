#pragma once

#include <string_view>

namespace redoubt::simulate {

/// What a design stands for in a study.
enum class DesignRole {
  none,
  cheapest,  ///< By formula.
  recommended,
  today,
  reassigned,  ///< Today's warehouses with better assignments.
};

/// The role's name in JSON and result files: the name of the enumerator, and empty for `none`.
std::string_view role_name(DesignRole role);
/// The inverse of `role_name`. An unknown name gives `none`.
DesignRole role_named(std::string_view name);

/// What summaries and reports call the design.
std::string_view role_label(DesignRole role);
/// The role that a label such as "Recommended" or "baseline" names, ignoring case; else `none`. It
/// serves designs that have only a label, such as a folder's name or one in an older result file.
DesignRole role_of_label(std::string_view label);

}  // namespace redoubt::simulate
