// Chooses the column for each field of the tables that `init --data` has recognized.

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "common/io/names.hpp"
#include "common/io/proposal/plan.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

using Column = const ColumnProfile*;

/// Beyond these counts, products are added up and customers are merged by town. More of them would
/// make the model large and hardly more accurate.
constexpr std::size_t max_products_kept = 10;
constexpr std::size_t max_customers_kept = 5000;

constexpr std::initializer_list<Field> place_fields{Field::latitude,    Field::longitude,
                                                    Field::postal_code, Field::city,
                                                    Field::country,     Field::region};

/// The first column with the highest score among those that `role` does not use yet; null unless
/// that score is positive.
template <class Score>
Column best_unused(const Role& role, Score score) {
  Column best = nullptr;
  double highest = 0;
  for (const ColumnProfile& column : role.table->columns) {
    const auto is_it = [&](const auto& entry) { return entry.second == &column; };
    const double own = std::ranges::any_of(role.columns, is_it) ? 0 : score(column);
    if (own > highest) best = &column;
    highest = std::max(highest, own);
  }
  return best;
}

Column best_unused(const Role& role, Field field) {
  return best_unused(role, [&](const ColumnProfile& column) { return column.score(field); });
}

/// Assigns `column` to `field`, unless `column` is null.
void use_column(Role& role, Field field, Column column) {
  if (column != nullptr) role.columns[field] = column;
}

/// Gives each field in turn its best unused column, if it has one.
void choose_best(Role& role, std::initializer_list<Field> fields) {
  for (const Field field : fields) use_column(role, field, best_unused(role, field));
}

/// Chooses a column of days if there is one, or else of months, weeks or quarters, and of years.
void choose_date_columns(Role& role) {
  if (const Column date = best_unused(role, Field::date)) {
    const bool divides_years =
        role.table->may_have(Field::week) || role.table->may_have(Field::quarter);
    const bool may_be_longer = date->may_be_any({Field::week, Field::quarter}) ||
                               (date->may_be(Field::year) && divides_years);
    if (!date->may_be(Field::month) &&
        (date->score(Field::date) >= confident_score || !may_be_longer))
      return use_column(role, Field::date, date);
  }
  for (const Field field : {Field::month, Field::week, Field::quarter}) {
    choose_best(role, {field});
    if (role.has(field)) break;
  }
  choose_best(role, {Field::year});
}

/// Whether one branch for each pair of a customer and a town would be too many.
bool makes_many_branches(const ColumnProfile& customers, const ColumnProfile& towns) {
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  for (std::size_t row = 0; row < towns.cells.size(); ++row) {
    if (!towns.cells[row].empty()) pairs.emplace(customers.cells[row], towns.cells[row]);
  }
  return pairs.size() >
         std::min(max_customers_kept, 2 * std::max(customers.values.size(), towns.values.size()));
}

/// The unused column that best names sites, branches or the like, as `field` says. Sharing values
/// with the table called `listing` counts for more than the heading, and an id beats a name.
Column reference_column(const Plan& plan, const Role& role, Field field,
                        const std::string& listing) {
  const TableProfile* list = plan.table(listing);
  return best_unused(role, [&](const ColumnProfile& column) {
    const double share = list != nullptr && list != role.table ? share_listed(column, *list) : 0;
    const bool is_name = column.may_be(field) && column.may_be(Field::name);
    return 200 * share + column.score(field) - (is_name ? 10 : 0);
  });
}

/// Chooses the name and id columns of a table of sites, branches or products. If at most three rows
/// have no name, they are marked to be skipped.
void choose_key_columns(const Plan& plan, Role& role, Field field) {
  const auto is_referred_to = [&](const ColumnProfile& keys) {
    const auto refers = [&](const ColumnProfile& column) { return share_listed(column, keys) > 0; };
    return std::ranges::any_of(plan.roles, [&](const auto& entry) {
      return entry.second.table != role.table && !is_among(entry.first, "sites branches") &&
             std::ranges::any_of(entry.second.table->columns, refers);
    });
  };
  use_column(role, field, best_unused(role, Field::name));
  const bool any_will_do = !role.has(field) && !role.has(Field::city);
  const Column id = best_unused(role, [&](const ColumnProfile& column) {
    if (!may_hold_names(column) || !column.is_unique()) return 0;
    const int heading = column.score(field) + column.score(Field::id) / 2;
    return (is_referred_to(column) ? 300 : 0) + heading + (any_will_do ? 1 : 0);
  });
  use_column(role, role.has(field) ? Field::id : field, id);
  if (!role.has(field)) use_column(role, field, role[Field::city]);

  // A few rows without a name are most likely notes or totals.
  const Column key = role[field];
  if (key == nullptr || key->cells.size() > key->filled + 3) return;
  for (std::size_t k = 0; k < key->cells.size(); ++k) {
    if (key->cells[k].empty()) role.skip_rows.push_back(role.table->rows[k]);
  }
}

