#include <nlohmann/json.hpp>

#include "simulate/report/page_parts.hpp"
#include "simulate/report/tables/tables.hpp"

namespace redoubt::simulate::report {
namespace {

using nlohmann::json;

constexpr std::size_t most_curve_points = 800;  // about one for each pixel of a chart's width

json cell_json(const Cell& cell) {
  if (const auto* number = std::get_if<double>(&cell)) return *number;
  if (const auto* text = std::get_if<std::string>(&cell)) return *text;
  return nullptr;
}

void add_tables(const std::vector<Table>& tables, const std::string& trial, json& target) {
  for (const Table& table : tables) {
    json& columns = target[table.name];
    for (const Column& column : table.columns) {
      json cells = json::array();
      for (const Cell& cell : column.cells) cells.push_back(cell_json(cell));
      json& entry = columns[column.key];
      entry["heading"] = column.heading;
      entry["unit"] = unit_name(column.unit, trial);
      entry["cells"] = std::move(cells);
    }
  }
}

json design_json(const Results& results, const std::string& name) {
  json design;
  design["name"] = name;
  design["trial"] = trial_word(results);
  design["periods"] = results.options.periods;
  design["periodDays"] = cell_json(to_cell(results.period_days));
  design["trials"] = results.summary.trials;
  design["validationTrials"] = results.validation.trials;
  design["leftOut"] = results.exact ? results.exact->probability_left_out : 1.0;
  add_tables(design_tables(results), trial_word(results), design["tables"]);
  add_tables(distribution_tables(results, most_curve_points), trial_word(results),
             design["tables"]);
  return design;
}

}  // namespace

std::string page_data(const Lineup& lineup) {
  json data;
  data["alternative"] = cell_json(to_cell(lineup.alternative));
  add_tables(lineup_tables(lineup), trial_word(lineup.designs[0]), data["tables"]);
  for (std::size_t k = 0; k < lineup.designs.size(); ++k) {
    data["designs"].push_back(design_json(lineup.designs[k], lineup.names[k]));
  }
  // Without a '<', no name can close the element or open a comment in it.
  std::string text;
  for (const char byte : data.dump(-1, ' ', false, json::error_handler_t::replace)) {
    if (byte == '<') {
      text += "\\u003c";
    } else {
      text += byte;
    }
  }
  return text;
}

}  // namespace redoubt::simulate::report
