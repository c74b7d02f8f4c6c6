#include "common/io/scenario/orders/read_orders.hpp"

#include <fmt/core.h>

#include "common/io/names.hpp"

namespace redoubt::io {

BranchesFromOrders::BranchesFromOrders(ScenarioBuilder& builder, Table& orders)
    : builder_(builder), orders_(orders) {
  for (const Field field : {Field::branch, Field::id, Field::city, Field::region, Field::country,
                            Field::postal_code, Field::latitude, Field::longitude}) {
    // Without a file of them, postal codes would only split a town.
    const bool idle = field == Field::postal_code && builder.raw.postal_codes.empty();
    if (orders.has(field) && !idle) fields_.push_back(field);
  }
}

std::optional<BranchId> BranchesFromOrders::find() {
  spelling_.clear();
  for (const Field field : fields_) spelling_.append(orders_.text(field)) += '\0';
  if (const auto known = by_spelling_.find(spelling_); known != by_spelling_.end())
    return known->second;
  const auto branch = find_by_meaning();
  if (branch && by_spelling_.size() < 2 * limits::branches)
    by_spelling_.emplace(spelling_, *branch);
  return branch;
}

std::optional<BranchId> BranchesFromOrders::find_by_meaning() {
  NameIndex fresh("branch");
  const auto key = orders_.define(Field::branch, fresh);
  const auto location = orders_.location();
  if (!key) return std::nullopt;
  RowIdentity identity{*key, std::string(orders_.text(Field::id)),
                       address_in(orders_, orders_.current())};
  const bool is_town =
      orders_.header().column(Field::city) == orders_.header().column(Field::branch);
  const std::string customer = !identity.id.empty() ? name_key(identity.id)
                               : is_town            ? place_key(*key)
                                                    : name_key(*key);
  if (const std::string name = clean_name(orders_.text(Field::name)); name_fault(name).empty()) {
    if (identity.id.empty()) identity.id = *key;
    identity.name = name;
  }
  Address parts = identity.address.key();
  if (builder_.raw.postal_codes.empty()) parts.postal_code.clear();
  std::string place = parts.text();
  if (location) place += fmt::format(" {} {}", location->latitude, location->longitude);

  // A return often names no place, and then goes with its customer's only one.
  auto& branches = builder_.data.branches;
  std::vector<BranchId>& places = by_customer_[customer];
  if (places.size() == 1 && place.empty()) return places[0];
  const bool completes = places.size() == 1 && !branches[places[0]].location &&
                         identities_[places[0].value()].address == Address{};
  const auto [entry, is_new] = by_meaning_.emplace(
      (customer + '\0').append(place), completes ? places[0] : BranchId(branches.size()));
  const BranchId branch = entry->second;
  if (!is_new) return branch;
  if (!completes) {
    places.push_back(branch);
    branches.push_back({});
    identities_.emplace_back();
    builder_.branch_rows.add(orders_);
    orders_.check_limit(branches.size(), limits::branches, "branches");
  }
  branches[branch].location = location;
  identities_[branch.value()] = std::move(identity);
  return branch;
}

void BranchesFromOrders::finish() {
  const std::vector<std::string> names = distinct_names(identities_);
  std::unordered_map<std::string, std::size_t> uses;
  Aliases aliases;
  for (const BranchId branch : builder_.data.branches.ids()) {
    auto& [own, id, address] = identities_[branch.value()];
    const std::string stem = clean_name(names[branch.value()]);
    std::string name = stem;
    while (builder_.branches.find(name)) name = fmt::format("{} ({})", stem, ++uses[stem] + 1);
    builder_.data.branches[branch].name = name;
    builder_.branches.add(name);
    if (!id.empty()) aliases.emplace_back(id, branch.value());
    if (!orders_.has(Field::city)) address.city = own;
    builder_.branch_rows.addresses.push_back(std::move(address));
  }
  builder_.provenance.branches = add_aliases(builder_.branches, aliases);
  if (!orders_.intact()) builder_.branches.mark_incomplete();
  builder_.problems.note(orders_.title(), "gives the branches, since there is no table of them");
}

}  // namespace redoubt::io
