// The demand table: order lines, with or without dates.

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "common/format.hpp"
#include "common/hash.hpp"
#include "common/io/names.hpp"
#include "common/io/scenario/orders/read_orders.hpp"
#include "common/io/scenario/plausibility.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// Whether `name` is a typo of `known`, as "tyers" is of "tyres". "item-2" is no typo of "item-1".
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

/// The current line's product. A new name adds a product, unless it looks like a typo of a name in
/// `listed`, the names of the products table.
std::optional<ProductId> ordered_product(ScenarioBuilder& builder, Table& table,
                                         const std::vector<std::string>& listed) {
  const std::string_view text = table.text(Field::product);
  if (const auto known = builder.products.find(text)) return ProductId(*known);
  if (text.empty()) {
    if (listed.size() == builder.data.products.size() && builder.only_product())
      return ProductId(0);
    builder.problems.add(table.place(Field::product), "is blank, but products are named elsewhere");
    return std::nullopt;
  }
  if (builder.products.find("")) {
    table.reject(Field::product, "names a product, but earlier rows leave it blank");
    return std::nullopt;
  }
  auto name = table.define(Field::product, builder.products);
  if (!name) return std::nullopt;
  const auto nearest = builder.problems.full() ? std::nullopt : nearest_name(*name, listed);
  if (nearest && looks_misspelt(*name, *nearest))
    table.reject(Field::product, "is not in the products table" + suggestion(*name, {*nearest}));
  builder.remember_totals_label(table, *name);
  builder.data.products.push_back({std::move(*name)});
  table.check_limit(builder.data.products.size(), limits::products, "products");
  return ProductId(builder.data.products.size() - 1);
}

/// Sums order lines by branch and product. Cache misses decide the speed, so this is an
/// open-addressed hash table that keeps each sum beside its key, and a product's branches together.
class DemandSums {
  static constexpr std::uint64_t vacant = (1ULL << 40) - 1;
  static_assert(limits::branches * (limits::products + 1) < vacant && limits::demands < 1U << 24);

 public:
  /// `branches` is an upper limit on the number of branches.
  explicit DemandSums(std::size_t branches) : branches_(branches) {}

  struct Slot {
    std::uint64_t key : 40 = vacant;
    std::uint64_t position : 24 = 0;  ///< Among the demands.
    double sum = 0;
  };

  /// Returns the demand's slot, adding it if it is new, and counts one more line for it.
  Slot& at(BranchId branch, ProductId product) {
    if (2 * order_.size() >= slots_.size()) grow();
    const std::uint64_t key = product.value() * branches_ + branch.value();
    Slot& slot = slot_of(key);
    if (slot.key == vacant) {
      slot.position = order_.size();
      slot.key = order_.emplace_back(key);
      lines_.push_back(0);
    }
    uncounted_.push_back(slot.position);
    if (uncounted_.size() == 256) count_lines();
    return slot;
  }
  std::size_t size() const { return order_.size(); }

  /// The summed demands, in the order of their first lines.
  IndexedVector<DemandId, Demand> demands() {
    IndexedVector<DemandId, Demand> all;
    for (const std::uint64_t key : order_)
      all.push_back({BranchId(key % branches_), ProductId(key / branches_), slot_of(key).sum});
    return all;
  }
  std::vector<LineCount> line_counts() {
    count_lines();
    std::vector<LineCount> all(order_.size());
    for (std::size_t k = 0; k < all.size(); ++k) all[k] = {lines_[k], slot_of(order_[k]).sum};
    return all;
  }

 private:
  /// Adds the lines in `uncounted_` to `lines_`. Doing so in batches lets cache misses overlap.
  void count_lines() {
    for (const std::uint64_t position : uncounted_) ++lines_[position];
    uncounted_.clear();
  }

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
  std::vector<std::uint64_t> order_, lines_, uncounted_;
};

void warn_of_branches_without_orders(ScenarioBuilder& builder, const Table& orders) {
  IndexedVector<BranchId, bool> ordering(builder.data.branches.size(), false);
  for (const Demand& demand : builder.data.demands) {
    if (demand.quantity > 0) ordering[demand.branch] = true;
  }
  std::vector<std::string> idle;
  for (const BranchId branch : ordering.ids()) {
    if (!ordering[branch]) idle.push_back(builder.data.branches[branch].name);
  }
  if (!idle.empty())
    builder.problems.notify(NoticeKind::no_demand, orders.title(), without_demand("branch", idle));
}

