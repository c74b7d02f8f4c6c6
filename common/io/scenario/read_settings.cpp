#include <fmt/core.h>

#include <map>
#include <utility>

#include "common/io/csv/decoder.hpp"
#include "common/io/names.hpp"
#include "common/io/places/gazetteer.hpp"
#include "common/io/scenario/builder.hpp"
#include "common/io/scenario/settings_sources.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// The settings that have a known key and a value.
class SettingValues {
 public:
  SettingValues(const RawSettings& raw, Problems& problems)
      : problems_(problems), numbers_(raw.separator, [this] { return first_evidence(); }) {
    for (const RawSetting& entry : raw.entries) {
      const auto key = known_setting(entry.key);
      if (!key) {
        problems.add(entry.place, unknown(entry.key));
      } else if ((!entry.text.empty() || *key == "name") && !entries_.emplace(*key, entry).second) {
        problems.add(entry.place, fmt::format("{} is given twice", *key));
      }
    }
  }

  const RawSetting* find(const std::string& key) const {
    const auto entry = entries_.find(key);
    return entry == entries_.end() ? nullptr : &entry->second;
  }

  void reject(const std::string& key, std::string_view cause) {
    problems_.add(find(key)->place,
                  fmt::format("{} = {} {}", key, in_quotes(find(key)->text), cause));
  }

  std::optional<double> number(const std::string& key, const Bounds& bounds) {
    const RawSetting* entry = find(key);
    if (entry == nullptr) return std::nullopt;
    const std::string_view figure = problems_.unmarked(trim(entry->text), key);
    const auto [value, remark] =
        numbers_.read({figure, figure == trim(entry->text) ? entry->kind : Cell::Kind::number},
                      entry->row, bounds);
    if (!value) {
      reject(key, remark);
    } else if (!remark.empty()) {
      problems_.notify(NoticeKind::number_format, entry->place,
                       in_quotes(entry->text) + ' ' + remark);
    }
    return value;
  }

  /// Reads a whole number. Plain digits are read exactly, even beyond the precision of a double.
  std::optional<std::uint64_t> count(const std::string& key) {
    if (find(key) == nullptr) return std::nullopt;
    if (const auto digits = whole_text_as<std::uint64_t>(find(key)->text)) return digits;
    const auto real = number(key, bounds::count);
    return real ? std::optional(static_cast<std::uint64_t>(*real)) : std::nullopt;
  }

  /// True if the value is among the words in `yes`, false if among `no`. Rejects any other value.
  std::optional<bool> choice(const std::string& key, std::string_view yes, std::string_view no) {
    if (find(key) == nullptr) return std::nullopt;
    const std::string word = heading_key(find(key)->text);
    if (is_among(word, yes) || is_among(word, no)) return is_among(word, yes);
    reject(key, fmt::format("must be {} or {}", words_of(yes)[0], words_of(no)[0]));
    return std::nullopt;
  }

 private:
  /// The first sign among the values of whether a point or a comma marks decimals.
  std::optional<NumberFormat::Evidence> first_evidence() const {
    for (const auto& [key, entry] : entries_) {
      if (is_among(key, "name encoding currency postal_codes")) continue;
      if (auto evidence = NumberFormat::evidence_in({entry.text, entry.kind}, entry.row))
        return evidence;
    }
    return std::nullopt;
  }

  /// The message for a key that is not a setting.
  static std::string unknown(const std::string& key) {
    const auto misplaced = known_setting(key.substr(key.find('.') + 1));
    if (misplaced && misplaced->find('.') == std::string::npos) {
      return fmt::format("{} is not a setting; move {} above the first [section]", in_quotes(key),
                         *misplaced);
    }
    constexpr std::size_t longest_misspelling = 40;
    return in_quotes(key) + " is not a setting" +
           (key.size() <= longest_misspelling ? suggestion(key, setting_keys()) : "");
  }

  Problems& problems_;
  NumberFormat numbers_;
  std::map<std::string, RawSetting> entries_;
};

void read_amortization(SettingValues& values, Settings& settings) {
  const std::string years = "amortization.years";
  const std::string rate = "amortization.interest_rate";
  if (values.find(years) == nullptr && values.find(rate) == nullptr) return;
  settings.amortization = {values.number(years, bounds::positive).value_or(1),
                           values.number(rate, bounds::failure).value_or(0)};
  for (const std::string& needed : {years, rate, std::string("period_days")}) {
    if (values.find(needed) == nullptr)
      values.reject(values.find(years) != nullptr ? years : rate, "needs " + needed + " too");
  }
}

void read_failure_range(SettingValues& values, FailureRange& range) {
  range.min = values.number("failure.min", bounds::failure).value_or(range.min);
  range.max = values.number("failure.max", bounds::failure).value_or(range.max);
  range.seed = values.count("failure.seed").value_or(range.seed);
  if (range.min > range.max)
    values.reject("failure.min", fmt::format("is above failure.max, which is {}", range.max));
}

void read_business_rules(SettingValues& values, Settings& settings) {
  settings.max_distance = values.number("max_distance", bounds::amount);
  settings.max_backup_distance = values.number("max_backup_distance", bounds::amount);
  settings.min_warehouses = values.count("min_warehouses");
  settings.optional_backups = values.choice("backup", "optional", "required").value_or(false);
  if (values.choice("distance_unit", "km kilometres kilometers", "miles mile mi") == false)
    settings.distance_unit = DistanceUnit::miles;
  settings.inbound_rate = values.number("inbound_rate", bounds::amount);
  if (const RawSetting* currency = values.find("currency")) {
    settings.currency = clean_name(currency->text);
    if (const std::string_view fault = name_fault(settings.currency); !fault.empty())
      values.reject("currency", fault);
  }
}

