#include "optimize/method.hpp"

#include <array>

namespace redoubt::optimize {

std::string_view method_name(Method method) {
  constexpr std::array<std::string_view, 5> names{"exact", "lm", "rlm", "rlm-star", "two-stage"};
  return names.at(static_cast<std::size_t>(method));
}

}  // namespace redoubt::optimize
