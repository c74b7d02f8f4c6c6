#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "common/hash.hpp"
#include "common/io/names.hpp"
#include "common/io/scenario/draft.hpp"
#include "common/io/scenario/plausibility.hpp"
#include "common/io/table/units.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

void read_products(Draft& draft) {
  auto table = draft.tables.open({.name = "products",
                                  .required = {Field::product},
                                  .optional = {Field::transport_rate, Field::shortage_cost},
                                  .added = {{Field::capacity_use, &bounds::positive}}});
  auto& products = draft.data.products;
  while (table && table->next()) {
    Product product{"", table->number(Field::transport_rate, bounds::amount),
                    table->number(Field::shortage_cost, bounds::amount),
                    table->number(Field::capacity_use, bounds::positive).value_or(1)};
    if (products.empty() && table->text(Field::product).empty()) {
      draft.products.add("");
    } else if (auto name = table->define(Field::product, draft.products)) {
      draft.remember_totals_label(*table, *name);
      product.name = std::move(*name);
    } else {
      continue;
    }
    products.push_back(std::move(product));
    table->check_limit(products.size(), limits::products, "products");
  }
  if (table && !table->intact()) draft.products.mark_incomplete();
  if (table && table->intact() &&
      !(table->has(Field::transport_rate) && table->has(Field::shortage_cost))) {
    std::vector<std::string> unused = table->unused_figures();
    std::erase_if(unused,
                  [](const std::string& heading) { return !suggests_cost(name_key(heading)); });
    if (!unused.empty()) {
      draft.problems.warn(table->title(),
                          fmt::format("the figures under {} are not used; a product has only a "
                                      "transport_rate, a shortage_cost and a capacity_use",
                                      quoted_list(unused)));
    }
  }
  if (products.size() > 1 && products.front().name.empty()) {
    draft.problems.add(table->title(), "the first product has no name");
  }
}

/// The product of a demand that names none; nothing if there are several to choose from.
std::optional<ProductId> only_product(Draft& draft) {
  if (draft.data.products.empty())
    draft.data.products.push_back({draft.products.names()[draft.products.add("")]});
  if (draft.data.products.size() > 1) return std::nullopt;
  return ProductId(0);
}

Branch read_branch_rules(Table& table) {
  return {.location = table.location(),
          .shortage_cost = table.number(Field::shortage_cost, bounds::amount),
          .max_distance = table.number(Field::max_distance, bounds::amount)};
}

void note_fixed_part(const Table& table, Field field, BranchId branch,
                     std::vector<FixedPart>& parts) {
  if (const auto site = table.text(field); !site.empty())
    parts.push_back({branch, std::string(site), table.place(field)});
}

void read_branches(Draft& draft, const std::optional<Table>& orders) {
  const bool demand_elsewhere = orders.has_value();
  auto table = draft.tables.require({.name = "branches",
                                     .required = {Field::branch},
                                     .optional = {Field::latitude, Field::longitude, Field::demand},
                                     .added = {{Field::shortage_cost, &bounds::amount},
                                               {Field::max_distance, &bounds::amount},
                                               {Field::fixed_primary},
                                               {Field::fixed_backup}}});
  if (table) draft.check_distance_unit(*table, Field::max_distance);
  ScenarioData& data = draft.data;
  bool demand_here = false;
  std::vector<std::string> left_blank;
  std::string first_blank;
  while (table && table->next()) {
    auto name = table->define(Field::branch, draft.branches);
    Branch branch = read_branch_rules(*table);
    const auto demand = table->number(Field::demand, bounds::amount);
    const bool blank = table->text(Field::demand).empty();
    demand_here = demand_here || !blank;
    if (!name) continue;
    const BranchId id(data.branches.size());
    note_fixed_part(*table, Field::fixed_primary, id, draft.fixed_primaries);
    note_fixed_part(*table, Field::fixed_backup, id, draft.fixed_backups);
    if (!demand_elsewhere) {
      data.demands.push_back({id, ProductId(0), demand.value_or(0)});
      if (blank && table->has(Field::demand)) {
        if (left_blank.empty()) first_blank = table->place(Field::demand);
        left_blank.push_back(*name);
      }
    }
    branch.name = std::move(*name);
    data.branches.push_back(std::move(branch));
    draft.branch_rows.add(*table);
    table->check_limit(data.branches.size(), limits::branches, "branches");
  }
  if (!left_blank.empty())
    draft.problems.warn(first_blank, "is blank, so " + without_demand("branch", left_blank));
  if (table && !demand_elsewhere) draft.remember_unit(*table, Field::demand);
  if (!table || !table->intact()) {
    draft.branches.mark_incomplete();
  } else if (data.branches.empty()) {
    draft.problems.add(table->title(), "lists no branches");
  } else if (demand_elsewhere) {
    if (demand_here)
      draft.problems.warn(table->title(), "its demand column is replaced by " + orders->title());
  } else if (!demand_here) {
    draft.problems.add(table->title(), "gives no demand, and there is no demand table");
  } else if (!only_product(draft)) {
    draft.problems.add(table->title(),
                       "its demand is for one product, but several are listed; give demand by "
                       "product in the demand table");
  }
}

