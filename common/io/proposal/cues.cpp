#include "common/io/proposal/cues.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "common/io/dates/date.hpp"
#include "common/io/table/number.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

struct Cue {
  Field field;
  std::string_view firm;  // the likeliest first
  std::string_view weak;
  std::string_view against = "";
};

constexpr std::string_view not_a_name =
    "city town state country zip postal postcode region date type segment lat latitude lon "
    "longitude address street phone email count cost class group category ort stadt";

constexpr std::array<Cue, 24> cues{{
    {Field::site,
     "site warehouse dc depot facility candidate distributioncenter distributioncentre lager "
     "standort hub wh",
     "origin from", not_a_name},
    {Field::branch,
     "branch customer cust client kunde kunden kundennummer kundennr filiale shipto store shop "
     "outlet retailer",
     "destination dest to account consignee", not_a_name},
    {Field::source, "plant supplier factory port source vendor werk", "", not_a_name},
    {Field::product, "product sku item article artikel material commodity", "",
     "price cost weight count category line"},
    {Field::name, "name bezeichnung", "description",
     "city town state country region product item sku"},
    {Field::id, "id code", "no nr number index key",
     "zip postal post state country region product item order"},
    {Field::city, "city town ort stadt ville ciudad citta cidade municipality", "location place",
     "id code"},
    {Field::region, "state province bundesland prov provincia estado canton kanton", "region st",
     "order"},
    {Field::country, "country land pays pais", "nation"},
    {Field::postal_code, "zip zipcode postal postcode postalcode plz", ""},
    {Field::date, "date datum fecha day bestelldatum rechnungsdatum lieferdatum",
     "time timestamp week period quarter", "birth due"},
    {Field::week, "week wk kw woche kalenderwoche semaine semana settimana", "",
     "weeks per day stock cover lead"},
    {Field::quarter, "quarter qtr quartal trimestre kwartaal", "", "quarters per"},
    {Field::month, "month monat mois mes", ""},
    {Field::year, "year jahr annee ano", "fy"},
    {Field::latitude, "latitude lat breitengrad breite", "y"},
    {Field::longitude, "longitude lon long lng langengrad lange", "x"},
    {Field::demand,
     "demand quantity qty menge quantite cantidad quantita anzahl stuck bedarf units pallets cases "
     "volume",
     "weight kg tons tonnes population pop shipped orders sales amount revenue",
     "min max price cost id no number capacity returned"},
    {Field::capacity, "capacity kapazitat supply cap", "throughput", "min cost"},
    {Field::fixed_cost, "fixed fixkosten rent lease miete", "cost costs opening",
     "variable unit handling operating emerg shortage closing build land"},
    {Field::operating_cost, "operating handling variable", "", "fixed"},
    {Field::failure_probability, "failure pfail disruption", "probability", "factor cost"},
    {Field::cost, "cost costs price rate tariff freight kosten", "", "fixed total"},
    {Field::distance, "distance dist km miles entfernung", "", "max cost"},
}};

bool lies_within(const ColumnProfile& column, double most) {
  return std::ranges::all_of(column.cells, [&](const std::string& cell) {
    const Readings value = parse_number(cell);
    return std::abs(value.with_point.value_or(0)) <= most ||
           std::abs(value.with_comma.value_or(most + 1)) <= most;
  });
}

bool holds_dates_in(const ColumnProfile& column, DateUnit unit) {
  return column.mostly(std::ranges::count_if(column.cells, [&](const std::string& cell) {
    return parse_date(cell, unknown_year, unit) != DateReadings{};
  }));
}

}  // namespace

int cue_in(const std::vector<std::string>& words, Field field) {
  const Cue* cue = std::ranges::find(cues, field, &Cue::field);
  std::vector<std::string> terms = words;
  for (std::size_t k = 0; k < words.size(); ++k) {
    if (is_among(words[k], cue->against)) return 0;
    if (k > 0) terms.push_back(words[k - 1] + words[k]);
    if (words[k].size() > 2 && words[k].ends_with('s')) {
      terms.push_back(words[k].substr(0, words[k].size() - (words[k].ends_with("ches") ? 2 : 1)));
    }
  }
  int best = 0;
  for (const auto& [list, top] : {std::pair(cue->firm, 100), std::pair(cue->weak, 36)}) {
    const auto known = words_of(list);
    for (const std::string& term : terms) {
      const auto rank = std::ranges::find(known, term) - known.begin();
      if (rank < std::ssize(known)) best = std::max(best, top - static_cast<int>(rank));
    }
  }
  if (best == 0) return 0;
  // Goods go where they are shipped to, on the day of the order.
  for (const std::string& word : words) {
    const bool telling = is_among(word, field == Field::date ? "order" : "ship shipping delivery");
    best += telling ? 1 : is_among(word, "bill billing sold") ? -12 : -2;
  }
  return std::max(1, best + 2);
}

namespace {

int weighed_cue(const ColumnProfile& column, Field field) {
  const int cue = column.filled > 0 ? cue_in(column.words, field) : 0;
  if (field == Field::date)
    return !column.mostly(column.dates) ? 0 : std::max(cue, column.numbers == 0 ? 20 : 0);
  // Under a plain heading, some cells that are no numbers are for the reader to report.
  const bool has_figures =
      column.is_numeric() || (cue >= firm_cue && 2 * column.numbers > column.filled);
  if (cue == 0 || (is_numeric(field) && !has_figures)) return 0;
  if (field == Field::latitude) return lies_within(column, 90) ? cue : 0;
  if (field == Field::longitude) return lies_within(column, 180) ? cue : 0;
  if (field == Field::year) return column.mostly(column.dates) ? cue : 0;
  if (field == Field::week) return holds_dates_in(column, DateUnit::week) ? cue : 0;
  if (field == Field::quarter) return holds_dates_in(column, DateUnit::quarter) ? cue : 0;
  if (field == Field::month)
    return column.mostly(column.dates) || column.values.size() <= 12 ? cue : 0;
  const bool is_text = field == Field::city || field == Field::region || field == Field::country;
  return is_text && column.is_numeric() ? 0 : cue;
}

}  // namespace

void weigh_cues(ColumnProfile& column) {
  for (const Cue& cue : cues)
    column.cues[static_cast<std::size_t>(cue.field)] = weighed_cue(column, cue.field);
}

const ColumnProfile* best_column(const TableProfile& table, Field field) {
  const auto best = std::ranges::max_element(
      table.columns, {}, [&](const ColumnProfile& column) { return cue_in(column, field); });
  return best != table.columns.end() && cue_in(*best, field) > 0 ? &*best : nullptr;
}

bool has_cue(const TableProfile& table, Field field, int least) {
  const ColumnProfile* best = best_column(table, field);
  return best != nullptr && cue_in(*best, field) >= least;
}

bool is_figure(const ColumnProfile& column) {
  return std::ranges::any_of(
      std::array{Field::demand, Field::capacity, Field::fixed_cost, Field::cost, Field::distance,
                 Field::latitude, Field::longitude, Field::operating_cost,
                 Field::failure_probability},
      [&](Field field) { return cue_in(column, field) > 0; });
}

bool may_name(const ColumnProfile& column) {
  const auto cued = [&](Field field) { return cue_in(column, field) > 0; };
  return column.filled > 0 && !is_figure(column) && !cued(Field::date) &&
         (!column.is_numeric() ||
          std::ranges::any_of(std::array{Field::site, Field::branch, Field::id, Field::name},
                              cued));
}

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

}  // namespace redoubt::io
