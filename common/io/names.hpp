#pragma once

#include "common/io/spelling.hpp"
#include "common/scenario.hpp"

namespace redoubt {

/// The site with this name or alias (see `name_key`). Throws InputError if there is none.
SiteId find_site(const Scenario& scenario, std::string_view name);

}  // namespace redoubt
