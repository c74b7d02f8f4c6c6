// Decides which file or sheet is which table of the scenario.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/io/dates/date.hpp"
#include "common/io/names.hpp"
#include "common/io/proposal/plan.hpp"
#include "common/io/scenario/settings_sources.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

bool is_named_for(const TableProfile& table, Field field) {
  return keyword_score(words_in_heading(table.name), field) >= confident_score;
}

/// Whether the table has order lines, and not one row for each branch.
bool holds_orders(const TableProfile& table) {
  if (!table.may_have(Field::demand) || table.may_have(Field::capacity)) return false;
  const ColumnProfile* key =
      table.best_column(table.may_have(Field::branch) ? Field::branch : Field::city);
  const bool dated = table.surely_has(Field::date) || table.may_have(Field::year) ||
                     table.may_have(Field::week) || table.may_have(Field::quarter);
  if (key == nullptr) return dated;
  if (key->values.size() < key->filled && (dated || !key->is_unique())) return true;
  return table.surely_has(Field::product) ||
         (dated && table.surely_has(Field::demand) && !table.may_have(Field::latitude));
}

void leave_unused(Plan& plan, const TableProfile& table, std::string_view cause) {
  plan.proposal.undecided.push_back(fmt::format("{} is not used: {}.", table.title, cause));
}

/// Whether `test` holds for a column of any table other than `table`.
template <class Test>
bool any_column_outside(const Plan& plan, const TableProfile& table, Test test) {
  return std::ranges::any_of(plan.profiles, [&](const TableProfile& other) {
    return &other != &table && std::ranges::any_of(other.columns, test);
  });
}

/// Whether the table is a matrix: most of its columns of numbers are headed by names that another
/// table lists, or by names that differ only in their digits, such as "DC1" and "DC2".
bool is_matrix(const Plan& plan, const TableProfile& table) {
  std::size_t figures = 0, named = 0;
  std::map<std::string, std::size_t> stems;
  for (const ColumnProfile& column : table.columns) {
    if (2 * column.numbers < column.filled || column.filled == 0) continue;
    ++figures;
    const auto lists_heading = [&](const ColumnProfile& keys) {
      return may_hold_names(keys) && keys.values.contains(name_key(column.heading));
    };
    if (any_column_outside(plan, table, lists_heading)) ++named;
    std::string stem = column.heading;
    if (std::erase_if(stem, is_digit) > 0 && !may_hold_figures(column) &&
        parse_date(column.heading) == DateReadings{})
      ++stems[stem];
  }
  for (const auto& [stem, count] : stems) named = std::max(named, count);
  return named >= 2 && 2 * named > figures && figures + 3 >= table.columns.size() &&
         !table.may_have(Field::latitude);
}

void assign_role(Plan& plan, const std::string& name, const TableProfile& table) {
  if (plan.roles.try_emplace(name, Role{&table, {}, is_matrix(plan, table)}).second) return;
  leave_unused(
      plan, table,
      fmt::format("it looks like {}, but {} is that table", name, plan.table(name)->title));
}

/// Whether each row gives a cost or a distance for a pair, such as a site and a branch.
bool holds_pairs(const Plan& plan, const TableProfile& table) {
  const auto ends = std::ranges::count_if(table.columns, [&](const ColumnProfile& column) {
    const auto lists_it = [&](const ColumnProfile& keys) { return share_listed(column, keys) > 0; };
    return may_hold_names(column) && !column.is_unique() && !column.may_be(Field::product) &&
           (column.may_be_any({Field::site, Field::branch, Field::source}) ||
            any_column_outside(plan, table, lists_it));
  });
  return ends >= 2 && !table.may_have(Field::date) &&
         (table.may_have(Field::distance) ||
          (table.may_have(Field::cost) && !table.surely_has(Field::demand)));
}

/// Returns the `lists` that may hold sites or branches. Marks the rest as products or as unused.
std::vector<const TableProfile*> place_lists_among(Plan& plan,
                                                   const std::vector<const TableProfile*>& lists) {
  std::vector<const TableProfile*> places;
  for (const TableProfile* table : lists) {
    const auto is_about = [&](Field field) {
      return is_named_for(*table, field) || table->may_have(field);
    };
    const bool located = table->may_have(Field::latitude) || table->may_have(Field::city) ||
                         table->may_have(Field::postal_code);
    const bool known =
        is_about(Field::site) || is_about(Field::branch) || table->may_have(Field::demand);
    if (!known && is_about(Field::source) && (plan.roles.contains("sites") || lists.size() > 2)) {
      leave_unused(plan, *table, "it may be the table sources, which needs an inbound_rate");
    } else if (!known && !located && is_about(Field::product)) {
      assign_role(plan, "products", *table);
    } else if (!known && !located && !table->may_have(Field::capacity)) {
      leave_unused(plan, *table, "its headings do not say what it is");
    } else {
      places.push_back(table);
    }
  }
  return places;
}

