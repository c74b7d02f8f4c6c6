#include "common/io/scenario/pair_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "common/io/csv_writer.hpp"
#include "common/io/names.hpp"
#include "common/io/table/layout.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

bool bars_lane(std::string_view text) {
  return text.size() <= 3 && is_among(text, "x X × ✕ ✗ ✘ х Х");
}
bool leaves_unlisted(std::string_view text) {
  return text.size() <= 3 && is_among(text, "- – n/a N/A");
}

/// Reads the entries of a `PairTable` from a list or a matrix.
class PairReader {
 public:
  PairReader(ScenarioBuilder& builder, PairTable& pairs, Table& table,
             const std::function<void(const PairEntry&)>& add)
      : builder_(builder), pairs_(pairs), table_(table), add_(add) {}

  void read_list() {
    while (table_.next()) {
      const auto from = find(from_, pairs_.from);
      const auto to = find(to_, pairs_.to);
      const bool usable = read_product();
      const auto figure = bars_lane(table_.text(figure_))
                              ? barred
                              : table_.required_number(figure_, bounds::amount);
      if (usable && from && to && figure) add(*from, *to, *figure);
    }
  }

  void read_matrix() {
    const Header& header = table_.header();
    const std::size_t label = header.column(from_).value_or(
        header.column(to_).value_or(header.headings[0].field == Field::product ? 1 : 0));
    const bool from_rows = rows_are_from(label);
    NameIndex& row_names = from_rows ? pairs_.from : pairs_.to;
    builder_.problems.note(table_.title(), "a matrix with a row for each " + row_names.kind());
    const auto columns = matrix_columns(label, from_rows ? pairs_.to : pairs_.from);
    while (table_.next()) {
      const auto row = find(Table::Column(label), row_names);
      if (!read_product() || !row) continue;
      for (const auto& [column, other] : columns) {
        const std::string_view text = table_.text(column);
        if (leaves_unlisted(text)) continue;
        if (const auto figure = bars_lane(text) ? barred : table_.number(column, bounds::amount))
          add(from_rows ? *row : other, from_rows ? other : *row, *figure);
      }
    }
  }

 private:
  /// Adds `name` to `names` if those are the origins and this table defines them
  /// (`defines_origins`).
  void add_if_new(NameIndex& names, std::string_view name) {
    if (!pairs_.defines_origins || &names != &pairs_.from || names.find(name)) return;
    if (std::string clean = clean_name(name); name_fault(clean).empty() && !labels_totals(clean))
      names.add(std::move(clean));
    table_.check_limit(names.names().size(), from_ == Field::site ? limits::sites : limits::sources,
                       names.kind() + 's');
  }

  std::optional<std::size_t> find(Table::Column column, NameIndex& names) {
    add_if_new(names, table_.text(column));
    return table_.find<std::size_t>(column, names);
  }

  /// Sets `product_` from the current row. Returns false if the row names an unknown product.
  bool read_product() {
    product_.reset();
    if (table_.text(Field::product).empty()) return true;
    product_ = table_.find<ProductId>(Field::product, builder_.products);
    return product_.has_value();
  }

  void add(std::size_t from, std::size_t to, double figure) {
    table_.check_limit(pairs_.rows.rows.size() + 1, limits::lanes, "pairs");
    add_({from, to, product_, figure});
    pairs_.rows.add(table_);
  }

  /// Whether the rows of a matrix are the origins. `label` is the column of the rows' names. Sites
  /// and branches often share the names of their towns, so the majority of all names decides.
  bool rows_are_from(std::size_t label) {
    const auto vote = [&](std::string_view name) {
      return (pairs_.from.find(name) ? 1 : 0) - (pairs_.to.find(name) ? 1 : 0);
    };
    long votes = 0;
    const auto& headings = table_.header().headings;
    // The origins are not known yet if this table defines them, so a named corner decides.
    if (pairs_.defines_origins && headings[label].field) return headings[label].field != to_;
    for (std::size_t k = 0; k < headings.size(); ++k)
      votes -= k == label ? 0 : vote(headings[k].text);
    table_.look_ahead([&](const Row& row) {
      if (label < row.cells.size()) votes += vote(cell_text(row, label));
      return true;
    });
    if (votes != 0) return votes > 0;
    if (!headings[label].field) {
      builder_.problems.notify(
          NoticeKind::other, table_.title(),
          fmt::format("its rows and columns could each be a {0} or a {1}, and each "
                      "row was read as a {0}; write {0} or {1} in the corner to "
                      "say which they are",
                      pairs_.from.kind(), pairs_.to.kind()));
    }
    return headings[label].field != to_;
  }

