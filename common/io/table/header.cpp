#include "common/io/table/header.hpp"

#include <algorithm>
#include <exception>

#include "common/io/limits.hpp"
#include "common/io/names.hpp"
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

std::pair<Field, Claim> meaning_of(std::string_view key, const Schema& schema) {
  const bool has_names = schema.required.size() == 1 || schema.required.front() == Field::hazard;
  std::pair best{schema.required.front(), has_names && key == "name" ? vague : no_claim};
  if (key.empty() || is_digit(key[0])) return best;
  for (const auto* fields : {&schema.required, &schema.optional}) {
    for (const Field field : *fields) {
      if (const Claim claim = claim_on(field, key); claim > best.second) best = {field, claim};
    }
  }
  for (const AddedColumn& added : schema.added) {
    if (const Claim claim = claim_on(added.field, key); claim > best.second)
      best = {added.field, claim};
  }
  return best;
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
  std::size_t words = 0;  // cells that start with a letter

  /// Where no row has the columns, the message should still show the likeliest header.
  bool beats(const Candidate& other) const {
    const bool both_fail = score < complete && !header.matrix && !other.header.matrix;
    return score > other.score || (score == other.score && both_fail && words > other.words);
  }
};

Candidate as_header(const Row& row, const Schema& schema) {
  Candidate candidate;
  Header& header = candidate.header;
  header.row = row.number;
  std::array<Claim, field_count> claims{};
  for (const Cell& cell : row.cells) {
    const std::size_t column = header.headings.size();
    const std::string_view text = cell.spread ? "" : trim(cell.text);
    candidate.words += !text.empty() && is_in_word(text[0]) && !is_digit(text[0]) ? 1 : 0;
    const auto [field, claim] =
        meaning_of(header.headings.emplace_back(heading_from(text)).key, schema);
    if (claim == no_claim) continue;
    const auto slot = static_cast<std::size_t>(field);
    if (claim == claims[slot]) header.rivals.emplace_back(*header.columns[slot], column);
    if (claim <= claims[slot]) continue;
    claims[slot] = claim;
    header.columns[slot] = column;
  }
  for (std::size_t slot = 0; slot < field_count; ++slot) {
    if (!header.columns[slot]) continue;
    header.headings[*header.columns[slot]].field = static_cast<Field>(slot);
    candidate.score += 2;
  }
  std::erase_if(header.rivals,
                [&](const auto& pair) { return !header.headings[pair.first].field; });

  const auto present = static_cast<std::size_t>(std::ranges::count_if(
      schema.required, [&](Field field) { return header.column(field).has_value(); }));
  if (present == schema.required.size()) {
    candidate.score += complete;
  } else if (schema.heads_matrix_column && present <= 1) {
    for (std::size_t k = 1; k < header.headings.size(); ++k) {
      if (header.headings[k].field || !schema.heads_matrix_column(header.headings[k].text))
        continue;
      header.matrix = true;
      ++candidate.score;
    }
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
        if (std::ranges::all_of(row.cells,
                                [](const Cell& cell) { return trim(cell.text).empty(); }))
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
