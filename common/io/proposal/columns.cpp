// Which column of each table is what.

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "common/io/names.hpp"
#include "common/io/proposal/cues.hpp"
#include "common/io/proposal/roles.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

using Column = const ColumnProfile*;

/// More products or customers than these make the model large, and tell it little more.
constexpr std::size_t most_products_kept = 10;
constexpr std::size_t most_customers_kept = 5000;

constexpr std::array place_fields{Field::latitude, Field::longitude, Field::postal_code,
                                  Field::city,     Field::country,   Field::region};

int cue_of(Column column, Field field) { return column != nullptr ? cue_in(*column, field) : 0; }

/// The column that scores highest and above 0, among those that `role` has not taken.
template <class Score>
Column best_free(const Role& role, Score score) {
  Column best = nullptr;
  double most = 0;
  for (const ColumnProfile& column : role.table->columns) {
    const auto is_it = [&](const auto& entry) { return entry.second == &column; };
    const double own = std::ranges::any_of(role.columns, is_it) ? 0 : score(column);
    if (own > most) best = &column;
    most = std::max(most, own);
  }
  return best;
}

Column best_for(const Role& role, Field field) {
  return best_free(role, [&](const ColumnProfile& column) { return cue_in(column, field); });
}

template <class Fields = std::initializer_list<Field>>
void take(Role& role, const Fields& fields) {
  for (const Field field : fields) {
    if (const Column column = best_for(role, field)) role.columns[field] = column;
  }
}

/// A column of dates, unless its heading says that it counts something longer.
void take_dates(Role& role) {
  take(role, {Field::date});
  const Column date = role[Field::date];
  const bool is_vague = cue_of(date, Field::date) < firm_cue;
  const auto heads = [&](Field field) { return cue_of(date, field) > 0; };
  const auto has = [&](Field field) { return has_cue(*role.table, field); };
  if (date != nullptr && !heads(Field::month) &&
      !(is_vague && (heads(Field::week) || heads(Field::quarter) ||
                     (heads(Field::year) && (has(Field::week) || has(Field::quarter)))))) {
    return;
  }
  role.columns.erase(Field::date);
  for (const Field field : {Field::month, Field::week, Field::quarter}) {
    take(role, {field});
    if (role[field] != nullptr) break;
  }
  take(role, {Field::year});
}

bool makes_many_branches(const ColumnProfile& customers, const ColumnProfile& towns) {
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  for (std::size_t row = 0; row < towns.cells.size(); ++row) {
    if (!towns.cells[row].empty()) pairs.emplace(customers.cells[row], towns.cells[row]);
  }
  return pairs.size() >
         std::min(most_customers_kept, 2 * std::max(customers.values.size(), towns.values.size()));
}

class ColumnChooser {
 public:
  ColumnChooser(Cast& roles, Proposal& proposal) : roles_(roles), proposal_(proposal) {}

  void choose_all() {
    for (auto& [name, role] : roles_) choose_for(name, role);
  }

 private:
  const TableProfile* table_for(const std::string& name) const { return table_in(roles_, name); }

  /// The column that refers to a table of things, or else says that it does.
  Column reference(const Role& role, Field field, const std::string& listing) const {
    const TableProfile* list = table_for(listing);
    return best_free(role, [&](const ColumnProfile& column) {
      const int cue = cue_in(column, field);
      const double id_first = cue > 0 && cue_in(column, Field::name) > 0 ? -10 : 0;
      return 200 * listed_in(column, list == role.table ? nullptr : list) + cue + id_first;
    });
  }

  void choose_keys(Role& role, Field field) {
    const auto is_referred_to = [&](const ColumnProfile& keys) {
      return std::ranges::any_of(roles_, [&](const auto& entry) {
        const TableProfile& other = *entry.second.table;
        return &other != role.table && !is_among(entry.first, "sites branches") &&
               std::ranges::any_of(other.columns, [&](const ColumnProfile& column) {
                 return listed_in(column, keys) > 0;
               });
      });
    };
    if (const Column name = best_for(role, Field::name)) role.columns[field] = name;
    const Column id = best_free(role, [&](const ColumnProfile& column) {
      if (!may_name(column) || !column.is_unique()) return 0;
      const int cue = cue_in(column, field) + cue_in(column, Field::id) / 2;
      const bool last_resort = role[field] == nullptr && role[Field::city] == nullptr;
      return (is_referred_to(column) ? 300 : 0) + cue + (last_resort ? 1 : 0);
    });
    if (id != nullptr) role.columns[role[field] != nullptr ? Field::id : field] = id;
    if (role[field] == nullptr && role[Field::city] != nullptr)
      role.columns[field] = role[Field::city];
    const Column key = role[field];
    for (std::size_t k = 0;
         key != nullptr && k < key->cells.size() && key->cells.size() <= key->filled + 3; ++k) {
      if (key->cells[k].empty()) role.skip_rows.push_back(role.table->rows[k]);
    }
  }

