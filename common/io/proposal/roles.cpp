#include "common/io/proposal/roles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "common/format.hpp"
#include "common/io/dates/date.hpp"
#include "common/io/names.hpp"
#include "common/io/proposal/cues.hpp"
#include "common/io/scenario/settings_sources.hpp"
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

bool has_cue(const TableProfile& table, Field field, int least = 1) {
  return cue_of(best_for({&table}, field), field) >= least;
}

bool is_figure(const ColumnProfile& column) {
  return std::ranges::any_of(
      std::array{Field::demand, Field::capacity, Field::fixed_cost, Field::cost, Field::distance,
                 Field::latitude, Field::longitude, Field::operating_cost,
                 Field::failure_probability},
      [&](Field field) { return cue_in(column, field) > 0; });
}

/// Numbers match by chance, so they name things only under a heading that says so.
bool may_name(const ColumnProfile& column) {
  const auto cued = [&](Field field) { return cue_in(column, field) > 0; };
  return column.filled > 0 && !is_figure(column) && !cued(Field::date) &&
         (!column.is_numeric() ||
          std::ranges::any_of(std::array{Field::site, Field::branch, Field::id, Field::name},
                              cued));
}

/// The share of the column's values that `keys` lists; 0 unless that is most of them.
double listed_in(const ColumnProfile& column, const ColumnProfile& keys) {
  if (!may_name(column) || !may_name(keys) || !keys.is_unique()) return 0;
  const auto found = std::ranges::count_if(
      column.values, [&](const std::string& value) { return keys.values.contains(value); });
  const double share = static_cast<double>(found) / static_cast<double>(column.values.size());
  return share >= 0.8 ? share : 0;
}

double listed_in(const ColumnProfile& column, const TableProfile* table) {
  double best = 0;
  if (table == nullptr) return best;
  for (const ColumnProfile& keys : table->columns) best = std::max(best, listed_in(column, keys));
  return best;
}

bool holds_months(const ColumnProfile& dates) {
  return dates.values.size() > 2 && std::ranges::all_of(dates.values, [](const std::string& text) {
           return std::ranges::any_of(parse_date(text), starts_month);
         });
}

bool makes_many_branches(const ColumnProfile& customers, const ColumnProfile& towns) {
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  for (std::size_t row = 0; row < towns.cells.size(); ++row) {
    if (!towns.cells[row].empty()) pairs.emplace(customers.cells[row], towns.cells[row]);
  }
  return pairs.size() >
         std::min(most_customers_kept, 2 * std::max(customers.values.size(), towns.values.size()));
}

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
    for (auto& [name, role] : roles_) choose_columns(name, role);
    return roles_;
  }

 private:
  const TableProfile* table_for(const std::string& name) const {
    return roles_.contains(name) ? roles_.at(name).table : nullptr;
  }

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
    Column key = best_for({&table}, Field::branch);
    if (key == nullptr) key = best_for({&table}, Field::city);
    const bool dated = has_cue(table, Field::date, firm_cue) || has_cue(table, Field::year);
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
    std::ranges::stable_sort(lists, std::greater(), [&](const TableProfile* table) {
      return std::pair(leaning(*table), -std::ssize(table->rows));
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
      } else if (const int lean = leaning(*table);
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
    take(role, {Field::demand, Field::date});
    if (role[Field::date] != nullptr && holds_months(*role[Field::date])) {
      role.columns[Field::month] = std::exchange(role.columns[Field::date], nullptr);
      proposal_.decided.emplace_back(
          "Every date is the first of a month, and stands for all of it.");
    } else if (role[Field::date] == nullptr || cue_of(role[Field::date], Field::month) > 0) {
      role.columns.erase(Field::date);
      take(role, {Field::month, Field::year});
    }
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

  void choose_columns(const std::string& name, Role& role) {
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

  const std::vector<TableProfile>& tables_;
  Proposal& proposal_;
  Cast roles_;
};

}  // namespace

Cast assign_roles(const std::vector<TableProfile>& tables, Proposal& proposal) {
  return Caster(tables, proposal).cast();
}

}  // namespace redoubt::io
