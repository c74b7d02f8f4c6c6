#include "common/io/table/schema.hpp"

#include "common/io/spelling.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {

HeadingMatch FieldSpec::match(std::string_view key) const {
  using enum HeadingMatch;
  HeadingMatch best = none;
  for (const std::string& word : keys) {
    if (key[0] != word[0] || !key.starts_with(word)) continue;
    const bool own = &word == &keys.front();
    const std::string_view ending = key.substr(word.size());
    if (ending.empty()) best = std::max(best, own ? own_name : synonym);
    if (is_among(ending, holds_number(type) ? "s" : "name id code no number"))
      best = std::max(best, own ? qualified_name : qualified_synonym);
  }
  return best;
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
  const std::size_t typos = known.size() >= 8 ? 2 : 1;
  return key.size() >= 3 && key.size() <= known.size() + typos &&
         known.size() <= key.size() + typos && edit_distance(key, known) <= typos;
}

}  // namespace redoubt::io
