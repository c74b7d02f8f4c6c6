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

/// As in JSON and result files: the name of the enumerator, and empty for `none`.
std::string_view role_name(DesignRole role);
/// `none` for any other name.
DesignRole role_named(std::string_view name);

/// What summaries and reports call the design.
std::string_view role_label(DesignRole role);
/// For designs that have only a label, such as their folder's name or one in a file of the first
/// two formats: the role that it names, in any case.
DesignRole role_of_label(std::string_view label);

}  // namespace redoubt::simulate
