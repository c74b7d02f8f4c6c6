#include "common/io/table/header.hpp"

#include <algorithm>
#include <exception>

#include "common/io/limits.hpp"
#include "common/io/names.hpp"
#include "common/io/table/layout.hpp"
#include "common/io/table/number.hpp"
#include "common/io/table/time_unit.hpp"
#include "common/io/table/units.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// How strongly a heading claims a field.
enum Claim { no_claim, vague, qualified_synonym, synonym, qualified_name, own_name };

Claim claim_on(Field field, std::string_view key) {
  Claim best = no_claim;
  const std::vector<std::string>& known = field_keys(field);
  for (const std::string& word : known) {
    if (key[0] != word[0] || !key.starts_with(word)) continue;
    const bool own = &word == &known.front();
    const std::string_view ending = key.substr(word.size());
    if (ending.empty()) best = std::max(best, own ? own_name : synonym);
    if (is_among(ending, is_numeric(field) ? "s" : "name id code no number"))
      best = std::max(best, own ? qualified_name : qualified_synonym);
  }
  return best;
}

/// The heading that the settings give for a field, or null.
const std::string* chosen_heading(const Schema& schema, Field field) {
  if (schema.mapping == nullptr) return nullptr;
  const auto found = schema.mapping->columns.find(std::string(field_name(field)));
  return found == schema.mapping->columns.end() ? nullptr : &found->second;
}

/// `fields` are those of the schema that a heading may claim.
std::pair<Field, Claim> meaning_of(std::string_view key, const Schema& schema,
                                   const std::vector<Field>& fields) {
  const Field subject = schema.required.front();
  const bool has_names = (schema.lists() || subject == Field::hazard) && !fields.empty() &&
                         fields.front() == subject && subject != Field::city;
  std::pair best{subject, has_names && key == "name" ? vague : no_claim};
  if (key.empty() || is_digit(key[0])) return best;
  for (const Field field : fields) {
    // Beside a state, a region is mostly one of the company's own.
    const Claim claim = field == Field::region && key == "region" ? vague : claim_on(field, key);
    if (claim > best.second) best = {field, claim};
  }
  return best;
}

/// The same, but it heeds words about time in the columns that can be converted: "Annual
/// probability" is a hazard's probability, and "Closing cost (one-off)" a closing_outlay.
std::pair<Field, Claim> timed_meaning_of(const Heading& heading, const Schema& schema,
                                         const std::vector<Field>& fields) {
  const auto plain = meaning_of(heading.key, schema, fields);
  const auto converted = [](Field field) {
    return field == Field::probability || field == Field::duration_periods ||
           field == Field::recovery_periods || field == Field::closing_cost;
  };
  if ((plain.second != no_claim && plain.first != Field::closing_cost) ||
      std::ranges::none_of(fields, converted))
    return plain;
  const auto [field, claim] = meaning_of(key_without_time(heading.text), schema, fields);
  if (claim == no_claim || !converted(field)) return plain;
  if (field != Field::closing_cost) {
    const auto unit_in = field == Field::probability ? rate_unit_in : duration_unit_in;
    return unit_in(heading.text) ? std::pair{field, vague} : plain;
  }
  const bool is_free = std::ranges::count(fields, Field::closing_outlay) > 0;
  return is_free && says_one_off(heading.text) ? std::pair{Field::closing_outlay, vague} : plain;
}

bool ends_as_id(std::string_view key) {
  return key.ends_with("id") || key.ends_with("code") || key.ends_with("no") ||
         key.ends_with("number");
}

/// Of a name and an id with equal claims, a table that lists things takes the name, and one that
/// refers to them the id. Of equal details, the first counts.
void settle_rivals(Header& header, const Schema& schema) {
  std::erase_if(header.rivals, [&](const auto& pair) {
    auto* const slot = std::ranges::find(header.columns, pair.first);
    if (slot == header.columns.end()) return true;
    const auto field = static_cast<Field>(slot - header.columns.begin());
    if (is_detail(field)) return true;
    const std::string &first = header.headings[pair.first].key,
                      &second = header.headings[pair.second].key;
    const bool id_first = ends_as_id(first) && second.ends_with("name");
    if (!id_first && !(first.ends_with("name") && ends_as_id(second))) return false;
    if (id_first == schema.lists()) *slot = pair.second;
    return true;
  });
}

/// The other id or name of a row's subject, and the town where it has none at all.
void add_other_keys(Header& header, const Schema& schema) {
  const Field subject = schema.required.front();
  const auto slot = [&](Field field) -> auto& {
    return header.columns[static_cast<std::size_t>(field)];
  };
  if (std::ranges::count(schema.details, Field::id) == 0) return;
  for (std::size_t k = 0; k < header.headings.size(); ++k) {
    const std::string& key = header.headings[k].key;
    if (key.empty() || std::ranges::count(header.columns, k) > 0) continue;
    if (claim_on(subject, key) == no_claim && !(schema.lists() && is_among(key, "id code name")))
      continue;
    const Field other = ends_as_id(key) ? Field::id : Field::name;
    if (!slot(other) && chosen_heading(schema, other) == nullptr) slot(other) = k;
  }
  for (const Field other : {Field::id, Field::city}) {
    if (!slot(subject) && chosen_heading(schema, subject) == nullptr) slot(subject) = slot(other);
  }
}

