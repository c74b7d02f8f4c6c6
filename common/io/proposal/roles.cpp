// Which file or sheet is which table.

#include "common/io/proposal/roles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/io/dates/date.hpp"
#include "common/io/names.hpp"
#include "common/io/proposal/cues.hpp"
#include "common/io/scenario/settings_sources.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

class Caster {
 public:
  Caster(const std::vector<TableProfile>& tables, Proposal& proposal)
      : tables_(tables), proposal_(proposal) {}

  Cast cast() {
    std::vector<const TableProfile*> lists, pairs, matrices;
    for (const TableProfile& table : tables_) {
      const auto known = std::ranges::find(scenario_tables(), heading_key(table.name), heading_key);
      if (table.rows.empty() || table.columns.empty()) {
        pass_over(table, "it has no rows under a header");
      } else if (known != scenario_tables().end() && !is_among(*known, "candidates places")) {
        give(*known, table);
      } else if (is_matrix(table)) {
        matrices.push_back(&table);
      } else if (holds_pairs(table)) {
        pairs.push_back(&table);
      } else if (holds_orders(table)) {
        give("demand", table);
      } else {
        lists.push_back(&table);
      }
    }
    cast_lists(lists);
    for (const TableProfile* table : pairs) cast_pairs(*table);
    std::ranges::stable_sort(matrices, std::greater(),
                             [](auto* table) { return table->columns.size(); });
    for (const TableProfile* table : matrices) cast_matrix(*table);
    return roles_;
  }

 private:
  const TableProfile* table_for(const std::string& name) const { return table_in(roles_, name); }

  void pass_over(const TableProfile& table, std::string_view cause) {
    proposal_.undecided.push_back(fmt::format("{} is not used: {}.", table.title, cause));
  }

  void give(const std::string& name, const TableProfile& table) {
    if (roles_.try_emplace(name, Role{&table, {}, is_matrix(table)}).second) return;
    pass_over(table,
              fmt::format("it looks like {}, but {} is that table", name, table_for(name)->title));
  }

  /// Headings over figures that are names elsewhere, or that differ only in their digits.
  bool is_matrix(const TableProfile& table) const {
    std::size_t figures = 0, named = 0;
    std::map<std::string, std::size_t> stems;
    for (const ColumnProfile& column : table.columns) {
      if (2 * column.numbers < column.filled || column.filled == 0) continue;
      ++figures;
      const auto lists_it = [&](const TableProfile& other) {
        return &other != &table &&
               std::ranges::any_of(other.columns, [&](const ColumnProfile& keys) {
                 return may_name(keys) && keys.values.contains(name_key(column.heading));
               });
      };
      named += std::ranges::any_of(tables_, lists_it) ? 1 : 0;
      std::string stem = column.heading;
      if (std::erase_if(stem, is_digit) > 0 && !is_figure(column) &&
          parse_date(column.heading) == DateReadings{})
        ++stems[stem];
    }
    for (const auto& [stem, count] : stems) named = std::max(named, count);
    return named >= 2 && 2 * named > figures && figures + 3 >= table.columns.size() &&
           !has_cue(table, Field::latitude);
  }

  /// Whether the column's values are listed in some other table.
  bool refers(const TableProfile& table, const ColumnProfile& column) const {
    return std::ranges::any_of(tables_, [&](const TableProfile& other) {
      return &other != &table && listed_in(column, &other) > 0;
    });
  }

  bool holds_pairs(const TableProfile& table) const {
    const auto ends = std::ranges::count_if(table.columns, [&](const ColumnProfile& column) {
      const auto cued = [&](Field field) { return cue_in(column, field) > 0; };
      return may_name(column) && !column.is_unique() && !cued(Field::product) &&
             (cued(Field::site) || cued(Field::branch) || cued(Field::source) ||
              refers(table, column));
    });
    return ends >= 2 && !has_cue(table, Field::date) &&
           (has_cue(table, Field::distance) ||
            (has_cue(table, Field::cost) && !has_cue(table, Field::demand, firm_cue)));
  }

  static bool holds_orders(const TableProfile& table) {
    if (!has_cue(table, Field::demand) || has_cue(table, Field::capacity)) return false;
    const ColumnProfile* key = best_column(table, Field::branch);
    if (key == nullptr) key = best_column(table, Field::city);
    const bool dated = has_cue(table, Field::date, firm_cue) || has_cue(table, Field::year) ||
                       has_cue(table, Field::week) || has_cue(table, Field::quarter);
    if (key == nullptr) return dated;
    if (key->values.size() < key->filled && (dated || !key->is_unique())) return true;
    return has_cue(table, Field::product, firm_cue) ||
           (dated && has_cue(table, Field::demand, firm_cue) && !has_cue(table, Field::latitude));
  }

