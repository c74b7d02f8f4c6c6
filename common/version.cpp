#include "common/version.hpp"

namespace redoubt {

std::string_view version() { return REDOUBT_VERSION; }

}  // namespace redoubt
