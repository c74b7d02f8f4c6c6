#pragma once

#include "common/io/spelling.hpp"
#include "common/scenario.hpp"

namespace redoubt {

/// The site that the user means. Throws InputError, with a suggestion, if there is none.
SiteId find_site(const Scenario& scenario, std::string_view name);

}  // namespace redoubt