void read_raw_data_settings(SettingValues& values, ScenarioBuilder& builder) {
  RawDataSettings& raw = builder.raw;
  raw.locate = values.choice("locate", "true", "false").value_or(false);
  raw.skip_unknown_places = values.choice("unknown_places", "skip", "refuse").value_or(false);
  if (const RawSetting* country = values.find("country")) {
    raw.country = country->text;
    if (find_country(raw.country) == nullptr && has_gazetteer())
      values.reject("country", "is not a known country; write its code, such as \"US\"");
  }
  if (const RawSetting* file = values.find("postal_codes"))
    raw.postal_codes = builder.tables.folder() / file->text;
  for (const char* key : {"postal_codes", "unknown_places"}) {
    if (values.find(key) != nullptr && !raw.locate) values.reject(key, "needs locate = true");
  }
  if (const RawSetting* order = values.find("date_order")) {
    constexpr std::array words{"dayfirst dmy", "monthfirst mdy", "yearfirst ymd"};
    for (const DateOrder known : {day_first, month_first, year_first}) {
      if (is_among(heading_key(order->text), words[known])) raw.date_order = known;
    }
    if (!raw.date_order)
      values.reject("date_order", "must be day-first, month-first or year-first");
  }
}

RawSettings raw_settings(ScenarioBuilder& builder) {
  const auto file = builder.tables.file("scenario.toml");
  const auto table = builder.tables.source("settings", "parameter config");
  const auto read = [&](std::string encoding) -> RawSettings {
    builder.tables.encoding = std::move(encoding);
    try {
      if (file && table)
        throw InputError(file->string() + ": there is a settings table too; remove one");
      if (file) return settings_in_toml(*file, builder.problems, builder.tables.encoding);
      if (table) return settings_in_table(table());
    } catch (const InputError& error) {
      builder.problems.add("", error.what());
    }
    return {};
  };
  if (builder.tables.is_workbook()) return read("");
  // The settings may themselves be in the code page that they name, so a silent pass looks for it.
  Problems real_problems = std::exchange(builder.problems, Problems());
  std::string stated;
  for (const RawSetting& entry : read("ISO-8859-1").entries) {
    if (known_setting(entry.key) == "encoding") stated = entry.text;
  }
  builder.problems = std::move(real_problems);
  return read(stated);
}

std::string name_from_path(const TableSet& tables) {
  if (tables.is_in_memory()) return "";
  std::filesystem::path path = std::filesystem::absolute(tables.path()).lexically_normal();
  if (!path.has_filename()) path = path.parent_path();
  return (tables.is_workbook() ? path.stem() : path.filename()).string();
}

}  // namespace

const std::vector<std::string>& setting_keys() {
  static const auto listed = entries_of(
      "name | period_days | max_warehouses | transport_rate | circuity | shortage_cost | "
      "max_distance | max_backup_distance | min_warehouses | backup | distance_unit | "
      "inbound_rate | currency | stock_days | switch_days | locate | country | postal_codes | "
      "unknown_places | date_order | check_plausibility | encoding | amortization.years | "
      "amortization.interest_rate | failure.min | failure.max | failure.seed");
  static const std::vector<std::string> keys(listed.begin(), listed.end());
  return keys;
}

std::optional<std::string> known_setting(std::string_view written) {
  static const auto by_key = [] {
    std::map<std::string, std::string> keys;
    for (const std::string& known : setting_keys())
      keys[heading_key(known)] = keys[heading_key(known.substr(known.find('.') + 1))] = known;
    return keys;
  }();
  const auto found = by_key.find(heading_key(written));
  return found == by_key.end() ? std::nullopt : std::optional(found->second);
}

void read_settings(ScenarioBuilder& builder) {
  RawSettings raw = raw_settings(builder);
  auto mappings = take_mappings(raw, builder.tables.folder(), builder.problems);
  // Old files of these names may hold anything, so only tables in memory are mapped by default.
  for (const std::string name : {"candidates", "places"}) {
    if (builder.tables.is_in_memory() && builder.tables.has(name))
      mappings.try_emplace(name, Mapping{name});
  }
  builder.tables.set_mappings(std::move(mappings));
  SettingValues values(raw, builder.problems);
  Settings& settings = builder.data.settings;
  const RawSetting* name = values.find("name");
  settings.name = clean_name(name != nullptr ? name->text : name_from_path(builder.tables));
  settings.period_days = values.number("period_days", bounds::positive);
  settings.max_warehouses = values.count("max_warehouses");
  settings.transport_rate = values.number("transport_rate", bounds::amount);
  settings.circuity = values.number("circuity", bounds::positive).value_or(1);
  settings.shortage_cost = values.number("shortage_cost", bounds::amount);
  settings.stock_days = values.number("stock_days", bounds::amount).value_or(0);
  settings.switch_days = values.number("switch_days", bounds::amount).value_or(0);
  read_business_rules(values, settings);
  read_raw_data_settings(values, builder);
  if (builder.tables.is_mapped("places") && !builder.raw.locate)
    builder.problems.add(builder.tables.path().string(), "the table places needs locate = true");
  read_amortization(values, settings);
  read_failure_range(values, settings.failure);
  builder.problems.check_plausibility(
      values.choice("check_plausibility", "true", "false").value_or(true));
  if (const RawSetting* encoding = values.find("encoding")) {
    settings.encoding = encoding->text;
    if (!known_encoding(encoding->text))
      values.reject("encoding", "is not a known encoding; write one such as \"windows-1250\"");
  }
}

}  // namespace redoubt::io
