#include "common/io/scenario/draft.hpp"

namespace redoubt::io {

void read_lanes(Draft& draft) {
  auto table =
      draft.tables.open({"lanes", {Field::site, Field::branch, Field::cost}, {Field::product}});
  while (table && table->next()) {
    const bool general = table->text(Field::product).empty();
    const auto site = table->find<SiteId>(Field::site, draft.sites);
    const auto branch = table->find<BranchId>(Field::branch, draft.branches);
    const auto product =
        general ? std::nullopt : table->find<ProductId>(Field::product, draft.products);
    const auto cost = table->required_number(Field::cost, bounds::amount);
    if (site && branch && cost) draft.data.lanes.push_back({*site, *branch, product, *cost});
  }
}

}  // namespace redoubt::io