  void choose_order_columns(Role& role) {
    const bool listed = table_for("branches") != nullptr;
    take(role, {Field::demand});
    take_dates(role);
    if (!listed) take(role, place_fields);
    Column customer = reference(role, Field::branch, "branches");
    if (!listed && role[Field::city] != nullptr && customer != nullptr &&
        makes_many_branches(*customer, *role[Field::city])) {
      proposal_.decided.push_back(fmt::format(
          "Each town is one branch, since {} would make too many.", in_quotes(customer->heading)));
      customer = role.columns[Field::id] = role.columns[Field::name] = nullptr;
    }
    role.columns[Field::branch] = customer != nullptr ? customer : role[Field::city];
    if (role[Field::branch] == nullptr) role.columns.erase(Field::branch);
    const Column name = best_for(role, Field::branch);
    if (!listed && customer != nullptr && cue_of(name, Field::name) > 0)
      role.columns[Field::name] = name;
    const Column product = reference(role, Field::product, "products");
    if (product == nullptr) return;
    const bool kept =
        product->values.size() <= most_products_kept || table_for("products") != nullptr;
    role.columns[Field::product] = kept ? product : nullptr;
    if (kept) return;
    proposal_.decided.push_back(
        fmt::format("The products under {} are added up, since there are over {}.",
                    in_quotes(product->heading), most_products_kept));
  }

  void choose_pair_columns(const std::string& name, Role& role) {
    take(role, {name == "distances" ? Field::distance : Field::cost});
    const auto choose = [&](Field field, Field cue, const std::string& listing) {
      if (const Column column = reference(role, cue, listing)) role.columns[field] = column;
    };
    if (name == "inbound") {
      choose(Field::source, Field::source, "sources");
      return choose(Field::receiving_site, Field::site, "sites");
    }
    choose(Field::site, Field::site, "sites");
    choose(Field::branch, Field::branch, "branches");
    // Of two ends, the one without a cue is the other.
    for (const Field end : {Field::site, Field::branch}) {
      const Column rest =
          best_free(role, [](const ColumnProfile& column) { return may_name(column) ? 1 : 0; });
      if (role[end] == nullptr && rest != nullptr) role.columns[end] = rest;
    }
  }

  void choose_for(const std::string& name, Role& role) {
    if (name == "sites" || name == "branches") take(role, place_fields);
    if (name == "sites") {
      take(role,
           {Field::capacity, Field::operating_cost, Field::failure_probability, Field::fixed_cost});
      choose_keys(role, Field::site);
    } else if (name == "branches") {
      if (table_for("demand") == nullptr) take(role, {Field::demand});
      choose_keys(role, Field::branch);
    } else if (name == "products") {
      choose_keys(role, Field::product);
    } else if (name == "demand") {
      choose_order_columns(role);
    } else if (is_among(name, "lanes distances inbound") && !role.matrix) {
      choose_pair_columns(name, role);
    }
    for (const auto& [field, column] : role.columns) {
      if (column == nullptr || !is_numeric(field)) continue;
      const int cue = cue_in(*column, field);
      const Column rival = best_for(role, field);
      const bool is_plain = column->words.size() == 1 && cue_of(rival, field) < firm_cue;
      if (cue >= firm_cue && (rival == nullptr || is_plain)) continue;
      proposal_.undecided.push_back(
          fmt::format("Is {} the {} in {}? It was the likeliest column{}.",
                      in_quotes(column->heading), field_name(field), role.table->title,
                      rival != nullptr ? ", before " + in_quotes(rival->heading) : ""));
    }
  }

  Cast& roles_;
  Proposal& proposal_;
};

}  // namespace

void choose_columns(Cast& roles, Proposal& proposal) {
  ColumnChooser(roles, proposal).choose_all();
}

}  // namespace redoubt::io