  /// Above 0 for sites, and below for branches.
  int leaning(const TableProfile& table) const {
    const auto words = words_in_heading(table.name);
    const auto in_name = [&](Field field) { return cue_in(words, field) >= firm_cue ? 1 : 0; };
    const auto in_header = [&](Field field) { return has_cue(table, field, firm_cue) ? 1 : 0; };
    const TableProfile* orders = table_for("demand");
    const bool ordered_by =
        orders != nullptr && std::ranges::any_of(orders->columns, [&](const ColumnProfile& column) {
          return cue_in(column, Field::branch) > 0 && listed_in(column, &table) > 0;
        });
    return 3 * (in_name(Field::site) - in_name(Field::demand)) - 2 * in_name(Field::branch) +
           2 * (in_header(Field::site) + in_header(Field::capacity) +
                in_header(Field::fixed_cost)) -
           2 * (in_header(Field::branch) + in_header(Field::demand)) - (ordered_by ? 4 : 0);
  }

  void cast_lists(std::vector<const TableProfile*> lists) {
    std::erase_if(lists, [&](const TableProfile* table) {
      const auto cued = [&](Field field) { return has_cue(*table, field); };
      const auto is_about = [&](Field field) {
        return cue_in(words_in_heading(table->name), field) >= firm_cue || cued(field);
      };
      const bool placed = cued(Field::latitude) || cued(Field::city) || cued(Field::postal_code);
      const bool known = is_about(Field::site) || is_about(Field::branch) || cued(Field::demand);
      if (!known && is_about(Field::source) &&
          (table_for("sites") != nullptr || lists.size() > 2)) {
        pass_over(*table, "it may be the table sources, which needs an inbound_rate");
      } else if (!known && !placed && is_about(Field::product)) {
        give("products", *table);
      } else if (!known && !placed && !cued(Field::capacity)) {
        pass_over(*table, "its headings do not say what it is");
      } else {
        return false;
      }
      return true;
    });
    std::map<const TableProfile*, int> leanings;
    for (const TableProfile* table : lists) leanings[table] = leaning(*table);
    std::ranges::stable_sort(lists, std::greater(), [&](const TableProfile* table) {
      return std::pair(leanings[table], -std::ssize(table->rows));
    });
    for (const TableProfile* table : lists) {
      const bool has_demand = has_cue(*table, Field::demand);
      const bool lacks_demand = table_for("demand") == nullptr && table_for("branches") == nullptr;
      const bool is_last = table == lists.back();
      const bool has_costs = has_cue(*table, Field::fixed_cost, firm_cue) ||
                             has_cue(*table, Field::capacity, firm_cue);
      if (is_last && lacks_demand && has_demand) {
        give("branches", *table);
        if (has_costs && table_for("sites") == nullptr) give("sites", *table);
      } else if (const int lean = leanings[table];
                 lean > 0 || (lean == 0 && table_for("sites") == nullptr)) {
        give("sites", *table);
      } else if (table_for("demand") != nullptr && has_cue(*table_for("demand"), Field::city) &&
                 !has_cue(*table, Field::city) && !has_cue(*table, Field::latitude)) {
        pass_over(*table, "it has no places, and the order lines do");
      } else {
        give("branches", *table);
      }
    }
  }

  void cast_pairs(const TableProfile& table) {
    const bool inbound =
        has_cue(table, Field::source, firm_cue) && has_cue(table, Field::site, firm_cue);
    if (has_cue(table, Field::cost)) give(inbound ? "inbound" : "lanes", table);
    if (has_cue(table, Field::distance) && !inbound) give("distances", table);
  }

  /// The widest comes first. One whose headings are the sites of another leads to them.
  void cast_matrix(const TableProfile& table) {
    const auto words = words_in_heading(table.name);
    const TableProfile* lanes = table_for("lanes");
    const auto heads_site = [&](const ColumnProfile& keys) {
      return keys.values.contains(name_key(table.columns.back().heading));
    };
    if (cue_in(words, Field::distance) > 0) return give("distances", table);
    give(lanes != nullptr && std::ranges::any_of(lanes->columns, heads_site) ? "inbound" : "lanes",
         table);
  }

  const std::vector<TableProfile>& tables_;
  Proposal& proposal_;
  Cast roles_;
};

}  // namespace

Cast assign_roles(const std::vector<TableProfile>& tables, Proposal& proposal) {
  Cast roles = Caster(tables, proposal).cast();
  choose_columns(roles, proposal);
  return roles;
}

}  // namespace redoubt::io
