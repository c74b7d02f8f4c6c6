#include <algorithm>
#include <array>
#include <cmath>

#include "common/io/dates/date.hpp"
#include "common/io/proposal/profile.hpp"
#include "common/io/table/number.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// The words that head a field's columns. Each list starts with the likeliest.
struct FieldKeywords {
  Field field;
  std::string_view strong;
  std::string_view weak;
  std::string_view excluded = "";  // A heading with one of these is never that of the field.
};

constexpr std::string_view not_a_name =
    "city town state country zip postal postcode region date type segment lat latitude lon "
    "longitude address street phone email count cost class group category ort stadt";

constexpr std::array<FieldKeywords, 24> field_keywords{{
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

/// Whether every number in the column lies from -`most` to `most`, with either decimal mark.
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

bool values_fit(const ColumnProfile& column, Field field) {
  if (field == Field::latitude) return lies_within(column, 90);
  if (field == Field::longitude) return lies_within(column, 180);
  if (field == Field::week) return holds_dates_in(column, DateUnit::week);
  if (field == Field::month) return column.mostly(column.dates) || column.values.size() <= 12;
  if (field == Field::quarter) return holds_dates_in(column, DateUnit::quarter);
  if (field == Field::year) return column.mostly(column.dates);
  const bool is_text = field == Field::city || field == Field::region || field == Field::country;
  return !is_text || !column.is_numeric();
}

int column_score(const ColumnProfile& column, Field field) {
  constexpr int unheaded_date_score = 20;
  const int score = column.filled > 0 ? keyword_score(column.words, field) : 0;
  if (field == Field::date) {
    if (!column.mostly(column.dates)) return 0;
    return column.numbers == 0 ? std::max(score, unheaded_date_score) : score;
  }
  // Under a clear heading, a minority of cells that are not numbers is left for reading to report.
  const bool has_figures =
      column.is_numeric() || (score >= confident_score && 2 * column.numbers > column.filled);
  return score > 0 && (has_figures || !is_numeric(field)) && values_fit(column, field) ? score : 0;
}

}  // namespace

int keyword_score(const std::vector<std::string>& words, Field field) {
  const FieldKeywords& keywords = *std::ranges::find(field_keywords, field, &FieldKeywords::field);
  std::vector<std::string> terms = words;  // and then joined pairs of words, and singulars
  for (std::size_t k = 0; k < words.size(); ++k) {
    if (is_among(words[k], keywords.excluded)) return 0;
    if (k > 0) terms.push_back(words[k - 1] + words[k]);
    if (words[k].size() > 2 && words[k].ends_with('s'))
      terms.push_back(words[k].substr(0, words[k].size() - (words[k].ends_with("ches") ? 2 : 1)));
  }
  int score = 0;
  for (const auto& [list, top] : {std::pair(keywords.strong, 100), std::pair(keywords.weak, 36)}) {
    const auto known = words_of(list);
    for (const std::string& term : terms) {
      const auto rank = std::ranges::find(known, term) - known.begin();
      if (rank < std::ssize(known)) score = std::max(score, top - static_cast<int>(rank));
    }
  }
  if (score == 0) return 0;
  // Each word after the first costs 2. But the order date is preferred to other dates, and the
  // shipping address to the billing address.
  for (const std::string& word : words) {
    const bool preferred =
        is_among(word, field == Field::date ? "order" : "ship shipping delivery");
    score += preferred ? 1 : is_among(word, "bill billing sold") ? -12 : -2;
  }
  return std::max(1, score + 2);
}

void score_fields(ColumnProfile& column) {
  for (const FieldKeywords& keywords : field_keywords)
    column.scores[static_cast<std::size_t>(keywords.field)] = column_score(column, keywords.field);
}

bool may_hold_figures(const ColumnProfile& column) {
  return column.may_be_any({Field::demand, Field::capacity, Field::fixed_cost, Field::cost,
                            Field::distance, Field::latitude, Field::longitude,
                            Field::operating_cost, Field::failure_probability});
}

bool may_hold_names(const ColumnProfile& column) {
  return column.filled > 0 && !may_hold_figures(column) && !column.may_be(Field::date) &&
         (!column.is_numeric() ||
          column.may_be_any({Field::site, Field::branch, Field::id, Field::name}));
}

double share_listed(const ColumnProfile& column, const ColumnProfile& keys) {
  if (!may_hold_names(column) || !may_hold_names(keys) || !keys.is_unique()) return 0;
  const auto found = std::ranges::count_if(
      column.values, [&](const std::string& value) { return keys.values.contains(value); });
  const double share = static_cast<double>(found) / static_cast<double>(column.values.size());
  return share >= 0.8 ? share : 0;
}

double share_listed(const ColumnProfile& column, const TableProfile& table) {
  double best = 0;
  for (const ColumnProfile& keys : table.columns) best = std::max(best, share_listed(column, keys));
  return best;
}

}  // namespace redoubt::io
