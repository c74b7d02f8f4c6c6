#pragma once

#include <optional>
#include <string_view>

#include "common/io/scenario/table.hpp"
#include "common/scenario_data.hpp"

// The words that planners and other network design tools use for a site's status.

namespace redoubt::io {

/// Nothing for a word that is unknown, or could mean either of two statuses, as "active" could.
std::optional<SiteStatus> status_in(std::string_view text);

/// Why a cell is not a status, and whether it resembles a status word. Empty for a valid status.
Misfit status_misfit(std::string_view text);

/// Notes how each synonym of open, closed or optional is read. Refuses "Include", a synonym of
/// open, if no site is optional or blank, since it may then only mean "part of the study".
void check_status_words(const Table& sites, Problems& problems);

}  // namespace redoubt::io
