#include "optimize/result.hpp"

#include <algorithm>
#include <array>

#include "optimize/method.hpp"
#include "optimize/options.hpp"

namespace redoubt::optimize {

std::string_view status_name(Status status) {
  constexpr std::array<std::string_view, 5> names{"optimal", "time_limit", "interrupted",
                                                  "infeasible", "heuristic"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view method_name(Method method) {
  constexpr std::array<std::string_view, 5> names{"exact", "lm", "rlm", "rlm-star", "two-stage"};
  return names.at(static_cast<std::size_t>(method));
}

std::string search_conditions(const Options& options) {
  const bool n_minus_1 = options.capacity == CapacityRule::n_minus_1;
  if (!options.keep) return n_minus_1 ? "keep n-1" : "";
  return n_minus_1 ? "have the given warehouses and keep n-1" : "have the given warehouses";
}

std::optional<double> Result::gap() const {
  if (!objective) return std::nullopt;
  return *objective > 0 ? std::max(0.0, (*objective - bound) / *objective) : 0.0;
}

}  // namespace redoubt::optimize