/// Positive if the table looks like a list of sites, and negative for one of branches.
int site_score(const Plan& plan, const TableProfile& table) {
  const auto in_name = [&](Field field) { return is_named_for(table, field) ? 1 : 0; };
  const auto in_header = [&](Field field) { return table.surely_has(field) ? 1 : 0; };
  const auto names_its_rows = [&](const ColumnProfile& column) {
    return column.may_be(Field::branch) && share_listed(column, table) > 0;
  };
  const TableProfile* orders = plan.table("demand");
  const bool has_orders = orders != nullptr && std::ranges::any_of(orders->columns, names_its_rows);
  const int for_sites = 3 * in_name(Field::site) + 2 * in_header(Field::site) +
                        2 * in_header(Field::capacity) + 2 * in_header(Field::fixed_cost);
  const int for_branches = 3 * in_name(Field::demand) + 2 * in_name(Field::branch) +
                           2 * in_header(Field::branch) + 2 * in_header(Field::demand);
  return for_sites - for_branches - (has_orders ? 4 : 0);
}

/// Gives each of `lists` the role of sites, of branches, of both, or none.
void assign_places(Plan& plan, std::vector<const TableProfile*> lists) {
  std::map<const TableProfile*, int> scores;
  for (const TableProfile* table : lists) scores[table] = site_score(plan, *table);
  std::ranges::stable_sort(lists, std::greater(), [&](const TableProfile* table) {
    return std::pair(scores[table], -std::ssize(table->rows));
  });
  const TableProfile* orders = plan.table("demand");
  for (const TableProfile* table : lists) {
    const bool lacks_sites = !plan.roles.contains("sites");
    const bool lacks_demand = orders == nullptr && !plan.roles.contains("branches");
    if (table == lists.back() && lacks_demand && table->may_have(Field::demand)) {
      assign_role(plan, "branches", *table);
      if (lacks_sites &&
          (table->surely_has(Field::fixed_cost) || table->surely_has(Field::capacity)))
        assign_role(plan, "sites", *table);
    } else if (scores[table] > 0 || (scores[table] == 0 && lacks_sites)) {
      assign_role(plan, "sites", *table);
    } else if (orders != nullptr && orders->may_have(Field::city) &&
               !table->may_have(Field::city) && !table->may_have(Field::latitude)) {
      leave_unused(plan, *table, "it has no places, and the order lines do");
    } else {
      assign_role(plan, "branches", *table);
    }
  }
}

/// The table that a matrix is: "distances" if its name says so, "inbound" if its last heading is a
/// name in the table of lanes, and otherwise "lanes".
std::string matrix_role(const Plan& plan, const TableProfile& table) {
  if (keyword_score(words_in_heading(table.name), Field::distance) > 0) return "distances";
  const auto lists_heading = [&](const ColumnProfile& keys) {
    return keys.values.contains(name_key(table.columns.back().heading));
  };
  const TableProfile* lanes = plan.table("lanes");
  return lanes != nullptr && std::ranges::any_of(lanes->columns, lists_heading) ? "inbound"
                                                                                : "lanes";
}

}  // namespace

void plan_roles(Plan& plan) {
  std::vector<const TableProfile*> lists, pairs, matrices;
  for (const TableProfile& table : plan.profiles) {
    const auto known = std::ranges::find(scenario_tables(), heading_key(table.name), heading_key);
    if (table.rows.empty() || table.columns.empty()) {
      leave_unused(plan, table, "it has no rows under a header");
    } else if (known != scenario_tables().end() && !is_among(*known, "candidates places")) {
      assign_role(plan, *known, table);
    } else if (is_matrix(plan, table)) {
      matrices.push_back(&table);
    } else if (holds_pairs(plan, table)) {
      pairs.push_back(&table);
    } else if (holds_orders(table)) {
      assign_role(plan, "demand", table);
    } else {
      lists.push_back(&table);
    }
  }
  assign_places(plan, place_lists_among(plan, lists));
  for (const TableProfile* table : pairs) {
    const bool inbound = table->surely_has(Field::source) && table->surely_has(Field::site);
    if (table->may_have(Field::cost)) assign_role(plan, inbound ? "inbound" : "lanes", *table);
    if (table->may_have(Field::distance) && !inbound) assign_role(plan, "distances", *table);
  }
  // The widest matrix is the one of the lanes, since there are more branches than sites.
  std::ranges::stable_sort(matrices, std::greater(),
                           [](auto* table) { return table->columns.size(); });
  for (const TableProfile* table : matrices) assign_role(plan, matrix_role(plan, *table), *table);
}

}  // namespace redoubt::io
