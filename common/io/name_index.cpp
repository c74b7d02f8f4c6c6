#include "common/io/name_index.hpp"

#include "common/io/names.hpp"

namespace redoubt::io {

std::size_t NameIndex::add(std::string name) {
  by_key_.emplace(name_key(name), names_.size());
  names_.push_back(std::move(name));
  return names_.size() - 1;
}

std::optional<std::size_t> NameIndex::find(std::string_view name) {
  if (const auto seen = by_spelling_.find(name); seen != by_spelling_.end()) return seen->second;
  const auto known = by_key_.find(name_key(name));
  if (known == by_key_.end()) return std::nullopt;
  constexpr std::size_t spellings_per_name = 8;
  if (by_spelling_.size() < spellings_per_name * names_.size()) {
    by_spelling_.emplace(name, known->second);
  }
  return known->second;
}

}  // namespace redoubt::io
