#include <zlib.h>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "common/errors.hpp"
#include "common/io/text.hpp"
#include "common/model/order.hpp"
#include "report/page_parts.hpp"
#include "report/tables/tables.hpp"

namespace redoubt::simulate::report {
namespace {

using nlohmann::json;

constexpr std::size_t most_curve_points = 800;  // about one for each pixel of a chart's width

/// A table with more rows than this is rounded to the digits that the page shows.
constexpr std::size_t most_precise_rows = 2000;
/// More data than this is compressed.
constexpr std::size_t most_plain_bytes = 1U << 20;

json cell_json(const Cell& cell) {
  if (const auto* number = std::get_if<double>(&cell))
    return std::abs(*number) < 1e15 && *number == std::floor(*number) ? json(std::llround(*number))
                                                                      : json(*number);
  if (const auto* text = std::get_if<std::string>(&cell)) return *text;
  return nullptr;
}

/// Rounds each number to the digits that format.js shows, without making it 0 or making a share 1.
void round_for_page(Column& column) {
  double largest = 0;
  for (const Cell& cell : column.cells) {
    if (const auto* number = std::get_if<double>(&cell))
      largest = std::max(largest, std::abs(*number));
  }
  const auto decimals_for = [](double size) { return 3 - std::floor(std::log10(size)); };
  for (Cell& cell : column.cells) {
    auto* const number = std::get_if<double>(&cell);
    if (number == nullptr || *number == 0 || *number == 1) continue;
    const double decimals =
        column.unit == Unit::degrees ? 3
        : column.unit == Unit::share
            ? decimals_for(std::min(std::abs(*number), std::abs(1 - *number))) - 1
            : std::max({0.0, decimals_for(largest), decimals_for(std::abs(*number)) - 3});
    const double scale = std::pow(10, std::min(decimals, 15.0));
    *number = std::round(*number * scale) / scale;
  }
}

/// Each branch's position in the page's tables, by name. All designs share one order, so that equal
/// columns are stored once. Branches with the same primary and backup are adjacent, which makes the
/// other columns compress well.
using BranchOrder = std::unordered_map<std::string, std::size_t>;

BranchOrder by_primary_and_backup(const Results& results) {
  const auto pair_of = [&](std::size_t row) {
    return std::pair(results.assignments[row].primary, results.assignments[row].backup);
  };
  BranchOrder order;
  for (const std::size_t row : ordered_by(results.assignments.size(), pair_of))
    order.try_emplace(results.branches[results.assignments[row].branch].name, order.size());
  return order;
}

/// Sorts the rows by their branch's place in `positions`, if the table has a column "branch".
void sort_by_branch(Table& table, const BranchOrder& positions) {
  const auto names = std::ranges::find(table.columns, "branch", &Column::key);
  if (names == table.columns.end()) return;
  std::vector<std::size_t> places;
  for (const Cell& name : names->cells) {
    const auto found = positions.find(std::get<std::string>(name));
    places.push_back(found == positions.end() ? positions.size() : found->second);
  }
  const auto order = ordered_by(table.rows(), [&](std::size_t row) { return places[row]; });
  for (Column& column : table.columns) {
    std::vector<Cell> sorted;
    sorted.reserve(order.size());
    for (const std::size_t row : order) sorted.push_back(std::move(column.cells[row]));
    column.cells = std::move(sorted);
  }
}

/// Collects the cells of the page's tables in `lists`, by column. Equal columns share one list.
class CellLists {
 public:
  explicit CellLists(BranchOrder order) : order_(std::move(order)) {}

  /// Stores the tables' cells, and writes each column's heading, unit and list index to `target`.
  void add_tables(std::vector<Table> tables, const std::string& trial, json& target) {
    for (Table& table : tables) {
      sort_by_branch(table, order_);
      json& columns = target[table.name];
      for (Column& column : table.columns) {
        if (table.rows() > most_precise_rows) round_for_page(column);
        columns[column.key] = {{"heading", column.heading},
                               {"unit", unit_name(column.unit, trial)},
                               {"list", position_of(column)}};
      }
    }
  }

  json lists = json::array();

 private:
  /// Returns the index of the column's cells in `lists`, and appends them if they are new.
  std::size_t position_of(const Column& column) {
    json cells = json::array();
    for (const Cell& cell : column.cells) cells.push_back(cell_json(cell));
    const std::size_t position = std::find(lists.begin(), lists.end(), cells) - lists.begin();
    if (position == lists.size()) lists.push_back(std::move(cells));
    return position;
  }

  BranchOrder order_;
};

/// Compresses `text` with zlib, and returns it in base 64 as a quoted JSON string.
std::string compressed(const std::string& text) {
  uLongf size = compressBound(text.size());
  std::string bytes(size, '\0');
  if (compress(reinterpret_cast<Bytef*>(bytes.data()), &size,
               reinterpret_cast<const Bytef*>(text.data()), text.size()) != Z_OK)
    throw Error("the report's data cannot be compressed");
  using namespace boost::archive::iterators;
  using Base64 = base64_from_binary<transform_width<const char*, 6, 8>>;
  return '"' + std::string(Base64(bytes.data()), Base64(bytes.data() + size)) + '"';
}

json design_json(const Results& results, const std::string& name, CellLists& cells) {
  json design;
  design["name"] = name;
  design["trial"] = trial_word(results);
  design["periods"] = results.options.periods;
  design["periodDays"] = cell_json(to_cell(results.period_days));
  design["trials"] = results.summary.trials;
  design["validationTrials"] = results.validation.trials;
  design["leftOut"] = results.exact ? results.exact->probability_left_out : 1.0;
  design["switchDays"] = results.switch_days;
  cells.add_tables(design_tables(results), trial_word(results), design["tables"]);
  cells.add_tables(distribution_tables(results, most_curve_points), trial_word(results),
                   design["tables"]);
  return design;
}

}  // namespace

std::string page_data(const DesignSet& design_set) {
  json data;
  data["recommended"] = cell_json(to_cell(design_set.recommended));
  data["today"] = cell_json(to_cell(design_set.today));
  data["against"] = cell_json(to_cell(design_set.against));
  data["materialSaving"] = material_saving;
  CellLists cells(by_primary_and_backup(design_set.designs[0]));
  cells.add_tables(design_set_tables(design_set), trial_word(design_set.designs[0]),
                   data["tables"]);
  for (std::size_t k = 0; k < design_set.designs.size(); ++k) {
    data["designs"].push_back(design_json(design_set.designs[k], design_set.names[k], cells));
  }
  data["lists"] = std::move(cells.lists);
  std::string text = data.dump(-1, ' ', false, json::error_handler_t::replace);
  if (text.size() > most_plain_bytes) return compressed(text);
  // Without a '<', no name can close the element or open a comment in it.
  io::replace_all(text, "<", "\\u003c");
  return text;
}

}  // namespace redoubt::simulate::report
