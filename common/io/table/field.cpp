#include "common/io/table/field.hpp"

#include <array>

#include "common/io/names.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

struct Headings {
  std::string_view name;
  std::string_view synonyms;
};

constexpr std::array<Headings, field_count> field_headings{{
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

}  // namespace

std::string_view field_name(Field field) {
  return field_headings.at(static_cast<std::size_t>(field)).name;
}

const std::vector<std::string>& field_keys(Field field) {
  static const auto all = [] {
    std::vector<std::vector<std::string>> keys;
    for (const auto& [name, synonyms] : field_headings) {
      keys.push_back({heading_key(name)});
      for (const std::string_view word : words_of(synonyms)) keys.back().emplace_back(word);
    }
    return keys;
  }();
  return all.at(static_cast<std::size_t>(field));
}

std::vector<Field> Schema::fields() const {
  std::vector<Field> all = required;
  all.insert(all.end(), optional.begin(), optional.end());
  for (const AddedColumn& column : added) all.push_back(column.field);
  all.insert(all.end(), details.begin(), details.end());
  return all;
}

std::string heading_key(std::string_view heading) {
  std::string key = name_key(heading);
  std::erase_if(key,
                [](char byte) { return is_ascii(byte) && !is_letter(byte) && !is_digit(byte); });
  return key;
}

bool is_near_miss(std::string_view key, std::string_view known) {
  const std::size_t slips = known.size() >= 8 ? 2 : 1;
  return key.size() >= 3 && key.size() <= known.size() + slips &&
         known.size() <= key.size() + slips && edit_distance(key, known) <= slips;
}

}  // namespace redoubt::io