void choose_order_columns(Plan& plan, Role& role) {
  const bool gives_branches = !plan.roles.contains("branches");
  choose_best(role, {Field::demand});
  choose_date_columns(role);
  if (gives_branches) choose_best(role, place_fields);
  const Column town = role[Field::city];
  Column customer = reference_column(plan, role, Field::branch, "branches");
  if (town != nullptr && customer != nullptr && makes_many_branches(*customer, *town)) {
    plan.proposal.decided.push_back(fmt::format(
        "Each town is one branch, since {} would make too many.", in_quotes(customer->heading)));
    customer = role.columns[Field::id] = role.columns[Field::name] = nullptr;
  }
  use_column(role, Field::branch, customer != nullptr ? customer : town);
  const Column name = best_unused(role, Field::branch);
  if (gives_branches && customer != nullptr && name != nullptr && name->may_be(Field::name))
    role.columns[Field::name] = name;
  const Column product = reference_column(plan, role, Field::product, "products");
  use_column(role, Field::product, product);
  if (product == nullptr || product->values.size() <= max_products_kept ||
      plan.roles.contains("products"))
    return;
  role.columns[Field::product] = nullptr;
  plan.proposal.decided.push_back(
      fmt::format("The products under {} are added up, since there are over {}.",
                  in_quotes(product->heading), max_products_kept));
}

void choose_pair_columns(const Plan& plan, Role& role, const std::string& name) {
  choose_best(role, {name == "distances" ? Field::distance : Field::cost});
  if (name == "inbound") {
    use_column(role, Field::source, reference_column(plan, role, Field::source, "sources"));
    use_column(role, Field::receiving_site, reference_column(plan, role, Field::site, "sites"));
    return;
  }
  use_column(role, Field::site, reference_column(plan, role, Field::site, "sites"));
  use_column(role, Field::branch, reference_column(plan, role, Field::branch, "branches"));
  // An end that was not recognized gets the first column of names that is left.
  for (const Field end : {Field::site, Field::branch}) {
    if (!role.has(end)) use_column(role, end, best_unused(role, may_hold_names));
  }
}

/// Adds a question for each column of figures if its heading is vague or another column may fit.
void ask_about_doubtful_columns(const Role& role, Proposal& proposal) {
  for (const auto& [field, column] : role.columns) {
    if (column == nullptr || !is_numeric(field)) continue;
    const Column rival = best_unused(role, field);
    const bool is_unrivalled =
        rival == nullptr || (column->words.size() == 1 && rival->score(field) < confident_score);
    if (column->score(field) >= confident_score && is_unrivalled) continue;
    proposal.undecided.push_back(
        fmt::format("Is {} the {} in {}? It was the likeliest column{}.",
                    in_quotes(column->heading), field_name(field), role.table->title,
                    rival != nullptr ? ", before " + in_quotes(rival->heading) : ""));
  }
}

}  // namespace

void plan_columns(Plan& plan) {
  for (auto& [name, role] : plan.roles) {
    if (name == "sites" || name == "branches") choose_best(role, place_fields);
    if (name == "sites") {
      choose_best(role, {Field::capacity, Field::operating_cost, Field::failure_probability,
                         Field::fixed_cost});
      choose_key_columns(plan, role, Field::site);
    } else if (name == "branches") {
      if (!plan.roles.contains("demand")) choose_best(role, {Field::demand});
      choose_key_columns(plan, role, Field::branch);
    } else if (name == "products") {
      choose_key_columns(plan, role, Field::product);
    } else if (name == "demand") {
      choose_order_columns(plan, role);
    } else if (is_among(name, "lanes distances inbound") && !role.matrix) {
      choose_pair_columns(plan, role, name);
    }
    ask_about_doubtful_columns(role, plan.proposal);
  }
}

}  // namespace redoubt::io