void zero_negative_demands(ScenarioBuilder& builder, const Table& orders) {
  std::vector<std::string> negative;
  for (Demand& demand : builder.data.demands) {
    if (demand.quantity >= 0) continue;
    const std::string& branch = builder.data.branches[demand.branch].name;
    const std::string& product = builder.data.products[demand.product].name;
    negative.push_back(product.empty() ? branch : fmt::format("{} ({})", branch, product));
    demand.quantity = 0;
  }
  if (negative.empty()) return;
  builder.problems.notify(
      NoticeKind::excess_returns, orders.title(),
      fmt::format("returns exceed orders for {}, whose demand is 0", quoted_list(negative)));
}

/// Whether the settings say that a column of dates is not to be used.
bool declines_dates(const ScenarioBuilder& builder) {
  const auto mapping = builder.tables.mappings().find("demand");
  return mapping != builder.tables.mappings().end() &&
         std::ranges::any_of(date_fields, [&](Field field) {
           const auto heading = mapping->second.columns.find(std::string(field_name(field)));
           return heading != mapping->second.columns.end() && heading->second.empty();
         });
}

}  // namespace

void read_orders(ScenarioBuilder& builder, Table& table, bool gives_branches) {
  const std::vector<std::string> listed = builder.products.names();
  const std::size_t known_problems = builder.problems.count();
  const auto period = builder.data.settings.period_days;
  if (!gives_branches) {
    table.know_names([&builder, products = listed.size()](Field field, std::string_view name) {
      return field == Field::product ? builder.products.find(name).value_or(products) < products
                                     : field == Field::branch && builder.branches.find(name);
    });
  }
  DateColumn dates(table, builder.raw.date_order);
  const bool dated = table.intact() && dates.field();
  std::optional<Days> span;
  std::optional<PeriodSums> by_period;
  // Periods start on the first day, which takes a pass of its own to find.
  if (dated && period) {
    dates.scan_all();
    span = dates.resolve(period, builder.problems);
    if (span) by_period.emplace(*span, *period);
  }
  std::optional<BranchesFromOrders> ordering;
  if (gives_branches) ordering.emplace(builder, table);
  DemandSums sums(gives_branches ? limits::branches : builder.data.branches.size());
  std::size_t returns = 0;
  while (table.next()) {
    std::optional<BranchId> branch;
    if (ordering) {
      branch = ordering->find();
    } else if (const auto position = find_listed(table, Field::branch, builder.branches)) {
      branch = BranchId(*position);
    }
    const auto quantity = table.required_number(Field::demand, bounds::order);
    if (!branch) continue;
    const auto product = ordered_product(builder, table, listed);
    if (!product || !quantity) continue;
    DemandSums::Slot& slot = sums.at(*branch, *product);
    table.set_group_sum(slot.sum);
    if ((slot.sum += *quantity) > limits::amount)
      table.reject(Field::demand, "brings the sum for its branch above 1e30");
    table.check_limit(sums.size(), limits::demands, "distinct demands");
    returns += *quantity < 0 ? 1 : 0;
    if (dated && !period) dates.scan();
    if (!by_period) continue;
    if (const auto days = dates.days()) by_period->add(slot.position, *days, *quantity);
  }
  if (ordering) ordering->finish();
  builder.data.demands = sums.demands();
  builder.demand_lines = sums.line_counts();
  if (returns > 0) builder.problems.note(table.title(), "nets out " + counted(returns, "return"));
  zero_negative_demands(builder, table);
  if (dated && !period) span = dates.resolve(period, builder.problems);
  if (table.intact() && !declines_dates(builder))
    warn_of_unused_dates(table, dates, builder.problems);
  reconcile_demand(builder, table, span ? average_over_span(builder, table, dates, *span) : 1);
  if (span) builder.provenance.history = DemandHistory{static_cast<std::size_t>(span->count())};
  if (by_period) builder.provenance.history = by_period->finish(builder, dates, table.title());
  if (!table.intact() || !builder.branches.complete()) {
    builder.products.mark_incomplete();
  } else if (builder.data.demands.empty() && builder.problems.count() == known_problems) {
    builder.problems.add(table.title(), "lists no demand");
  } else if (builder.problems.count() == known_problems) {
    warn_of_branches_without_orders(builder, table);
  }
  builder.remember_unit(table, Field::demand);
}

}  // namespace redoubt::io
