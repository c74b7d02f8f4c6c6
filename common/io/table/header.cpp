#include "common/io/table/header.hpp"

#include <algorithm>
#include <exception>

#include "common/io/limits.hpp"
#include "common/io/spelling.hpp"
#include "common/io/table/layout.hpp"
#include "common/io/table/number.hpp"
#include "common/io/table/units.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// The heading that the mapping gives for a field, or null.
const std::string* mapped_heading(const Schema& schema, const FieldSpec& field) {
  if (schema.mapping == nullptr) return nullptr;
  const auto found = schema.mapping->columns.find(std::string(field.name));
  return found == schema.mapping->columns.end() ? nullptr : &found->second;
}

bool ends_as_id(std::string_view key) {
  return key.ends_with("id") || key.ends_with("code") || key.ends_with("no") ||
         key.ends_with("number");
}

/// Settles ties between a name column and an id column: a table that defines names takes the name,
/// and other tables take the id. For an `is_detail` field the first column wins. Other ties remain.
void break_ties(Header& header, const Schema& schema) {
  std::erase_if(header.ties, [&](const auto& pair) {
    auto* const slot = std::ranges::find(header.columns, pair.first);
    if (slot == header.columns.end()) return true;
    if (is_detail(header.catalog->fields[slot - header.columns.begin()].type)) return true;
    const std::string& first = header.headings[pair.first].key;
    const std::string& second = header.headings[pair.second].key;
    const bool id_first = ends_as_id(first) && second.ends_with("name");
    if (!id_first && !(first.ends_with("name") && ends_as_id(second))) return false;
    if (id_first == schema.defines_names()) *slot = pair.second;
    return true;
  });
}

/// Finds columns with a second id or name for the subject (the first required field). If the
/// subject has no column, the id column or else the town column is used for it.
void add_other_keys(Header& header, const Schema& schema) {
  const FieldCatalog& catalog = *header.catalog;
  const Field subject = schema.required.front();
  const auto assign_if_free = [&](Field field, std::optional<std::size_t> column) {
    if (!header.column(field) && mapped_heading(schema, catalog[field]) == nullptr)
      header.column(field) = column;
  };
  if (std::ranges::count(schema.details, catalog.id) == 0) return;
  for (std::size_t k = 0; k < header.headings.size(); ++k) {
    const std::string& key = header.headings[k].key;
    if (key.empty() || std::ranges::count(header.columns, k) > 0) continue;
    if (catalog[subject].match(key) != HeadingMatch::none ||
        (schema.defines_names() && is_among(key, "id code name")))
      assign_if_free(ends_as_id(key) ? catalog.id : catalog.name, k);
  }
  for (const Field other : {catalog.id, catalog.town})
    assign_if_free(subject, header.column(other));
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

/// The bonus for having every required column, which outweighs all other points of a score.
constexpr std::size_t complete = 10 * limits::columns;

/// A row that may be the header, with a score for how well it fits the schema.
struct HeaderCandidate {
  Header header;
  std::size_t score = 0;
  std::size_t words = 0;   // cells that start with a letter
  bool like_data = false;  // it could head a matrix, but its first cell is a name or a number

  /// Whether this row is the likelier header. Between equal, incomplete rows, more `words` win.
  bool beats(const HeaderCandidate& other) const {
    if (like_data && other.score > 0) return false;
    const bool both_fail = score < complete && !header.matrix && !other.header.matrix;
    return score > other.score || (score == other.score && both_fail && words > other.words);
  }
};

/// Gives each field the column that the mapping names, or else the heading that matches it best.
void assign_columns(Header& header, const Schema& schema) {
  const FieldCatalog& catalog = *header.catalog;
  std::array<HeadingMatch, most_fields> matches{};
  std::vector<Field> free, mapped;
  for (const Field field : schema.fields()) {
    if (mapped_heading(schema, catalog[field]) != nullptr) {
      mapped.push_back(field);
    } else if (field != catalog.id && field != catalog.name) {
      free.push_back(field);
    }
  }
  for (std::size_t column = 0; column < header.headings.size(); ++column) {
    Heading& heading = header.headings[column];
    for (const Field field : mapped) {
      if (heading.text.empty() ||
          name_key(*mapped_heading(schema, catalog[field])) != name_key(heading.text))
        continue;
      auto& taken = header.column(field);
      if (taken) header.ties.emplace_back(*taken, column);
      taken = taken.value_or(column);
      heading.mapped = true;
    }
    const auto [field, match] = catalog.best_match(heading, schema, free);
    // A column that is mapped as the name may be the town as well.
    if (match == HeadingMatch::none || (heading.mapped && field != catalog.town)) continue;
    HeadingMatch& best = matches[static_cast<std::size_t>(field)];
    auto& taken = header.column(field);
    if (taken && match == best) header.ties.emplace_back(*taken, column);
    if (match <= best) continue;
    best = match;
    taken = column;
  }
  break_ties(header, schema);
  add_other_keys(header, schema);
}

/// Reads `row` as if it were the header, and scores it by the fields or matrix columns it names.
HeaderCandidate as_header(const Row& row, char separator, const Schema& schema,
                          const FieldCatalog& catalog) {
  HeaderCandidate candidate{{&catalog, separator, row.number}};
  Header& header = candidate.header;
  for (const Cell& cell : row.cells) {
    const std::string_view text = cell.spread ? "" : trim(cell.text);
    candidate.words += !text.empty() && is_in_word(text[0]) && !is_digit(text[0]) ? 1 : 0;
    header.headings.push_back(heading_from(text));
  }
  assign_columns(header, schema);
  for (std::size_t slot = 0; slot < catalog.fields.size(); ++slot) {
    const auto column = header.columns[slot];
    if (!column || header.headings[*column].field) continue;
    header.headings[*column].field = static_cast<Field>(slot);
    header.headings[*column].type = catalog.fields[slot].type;
    candidate.score += is_detail(catalog.fields[slot].type) ? 0 : 2;
  }

  std::size_t present = 0;
  for (const Field field : schema.required) {
    const auto column = header.column(field);
    if (!column) continue;
    header.headings[*column].required = true;
    ++present;
  }
  const std::string* figures = mapped_heading(schema, catalog[schema.required.back()]);
  const bool is_list = figures != nullptr && !figures->empty();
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

Header find_header(const Source& source, const Schema& schema, const FieldCatalog& catalog) {
  std::optional<HeaderCandidate> best;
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
        HeaderCandidate candidate = as_header(row, separator, schema, catalog);
        // A matrix's figures may equal numeric names, so its later rows are not tried.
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