/// "tyers" for "tyres", but not "item-2" for "item-1", nor "B" for "A".
bool looks_misspelt(std::string_view name, std::string_view known) {
  std::string letters = name_key(name);
  std::string known_letters = name_key(known);
  if (letters.size() < 5 || edit_distance(letters, known_letters) > 1) return false;
  for (std::string* text : {&letters, &known_letters}) {
    std::erase_if(*text, is_digit);
    if (text->size() > 2 && !is_letter(text->end()[-2])) text->pop_back();
  }
  return letters != known_letters;
}

/// A product need not be listed in the products table, so a new name adds one.
std::optional<ProductId> ordered_product(Draft& draft, Table& table,
                                         const std::vector<std::string>& listed) {
  const std::string_view text = table.text(Field::product);
  if (const auto known = draft.products.find(text)) return ProductId(*known);
  if (text.empty()) {
    if (listed.size() == draft.data.products.size() && only_product(draft)) return ProductId(0);
    draft.problems.add(table.place(Field::product), "is blank, but products are named elsewhere");
    return std::nullopt;
  }
  if (draft.products.find("")) {
    table.reject(Field::product, "names a product, but earlier rows leave it blank");
    return std::nullopt;
  }
  auto name = table.define(Field::product, draft.products);
  if (!name) return std::nullopt;
  if (const auto nearest = draft.problems.full() ? std::nullopt : nearest_name(*name, listed)) {
    if (looks_misspelt(*name, *nearest)) {
      table.reject(Field::product, "is not in the products table" + suggestion(*name, {*nearest}));
    }
  }
  draft.remember_totals_label(table, *name);
  draft.data.products.push_back({std::move(*name)});
  table.check_limit(draft.data.products.size(), limits::products, "products");
  return ProductId(draft.data.products.size() - 1);
}

/// Sums order lines by branch and product. Misses of the cache decide the speed of reading them, so
/// each sum lies in an open-addressed table beside its key, and a product's branches side by side.
class DemandSums {
 public:
  explicit DemandSums(std::size_t branches) : branches_(branches) {}

  double& at(BranchId branch, ProductId product) {
    if (2 * order_.size() >= slots_.size()) grow();
    const std::uint64_t key = product.value() * branches_ + branch.value();
    Slot& slot = slot_of(key);
    if (slot.key == vacant) slot.key = order_.emplace_back(key);
    return slot.sum;
  }
  std::size_t size() const { return order_.size(); }

  /// In the order of their first lines.
  IndexedVector<DemandId, Demand> demands() {
    IndexedVector<DemandId, Demand> all;
    for (const std::uint64_t key : order_)
      all.push_back({BranchId(key % branches_), ProductId(key / branches_), slot_of(key).sum});
    return all;
  }

 private:
  static constexpr std::uint64_t vacant = UINT64_MAX;
  struct Slot {
    std::uint64_t key = vacant;
    double sum = 0;
  };

  Slot& slot_of(std::uint64_t key) {
    for (std::uint64_t at = key;; at += mix_bits(key) | 1) {
      Slot& slot = slots_[at & (slots_.size() - 1)];
      if (slot.key == key || slot.key == vacant) return slot;
    }
  }

  void grow() {
    for (const Slot& old :
         std::exchange(slots_, std::vector<Slot>(std::max<std::size_t>(64, 2 * slots_.size())))) {
      if (old.key != vacant) slot_of(old.key) = old;
    }
  }

  std::uint64_t branches_;
  std::vector<Slot> slots_;
  std::vector<std::uint64_t> order_;
};

void tell_idle_branches(Draft& draft, const Table& orders) {
  IndexedVector<BranchId, bool> ordering(draft.data.branches.size(), false);
  for (const Demand& demand : draft.data.demands) {
    if (demand.quantity > 0) ordering[demand.branch] = true;
  }
  std::vector<std::string> idle;
  for (const BranchId branch : ordering.ids()) {
    if (!ordering[branch]) idle.push_back(draft.data.branches[branch].name);
  }
  if (!idle.empty()) draft.problems.warn(orders.title(), without_demand("branch", idle));
}

void add_up_orders(Draft& draft, Table& table) {
  auto& demands = draft.data.demands;
  const std::vector<std::string> listed = draft.products.names();
  const std::size_t known_problems = draft.problems.count();
  DemandSums sums(draft.data.branches.size());
  while (table.next()) {
    const auto branch = table.find<BranchId>(Field::branch, draft.branches);
    const auto quantity = table.required_number(Field::demand, bounds::amount);
    if (!branch) continue;
    const auto product = ordered_product(draft, table, listed);
    if (!product || !quantity) continue;
    double& sum = sums.at(*branch, *product);
    table.adds_to(sum);
    if ((sum += *quantity) > limits::amount)
      table.reject(Field::demand, "brings the sum for its branch above 1e30");
    table.check_limit(sums.size(), limits::demands, "distinct demands");
  }
  demands = sums.demands();
  if (!table.intact() || !draft.branches.complete()) {
    draft.products.mark_incomplete();
  } else if (demands.empty() && draft.problems.count() == known_problems) {
    draft.problems.add(table.title(), "lists no demand");
  } else if (draft.problems.count() == known_problems) {
    tell_idle_branches(draft, table);
  }
  draft.remember_unit(table, Field::demand);
}

}  // namespace

void read_demand(Draft& draft) {
  read_products(draft);
  auto orders = draft.tables.open(
      {"demand", {Field::branch, Field::demand}, {Field::product}, {}, "orders sales forecast"});
  read_branches(draft, orders);
  if (orders) add_up_orders(draft, *orders);
  only_product(draft);
}

}  // namespace redoubt::io
