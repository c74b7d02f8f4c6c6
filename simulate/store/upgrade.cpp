// Files from before notices had kinds and designs had roles.

#include <fmt/core.h>

#include "common/format.hpp"
#include "simulate/store/layout.hpp"

namespace redoubt::simulate {
namespace {

/// The price of the existing buildings that the design closes, and of the area that it gives up.
double price_given_up(const Results& results) {
  double price = 0;
  if (!results.network) return price;
  for (const ExistingRow& row : results.network->existing)
    price +=
        std::max(0.0, row.outlay - (row.warehouse ? results.warehouses[*row.warehouse].outlay : 0));
  return price;
}

}  // namespace

void upgrade_older_results(Results& results) {
  for (Check& check : results.validation.checks) {
    for (std::size_t w = 0; w < results.warehouses.size() && !check.warehouse; ++w) {
      if (check.name == "load " + results.warehouse_name(w)) check.warehouse = w;
    }
  }
  results.role = role_of_label(results.label);
  if (const double price = price_given_up(results); price > 0) {
    results.notices.push_back(
        {NoticeKind::outdated_results,
         fmt::format("These results are from an earlier version, which counted the price of "
                     "buildings that already stand, {} in all, as saved where they close or "
                     "shrink. The costs are too low, and the advice may be wrong, so run it again.",
                     format_amount(price)),
         std::nullopt, false});
  }
}

}  // namespace redoubt::simulate
