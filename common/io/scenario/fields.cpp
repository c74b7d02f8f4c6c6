#include <algorithm>
#include <array>

#include "common/io/scenario/fields.hpp"
#include "common/io/table/schema.hpp"
#include "common/io/table/time_unit.hpp"
#include "common/io/table/units.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

struct FieldHeadings {
  std::string_view name;
  std::string_view synonyms;
};

constexpr std::array<FieldHeadings, field_count> field_headings{{
    {"site", "warehouse facility depot dc distributioncenter distributioncentre origin from"},
    {"size", "warehousesize sizeclass"},
    {"branch", "customer store client outlet shop destination to"},
    {"product", "item sku article commodity"},
    {"existing_size", "existing currentsize"},
    {"primary", "primarysite primarywarehouse"},
    {"backup", "backupsite backupwarehouse secondary"},
    {"hazard", "event"},
    {"sites", "site warehouses exposedsites"},
    {"status", ""},
    {"products", ""},
    {"fixed_primary", ""},
    {"fixed_backup", ""},
    {"source", "plant supplier port factory origin from"},
    {"site", "warehouse facility depot dc distributioncenter distributioncentre destination to"},
    {"use", ""},
    {"id", ""},
    {"name", ""},
    {"city", "town"},
    {"region", "state province stateprovince"},
    {"country", ""},
    {"postal_code", "postcode zip"},
    {"date", "orderdate invoicedate datum"},
    {"week",
     "isoweek calendarweek yearweek weekofyear weeknum weekof weekstart weekstarting "
     "weekcommencing weekending"},
    {"month", ""},
    {"quarter", "yearquarter"},
    {"year", ""},
    {"latitude", "lat"},
    {"longitude", "lon long lng"},
    {"build_cost", "buildingcost constructioncost"},
    {"land_cost", "landprice"},
    {"failure_probability",
     "failureprob probabilityoffailure disruptionprobability probability pfail"},
    {"recovery_periods", "recovery"},
    {"area", "floorarea"},
    {"capacity", "maxcapacity cap"},
    {"operating_cost", "operationcost operationalcost handlingcost variablecost"},
    {"fixed_cost", ""},
    {"demand", "quantity qty volume units"},
    {"transport_rate", "freightrate"},
    {"shortage_cost", "stockoutcost penalty"},
    {"cost", "unitcost costperunit transportcost freightcost lanecost"},
    {"share", "fraction"},
    {"probability", "prob likelihood"},
    {"radius_km", "radius"},
    {"hit_probability", "hitprob"},
    {"capacity_loss", "loss"},
    {"closing_cost", "closurecost"},
    {"resale_value", ""},
    {"closing_outlay", ""},
    {"min_throughput", "minimumthroughput"},
    {"failure_factor", ""},
    {"capacity_use", ""},
    {"max_distance", "maximumdistance"},
    {"stock_days", "daysofstock"},
    {"recovery_days", "daystorecover"},
    {"distance", "roaddistance km miles distancekm distancemiles"},
    {"within", "distance maxdistance withinkm withinmiles"},
    {"cost", "price unitcost unitprice costperunit"},
    {"duration_periods", "duration"},
}};

ColumnType column_type(Field field) {
  if (field == Field::latitude || field == Field::longitude) return ColumnType::coordinate;
  if (is_numeric(field)) return ColumnType::number;
  if (field >= Field::date) return ColumnType::time;
  if (field >= Field::city) return ColumnType::address;
  if (field == Field::name) return ColumnType::name;
  if (field == Field::id) return ColumnType::id;
  return field == Field::status ? ColumnType::keyword : ColumnType::key;
}

std::vector<FieldSpec> field_specs() {
  std::vector<FieldSpec> specs;
  for (const auto& [name, synonyms] : field_headings) {
    const auto field = static_cast<Field>(specs.size());
    const bool added_after_first_release = (field >= Field::status && field <= Field::year) ||
                                           (field >= Field::closing_cost && field <= Field::price);
    specs.push_back({name,
                     {heading_key(name)},
                     column_type(field),
                     added_after_first_release,
                     field == Field::distance});
    for (const std::string_view word : words_of(synonyms)) specs.back().keys.emplace_back(word);
  }
  return specs;
}

/// The one of `fields` that a heading's key matches best, and how well.
std::pair<Field, HeadingMatch> match_key(std::string_view key, const Schema& schema,
                                         const std::vector<Field>& fields) {
  const Field subject = schema.required.front();
  const bool has_names = (schema.defines_names() || subject == Field::hazard) && !fields.empty() &&
                         fields.front() == subject && subject != Field::city;
  std::pair best{subject, has_names && key == "name" ? HeadingMatch::vague : HeadingMatch::none};
  if (key.empty() || is_digit(key[0])) return best;
  const FieldCatalog& catalog = field_catalog();
  for (const Field field : fields) {
    // Beside a column "State", a column "Region" mostly holds the company's own sales regions.
    const HeadingMatch match =
        field == Field::region && key == "region" ? HeadingMatch::vague : catalog[field].match(key);
    if (match > best.second) best = {field, match};
  }
  return best;
}

/// Like `match_key`, but allows words about time in columns that can be converted: "Annual
/// probability" is a hazard's probability, and "Closing cost (one-off)" a closing_outlay.
std::pair<Field, HeadingMatch> match_heading(const Heading& heading, const Schema& schema,
                                             const std::vector<Field>& fields) {
  const auto plain = match_key(heading.key, schema, fields);
  const auto convertible = [](Field field) {
    return field == Field::probability || field == Field::duration_periods ||
           field == Field::recovery_periods || field == Field::closing_cost;
  };
  if ((plain.second != HeadingMatch::none && plain.first != Field::closing_cost) ||
      std::ranges::none_of(fields, convertible))
    return plain;
  const auto [field, match] = match_key(key_without_time(heading.text), schema, fields);
  if (match == HeadingMatch::none || !convertible(field)) return plain;
  if (field != Field::closing_cost) {
    const auto unit_in = field == Field::probability ? rate_unit_in : duration_unit_in;
    return unit_in(heading.text) ? std::pair{field, HeadingMatch::vague} : plain;
  }
  const bool is_outlay =
      std::ranges::count(fields, Field::closing_outlay) > 0 && says_one_off(heading.text);
  return is_outlay ? std::pair{Field::closing_outlay, HeadingMatch::vague} : plain;
}

bool unit_needs_scale(const Heading& heading) {
  const std::string& unit = heading.unit;
  if (unit.empty() || unit == "%") return false;
  if (heading.field == Field::radius_km)
    return !unit.starts_with("km") && !unit.starts_with("kilom");
  if (heading.field == Field::recovery_periods || heading.field == Field::duration_periods)
    return !unit.starts_with("period") && !duration_unit_in(heading.text);
  return unit_implies_scale(unit);
}

}  // namespace

const FieldCatalog& field_catalog() {
  static const FieldCatalog catalog{.fields = field_specs(),
                                    .id = Field::id,
                                    .name = Field::name,
                                    .town = Field::city,
                                    .latitude = Field::latitude,
                                    .amounts = {Field::demand, Field::capacity, Field::fixed_cost},
                                    .best_match = match_heading,
                                    .needs_scale = unit_needs_scale};
  return catalog;
}

}  // namespace redoubt::io