  /// Which columns hold a number, or only the marks of barred lanes.
  std::vector<bool> columns_with_figures() const {
    std::vector<bool> numeric(table_.header().headings.size(), false);
    std::vector<bool> has_bar = numeric, has_text = numeric;
    table_.look_ahead([&](const Row& row) {
      for (std::size_t k = 0; k < std::min(row.cells.size(), numeric.size()); ++k) {
        const std::string_view text = trim(row.cells[k].text);
        if (numeric[k] || row.cells[k].spread || is_blank(row.cells[k]) || leaves_unlisted(text))
          continue;
        numeric[k] = is_number(text) || !cell_fault(row.cells[k]).empty();
        has_bar[k] = has_bar[k] || bars_lane(text);
        has_text[k] = has_text[k] || !bars_lane(text);
      }
      return true;
    });
    for (std::size_t k = 0; k < numeric.size(); ++k)
      numeric[k] = numeric[k] || (has_bar[k] && !has_text[k]);
    return numeric;
  }

  /// Each column of figures, with the position of its heading in `names`.
  std::vector<std::pair<Table::Column, std::size_t>> matrix_columns(std::size_t label,
                                                                    NameIndex& names) {
    std::vector<std::pair<Table::Column, std::size_t>> columns;
    std::vector<std::size_t> unknown;
    const std::vector<bool> numeric = columns_with_figures();
    const auto& headings = table_.header().headings;
    for (std::size_t k = 0; k < headings.size(); ++k) {
      if (k == label) continue;
      if (headings[k].text.empty()) {
        if (numeric[k] && k > label)
          builder_.problems.add(fmt::format("{}, column {}", table_.title(), k + 1),
                                fmt::format("holds {}s, but has no heading", field_name(figure_)));
        continue;
      }
      const std::string_view name = without_formula_guard(headings[k].text);
      if (headings[k].field == Field::product) continue;
      if (numeric[k]) add_if_new(names, name);
      if (const auto position = names.find(name)) {
        columns.emplace_back(Table::Column(k), *position);
      } else if (!numeric[k]) {
        builder_.problems.note(table_.title(),
                               fmt::format("the column {} is not used", in_quotes(name)));
      } else {
        unknown.push_back(k);
      }
    }
    const auto place = [&](std::size_t k) {
      return fmt::format("{}, row {}, column {}", table_.title(), table_.header().row, k + 1);
    };
    if (columns.empty() && !unknown.empty() && names.complete()) {
      const std::string& name = headings[unknown[0]].text;
      builder_.problems.add(
          place(unknown[0]),
          fmt::format("the table looks like a matrix, but {} is not a {}, nor is any other heading "
                      "(a list would need the columns {}, {} and {}){}",
                      in_quotes(name), names.kind(), field_name(from_), field_name(to_),
                      field_name(figure_), suggestion(name, names.names())));
      return columns;
    }
    for (const std::size_t k : unknown)
      table_.report_unknown(place(k), names, without_formula_guard(headings[k].text));
    return columns;
  }

  ScenarioBuilder& builder_;
  PairTable& pairs_;
  Table& table_;
  const std::function<void(const PairEntry&)>& add_;
  Field from_ = pairs_.schema.required.at(0), to_ = pairs_.schema.required.at(1);
  Field figure_ = pairs_.schema.required.at(2);
  std::optional<ProductId> product_;  // of the current row
};

}  // namespace

std::optional<Table> read_pairs(ScenarioBuilder& builder, PairTable& pairs,
                                const std::function<void(const PairEntry&)>& add) {
  pairs.schema.heads_matrix_column = [&](std::string_view heading) {
    const std::string_view name = without_formula_guard(heading);
    return pairs.to.find(name) || pairs.from.find(name);
  };
  auto table = builder.tables.open(pairs.schema);
  if (!table || !table->intact()) return std::nullopt;
  PairReader reader(builder, pairs, *table, add);
  table->header().matrix ? reader.read_matrix() : reader.read_list();
  return table;
}

void report_conflicts(ScenarioBuilder& builder, const PairTable& pairs,
                      const std::function<PairEntry(std::size_t)>& entry) {
  std::vector<std::tuple<std::uint64_t, std::optional<ProductId>, std::uint32_t>> order;
  order.reserve(pairs.rows.rows.size());
  for (std::uint32_t k = 0; k < pairs.rows.rows.size(); ++k) {
    const PairEntry one = entry(k);
    order.emplace_back(one.from << 32 | one.to, one.product, k);
  }
  std::sort(order.begin(), order.end());
  for (std::size_t k = 1; k < order.size(); ++k) {
    const auto& [places, product, position] = order[k];
    const auto& [earlier_places, earlier_product, earlier] = order[k - 1];
    if (places != earlier_places || product != earlier_product) continue;
    const PairEntry one = entry(position);
    const double before = entry(earlier).figure;
    if (one.figure == before) continue;
    const auto shown = [](double figure) {
      return figure == barred ? "x" : fmt::format("{}", figure);
    };
    builder.problems.add(
        pairs.rows.place(position),
        fmt::format("the {} from {} to {} {} {}, but {} in row {}", pairs.noun,
                    in_quotes(pairs.from.names()[one.from]), in_quotes(pairs.to.names()[one.to]),
                    pairs.verb, shown(one.figure), shown(before), pairs.rows.rows[earlier]));
  }
}

}  // namespace redoubt::io
