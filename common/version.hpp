#pragma once

#include <string_view>

namespace redoubt {

/// The program's version, such as "1.2.3".
std::string_view version();

}  // namespace redoubt
