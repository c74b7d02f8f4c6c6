#include "common/io/scenario/write_settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>
#include <variant>

#include "common/io/scenario/plausibility.hpp"
#include "common/scenario.hpp"

namespace redoubt::io {
namespace {

struct WrittenSetting {
  std::string section;
  std::string key;
  std::variant<double, std::string, bool> value;
};

struct Hint {
  std::string_view key, example, meaning;
};

constexpr std::array<Hint, 9> rule_hints{{
    {"max_distance", "1500", "No primary is further from its branch."},
    {"max_backup_distance", "2500", "The same for backups."},
    {"min_warehouses", "3", "Build at least so many."},
    {"backup", "\"optional\"", "A branch may go without a backup, where that costs less."},
    {"distance_unit", "\"miles\"", "For every distance and rate. The default is km."},
    {"inbound_rate", "0.001", "Per unit and distance, from a source to a site."},
    {"currency", "\"USD\"", "A label for the output."},
    {"stock_days", "10", "Days of its own demand that a branch holds."},
    {"switch_days", "3", "Days until a backup starts shipping."},
}};

std::string hints_as_comments() {
  std::string text = "\n# Business rules. Each is optional; remove its # to use it.\n";
  for (const auto& [key, example, meaning] : rule_hints)
    text += fmt::format("# {:<27} # {}\n", fmt::format("{} = {}", key, example), meaning);
  return text +
         "#\n"
         "# The blank columns of the tables hold more rules, and may be removed. So do these "
         "tables:\n"
         "#   service.csv    within,share                    80% of units within 800 km: 800,0.8\n"
         "#   distances.csv  site,branch,distance            Road distances\n"
         "#   sources.csv    source,latitude,longitude,cost  Plants and ports, for inbound "
         "freight\n";
}

/// Whether reading the scenario back would find no serious `PlausibilityIssue`.
bool is_plausible(const ScenarioData& data) {
  return std::ranges::none_of(
      std::array{totals_rows, misplaced_coordinates, unusable_items},
      [&](auto doubts) { return std::ranges::any_of(doubts(data), &PlausibilityIssue::serious); });
}

std::vector<WrittenSetting> written_settings(const ScenarioData& data) {
  const Settings& settings = data.settings;
  std::vector<WrittenSetting> entries{{"", "name", settings.name}};
  const auto add = [&](const char* section, const char* key, std::optional<double> value) {
    if (value) entries.push_back({section, key, *value});
  };
  const auto add_count = [&](const char* section, const char* key, std::uint64_t value) {
    // A long number is written as text, since spreadsheets keep 15 digits and TOML 63 bits.
    entries.push_back({section, key, static_cast<double>(value)});
    if (value >= 1'000'000'000'000'000) entries.back().value = std::to_string(value);
  };
  add("", "period_days", settings.period_days);
  if (settings.max_warehouses) add_count("", "max_warehouses", *settings.max_warehouses);
  add("", "transport_rate", settings.transport_rate);
  if (settings.circuity != 1) add("", "circuity", settings.circuity);
  add("", "shortage_cost", settings.shortage_cost);
  add("", "max_distance", settings.max_distance);
  add("", "max_backup_distance", settings.max_backup_distance);
  if (settings.min_warehouses) add_count("", "min_warehouses", *settings.min_warehouses);
  if (settings.optional_backups) entries.push_back({"", "backup", std::string("optional")});
  if (settings.distance_unit != DistanceUnit::km)
    entries.push_back({"", "distance_unit", std::string(unit_name(settings.distance_unit))});
  add("", "inbound_rate", settings.inbound_rate);
  if (!settings.currency.empty()) entries.push_back({"", "currency", settings.currency});
  if (settings.stock_days != 0) add("", "stock_days", settings.stock_days);
  if (settings.switch_days != 0) add("", "switch_days", settings.switch_days);
  if (!settings.encoding.empty()) entries.push_back({"", "encoding", settings.encoding});
  if (!is_plausible(data)) entries.push_back({"", "check_plausibility", false});
  if (const auto& terms = settings.amortization) {
    add("amortization", "years", terms->years);
    add("amortization", "interest_rate", terms->interest_rate);
  }
  if (settings.failure != FailureRange{}) {
    add("failure", "min", settings.failure.min);
    add("failure", "max", settings.failure.max);
    add_count("failure", "seed", settings.failure.seed);
  }
  return entries;
}

}  // namespace

std::string toml_text(std::string_view text) {
  std::string quoted = "\"";
  for (const unsigned char byte : text) {
    if (byte == '"' || byte == '\\') quoted += '\\';
    quoted += byte < ' ' || byte == 0x7F ? fmt::format("\\u{:04X}", byte)
                                         : std::string(1, static_cast<char>(byte));
  }
  return quoted + '"';
}

std::string settings_as_toml(const ScenarioData& data, bool hints) {
  std::string comments = hints ? hints_as_comments() : "";  // They must stand above any section.
  std::string text;
  std::string current_section;
  for (const auto& [section, key, value] : written_settings(data)) {
    if (section != current_section)
      text += fmt::format("{}\n[{}]\n", std::exchange(comments, ""), section);
    current_section = section;
    text += key + " = ";
    if (const auto* number = std::get_if<double>(&value)) text += fmt::format("{}\n", *number);
    if (const auto* words = std::get_if<std::string>(&value)) text += toml_text(*words) + '\n';
    if (const auto* truth = std::get_if<bool>(&value)) text += fmt::format("{}\n", *truth);
  }
  return text + comments;
}

void write_settings_rows(TableWriter& table, const ScenarioData& data, bool hints) {
  for (const auto& [section, key, value] : written_settings(data)) {
    table.text(section.empty() ? key : fmt::format("{}.{}", section, key));
    if (const auto* number = std::get_if<double>(&value)) table.number(*number);
    if (const auto* words = std::get_if<std::string>(&value)) table.text(*words);
    if (const auto* truth = std::get_if<bool>(&value)) table.text(*truth ? "true" : "false");
    table.end_row();
  }
  if (!hints) return;
  for (const Hint& hint : rule_hints) table.text(hint.key).text("").end_row();
}

}  // namespace redoubt::io