Heading heading_from(std::string_view text) {
  Heading heading{std::string(text)};
  const std::size_t open = text.find_last_of("([");
  if (open != text.npos && open > 0 && (text.ends_with(')') || text.ends_with(']'))) {
    heading.unit = name_key(text.substr(open + 1, text.size() - open - 2));
    text = text.substr(0, open);
  }
  if (heading.text.find('%') != std::string::npos || heading.unit == "percent")
    heading.unit.assign(1, '%');
  heading.key = heading_key(text);
  return heading;
}

/// The score for having every required column: more than any other row can reach.
constexpr std::size_t complete = 10 * limits::columns;

struct Candidate {
  Header header;
  std::size_t score = 0;
  std::size_t words = 0;   // cells that start with a letter
  bool like_data = false;  // it could head a matrix, but has a name or a number in the corner

  /// Where no row has the columns, the message should still show the likeliest header.
  bool beats(const Candidate& other) const {
    if (like_data && other.score > 0) return false;
    const bool both_fail = score < complete && !header.matrix && !other.header.matrix;
    return score > other.score || (score == other.score && both_fail && words > other.words);
  }
};

Candidate as_header(const Row& row, const Schema& schema) {
  Candidate candidate;
  Header& header = candidate.header;
  header.row = row.number;
  std::array<Claim, field_count> claims{};
  std::vector<Field> free, mapped;
  for (const Field field : schema.fields()) {
    if (chosen_heading(schema, field) != nullptr) {
      mapped.push_back(field);
    } else if (field != Field::id && field != Field::name) {
      free.push_back(field);
    }
  }
  for (const Cell& cell : row.cells) {
    const std::size_t column = header.headings.size();
    const std::string_view text = cell.spread ? "" : trim(cell.text);
    candidate.words += !text.empty() && is_in_word(text[0]) && !is_digit(text[0]) ? 1 : 0;
    Heading& heading = header.headings.emplace_back(heading_from(text));
    for (const Field field : mapped) {
      if (text.empty() || name_key(*chosen_heading(schema, field)) != name_key(text)) continue;
      auto& taken = header.columns[static_cast<std::size_t>(field)];
      if (taken) header.rivals.emplace_back(*taken, column);
      taken = taken.value_or(column);
      heading.mapped = true;
    }
    const auto [field, claim] = timed_meaning_of(heading, schema, free);
    // A column that is chosen as the name may be the town as well.
    if (claim == no_claim || (heading.mapped && field != Field::city)) continue;
    const auto slot = static_cast<std::size_t>(field);
    if (claim == claims[slot]) header.rivals.emplace_back(*header.columns[slot], column);
    if (claim <= claims[slot]) continue;
    claims[slot] = claim;
    header.columns[slot] = column;
  }
  settle_rivals(header, schema);
  add_other_keys(header, schema);
  for (std::size_t slot = 0; slot < field_count; ++slot) {
    if (!header.columns[slot] || header.headings[*header.columns[slot]].field) continue;
    header.headings[*header.columns[slot]].field = static_cast<Field>(slot);
    candidate.score += is_detail(static_cast<Field>(slot)) ? 0 : 2;
  }

  for (const Field field : schema.required) {
    if (const auto column = header.column(field)) header.headings[*column].required = true;
  }
  const std::string* figures = chosen_heading(schema, schema.required.back());
  const bool is_list = figures != nullptr && !figures->empty();
  const auto present = static_cast<std::size_t>(std::ranges::count_if(
      schema.required, [&](Field field) { return header.column(field).has_value(); }));
  if (present == schema.required.size()) {
    candidate.score += complete;
  } else if (schema.heads_matrix_column && present <= 1 && !is_list) {
    for (std::size_t k = 1; k < header.headings.size(); ++k) {
      if (header.headings[k].field || !schema.heads_matrix_column(header.headings[k].text))
        continue;
      header.matrix = true;
      ++candidate.score;
    }
    const std::string& corner = header.headings.front().text;
    candidate.like_data = header.matrix && !header.headings.front().field &&
                          (is_number(corner) || schema.heads_matrix_column(corner));
  }
  return candidate;
}

}  // namespace

Header find_header(const Source& source, const Schema& schema) {
  std::optional<Candidate> best;
  std::exception_ptr damage;
  for (const char separator : source.separators) {
    try {
      const auto reader = source.open(separator);
      Row row;
      std::vector<std::string> titles;
      for (std::size_t tried = 0; tried < limits::header_rows && reader->next(row);) {
        if (is_blank(row) ||
            (schema.mapping != nullptr && schema.mapping->skip_rows.contains(row.number)))
          continue;
        ++tried;
        Candidate candidate = as_header(row, schema);
        candidate.header.separator = separator;
        // A matrix's costs may equal numeric names, so its later rows cannot compete.
        const bool rest_is_data = candidate.header.matrix && candidate.score > 2 &&
                                  2 * candidate.score > row.cells.size();
        if (!best || candidate.beats(*best)) {
          best = std::move(candidate);
          for (const std::string& title : titles) {
            if (title_implies_scale(name_key(title))) best->header.scale_title = title;
          }
        }
        for (const Cell& cell : row.cells) {
          if (cell.text.size() > 3 && titles.size() < limits::header_rows)
            titles.emplace_back(trim(cell.text));
        }
        if (rest_is_data) break;
      }
    } catch (const InputError&) {
      // It may be the wrong separator that makes quotation marks look unclosed.
      if (!damage) damage = std::current_exception();
    }
  }
  if (damage && (!best || best->score == 0)) std::rethrow_exception(damage);
  if (!best) throw InputError(source.title + ": is empty");
  return std::move(best->header);
}

}  // namespace redoubt::io
